"""Days on which residues went unweighed, and the estimates for them (v04.0, table 12)."""

from collections.abc import Sequence
from datetime import date
from fractions import Fraction
from functools import partial
from typing import Any

from calculators.engine import (
    Check,
    Count,
    Expr,
    Given,
    Input,
    Max,
    Quantity,
    Refusal,
    Report,
    Rows,
    Series,
    Statement,
    Sum,
    call,
    choice,
    constant,
)
from calculators.engine.quantities import plain_name
from calculators.project.calendar import DAY, Span, months_later
from calculators.project.facts import first_day, last_day
from calculators.tool16.parameters import LEAKAGE
from calculators.tool16.residues import BR_PJ, EF_CO2_LE, LE_BR, NCV, is_diverted, residues

MOST_DAYS = constant("missing_days", "30", "days", "Most days without data in six months")
WINDOW_MONTHS = 6
MASS_BALANCE, TRUCKS, EARLIER_YEARS = "mass balance", "truck capacity", "earlier years"
SMALL_USERS = ("households", "communities", "SMEs")

end_users = choice(
    "end_users", "Who uses the project's output", (*SMALL_USERS, "other"), purpose="Applicability"
)

gaps = Rows("gaps", "g", "gaps in the weighing of residues")
_gap = partial(Input, per=gaps, purpose=LEAKAGE, yearly=True)
category = _gap("category", "", "The row of residues that went unweighed", kind="text")
start = _gap("start", "", "First day without data", kind="date")
end = _gap("end", "", "Last day without data", kind="date")
method = _gap(
    "method",
    "",
    "How the gap is filled",
    kind="choice",
    options=(MASS_BALANCE, TRUCKS, EARLIER_YEARS),
)
loads = _gap("loads", "", "Truckloads delivered during the gap", symbol="N_g", whole=True)
capacity = _gap("capacity", "m3", "Carrying capacity of one truck", symbol="V_g", positive=True)
density = _gap("density", "t/m3", "Bulk density of the wet residues", symbol="ρ_g", positive=True)
moisture = _gap(
    "moisture",
    "%",
    "Water's share of the wet mass",
    symbol="w_g",
    bare_percent=True,
    maximum=Fraction(1),
)
BR_highest = _gap(
    "BR_highest", "t d.m.", "The most used on the same days of any earlier year", symbol="BR_max,g"
)

# Those of the earlier parts, since six months reach back over the start of a year.
earlier_gaps = Rows("earlier_gaps", "h", "gaps of earlier years and periods", supplied=True)
_earlier = partial(Input, per=earlier_gaps, supplied=True)
earlier_category = _earlier("category", "", category.meaning, kind="text")
earlier_start = _earlier("start", "", start.meaning, kind="date")
earlier_end = _earlier("end", "", end.meaning, kind="date")

_stock = partial(Input, unit="t d.m.", per=residues, purpose=LEAKAGE, yearly=True)
purchased = _stock("purchased", meaning="Residues bought or collected", symbol="BR_in,n,y")
opening_stock = _stock("opening_stock", meaning="Stock on the first day", symbol="BR_open,n,y")
closing_stock = _stock("closing_stock", meaning="Stock on the last day", symbol="BR_close,n,y")

_mass = partial(Quantity, unit="t d.m.", per=residues)
BR_balance = _mass(
    "BR_balance", meaning="Residues used, by purchases and stocks", symbol="BR_balance,n,y"
)
BR_gaps = _mass("BR_gaps", meaning="Residues estimated for days without data", symbol="BR_gaps,n,y")
BR_total = _mass("BR_total", meaning="Residues used, weighed or estimated", symbol="BR_total,n,y")
BR_gap = Quantity("BR_gap", "t d.m.", "Estimate for one gap", symbol="BR_g", per=gaps)
days_missing = Quantity(
    "days_missing",
    "days",
    "The category's days without data in the six months to the gap's end",
    symbol="d_g",
    per=gaps,
)

_of_this_category = (category, residues.id)
has_gaps = Count(gaps) > 0
has_gap = Count(gaps, matching=_of_this_category) > 0
is_filled_by_balance = Count(gaps, method.is_(MASS_BALANCE), _of_this_category) > 0
_estimates = Sum(gaps, BR_gap, ~method.is_(MASS_BALANCE), _of_this_category)
_COLUMNS = (category, start, end, earlier_category, earlier_start, earlier_end)


