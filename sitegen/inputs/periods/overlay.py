"""Lays a patch over the inputs that stand: key by key, and row by row where ids match."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from calculators.engine.inputs import Inputs, Place, RowData, Stated
from sitegen.inputs.periods.layers import Patch, RowsPatch
from sitegen.inputs.problems import Problems, nearest


@dataclass(frozen=True)
class Change:
    """What a patch did to one key or row. `new` is None where it removed it."""

    key: str
    place: Place
    row: str | None = None
    old: Stated | None = None
    new: Stated | None = None


def overlay(base: Inputs, patch: Patch, problems: Problems) -> Inputs:
    values = {path: stated for path, stated in base.values.items() if path not in patch.unset}
    for path, stated in patch.values.items():
        values[path] = _replacing(stated, base.values.get(path))
    tables = dict(base.tables)
    for key, rows in patch.tables.items():
        standing = RowData() if rows.cleared else base.tables.get(key, RowData())
        tables[key] = _overlay_rows(standing, rows, problems)
        reason = (*key.split("."), "none")
        if rows.reason and tables[key].ids:
            problems.add(
                rows.place,
                f"none says that there are no rows, but {len(tables[key].ids)} already stand.",
                "Give their amounts, or mark each with retired = true.",
            )
        elif rows.reason:
            values[reason] = rows.reason
        elif tables[key].ids or rows.cleared:
            values.pop(reason, None)
    return Inputs(values, tables, patch.place, base if base.values or base.tables else None)


def _replacing(new: Stated, old: Stated | None) -> Stated:
    return replace(new, replaces=old) if old else new


def _overlay_rows(base: RowData, patch: RowsPatch, problems: Problems) -> RowData:
    if not base.ids and not patch.retired:
        return patch.rows
    positions = {name: position for position, name in enumerate(base.ids)}
    for name, place in patch.retired.items():
        if name not in positions:
            problems.add(place, f'There is no row "{name}" to retire.', nearest(name, base.ids))
    places = list(base.places)
    for name, place in zip(patch.rows.ids, patch.rows.places, strict=True):
        if name not in positions:
            positions[name] = len(places)
            places.append(place)
    columns: dict[str, list[Stated | None]] = {}
    for key in {**base.columns, **patch.rows.columns}:
        column = columns[key] = list(base.columns.get(key, ()))
        column += [None] * (len(places) - len(column))
        for name, stated in zip(patch.rows.ids, patch.rows.columns.get(key, ()), strict=False):
            if stated:
                column[positions[name]] = _replacing(stated, column[positions[name]])
    for name, key in patch.unset:
        if key in columns and name in positions:
            columns[key][positions[name]] = None
    kept = {name: at for name, at in positions.items() if name not in patch.retired}
    return RowData(
        list(kept),
        [places[at] for at in kept.values()],
        {key: [column[at] for at in kept.values()] for key, column in columns.items()},
    )


def changes(base: Inputs, patch: Patch) -> Iterator[Change]:
    for path, stated in patch.values.items():
        yield Change(stated.input.local_id(None), stated.place, None, base.values.get(path), stated)
    for path, place in patch.unset.items():
        if old := base.values.get(path):
            yield Change(old.input.local_id(None), place, old=old)
    for key, rows in patch.tables.items():
        yield from _row_changes(key, base.tables.get(key, RowData()), rows)


def _row_changes(table: str, base: RowData, patch: RowsPatch) -> Iterator[Change]:
    positions = {name: position for position, name in enumerate(base.ids)}

    def old(name: str, key: str) -> Stated | None:
        column = base.columns.get(key)
        return column[positions[name]] if column and name in positions else None

    if patch.cleared:
        yield Change(table, patch.place)
    if patch.reason:
        yield Change(f"{table}.none", patch.place, new=patch.reason)
    for position, name in enumerate(patch.rows.ids):
        for key, column in patch.rows.columns.items():
            if new := column[position]:
                yield Change(f"{table}[{name}].{key}", new.place, name, old(name, key), new)
    for (name, key), place in patch.unset.items():
        yield Change(f"{table}[{name}].{key}", place, name, old(name, key))
    for name, place in patch.retired.items():
        yield Change(f"{table}[{name}]", place, name)
