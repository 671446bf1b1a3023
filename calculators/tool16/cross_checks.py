"""What the amounts of residue are held against: the region, the sites and the stocks (v04.0)."""

from fractions import Fraction
from functools import partial

from calculators.engine import Check, Count, Given, Input, Max, Quantity, Sum
from calculators.tool16.gaps import (
    BR_balance,
    BR_gaps,
    BR_total,
    closing_stock,
    has_gap,
    is_filled_by_balance,
    opening_stock,
    purchased,
)
from calculators.tool16.parameters import LEAKAGE
from calculators.tool16.residues import (
    BR_PJ,
    NCV,
    is_diverted,
    of_this_type,
    residues,
    surplus,
    utilised,
)
from calculators.tools.monitoring import answerable

_share = partial(Input, unit="%", bare_percent=True, maximum=Fraction(1), purpose=LEAKAGE)

BR_sites = Input(
    "BR_sites",
    "t d.m.",
    "Residues that arose at the sites of origin",
    symbol="BR_sites,n,y",
    per=residues,
    yearly=True,
    purpose=LEAKAGE,
)
soil_share = _share(
    "soil_share", meaning="Share of them that the soil needs", symbol="f_soil,n", per=residues
)
tolerance = _share(
    "balance_tolerance",
    meaning="Difference that the monitoring plan allows in the energy balance",
    symbol="δ_E",
)

_energy = partial(Quantity, unit="GJ", per=residues)
E_used = _energy("E_used", meaning="Energy in the residues reported", symbol="E_used,n,y")
E_balance = _energy("E_balance", meaning="Energy by purchases and stocks", symbol="E_balance,n,y")

_has_stocks = Given(purchased) | Given(opening_stock) | Given(closing_stock)
# A balance that fills a gap agrees with the total by construction, and so confirms nothing.
_can_be_balanced = _has_stocks & ~is_filled_by_balance

includes_project = Check(
    "The region's use of the residue includes the project's own.",
    utilised
    >= Sum(residues, BR_PJ, matching=of_this_type) + Sum(residues, BR_gaps, has_gap, of_this_type),
    per=surplus,
    otherwise="warning",
    consequence="utilised is less than the project alone used, so the surplus is overstated.",
    name="utilised",
)
soil_keeps_its_share = Check(
    "The project takes no more from the sites than is left once the soil has its share.",
    BR_total <= BR_sites * (1 - soil_share),
    when=~is_diverted & Given(BR_sites),
    per=residues,
    otherwise="warning",
    consequence="The excess was not unused. Give it a category of its own, in B4.",
    name="footnote 13",
    listed="if applicable",
)
energies = (E_used.equals(BR_total * NCV), E_balance.equals(BR_balance * NCV))
energy_balance = (
    Check(
        "The residues agree with an energy balance from purchases and changes in stock.",
        Max(E_used - E_balance, E_balance - E_used) <= tolerance * E_balance,
        when=_can_be_balanced,
        per=residues,
        otherwise="warning",
        consequence="Check the weighings, the purchases and the stocks.",
        name="table 12 balance",
        listed="if applicable",
    ),
    answerable(
        "table 12",
        "The residues agree with a yearly energy balance.",
        Count(residues, ~_can_be_balanced) > 0,
    ),
)
