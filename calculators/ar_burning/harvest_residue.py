"""Fire that clears harvest residue before replanting."""

from fractions import Fraction

from calculators.ar_burning.fires import residue
from calculators.ar_burning.parameters import B_FOREST, CF_TREE, NON_CO2, forest, stated
from calculators.ar_burning.split_year import Emission
from calculators.engine import Cell, Expr, Is, Quantity, Refusal, Sum, Table, number
from calculators.tools.chemistry import CO2_PER_C
from calculators.tools.fixed import fixed

BEF_2, expansion = fixed("BEF_2", "1.25", "", "Biomass expansion factor of harvested trees")
LEFT_ON_SITE = Table(
    "",
    {
        ("temperate",): Cell(number("0.10"), "Temperate forest", "f_BL"),
        ("tropical",): Cell(number("0.25"), "Tropical forest", "f_BL"),
    },
)

B_HARVEST = stated(
    "B_HARVEST",
    "t d.m.",
    "Biomass harvested from the area",
    symbol="B_HARVEST,i,t",
    per=residue.rows,
    yearly=True,
)
f_BL = stated(
    "f_BL",
    "",
    "Share of the harvest left on site",
    symbol="f_BL",
    maximum=Fraction(1),
    has_default=True,
)
harvest = Quantity(
    "B_HARVEST", "t d.m.", "Biomass harvested where the fires count", symbol="B_HARVEST,t"
)

GHG_FMF = Emission("GHG_FMF", "Emissions from burning harvest residue", residue)


def _emissions(harvested: Expr) -> Expr:
    return NON_CO2 * CO2_PER_C * harvested * f_BL * CF_TREE


emissions = _emissions(harvest)
held = tuple(GHG_FMF.holds(_emissions(B_HARVEST)))
total_harvest = harvest.equals(Sum(residue.rows, B_HARVEST, residue.is_large))
estimated_harvest = B_HARVEST.equals(B_FOREST / BEF_2 * residue.area)
left_on_site = (
    f_BL.equals(LEFT_ON_SITE.at(forest)),
    Refusal(
        f_BL,
        Is(f_BL, "measured") & ~forest.is_("boreal"),
        "The tool fixes f_BL for tropical and temperate forest, so it cannot be set.",
        'Remove f_BL. It is for forest = "boreal" only.',
    ),
)
