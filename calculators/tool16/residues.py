"""Leakage from diverting biomass residues (v04.0, section 8)."""

from fractions import Fraction
from functools import partial

from calculators.engine import (
    Check,
    Count,
    Given,
    Input,
    Is,
    Monitoring,
    Quantity,
    Refusal,
    Related,
    Rows,
    Sum,
    choice,
    constant,
    word,
)
from calculators.ipcc import fuels as ipcc
from calculators.tool16.parameters import LEAKAGE, TONNES
from calculators.tools import fuel
from calculators.tools.monitoring import plausible

MARGIN = constant("surplus_margin", "1.25", "", "Residues available must exceed those used by 25 %")

residues = Rows("residues", "n", "categories of residues")
surplus = Rows("surplus", "s", "regional balances of residue types")
_category = partial(Input, per=residues, purpose=LEAKAGE)
_region = partial(Input, per=surplus, purpose=LEAKAGE, yearly=True)

residue_type = _category("type", "", "Type of residue, or several types taken as one", kind="text")
origin = _category("origin", "", "Where the residues come from", kind="text")
use = _category("use", "", "What the project uses them for", kind="text")
scenario = choice(
    "scenario", "Their fate without the project", ("B1", "B2", "B3", "B4"), residues, LEAKAGE
)
processed_outside = _category(
    "processed_outside", "", "Whether they are processed outside the boundary", kind="flag"
)
BR_PJ = _category(
    "BR_PJ",
    "t d.m.",
    "Dry mass of the residues used",
    symbol="BR_PJ,n,y",
    yearly=True,
    monitoring=Monitoring(
        frequency="Continuous",
        method="Weighed on site, and corrected for moisture",
        qa_qc="Compare with a yearly energy balance from purchases and stock changes",
    ),
)
wet_mass = _category(
    "wet_mass", "t", "Mass of the residues as weighed", symbol="M_n,y", yearly=True
)
moisture = _category(
    "moisture",
    "%",
    "Water's share of the wet mass",
    symbol="w_n,y",
    bare_percent=True,
    maximum=Fraction(1),
    monitoring=Monitoring(frequency="Each batch of like quality", method="Measured on site"),
)
NCV = _category(
    "NCV",
    "GJ/t d.m.",
    "Net calorific value of the dry residues",
    symbol="NCV_n,y",
    sampled=True,
    positive=True,
    monitoring=Monitoring(
        frequency="Every six months at least, from three samples or more",
        method="A reputable laboratory, to international standards, on a dry basis",
        qa_qc="Compare with earlier years, the literature and the IPCC; measure again if far off",
    ),
)
available = _region("available", "t", "Residues of the type in the region", symbol="Q_available")
utilised = _region(
    "utilised", "t", "Residues used in the region, the project's too", symbol="Q_utilised"
)
EF_CO2_LE = Input(
    "EF_CO2_LE",
    "t CO2/GJ",
    "CO2 emission factor of the country's most carbon-intensive fossil fuel",
    symbol="EF_CO2,LE",
    positive=True,
    purpose=LEAKAGE,
    monitoring=Monitoring(
        frequency="Annual", method="National figures where there are any, or else the IPCC's"
    ),
)

fate = Quantity(
    "fate",
    "",
    "The scenario that is applied",
    per=residues,
    kind="choice",
    options=scenario.options,
)
LE_BR = Quantity("LE_BR", TONNES, "Leakage from diverting residues", symbol="LE_BR,y")

B4 = word("B4")
has_residues = Count(residues) > 0
is_processed_outside = Given(processed_outside) & processed_outside
claims_no_use = ~scenario.is_("B4") & ~is_processed_outside
has_balance = Count(surplus, matching=(surplus.id, residue_type)) > 0
shows_surplus = has_balance & (
    Related(available, residue_type) >= MARGIN * Related(utilised, residue_type)
)
lacks_surplus = claims_no_use & ~shows_surplus
is_diverted = fate.is_("B4")
of_this_type = (residue_type, surplus.id)

leakage = (
    LE_BR.equals(EF_CO2_LE * Sum(residues, BR_PJ * NCV, where=is_diverted)),
    LE_BR.equals(0, when=Count(residues, is_diverted).same_as(0)),
)
dry_mass = (
    BR_PJ.equals(wet_mass * (1 - moisture), when=Given(wet_mass)),
    Refusal(
        wet_mass,
        Given(wet_mass) & Given(BR_PJ),
        "BR_PJ and wet_mass are two ways to give one amount.",
        "Give BR_PJ, or wet_mass with moisture.",
    ),
)

same_types = Check(
    "A category keeps the types that it had at validation.",
    Count(residues, Is(residue_type, "changed")).same_as(0),
    when=has_residues,
    otherwise="warning",
    consequence="A category's type has changed. Give other types a category of their own.",
)
surplus_test = Check(
    "The region has at least 25 % more of the residue than is used there.",
    available >= MARGIN * utilised,
    per=surplus,
    otherwise="warning",
    consequence="No surplus is shown, so every category of this type counts as B4.",
)
balance_given = Check(
    "A category in B1, B2 or B3 has a regional balance for its type.",
    has_balance,
    when=claims_no_use,
    per=residues,
    otherwise="warning",
    consequence="surplus has no row named for its type, so it counts as B4.",
    listed="if not met",
)
balance_used = Check(
    "A regional balance is named for the type of some category.",
    Count(residues, matching=of_this_type) > 0,
    per=surplus,
    otherwise="warning",
    consequence="It changes nothing. Check its spelling against the categories' types.",
    name="unused surplus",
    listed="if not met",
)
new_categories = Check(
    "A category in B1, B2 or B3 that is new since validation passes paragraph 42 too.",
    ~is_diverted,
    when=~scenario.is_("B4") & ~Is(scenario, "fixed at validation"),
    per=residues,
    otherwise="warning",
    consequence="It does not, so it counts as B4.",
)

likely_units = (
    plausible(
        NCV,
        ipcc.NCV_LOWER.at(word("other primary solid biomass")),
        ipcc.NCV_UPPER.at(word("wood/wood waste")),
        fuel.CALORIFIC_UNITS,
        of="the IPCC's range for solid biomass",
    ),
    plausible(
        EF_CO2_LE, *fuel.widest(ipcc.EF_CO2_LOWER, ipcc.EF_CO2_UPPER), fuel.EMISSION_FACTOR_UNITS
    ),
)
