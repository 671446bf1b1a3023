"""A register's columns as sums over time, so that a year costs little however long it is."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from datetime import date
from fractions import Fraction
from functools import wraps
from itertools import accumulate
from math import lcm
from typing import Any, TypeVar

Texts = Sequence[str | None]
Days = Sequence[date | None]
Areas = Sequence[Fraction | None]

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
    """A total that changes on some days. They are ordinals, and it counts in 1/scale."""

    def __init__(self, changes: Mapping[int, int], scale: int) -> None:
        self._scale = scale
        self._days = sorted(changes)
        self._levels = [0, *accumulate(changes[day] for day in self._days)]
        self._moments = [0, *accumulate(day * changes[day] for day in self._days)]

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
def whole_numbers(areas: Areas) -> tuple[list[int], int]:
    """The areas over one denominator, since whole numbers add far faster than fractions."""
    distinct = {id(area): area or Fraction(0) for area in areas}  # equal cells share one object
    scale = lcm(*{area.denominator for area in distinct.values()})
    whole = {key: int(area * scale) for key, area in distinct.items()}
    return [whole[id(area)] for area in areas], scale


@once_for_each_table
def area_by_name(names: Texts, areas: Areas, joined: Days, left: Days) -> Mapping[str, Timeline]:
    """Incomplete rows are passed over here, and refused where the register is checked."""
    sizes, scale = whole_numbers(areas)
    changes: defaultdict[str, defaultdict[int, int]] = defaultdict(lambda: defaultdict(int))
    for name, size, first, last in zip(names, sizes, joined, left, strict=True):
        if name and first:
            changes[name][first.toordinal()] += size
            if last:
                changes[name][last.toordinal() + 1] -= size
    return {name: Timeline(its_changes, scale) for name, its_changes in changes.items()}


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
