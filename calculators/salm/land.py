"""The area under each practice, from `areas` or from the register, and equations 2 and 5."""

from datetime import date
from fractions import Fraction

from calculators.engine import (
    Check,
    Count,
    Expr,
    Given,
    Input,
    Ours,
    Quantity,
    Refusal,
    Rows,
    Statement,
    Sum,
    call,
)
from calculators.engine.quantities import plain_name
from calculators.project.facts import days, first_day, last_day
from calculators.salm import register_rows as register
from calculators.salm.enrolment import Areas, Days, Texts, area_by_name
from calculators.salm.parameters import ASSESSED_AT_START, ASSESSED_YEARLY, BASELINE, SOIL, columns
from calculators.salm.practices import SOC_P, land, practices
from calculators.salm.register import has_register
from calculators.salm.validated import SOC_B

baseline_areas = Rows("baseline.areas", "j", "baseline areas", shorthand="area")
areas = Rows("areas", "j", "areas of the year", shorthand="area")

baseline_area = Input(
    "area",
    "ha",
    "Area under the practice at the start",
    symbol="BA_j,t=0",
    per=baseline_areas,
    purpose=SOIL,
    monitoring=ASSESSED_AT_START,
)
area = Input(
    "area",
    "ha",
    "Area under the practice in the year",
    symbol="PA_j,t",
    per=areas,
    yearly=True,
    purpose=SOIL,
    monitoring=ASSESSED_YEARLY,
)
area_described = Input(
    "baseline.area",
    "ha",
    "The land that the baseline's amounts describe",
    symbol="A_baseline",
    positive=True,
    purpose=BASELINE,
    monitoring=ASSESSED_AT_START,
)

BA = Quantity("BA", "ha", "Baseline area of the practice", symbol="BA_m,t", per=practices)
PA = Quantity("PA", "ha", "Project area of the practice", symbol="PA_m,t", per=practices)
BA_total = Quantity("BA_total", "ha", "All the land of equation (2)", symbol="BA_t")
PA_total = Quantity("PA_total", "ha", "All the land of equation (5)", symbol="PA_t")
BS_equil = Quantity("BS_equil", "t C", "Baseline soil carbon at equilibrium", symbol="BS_equil,t")
PS_equil = Quantity("PS_equil", "t C", "Project soil carbon at equilibrium", symbol="PS_equil,t")

is_cropland, is_grassland = land.is_("cropland"), land.is_("grassland")


def _stock(extent: Quantity, density: Quantity) -> Expr:
    cropland, grassland = (
        Sum(practices, extent * density, use & (extent > 0)) for use in (is_cropland, is_grassland)
    )
    return cropland + grassland


def _from_areas(target: Quantity, stated: Input, advice: str) -> tuple[Statement, ...]:
    rows = stated.per
    assert rows is not None
    return (
        target.equals(Sum(rows, stated, matching=(rows.id, practices.id))),
        Refusal(
            rows.none,
            ~has_register & Count(rows).same_as(0),
            f"{rows.key} is missing, and there is no register of plots.",
            f"Add {rows.key} = {{ PRACTICE = hectares }}, or plots in project.toml.",
        ),
        Refusal(stated, has_register, f"{rows.key} cannot stand beside plots.", advice),
        Refusal(
            stated,
            Count(practices, matching=(practices.id, rows.id)).same_as(0),
            "No practice has this name.",
            "Correct the name, or add the practice under practices.",
        ),
    )


# The practice's rows that touch the days, by area, by the days from the later start to the earlier
# end. An empty `left` reads as 0.
_HECTARE_DAYS = (
    "SUMPRODUCT(({1:name}={0:name})*({3}<={6})*(({4}=0)+({4}>={5}))*{2}"
    "*({6}-{5}+1-({3}>{5})*({3}-{5})-({4}>0)*({4}<{6})*({6}-{4})))"
)


def _from_register(target: Quantity, subject: Input) -> Statement:
    read = columns(subject, register.area, register.joined, register.left)
    total = call(
        "hectare-days",
        _hectare_days,
        practices.id,
        *read,
        first_day,
        last_day,
        unit="ha days",
        spreadsheet=_HECTARE_DAYS,
        says=f"hectare-days from {{1}} to {{2}} with {{0}} as {subject.name}, in {{rows}}",
    )
    return target.equals(total / days, when=has_register)


def _hectare_days(
    practice: str, names: Texts, sizes: Areas, firsts: Days, lasts: Days, first: date, last: date
) -> Fraction:
    timelines = area_by_name(names, sizes, firsts, lasts).items()
    its_own = (one for name, one in timelines if plain_name(name) == plain_name(practice))
    return sum((timeline.over(first, last) for timeline in its_own), Fraction(0))


AREAS = Ours(
    "Areas",
    Refusal(
        practices.none,
        Count(practices).same_as(0),
        "The project has no practices.",
        "Add each under [salm.practices.NAME], with land and its SOC or RothC's inputs.",
    ),
    Refusal(
        land,
        Count(practices, matching=(practices.id, practices.id)) > 1,
        "Another practice's name differs from this one only in case or punctuation.",
        "Rename one of them.",
    ),
    Refusal(
        area_described,
        Given(area_described) & ~has_register,
        "baseline.area goes with a register of plots, and there is none.",
        "Add plots, or give baseline.areas in its place.",
    ),
    *_from_areas(BA, baseline_area, "Give baseline.area in its place."),
    *_from_areas(PA, area, "Remove it: the register gives each year's areas."),
    _from_register(BA, register.baseline),
    _from_register(PA, register.practice),
    BA_total.equals(Sum(practices, BA)),
    PA_total.equals(Sum(practices, PA)),
    says="A plot of a register counts in both equations (2) and (5), weighted by its days in the "
    "agreement.",
)

baseline_stock = BS_equil.equals(_stock(BA, SOC_B))
project_stock = PS_equil.equals(_stock(PA, SOC_P))
same_land = Check(
    "The project's areas add up to the baseline's.",
    PA_total.same_as(BA_total),
    consequence="Land that only one equation holds would count with all its carbon, not with its "
    "gain. Give the same land in both, or use a register of plots.",
)
