"""How often the residues' calorific value is measured, and what stands in (v04.0, table 13)."""

from collections import Counter
from collections.abc import Sequence
from datetime import date
from fractions import Fraction
from itertools import pairwise

from calculators.engine import (
    Check,
    Count,
    Expr,
    Given,
    Input,
    Is,
    Quantity,
    Refusal,
    Related,
    Report,
    Rows,
    Series,
    call,
    choice,
)
from calculators.ipcc import fuels as ipcc
from calculators.project.calendar import months_between
from calculators.project.facts import first_day, last_day
from calculators.tool16.gaps import for_small_users
from calculators.tool16.parameters import LEAKAGE
from calculators.tool16.residues import NCV, residue_type, residues
from calculators.tools.monitoring import answerable

REQUIREMENT = "Calorific values are measured every six months, from three samples or more."
FEWEST_SAMPLES, MOST_MONTHS = 3, 6
IPCC, EARLIER = "IPCC upper limit", "highest earlier"
BIOMASS = (
    "wood/wood waste",
    "sulphite lyes (black liquor)",
    "other primary solid biomass",
    "charcoal",
    "municipal wastes (biomass fraction)",
)

NCV_missing = Input(
    "NCV_missing",
    "",
    "What stands in for a calorific value that was not measured",
    per=residues,
    kind="choice",
    options=(IPCC, EARLIER),
    yearly=True,
    purpose=LEAKAGE,
)
fuel = choice("fuel", "The IPCC's name for the residues", BIOMASS, residues, LEAKAGE)

earlier_types = Rows("earlier_types", "u", "types of residue measured earlier", supplied=True)
highest_NCV = Input(
    "NCV",
    NCV.unit,
    "Highest calorific value of the type so far",
    symbol="NCV_max,u",
    per=earlier_types,
    supplied=True,
)
earlier_tests = Rows("earlier_tests", "w", "categories with a dated measurement", supplied=True)
last_measured = Input(
    "date",
    "",
    "Day of the last calorific measurement",
    per=earlier_tests,
    kind="date",
    supplied=True,
)

measurements = Quantity(
    "NCV_measurements", "", "Days with three samples or more", symbol="N_NCV,n,y", per=residues
)
longest_wait = Quantity(
    "NCV_months",
    "",
    "Longest time without a measurement, in months begun",
    symbol="t_NCV,n,y",
    per=residues,
)

is_logged = Is(NCV, "logged")
is_filled = Given(NCV_missing)
takes_earlier = is_filled & NCV_missing.is_(EARLIER)
_has_earlier = Count(earlier_types, matching=(earlier_types.id, residue_type)) > 0
_was_measured = Count(earlier_tests, matching=(earlier_tests.id, residues.id)) > 0
_dates = Series(NCV, "dates")


def measurement_days(dates: Sequence[date]) -> list[date]:
    return sorted(day for day, samples in Counter(dates).items() if samples >= FEWEST_SAMPLES)


def _longest_wait(since: date, dates: Sequence[date], until: date) -> Fraction:
    days = [since, *measurement_days(dates), until]
    return Fraction(max(months_between(*pair) for pair in pairwise(days)))


def _wait_since(day: Expr) -> Expr:
    says = "most months without a measurement from {0} to {1}, given samples on {rows}"
    return call("months", _longest_wait, day, _dates, last_day, says=says)


intervals = (
    measurements.equals(
        call(
            "days",
            lambda dates: Fraction(len(measurement_days(dates))),
            _dates,
            says="days with three samples or more, among {rows}",
        )
    ),
    longest_wait.equals(_wait_since(first_day)),
    longest_wait.equals(_wait_since(Related(last_measured, residues.id)), when=_was_measured),
)
frequency = (
    Check(
        REQUIREMENT,
        (measurements >= 1) & (longest_wait <= MOST_MONTHS),
        when=is_logged,
        per=residues,
        otherwise="warning",
        consequence="The samples of one measurement are the log's rows of one date.",
        name="table 13 frequency",
        listed="if applicable",
    ),
    answerable("table 13", REQUIREMENT, Count(residues, ~is_logged & ~is_filled) > 0),
)
stand_ins = (
    NCV.equals(ipcc.NCV_UPPER.at(fuel), when=is_filled & NCV_missing.is_(IPCC)),
    NCV.equals(Related(highest_NCV, residue_type), when=takes_earlier & _has_earlier),
    Report(NCV, is_filled & (~takes_earlier | _has_earlier)),
    for_small_users("table 13 users", Count(residues, is_filled) > 0),
    Refusal(
        NCV_missing,
        is_filled & Given(NCV),
        "NCV is given, so it is not missing.",
        "Remove one of them. An NCV of project.toml is removed with NCV = { unset = true }.",
    ),
    Refusal(
        NCV_missing,
        takes_earlier & ~_has_earlier,
        "No earlier year has an NCV for this type of residue.",
        f'Give NCV, or take "{IPCC}".',
    ),
)
