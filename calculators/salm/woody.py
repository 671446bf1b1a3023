"""Removals by woody perennials (II.4.4, III.1.4): stated, or by A/R TOOL14 from inventories."""

from datetime import date
from fractions import Fraction
from functools import partial

from calculators.engine import (
    Count,
    Given,
    Input,
    Max,
    Ours,
    Quantity,
    Reading,
    Refusal,
    Rows,
    Section,
    Sum,
    call,
    constant,
)
from calculators.project.calendar import DAY, Span
from calculators.project.facts import first_day, last_day
from calculators.tools.chemistry import CO2_PER_C
from calculators.tools.trees import BIOMASS, CARBON_FRACTION, TONNES, WHOLE, Inventories, equation
from calculators.tools.trees_change import DAYS_A_YEAR, Change, days_between

BASELINE, PROJECT = "Baseline removals", "Project removals"
TREE_ROOTS = constant("R_TREE", "0.25", "", "Root-shoot ratio of trees")

BRWP = Input(
    "baseline.BRWP",
    TONNES,
    "Baseline removals by woody perennials in a whole year",
    symbol="BRWP_t",
    minimum=None,
    purpose=BASELINE,
)
PRWP = Input(
    "PRWP",
    TONNES,
    "Project removals by woody perennials",
    symbol="PRWP_t",
    yearly=True,
    minimum=None,
    purpose=PROJECT,
)

woodland = Rows("baseline.tree_cover", "i", "strata of trees that stood at the start")
_stated = partial(Input, per=woodland, purpose=BASELINE)
area = _stated("A", "ha", "Area of the stratum", symbol="A_i")
crown = _stated("CC_TREE_BSL", "%", "Crown cover of trees", symbol="CC_TREE_BSL,i", maximum=WHOLE)
growth = _stated("db_FOREST", BIOMASS, "Yearly growth of forest above ground", symbol="Δb_FOREST")
roots = _stated("R_TREE", "", TREE_ROOTS.meaning, symbol="R_TREE")
stratum_growth = Quantity(
    "dC_cover", TONNES, "Yearly growth of standing trees", symbol="ΔC_TREE_BSL,i", per=woodland
)
all_growth = Quantity("dC_BSL", TONNES, "Baseline removals by standing trees", symbol="ΔC_TREE_BSL")

baseline = Change(Inventories("baseline.", "_BSL", BASELINE), is_baseline=True)
project = Change(Inventories("", "", PROJECT), is_baseline=False)
days_inside = project.of.quantity(
    "d_inventory", "days", "Days since the inventory before that lie in this part of the year"
)


def _overlap(since: date, until: date, first: date, last: date) -> Fraction:
    return Fraction((Span(since + DAY, until) & Span(first, last)).days)


_has_cover, _has_baseline_inventories = Count(woodland) > 0, Count(baseline.of.rows) > 0
_is_latest = days_between(baseline.of.date, baseline.last).same_as(0) & baseline.follows_another
_measured_growth = Max(Sum(baseline.of.rows, baseline.yearly, where=_is_latest), 0)
_has_inventories = Count(project.of.rows) > 0
_is_covered = (days_between(project.first, first_day) >= 0) & (
    days_between(last_day, project.last) >= 0
)
_counts_now = project.follows_another & (days_inside > 0)

SECTIONS = (
    Section(
        "II.4.4",
        "Baseline removals by woody perennials",
        equation(9, all_growth.equals(Sum(woodland, stratum_growth))),
        equation(
            10,
            stratum_growth.equals(
                CO2_PER_C * CARBON_FRACTION * growth * (1 + roots) * crown * area
            ),
            roots.equals(TREE_ROOTS),
        ),
        *baseline.clauses(),
        Ours(
            "Baseline removals",
            Refusal(
                baseline.of.date,
                Count(baseline.of.rows).same_as(1),
                "One inventory shows no change.",
                "Add a second, or give baseline.tree_cover or baseline.BRWP in its place.",
            ),
            BRWP.equals(all_growth, when=_has_cover & ~_has_baseline_inventories),
            BRWP.equals(_measured_growth, when=~_has_cover & _has_baseline_inventories),
            BRWP.equals(all_growth + _measured_growth, when=_has_cover & _has_baseline_inventories),
            says="Growth by crown cover, and the change between the last two inventories.",
        ),
    ),
    Section(
        "III.1.4",
        "Project removals by woody perennials",
        *project.clauses(),
        Ours(
            "Project removals",
            Refusal(
                PRWP,
                ~Given(PRWP) & _has_inventories & ~_is_covered,
                "Some days of this year lie before the first inventory or after the last.",
                "Add an inventory on or beyond that end of the year, or state PRWP for it.",
            ),
            days_inside.equals(
                call(
                    "overlap",
                    _overlap,
                    project.since,
                    project.of.date,
                    first_day,
                    last_day,
                    unit="days",
                    spreadsheet="MAX(MIN({1},{3})-MAX({0}+1,{2})+1,0)",
                    says="days after {0} and up to {1} that lie within {2} to {3}",
                )
            ),
            PRWP.equals(
                Sum(project.of.rows, project.yearly * (days_inside / DAYS_A_YEAR), _counts_now),
                when=_has_inventories,
            ),
            says="The change between two inventories is spread evenly over the days between them.",
        ),
    ),
)
READINGS = (
    Reading(
        "tool for trees",
        "II.4.4 and III.1.4",
        (~Given(BRWP) & (_has_cover | _has_baseline_inventories))
        | (~Given(PRWP) & _has_inventories),
    ),
)
