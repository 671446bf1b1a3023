"""The register by the column: its keys, its faults and its counts."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from datetime import date, timedelta
from fractions import Fraction
from functools import partial
from itertools import pairwise

from calculators.engine import Fault, Input, Monitoring, Refused
from calculators.engine.quantities import plain_name
from calculators.project.dated_rows import DatedRows
from calculators.salm.enrolment import (
    Areas,
    Days,
    Texts,
    Timeline,
    leavers,
    rows_by,
    rows_of_plots,
    whole_numbers,
)
from calculators.salm.long_tables import Wording, empty_cells, remembered
from calculators.salm.parameters import SOIL

plots = DatedRows(
    "plots",
    "p",
    "rows in the register",
    register=True,
    first="joined",
    last="left",
    unread=("name", "latitude", "longitude"),
    may_be_private=("farmer",),
)
_column = partial(Input, per=plots, purpose=SOIL, monitoring=Monitoring("As farmers join or leave"))

farmer = _column("farmer", "", "The farmer's id", kind="text")
plot = _column("plot", "", "The plot, where it has several rows", kind="text")
area = _column("area", "ha", "Area of the plot")
baseline = _column("baseline", "", "The practice before the project", kind="text")
practice = _column("practice", "", "The practice under the agreement", kind="text")
joined = _column("joined", "", "First day in the agreement", kind="date")
left = _column("left", "", "Last day in the agreement", kind="date")
_EMPTY = Wording(
    "No row of the register gives {name}.", '{name} of the plots row "{row}" is missing.'
)


def _reversed(ids: Sequence[str], firsts: Days, lasts: Days) -> Iterator[Fault]:
    for row, last in leavers(lasts):
        if (first := firsts[row]) and last < first:
            cause = f'The row "{ids[row]}" leaves on {last}, before it joins on {first}.'
            yield Fault(left, ids[row], cause, "Correct joined or left.")


def _overlaps(ids: Sequence[str], names: Texts, firsts: Days, lasts: Days) -> Iterator[Fault]:
    for rows in rows_of_plots(ids, names, firsts):
        longest = rows[0]
        for row in rows[1:]:
            end = lasts[longest] or date.max
            if (firsts[row] or date.min) <= end:
                yield Fault(
                    joined,
                    ids[row],
                    f'The rows "{ids[longest]}" and "{ids[row]}" overlap: both enrol the plot '
                    f'"{names[row] or ids[row]}" on {firsts[row]}.',
                    f'Give "{ids[longest]}" a left date before that day, or correct joined.',
                )
            if (lasts[row] or date.max) > end:
                longest = row


@remembered()
def checked_rows(
    ids: Sequence[str],
    names: Texts,
    areas: Areas,
    baselines: Texts,
    practices: Texts,
    firsts: Days,
    lasts: Days,
) -> Fraction:
    required = {area: areas, baseline: baselines, practice: practices, joined: firsts}
    faults = [
        fault
        for subject, got in required.items()
        for fault in empty_cells(ids, subject, got, _EMPTY)
    ]
    faults += [*_reversed(ids, firsts, lasts), *_overlaps(ids, names, firsts, lasts)]
    if faults:
        raise Refused(*faults)
    return Fraction(len(ids))


def _strays(
    subject: Input, known: Sequence[str], ids: Sequence[str], names: Texts, rows: Iterable[int]
) -> Iterator[Fault]:
    advice = f"Use one of: {', '.join(known)}. A later one is added under revised."
    plain = set(map(plain_name, known))
    for row in rows:
        if (name := names[row]) and plain_name(name) not in plain:
            yield Fault(subject, ids[row], f'There is no practice "{name}".', advice)


@remembered()
def _names(baselines: Texts, practices: Texts) -> set[str]:
    return {plain_name(name) for name in {*baselines, *practices} if name}


def rows_used(
    known: Sequence[str],
    ids: Sequence[str],
    baselines: Texts,
    practices: Texts,
    firsts: Days,
    lasts: Days,
    first: date,
    last: date,
) -> Fraction:
    """Only these rows need their practices to exist, since one may be added in a later year."""
    if _names(baselines, practices) - set(map(plain_name, known)):
        used = [
            row
            for row, (since, until) in enumerate(zip(firsts, lasts, strict=True))
            if since and since <= last and (until or last) >= first
        ]
        faults = [
            *_strays(baseline, known, ids, baselines, used),
            *_strays(practice, known, ids, practices, used),
        ]
        if faults:
            raise Refused(*faults)
    return rows_by(firsts).on(last) - rows_by(lasts).on(first - timedelta(days=1))


@remembered()
def farmers(ids: Sequence[str], names: Texts) -> Fraction:
    """The whole column may be kept private, but it may not have holes."""
    distinct = set(names)
    if None in distinct and len(distinct) > 1:
        raise Refused(*empty_cells(ids, farmer, names, _EMPTY))
    return Fraction(len(distinct) - (None in distinct))


@remembered()
def rebased(ids: Sequence[str], names: Texts, baselines: Texts, firsts: Days) -> Fraction:
    several = rows_of_plots(ids, names, firsts)
    return Fraction(sum(len({baselines[row] for row in rows}) > 1 for rows in several))


@remembered()
def _absences(
    ids: Sequence[str], names: Texts, areas: Areas, firsts: Days, lasts: Days
) -> Timeline:
    """Each row's land from the day after it leaves, less what the plot's next row brings back."""
    sizes, scale = whole_numbers(areas)
    changes: Counter[int] = Counter()
    for row, last in leavers(lasts):
        changes[last.toordinal() + 1] += sizes[row]
    for rows in rows_of_plots(ids, names, firsts):
        away = 0
        for earlier, later in pairwise(rows):
            back = min(away + sizes[earlier], sizes[later])
            away += sizes[earlier] - back
            changes[(firsts[later] or date.min).toordinal()] -= back
    return Timeline(changes, scale)


def area_left(
    ids: Sequence[str], names: Texts, areas: Areas, firsts: Days, lasts: Days, day: date
) -> Fraction:
    return _absences(ids, names, areas, firsts, lasts).on(day)
