"""The A/R tool for direct N2O from nitrogen fertiliser, v01. Its equation numbers are not known."""

from fractions import Fraction

from calculators.engine import Clause, Expr, Input, constant, number
from calculators.project.facts import GWP_N2O
from calculators.tools.chemistry import N2O_PER_N

TOOL = "A/R fertiliser tool v01"
_PURPOSE = "Baseline and project emissions"

TONNES_OF_NITROGEN = number("0.001", "t N/kg")
VOLATILISED = constant("default_Frac_GASF", "0.1", "", "Default share of nitrogen that volatilises")

EF_1 = Input(
    "EF_1",
    "",
    "Share of applied nitrogen that is emitted as N2O-N",
    symbol="EF_1",
    has_default=True,
    maximum=Fraction(1),
    purpose=_PURPOSE,
)
Frac_GASF = Input(
    "Frac_GASF",
    "",
    "Share of the fertiliser's nitrogen that volatilises as NH3 and NOx",
    symbol="Frac_GASF",
    has_default=True,
    maximum=Fraction(1),
    purpose=_PURPOSE,
)

DEFAULTS = Clause("(default)", Frac_GASF.equals(VOLATILISED), document=TOOL)


def emissions(nitrogen: Expr) -> Expr:
    """From the kilograms of product times its nitrogen content."""
    return nitrogen * TONNES_OF_NITROGEN * (1 - Frac_GASF) * EF_1 * N2O_PER_N * GWP_N2O
