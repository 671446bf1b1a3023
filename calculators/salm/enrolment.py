"""A register's columns as sums over time, so that a year costs little however long it is."""

from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date
from fractions import Fraction
from itertools import accumulate, compress, count
from math import lcm

from calculators.salm.long_tables import remembered

Texts = Sequence[str | None]
Days = Sequence[date | None]
Areas = Sequence[Fraction | None]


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


@remembered()
def whole_numbers(areas: Areas) -> tuple[list[int], int]:
    """The areas over one denominator, since whole numbers add far faster than fractions."""
    keys = list(map(id, areas))  # equal cells share one object
    by_key = dict(zip(keys, areas, strict=True))
    distinct = {key: area or Fraction(0) for key, area in by_key.items()}
    scale = lcm(*{area.denominator for area in distinct.values()})
    whole = {key: int(area * scale) for key, area in distinct.items()}
    return list(map(whole.__getitem__, keys)), scale


@remembered()
def area_by_name(names: Texts, areas: Areas, joined: Days, left: Days) -> Mapping[str, Timeline]:
    """Incomplete rows are passed over here, and refused where the register is checked."""
    sizes, scale = whole_numbers(areas)
    arrivals: defaultdict[str | None, defaultdict[date | None, int]]
    arrivals = defaultdict(lambda: defaultdict(int))
    for name, size, first in zip(names, sizes, joined, strict=True):
        arrivals[name][first] += size
    changes = {
        name: Counter({day.toordinal(): size for day, size in by_day.items() if day})
        for name, by_day in arrivals.items()
        if name
    }
    for row, last in leavers(left):
        if (name := names[row]) and joined[row]:
            changes[name][last.toordinal() + 1] -= sizes[row]
    return {name: Timeline(its_changes, scale) for name, its_changes in changes.items()}


@remembered()
def leavers(left: Days) -> list[tuple[int, date]]:
    """The rows that have a last day, with that day."""
    return list(zip(_filled(left), filter(None, left), strict=True))


@remembered()
def rows_by(days: Days) -> Timeline:
    """How many rows have a day that is no later than the one asked for."""
    return Timeline({day.toordinal(): rows for day, rows in Counter(days).items() if day}, 1)


def _filled(cells: Iterable[object]) -> Iterator[int]:
    return compress(count(), cells)


@remembered()
def rows_of_plots(ids: Sequence[str], plots: Texts, joined: Days) -> list[list[int]]:
    """The rows of each plot that has several, in order of time. A row's id is its default plot."""
    named = set(plots) - {None}
    rows: defaultdict[str, list[int]] = defaultdict(list)
    if named:
        for row in sorted({*_filled(plots), *_filled(map(named.__contains__, ids))}):
            if joined[row]:
                rows[plots[row] or ids[row]].append(row)
    several = (its_rows for its_rows in rows.values() if len(its_rows) > 1)
    return [sorted(its_rows, key=lambda row: joined[row] or date.min) for its_rows in several]