def _spans(
    name: str, names: Sequence[str], starts: Sequence[date], ends: Sequence[date]
) -> list[Span]:
    rows = zip(names, starts, ends, strict=True)
    return [
        Span(first, last) for other, first, last in rows if plain_name(other) == plain_name(name)
    ]


def _days_in_six_months(name: str, last: date, *columns: Sequence[Any]) -> Fraction:
    window = Span(months_later(last + DAY, -WINDOW_MONTHS), last)
    spans = _spans(name, *columns[:3]) + _spans(name, *columns[3:])
    return Fraction(sum((span & window).days for span in spans))


def _gaps_on(name: str, day: date, *columns: Sequence[Any]) -> Fraction:
    return Fraction(sum(span.first <= day <= span.last for span in _spans(name, *columns)))


def _all(*subjects: Input) -> list[Expr]:
    return [Series(subject, "column") for subject in subjects]


def for_small_users(name: str, when: Expr) -> Check:
    return Check(
        "Missing data are filled in only where the end users are households, communities or SMEs.",
        Given(end_users) & end_users.is_(*SMALL_USERS),
        when=when,
        consequence="State end_users if they are. Any other project needs the measurements.",
        name=name,
        listed="if applicable",
    )


def _only_with(option: str, *subjects: Input) -> list[Refusal]:
    cause = f'belongs to the method "{option}".'
    return [
        Refusal(
            one,
            Given(one) & ~method.is_(option),
            f"{one.name} {cause}",
            "Remove it, or change method.",
        )
        for one in subjects
    ]


estimates: tuple[Statement, ...] = (
    BR_gap.equals(loads * capacity * density * (1 - moisture), when=method.is_(TRUCKS)),
    BR_gap.equals(BR_highest, when=method.is_(EARLIER_YEARS)),
    BR_gaps.equals(_estimates),
    BR_gaps.equals(Max(BR_balance - BR_PJ, _estimates), when=is_filled_by_balance),
    BR_total.equals(BR_PJ),
    BR_total.equals(BR_PJ + BR_gaps, when=has_gap),
    Report(BR_total, has_gap),
    *_only_with(TRUCKS, loads, capacity, density, moisture),
    *_only_with(EARLIER_YEARS, BR_highest),
)
balance = (
    BR_balance.equals(purchased + opening_stock - closing_stock),
    Refusal(
        closing_stock,
        Given(closing_stock) & (closing_stock > purchased + opening_stock),
        "closing_stock is more than opening_stock and purchased together.",
        "Check the three amounts and their units.",
    ),
)
leakage = LE_BR.equals(
    EF_CO2_LE * Sum(residues, BR_total * NCV, where=is_diverted),
    when=has_gaps & (Count(residues, is_diverted) > 0),
)
day_count = days_missing.equals(
    call(
        "days",
        _days_in_six_months,
        category,
        end,
        *_all(*_COLUMNS),
        unit="days",
        says="days without data for {0} in the six months to {1} (read from {rows})",
    )
)
_GAPS_ON = "number of gaps for {0} on {1} (read from {rows})"
limits = (
    Check(
        "A category lacks data on at most 30 days of any six consecutive months.",
        days_missing <= MOST_DAYS,
        per=gaps,
        consequence="The tool offers no estimate for so long a gap.",
        name="table 12 days",
        listed="if applicable",
    ),
    for_small_users("table 12 users", has_gaps),
    Refusal(
        category,
        Count(residues, matching=(residues.id, category)).same_as(0),
        "category names no row of residues.",
        "Give the id of the row whose residues went unweighed.",
    ),
    Refusal(end, end < start, "The gap ends before it starts.", "Correct start or end."),
    Refusal(
        start,
        (start < first_day) | (end > last_day),
        "The gap has days outside this year's part of the period.",
        "Give each year's table its own days of the gap.",
    ),
    Refusal(
        start,
        call("gaps", _gaps_on, category, start, *_all(category, start, end), says=_GAPS_ON) > 1,
        "The gap starts inside another gap of its category.",
        "Join the two, or correct their days.",
    ),
)
