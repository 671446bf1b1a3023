"""The register of plots (IV.3.1): who is in the agreement, with what land, and on which days."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from datetime import date
from fractions import Fraction
from functools import partial
from itertools import pairwise

from calculators.engine import (
    Check,
    Clause,
    Count,
    Expr,
    Fault,
    Input,
    Monitoring,
    Ours,
    Quantity,
    Refused,
    Report,
    Rows,
    Section,
    Series,
    call,
    declaration,
)
from calculators.project.calendar import DAY
from calculators.project.facts import ex_ante, first_day, last_day
from calculators.salm.enrolment import (
    Areas,
    Days,
    Stay,
    Texts,
    Timeline,
    in_order,
    once_for_each_table,
    rows_of_plots,
)
from calculators.salm.parameters import SOIL

plots = Rows(
    "plots",
    "p",
    "rows in the register",
    register=True,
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

has_register = Count(plots) > 0

rows_read = Quantity("plots_read", "", "Rows read from the register", symbol="n_read")
rows_used = Quantity("plots_used", "", "Rows with a day in this part of the year", symbol="n_used")
rows_outside = Quantity("plots_outside", "", "Rows with no such day", symbol="n_outside")
farmers = Quantity("farmers", "", "Farmers in the register", symbol="n_farmers")
rebased = Quantity("plots_rebased", "", "Plots whose rows differ in baseline", symbol="n_rebased")
area_left = Quantity(
    "area_left", "ha", "Land that has left and not come back, on the last day", symbol="A_left,t"
)
leavers_answered = declaration("IV.3.1", "Carbon credited on land that has left is accounted for.")


def columns(*subjects: Input) -> list[Expr]:
    return [Series(subject, "stated") for subject in subjects]


def _gaps(ids: Sequence[str], subject: Input, values: Sequence[object]) -> Iterator[Fault]:
    missing = [id for id, value in zip(ids, values, strict=True) if value is None]
    advice = f"Add {subject.name}: {subject.meaning}."
    if len(missing) == len(ids) > 1:
        yield Fault(subject, ids[0], f"No row of the register gives {subject.name}.", advice)
    else:
        for id in missing:
            yield Fault(subject, id, f'{subject.name} of the plots row "{id}" is missing.', advice)


def _reversed(ids: Sequence[str], firsts: Days, lasts: Days) -> Iterator[Fault]:
    for id, first, last in zip(ids, firsts, lasts, strict=True):
        if last and first and last < first:
            cause = f'The row "{id}" leaves on {last}, before it joins on {first}.'
            yield Fault(left, id, cause, "Correct joined or left.")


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


@once_for_each_table
def _checked_rows(
    ids: Sequence[str],
    names: Texts,
    areas: Areas,
    baselines: Texts,
    practices: Texts,
    firsts: Days,
    lasts: Days,
) -> Fraction:
    required = {area: areas, baseline: baselines, practice: practices, joined: firsts}
    faults = [fault for subject, got in required.items() for fault in _gaps(ids, subject, got)]
    faults += [*_reversed(ids, firsts, lasts), *_overlaps(ids, names, firsts, lasts)]
    if faults:
        raise Refused(*faults)
    return Fraction(len(ids))


def _rows_used(firsts: Days, lasts: Days, first: date, last: date) -> Fraction:
    return Fraction(bisect_right(in_order(firsts), last) - bisect_left(in_order(lasts), first))


@once_for_each_table
def _farmers(ids: Sequence[str], names: Texts) -> Fraction:
    """The whole column may be kept private, but it may not have holes."""
    distinct = set(names)
    if None in distinct and len(distinct) > 1:
        raise Refused(*_gaps(ids, farmer, names))
    return Fraction(len(distinct - {None}))


@once_for_each_table
def _rebased(ids: Sequence[str], names: Texts, baselines: Texts, firsts: Days) -> Fraction:
    several = rows_of_plots(ids, names, firsts)
    return Fraction(sum(len({baselines[row] for row in rows}) > 1 for rows in several))


@once_for_each_table
def _absences(
    ids: Sequence[str], names: Texts, areas: Areas, firsts: Days, lasts: Days
) -> Timeline:
    """Each row's land from the day after it leaves, less what the plot's next row brings back."""
    stays: list[Stay] = [
        (size, last + DAY, None) for size, last in zip(areas, lasts, strict=True) if last and size
    ]
    for rows in rows_of_plots(ids, names, firsts):
        away = Fraction(0)
        for earlier, later in pairwise(rows):
            away += areas[earlier] or 0
            back = min(away, areas[later] or Fraction(0))
            away -= back
            stays.append((-back, firsts[later] or date.min, None))
    return Timeline(stays)


def _area_left(
    ids: Sequence[str], names: Texts, areas: Areas, firsts: Days, lasts: Days, day: date
) -> Fraction:
    return _absences(ids, names, areas, firsts, lasts).on(day)


_everything = columns(plots.id, plot, area, baseline, practice, joined, left)
_leavers = columns(plots.id, plot, area, joined, left)

SECTION = Section(
    "IV.3.1",
    "The register of plots",
    Ours(
        "Totals of the register",
        rows_read.equals(call("valid rows", _checked_rows, *_everything)),
        rows_used.equals(call("rows", _rows_used, *columns(joined, left), first_day, last_day)),
        rows_outside.equals(rows_read - rows_used),
        farmers.equals(call("distinct", _farmers, *columns(plots.id, farmer))),
        area_left.equals(call("departed", _area_left, *_leavers, last_day, unit="ha")),
        rebased.equals(call("plots", _rebased, *columns(plots.id, plot, baseline, joined))),
        Report(rows_outside, has_register),
        says="A row is used if it is in the agreement on any day of the year that this period "
        "covers. The register is among the files, without its private columns.",
    ),
    Clause(
        "Section IV.3.1",
        Check(
            "Each farmer has an id.",
            farmers > 0,
            when=has_register,
            otherwise="warning",
            consequence="The register shows no column farmer. Add it, or let the verifier see it.",
            name="IV.3.1 farmers",
            listed="if not met",
        ),
        Check(
            "All rows of one plot have the same baseline practice.",
            rebased.same_as(0),
            when=has_register,
            otherwise="warning",
            consequence="A change of practice leaves the baseline as it was. Check that column.",
            name="IV.3.1 baselines",
            listed="if not met",
        ),
        Check(
            "No land has left the agreement, or the carbon credited on it is accounted for.",
            (has_register & area_left.same_as(0)) | leavers_answered,
            when=~ex_ante,
            otherwise="warning",
            consequence="Equation (6) takes back the gain of such land only over D years, and "
            'without plots it cannot be traced. Answer with "IV.3.1" under conditions.',
        ),
        key="IV.3.1",
    ),
)
