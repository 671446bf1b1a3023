"""Fire that prepares a site."""

from fractions import Fraction
from functools import partial

from calculators.ar_burning.fires import site
from calculators.ar_burning.parameters import B_FOREST, CF_TREE, NON_CO2, SHRUB_COVER, stated
from calculators.ar_burning.split_year import Emission
from calculators.engine import Sum, constant
from calculators.tools.chemistry import CO2_PER_C
from calculators.tools.fixed import fixed

CF_SHRUB, shrub_carbon = fixed("CF_SHRUB", "0.50", "t C/t d.m.", "Carbon in the biomass of shrubs")
DEFAULT_BDR_SF = constant("BDR_SF", "0.10", "", "Biomass of full shrub cover, over that of forest")

_input = partial(stated, per=site.rows)
b_TREE = _input(
    "b_TREE",
    "t d.m./ha",
    "Biomass of the pre-project trees that are burnt",
    symbol="b_TREE,i,t",
    sampled=True,
)
CC_SHRUB = _input(
    "CC_SHRUB",
    "%",
    "Crown cover of shrubs",
    symbol="CC_SHRUB,i,t",
    maximum=Fraction(1),
    sampled=True,
    monitoring=SHRUB_COVER,
)
slash_and_burn = _input(
    "slash_and_burn", "", "Whether slash-and-burn is common in the baseline", kind="flag"
)
burnt_before = _input(
    "burnt_in_last_ten_years",
    "",
    "Whether fire was used here in the ten years before the project",
    kind="flag",
)
BDR_SF = stated(
    "BDR_SF", "", DEFAULT_BDR_SF.meaning, symbol="BDR_SF", maximum=Fraction(1), has_default=True
)

GHG_SPF = Emission("GHG_SPF", "Emissions from fire in site preparation", site)

is_usual = slash_and_burn & burnt_before
_carbon = CF_TREE * b_TREE + CF_SHRUB * BDR_SF * B_FOREST * CC_SHRUB
_co2 = site.area * CO2_PER_C * _carbon

emissions = NON_CO2 * Sum(site.rows, _co2, site.is_large & ~is_usual)
held = tuple(GHG_SPF.holds(NON_CO2 * _co2, unless=is_usual))
