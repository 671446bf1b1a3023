"""Rows from a file, validated by the column: each distinct cell is read once."""

from collections.abc import Sequence
from dataclasses import replace

from calculators.engine import Methodology
from calculators.engine.inputs import Layer, RowData, Stated
from sitegen.inputs.folder import ProjectFolder
from sitegen.inputs.keys import TableKeys, Twins, unknown_key
from sitegen.inputs.models import FileReference
from sitegen.inputs.month_columns import join_numbered, numbered_keys
from sitegen.inputs.problems import Invalid, Problems
from sitegen.inputs.table_file import (
    CellPlace,
    Column,
    RowNumbers,
    TableFile,
    canonical_csv,
    read_table,
)
from sitegen.inputs.values import Origin, read_value, refuse_misplaced


def read_file_rows(
    reference: FileReference,
    keys: TableKeys,
    methodology: Methodology,
    layer: Layer,
    folder: ProjectFolder,
    problems: Problems,
) -> RowData:
    table = read_table(folder, folder.name_of(reference.file))
    unread = [c.heading for c in table.columns if c.name_and_unit[0].casefold() in keys.rows.unread]
    if private := [*reference.private, *unread]:
        folder.mark_private(table.name)
    accepted = TableKeys(keys.rows, keys.columns | numbered_keys(keys))
    used = _used_columns(table, private, accepted, methodology, problems)
    if "id" not in used:
        raise Invalid(f'"{table.name}" has no column "id".', "Add one, with a name for each row.")
    folder.publish(table.name, "table", canonical_csv(used.values()))
    rows = RowNumbers(table.name, used.pop("id").cells, table.lines)
    _check_ids(rows, problems)
    if reference.identities:
        _check_identities(folder.name_of(reference.identities), rows, folder, problems)
    origin = Origin.of(reference, CellPlace(rows), layer, folder)
    columns = {}
    for key, column in used.items():
        place = CellPlace(rows, column.heading)
        with problems.at(place):
            if any(column.cells):
                refuse_misplaced(accepted.columns[key][0], layer)
            here = replace(origin, place=place)
            columns[key] = _read_column(accepted.columns[key], column, here, rows, problems)
    join_numbered(columns, keys, origin, rows, problems)
    return RowData(rows.ids, [origin.place] * len(rows.ids), columns)


def refuse_odd_id(name: str) -> None:
    if not name.strip():
        raise Invalid("The row has no id.", "Give each row a name of its own.")
    if len(name.splitlines()) > 1 or any(character < " " for character in name):
        raise Invalid("The id holds a line break or a control character.", "Remove it.")


def _used_columns(
    table: TableFile,
    private: Sequence[str],
    keys: TableKeys,
    methodology: Methodology,
    problems: Problems,
) -> dict[str, Column]:
    known = ["id", *keys.columns]
    hidden = {name.casefold() for name in private}
    names = [column.name_and_unit[0] for column in table.columns]
    used: dict[str, Column] = {}
    for name, column in zip(names, table.columns, strict=True):
        matches = [name] if name in known else [k for k in known if k.casefold() == name.casefold()]
        with problems.at(f'{table.name}, column "{column.heading}"'):
            if {name.casefold(), column.heading.casefold()} & hidden:
                if any(key not in keys.rows.may_be_private for key in matches):
                    raise Invalid("The calculation reads this column.", "Take it out of private.")
            elif len(matches) != 1:
                raise unknown_key(methodology, (*keys.rows.key.split("."), name), known)
            elif used.setdefault(matches[0], column) is not column:
                raise Invalid(f"Two columns give {matches[0]}.", "Remove one of them.")
    return used


def _check_ids(rows: RowNumbers, problems: Problems) -> None:
    if len(set(rows.ids)) == len(rows.ids) and all(rows.ids) and "".join(rows.ids).isprintable():
        return
    first: dict[str, int] = {}
    for name, line in zip(rows.ids, rows.lines, strict=True):
        with problems.at(f"{rows.file}, row {line}"):
            refuse_odd_id(name)
            if first.setdefault(name, line) != line:
                cause = f'The id "{name}" is already that of row {first[name]}.'
                raise Invalid(cause, "Remove the repeated row, or give it an id of its own.")


def _check_identities(
    name: str, rows: RowNumbers, folder: ProjectFolder, problems: Problems
) -> None:
    """The file is private and may be absent. No message quotes a cell of it."""
    folder.mark_private(name)
    if not (folder.root / name).exists():
        return
    ids = next((c for c in read_table(folder, name).columns if c.heading.casefold() == "id"), None)
    if ids is None:
        raise Invalid(f'"{name}" has no column "id".', f"Add one, with the ids of {rows.file}.")
    known = set(ids.cells)
    for id, line in zip(rows.ids, rows.lines, strict=True):
        if id not in known:
            problems.add(f"{rows.file}, row {line}", f"{name} has no row with this id.", "Add one.")


def _read_column(
    twins: Twins, column: Column, origin: Origin, rows: RowNumbers, problems: Problems
) -> list[Stated | None]:
    read: dict[str, Stated] = {}
    faults: dict[str, Invalid] = {}
    for cell in filter(None, dict.fromkeys(column.cells)):
        try:
            read[cell] = read_value(twins, cell, origin, column.name_and_unit[1])
        except Invalid as fault:
            faults[cell] = fault
    if faults:
        for cell, line in zip(column.cells, rows.lines, strict=True):
            if cell in faults:
                place = f'{rows.file}, row {line}, column "{column.heading}"'
                problems.add(place, faults[cell].cause, faults[cell].advice)
    return list(map(read.get, column.cells))
