"""Rows from a file, validated by the column: each distinct cell is read once."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache, partial

from calculators.engine.faults import KeyProblem
from calculators.engine.inputs import Layer, RowData, Stated, TextColumn
from sitegen.inputs.folder import ProjectFolder
from sitegen.inputs.keys import TableKeys, Twins
from sitegen.inputs.models import FileReference
from sitegen.inputs.problems import Invalid, Problems
from sitegen.inputs.tables import headings
from sitegen.inputs.tables.cells import CellPlace, Column, RowNumbers
from sitegen.inputs.tables.copies import PublishedTable, canonical_csv
from sitegen.inputs.tables.locales import Respelt, respell
from sitegen.inputs.tables.month_columns import absent_keys, join_numbered, numbered_keys
from sitegen.inputs.tables.table import TableFile, read_table
from sitegen.inputs.tables.totals import refuse_unlabelled
from sitegen.inputs.values.stated import Origin, read_value, refuse_misplaced


def read_file_rows(
    reference: FileReference,
    keys: TableKeys,
    layer: Layer,
    folder: ProjectFolder,
    problems: Problems,
) -> RowData:
    accepted = {"id": [keys.rows.id], **keys.columns, **numbered_keys(keys)}
    table, matched = _open(reference, keys, accepted, folder, problems)
    kinds = [(column, accepted[key][0].kind) for key, column in matched.used.items()]
    read = dict(zip(matched.used, respell(kinds, table.source, reference), strict=True))
    copy = cache(partial(canonical_csv, [one.column for one in read.values()], reference.decimal))
    _publish(headings.published(table, copy, len(read), matched.ignored), folder)
    ids = read.pop("id")
    rows = RowNumbers(table.source, ids.column.cells, table.lines, keys.rows.key)
    report_faults(ids.column, ids.faults, rows, problems)
    _check_ids(rows, problems)
    refuse_unlabelled(table.source, [one.column for one in read.values()], rows.lines, problems)
    if reference.identities:
        _check_identities(reference, ids.column, rows, folder, problems)
    origin = Origin.of(reference, CellPlace(rows), layer, folder)
    columns = {}
    for key, one in read.items():
        place = CellPlace(rows, one.column.heading, one.column.index)
        with problems.at(place):
            if any(one.column.cells):
                refuse_misplaced(accepted[key][0], layer)
            unit = headings.unit_of(one.column, accepted[key], matched.units.get(key))
            here = replace(origin, place=place)
            columns[key] = read_column(accepted[key], one, unit, here, rows, problems)
    join_numbered(columns, keys, origin, rows, problems)
    return RowData(rows.ids, [origin.place] * len(rows.ids), columns)


def _open(
    reference: FileReference,
    keys: TableKeys,
    accepted: Mapping[str, Twins],
    folder: ProjectFolder,
    problems: Problems,
) -> tuple[TableFile, headings.Matched]:
    name = folder.name_of(reference.file)
    own = headings.own_headings(reference.columns, [*accepted, *keys.rows.unread])
    private = [
        *reference.private,
        *keys.rows.unread,
        *(own.pop(k)[0] for k in {*own} - {*accepted}),
    ]
    if reference.private:
        folder.mark_private(name)
    table = read_table(folder, name, reference.sheet, [*accepted, *(h for h, _ in own.values())])
    id_heading = own["id"][0] if "id" in own else "id"
    if not (ids := table.named(id_heading)):
        advice = 'Add one, with a name for each row, or name yours with columns = { id = "…" }.'
        raise Invalid(f'"{table.source}" has no column "{id_heading}".', advice)
    table = table.data_rows(ids[0], problems)
    optional = keys.rows.may_be_private
    matched = headings.match_columns(table, accepted, own, private, optional, problems)
    if "id" not in matched.used:
        raise Invalid(f'"{table.source}" has no ids that may be published.', "Add a column id.")
    absent = absent_keys(keys, [*matched.used, *own, *private])
    headings.refuse_near_misses(table, matched.ignored, absent, reference.ignore, problems)
    return table, matched


def _publish(copy: PublishedTable, folder: ProjectFolder) -> None:
    folder.publish(copy.name, "table", copy.content)  # refuses a second, different copy
    folder.published[copy.name] = copy


def refuse_odd_id(name: str) -> None:
    if not name.strip():
        raise Invalid("The row has no id.", "Give each row of data a name, and delete any other.")
    if len(name.splitlines()) > 1 or any(character < " " for character in name):
        raise Invalid("The id holds a line break or a control character.", "Remove it.")


def _check_ids(rows: RowNumbers, problems: Problems) -> None:
    if len(set(rows.ids)) == len(rows.ids) and all(rows.ids) and "".join(rows.ids).isprintable():
        return
    first: dict[str, int] = {}
    for name, line in zip(rows.ids, rows.lines, strict=True):
        if first.setdefault(name, line) == line and name and name.isprintable():
            continue
        with problems.only_of(rows.table, name), problems.at(rows.source.brief(line)):
            refuse_odd_id(name)
            if first[name] != line:
                cause = f'The id "{name}" is already that of row {first[name]}.'
                raise Invalid(cause, "Remove the repeated row, or give it an id of its own.")


def _check_identities(
    reference: FileReference,
    own: Column,
    rows: RowNumbers,
    folder: ProjectFolder,
    problems: Problems,
) -> None:
    """The file is private and may be absent. No message quotes a cell of it."""
    name = folder.name_of(reference.identities or "")
    folder.mark_private(name)
    if not (folder.root / name).exists():
        return
    table = read_table(folder, name, None, ["id", own.heading])
    ids = table.named("id") or table.named(own.name_and_unit[0])
    known = set(ids[0].cells if ids else ())
    for id, line in zip(rows.ids, rows.lines, strict=True):
        if id not in known:
            problems.add(rows.source.brief(line), f"{name} has no row with this id.", "Add one.")


def read_column(
    twins: Twins,
    respelt: Respelt,
    unit: str | None,
    origin: Origin,
    rows: RowNumbers,
    problems: Problems,
) -> Sequence[Stated | None]:
    subject, column = twins[0], respelt.column
    if subject.kind == "text" and not (subject.length or respelt.faults):
        texts = column.cells if rows.source.sheet is None else list(map(str, column.cells))
        return TextColumn(subject, texts, partial(origin.states, subject))
    read: dict[str, Stated] = {}
    faults = dict(respelt.faults)
    for cell in column.distinct:
        try:
            if cell not in faults:
                read[cell] = read_value(twins, str(cell), origin, unit)
        except Invalid as fault:
            faults[cell] = fault.with_traceback(None)
    report_faults(column, faults, rows, problems)
    return list(map(read.get, column.cells))


def report_faults(
    column: Column, faults: Mapping[str, Invalid], rows: RowNumbers, problems: Problems
) -> None:
    cells: Sequence[str] = column.cells if faults else ()
    for cell, name, line in zip(cells, rows.ids, rows.lines, strict=False):
        if fault := faults.get(cell):
            place = rows.source.describe(line, column)
            problems.found.append(KeyProblem(place, fault.cause, fault.advice, rows.table, name))
