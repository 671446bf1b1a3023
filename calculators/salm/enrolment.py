"""A register's columns as sums over time, so that a year costs little however long it is."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import date
from fractions import Fraction
from functools import wraps
from itertools import accumulate
from math import lcm
from typing import Any, TypeVar

Texts = Sequence[str | None]
Days = Sequence[date | None]
Areas = Sequence[Fraction | None]
Stay = tuple[Fraction, date, date | None]  # an amount, its first day, and its last if it ends

T = TypeVar("T")
REMEMBERED = 4


def once_for_each_table(function: Callable[..., T]) -> Callable[..., T]:
    """Remembers by the columns' identity: to hash them would cost as much as to compute."""
    known: dict[tuple[int, ...], tuple[object, T]] = {}

    @wraps(function)
    def remembered(*columns: Any) -> T:
        key = tuple(map(id, columns))
        if key not in known:
            if len(known) == REMEMBERED:
                del known[next(iter(known))]
            known[key] = columns, function(*columns)  # held, so that no id is used again
        return known[key][1]

    return remembered


class Timeline:
    """The total of amounts that each stand from one day to another."""

    def __init__(self, stays: Iterable[Stay]) -> None:
        # Whole numbers add far faster than fractions, so each denominator is summed apart.
        changes: defaultdict[int, defaultdict[int, int]] = defaultdict(lambda: defaultdict(int))
        for amount, first, last in stays:
            top, bottom = amount.as_integer_ratio()
            alike = changes[bottom]
            alike[first.toordinal()] += top
            if last:
                alike[last.toordinal() + 1] -= top
        self._scale = lcm(*changes)
        by_day: defaultdict[int, int] = defaultdict(int)
        for bottom, alike in changes.items():
            for day, top in alike.items():
                by_day[day] += top * (self._scale // bottom)
        self._days = sorted(by_day)
        self._levels = [0, *accumulate(by_day[day] for day in self._days)]
        self._moments = [0, *accumulate(day * by_day[day] for day in self._days)]

    def on(self, day: date) -> Fraction:
        return Fraction(self._levels[bisect_right(self._days, day.toordinal())], self._scale)

    def over(self, first: date, last: date) -> Fraction:
        """The sum of the daily totals, both days included."""
        total = self._before(last.toordinal() + 1) - self._before(first.toordinal())
        return Fraction(total, self._scale)

    def _before(self, day: int) -> int:
        past = bisect_right(self._days, day)
        return day * self._levels[past] - self._moments[past]


@once_for_each_table
def area_by_name(names: Texts, areas: Areas, joined: Days, left: Days) -> Mapping[str, Timeline]:
    """Incomplete rows are passed over here, and refused where the register is checked."""
    stays: defaultdict[str, list[Stay]] = defaultdict(list)
    for name, area, first, last in zip(names, areas, joined, left, strict=True):
        if name and area is not None and first:
            stays[name].append((area, first, last))
    return {name: Timeline(its_stays) for name, its_stays in stays.items()}


@once_for_each_table
def in_order(days: Days) -> list[date]:
    return sorted(filter(None, days))


@once_for_each_table
def rows_of_plots(ids: Sequence[str], plots: Texts, joined: Days) -> list[list[int]]:
    """The rows of each plot that has several, in order of time. A row's id is its default plot."""
    named = set(plots) - {None}
    rows: defaultdict[str, list[int]] = defaultdict(list)
    if named:
        for row, (id, plot) in enumerate(zip(ids, plots, strict=True)):
            if (plot or id) in named and joined[row]:
                rows[plot or id].append(row)
    several = (its_rows for its_rows in rows.values() if len(its_rows) > 1)
    return [sorted(its_rows, key=lambda row: joined[row] or date.min) for its_rows in several]
