"""An input of several values, such as twelve months, from the columns NAME_1, NAME_2 and so on."""

from collections.abc import Sequence
from dataclasses import replace

from calculators.engine import Input
from calculators.engine.inputs import Stated
from sitegen.inputs.keys import TableKeys, Twins
from sitegen.inputs.problems import Problems
from sitegen.inputs.tables.cells import CellPlace, RowNumbers
from sitegen.inputs.values.stated import Origin

Columns = dict[str, Sequence[Stated | None]]


def numbered_keys(keys: TableKeys) -> dict[str, Twins]:
    return {
        name: [replace(subject, length=0)]
        for subject, *_ in keys.columns.values()
        for name in _names(subject)
    }


def absent_keys(keys: TableKeys, given: Sequence[str]) -> list[str]:
    """Those that are given neither as one column nor as numbered ones."""
    return [key for key, (one, *_) in keys.columns.items() if not {key, *_names(one)} & {*given}]


def join_numbered(
    columns: Columns, keys: TableKeys, origin: Origin, rows: RowNumbers, problems: Problems
) -> None:
    """Replace the numbered columns by one whose values are tuples."""
    for subject, *_ in keys.columns.values():
        names = _names(subject)
        if not columns.keys() & names:
            continue
        empty: list[Stated | None] = [None] * len(rows.ids)
        parts = [columns.pop(name, empty) for name in names]
        joined = columns[subject.name] = list(columns.get(subject.name, empty))
        here = replace(origin, place=CellPlace(rows, f"{names[0]} to {names[-1]}"))
        for position, cells in enumerate(zip(*parts, strict=True)):
            values = tuple(cell.value for cell in cells if cell)
            if len(values) == len(names) and joined[position] is None:
                joined[position] = here.states(subject, values)
            elif values:
                place = rows.source.brief(rows.lines[position])
                advice = f"Give all {len(names)}, or one for them all."
                problems.add(place, _fault(subject, names, cells), advice)


def _names(subject: Input) -> list[str]:
    return [f"{subject.name}_{number}" for number in range(1, subject.length + 1)]


def _fault(subject: Input, names: Sequence[str], cells: Sequence[Stated | None]) -> str:
    if missing := [name for name, cell in zip(names, cells, strict=True) if cell is None]:
        return f"{subject.name} has no value for {', '.join(missing)}."
    return f"{subject.name} is given both as one value and as {names[0]} to {names[-1]}."
