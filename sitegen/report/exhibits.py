"""The tables and plots of a clause, with each plot laid out on its axes."""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from calculators.engine import Exhibit, Listing, Methodology, Plot
from calculators.engine.evaluation import Evaluation
from calculators.engine.numbers import display, exact_places, shown_places
from calculators.engine.rounding import value_text
from sitegen.results.periods import PeriodResult
from sitegen.results.withheld import Withheld
from sitegen.wording import fixed, years_text

# The plotting area, in the SVG's own units.
LEFT, RIGHT, TOP, BOTTOM = 64, 620, 12, 200
MOST_TICKS = 6


class Tick(NamedTuple):
    at: float
    text: str


class DrawnCurve(NamedTuple):
    name: str
    style: str
    points: list[tuple[float, float]]


class Drawing(NamedTuple):
    plot: Plot
    x_ticks: list[Tick]
    y_ticks: list[Tick]
    curves: list[DrawnCurve]
    band: tuple[float, float] | None  # its top and its height
    band_ends: list[str]


class Shown(NamedTuple):
    title: str
    when: str
    note: str
    headings: Sequence[str]
    rows: list[list[str]]
    numeric: list[bool]  # for each column
    more: int  # rows that are not printed
    drawing: Drawing | None


class Exhibits:
    def __init__(self, result: PeriodResult, row_limit: int | None) -> None:
        withheld = Withheld(result)  # an exhibit may list any of its document's rows
        self._parts = [
            one for one in result.parts if not withheld.hides_any(one.results.evaluation)
        ]
        self._row_limit = row_limit
        self._forks: dict[object, Evaluation] = {}

    def of(self, methodology: Methodology, exhibit: Exhibit) -> Iterator[Shown]:
        years: dict[Listing | Plot, list[int]] = {}
        for part in self._parts:
            if part.methodology is methodology:
                if part not in self._forks:
                    self._forks[part] = part.results.evaluation.fork()
                run = self._forks[part]
                if exhibit.when is None or run.value(exhibit.when) is True:
                    for made in exhibit.make(run):
                        years.setdefault(made, []).append(part.year)
        for made, its_years in years.items():
            yield shown(made, years_text(its_years), self._row_limit)


def shown(made: Listing | Plot, when: str = "", row_limit: int | None = None) -> Shown:
    listing = _table_of(made) if isinstance(made, Plot) else made
    printed = listing.rows[:row_limit]
    columns = [*zip(*printed, strict=True)] if printed else [()] * len(listing.headings)
    return Shown(
        made.title,
        when,
        made.note,
        listing.headings,
        [list(row) for row in zip(*map(_aligned, columns), strict=True)],
        [any(isinstance(cell, Fraction) for cell in column) for column in columns],
        len(listing.rows) - len(printed),
        _drawing(made) if isinstance(made, Plot) and printed else None,
    )


def _aligned(column: Sequence[object]) -> list[str]:
    """Every number with the decimals that the largest would get, or fewer if none needs them."""
    numbers = [cell for cell in column if isinstance(cell, Fraction)]
    most = shown_places(max(map(abs, numbers), default=Fraction(0)))
    needed = (exact_places(number) for number in numbers)
    places = max((most if one is None else min(one, most) for one in needed), default=0)
    return [fixed(one, places) if isinstance(one, Fraction) else value_text(one) for one in column]


def _table_of(plot: Plot) -> Listing:
    """A row for each x, and a further one where a curve has several points there."""
    rows: dict[tuple[Fraction, int], list[str | Fraction]] = {}
    for column, curve in enumerate(plot.curves):
        seen: dict[Fraction, int] = {}
        for x, y in curve.points:
            seen[x] = seen.get(x, 0) + 1
            rows.setdefault((x, seen[x]), [""] * len(plot.curves))[column] = y
    cells = tuple((_x_text(x), *ys) for (x, _), ys in sorted(rows.items()))
    return Listing(plot.title, (plot.x_label, *(curve.name for curve in plot.curves)), cells)


def _x_text(x: Fraction) -> str:
    """Without a thousands separator where it could be a year."""
    return str(x) if x.denominator == 1 and 0 < x < 10_000 else display(x)


def _drawing(plot: Plot) -> Drawing:
    points = [point for curve in plot.curves for point in curve.points]
    band = [plot.band.low, plot.band.high] if plot.band else []
    xs, ys = _ticks([x for x, _ in points]), _ticks([*(y for _, y in points), *band])

    def across(x: Fraction) -> float:
        return round(float(LEFT + (RIGHT - LEFT) * (x - xs[0]) / (xs[-1] - xs[0])), 1)

    def down(y: Fraction) -> float:
        return round(float(BOTTOM - (BOTTOM - TOP) * (y - ys[0]) / (ys[-1] - ys[0])), 1)

    return Drawing(
        plot,
        [Tick(across(x), _x_text(x)) for x in xs],
        [Tick(down(y), text) for y, text in zip(ys, _aligned(ys), strict=True)],
        [
            DrawnCurve(c.name, c.style, [(across(x), down(y)) for x, y in c.points])
            for c in plot.curves
        ],
        (down(band[1]), round(down(band[0]) - down(band[1]), 1)) if band else None,
        _aligned(band),
    )


def _ticks(amounts: Sequence[Fraction]) -> list[Fraction]:
    """Round numbers that cover the amounts."""
    low, high = Fraction(min(amounts)), Fraction(max(amounts))
    if low == high:
        low, high = low - 1, high + 1
    least = (high - low) / MOST_TICKS
    if all(amount == int(amount) for amount in amounts):
        least = max(least, Fraction(1))
    power = Fraction(10) ** math.floor(math.log10(least))
    step = next(size * power for size in (1, 2, 5, 10) if size * power >= least)
    return [count * step for count in range(math.floor(low / step), math.ceil(high / step) + 1)]
