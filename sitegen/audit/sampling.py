"""Draws rows to check in the field, in proportion to their size, from the verifier's number."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from hashlib import sha256

from calculators.engine import Input, Rows
from calculators.engine.inputs import InputError, Stated
from calculators.engine.numbers import total
from calculators.engine.units import PERCENT
from calculators.project.dated_rows import DatedRows
from sitegen.inputs.problems import nearest
from sitegen.results.parts import PartResult
from sitegen.results.periods import PeriodResult


@dataclass(frozen=True)
class Drawn:
    id: str
    size: Fraction
    probability: Fraction
    place: str
    cells: dict[str, Stated]  # private columns are never read, so none is here


@dataclass(frozen=True)
class Sample:
    table: str
    by: Input
    seed: int
    population: int
    without_size: int  # rows that cannot be drawn
    total_size: Fraction
    rows: list[Drawn]


def draw(sizes: dict[str, Fraction], count: int, seed: int) -> dict[str, Fraction]:
    """The rows drawn, each with its chance of being so. docs/sensitivity.md has the method."""
    by_size = sorted(sizes, key=lambda row: (float(sizes[row]), row))
    left, drawn = total(sizes.values()), {}
    # A row as large as the interval is certain, and taking it shortens the interval.
    while by_size and count and sizes[by_size[-1]] * count >= left:
        row = by_size.pop()
        drawn[row], left, count = Fraction(1), left - sizes[row], count - 1
    if not (by_size and count):
        return drawn
    interval, reached = left / count, Fraction(0)
    point = interval * Fraction(_hash(f"{seed}"), 2**256)
    for row in sorted(by_size, key=lambda row: _hash(f"{seed}:{row}")):
        reached += sizes[row]
        if point < reached:
            drawn[row], point = sizes[row] / interval, point + interval
    return drawn


def _hash(text: str) -> int:
    return int.from_bytes(sha256(text.encode()).digest(), "big")


def sample(
    result: PeriodResult, table: str | None, by: str | None, count: int, seed: int
) -> Sample:
    name, parts = _table(result, table)
    column = _size_column(name, parts, by)
    sizes: dict[str, Fraction] = {}
    latest: dict[str, tuple[PartResult, Rows, int]] = {}
    for part, rows in parts:
        own = next((one for one in part.methodology.inputs if _is_column(one, rows, column)), None)
        ids = part.part.inputs.rows(rows).ids
        for at in _in_force(part, rows):
            row = ids[at]
            latest[row] = part, rows, at
            if own and (size := _size(part, own, at)):
                # What happens in a year adds up over the years. What stands does not.
                sizes[row] = sizes[row] + size if own.yearly and row in sizes else size
    if not sizes:
        cause = f"No row of {name} in this period has {column.name} above 0."
        raise InputError.at(f"period {result.name}", cause, "Name another column with --by.")
    drawn = [
        _drawn(row, sizes[row], probability, *latest[row])
        for row, probability in sorted(draw(sizes, count, seed).items())
    ]
    unsized = len(latest) - len(sizes)
    return Sample(name, column, seed, len(latest), unsized, total(sizes.values()), drawn)


def _in_force(part: PartResult, rows: Rows) -> Sequence[int]:
    data = part.part.inputs.rows(rows)
    if isinstance(rows, DatedRows):
        return rows.within(part.part.span, data)
    return range(len(data.ids))


def _is_column(one: Input, rows: Rows, column: Input) -> bool:
    return one.per is rows and (one.name, one.unit) == (column.name, column.unit)


def _size(part: PartResult, column: Input, at: int) -> Fraction | None:
    """As the calculation has it, which may have worked it out from other keys."""
    run = part.results.evaluation
    stated = run.stated(column, at)
    value = run.values.get(column, {}).get(at, stated.value if stated else None)
    return value if isinstance(value, Fraction) and value.numerator > 0 else None


def _drawn(
    row: str, size: Fraction, probability: Fraction, part: PartResult, rows: Rows, at: int
) -> Drawn:
    data = part.part.inputs.rows(rows)
    cells = {key: cell for key, column in sorted(data.columns.items()) if (cell := column[at])}
    return Drawn(row, size, probability, data.places[at].brief(row), cells)


def _table(result: PeriodResult, wanted: str | None) -> tuple[str, list[tuple[PartResult, Rows]]]:
    """Without a name, the longest table whose rows have a size."""
    found: dict[str, list[tuple[PartResult, Rows]]] = {}
    for part in result.parts:
        for rows in part.methodology.tables:
            if not rows.supplied and part.part.inputs.rows(rows).ids:
                found.setdefault(f"{part.methodology.key}.{rows.key}", []).append((part, rows))
    place = f"period {result.name}"
    if wanted is None:
        sized = [name for name in sorted(found) if any(map(_is_amount, _columns(found[name])))]
        if not sized:
            raise InputError.at(place, "No table has rows with a size.", "Name one with --table.")
        name = max(sized, key=lambda n: max(len(p.part.inputs.rows(r).ids) for p, r in found[n]))
        return name, found[name]
    names = [name for name in found if wanted in (name, name.partition(".")[2])]
    if len(names) > 1:
        cause = f'Several methodologies have a table "{wanted}".'
        raise InputError.at(place, cause, f"Use one of: {', '.join(names)}.")
    if not names:
        advice = nearest(wanted, (name.partition(".")[2] for name in found))
        raise InputError.at(place, f'No table "{wanted}" has rows.', advice)
    return names[0], found[names[0]]


def _columns(parts: list[tuple[PartResult, Rows]]) -> list[Input]:
    """The numeric columns that any row fills, in the document's order."""
    return [
        one
        for part, rows in parts
        for one in part.methodology.inputs
        if one.per is rows and one.kind == "number" and not one.length
        if any(_size(part, one, at) for at in range(len(part.part.inputs.rows(rows).ids)))
    ]


def _is_amount(column: Input) -> bool:
    """Rates, shares and spans of time do not add up."""
    return column.unit not in ("", PERCENT, "years", "days") and "/" not in column.unit


def _size_column(name: str, parts: list[tuple[PartResult, Rows]], by: str | None) -> Input:
    columns = _columns(parts)
    chosen = [one for one in columns if (one.name == by if by else _is_amount(one))]
    if not chosen:
        names = list(dict.fromkeys(one.name for one in columns))
        cause = f'No row has a number "{by}".' if by else "No column is an amount."
        advice = f"Give --by one of: {', '.join(names)}." if names else "Choose another table."
        raise InputError.at(name, cause, advice)
    return chosen[0]
