"""Leakage from shifting pre-project activities (v04.0, section 7)."""

from fractions import Fraction
from functools import partial

from calculators.engine import (
    Check,
    Expr,
    Given,
    Input,
    Max,
    Quantity,
    choice,
    constant,
    declaration,
    percent,
)
from calculators.tool16.parameters import LEAKAGE, TONNES
from calculators.tool16.service import falls_short
from calculators.tool16.soil import has_strata

LEAKAGE_SHARE = constant("leakage_share", "15", "%", "Share of the reductions counted as leakage")

scale = choice("scale", "Scale of the project", ("small", "large"), purpose="Applicability")
is_small, is_large = scale.is_("small"), scale.is_("large")

abandoned = declaration("35(a)", "The land was abandoned, or would have been, before the project.")
accommodated = declaration(
    "35(b)", "The earlier land use goes on inside the boundary, at no lower level of service."
)
_indicator = partial(Input, yearly=True, bare_percent=True, maximum=Fraction(1), purpose=LEAKAGE)
households = _indicator(
    "displaced_households", "%", "Share of the affected households displaced", symbol="I_households"
)
production = _indicator(
    "displaced_production", "%", "Share of the main product displaced", symbol="I_production"
)

shift = Quantity("shift", "%", "The higher of the two indicators", symbol="I_y")
LE_BC = Quantity("LE_BC", TONNES, "Leakage from shifting pre-project activities", symbol="LE_BC,y")

is_exempt = abandoned | (accommodated & ~falls_short)
is_assessed = has_strata & ~is_exempt
at_large_scale, at_small_scale = is_assessed & is_large, is_assessed & is_small
is_minor = at_small_scale & (shift < percent(10))
is_moderate = at_small_scale & (shift >= percent(10)) & (shift <= percent(50))
is_major = at_small_scale & (shift > percent(50))

higher_indicator = shift.equals(Max(households, production))


def moderate_leakage(reductions: Expr) -> Expr:
    """Paragraph 4 lets no leakage be negative."""
    return Max(LEAKAGE_SHARE * reductions, 0)


def exemption(condition: Input) -> Check:
    return Check(
        condition.meaning,
        condition,
        when=has_strata & Given(condition),
        otherwise="not applicable",
        whole_project=True,
    )


def consistent_with_exemption(indicator: Input) -> Check:
    return Check(
        "A project that claims paragraph 35 displaces nothing.",
        indicator.same_as(0),
        when=has_strata & is_exempt & Given(indicator),
        otherwise="warning",
        consequence="Paragraph 35 is applied as declared, but this indicator speaks against it.",
        name=f"35 and {indicator.name}",
        listed="if not met",
    )
