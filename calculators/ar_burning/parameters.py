"""The figures that the tool's three kinds of fire share, and what it asks of measurements."""

from functools import partial

from calculators.engine import Input, Monitoring, choice, constant
from calculators.tools.fixed import fixed

TONNES = "t CO2e"
EMISSIONS = "Project emissions"

NON_CO2 = constant("non_CO2_ratio", "0.07", "", "CH4 and N2O of a fire, as a share of its CO2")
CF_TREE, tree_carbon = fixed("CF_TREE", "0.50", "t C/t d.m.", "Carbon in the biomass of trees")

stated = partial(Input, purpose=EMISSIONS)

forest = choice("forest", "Type of forest", ("tropical", "temperate", "boreal"), purpose=EMISSIONS)
B_FOREST = stated(
    "B_FOREST",
    "t d.m./ha",
    "Above-ground biomass of forest in the region or country",
    symbol="B_FOREST",
    positive=True,
    default_on_request=True,
)

_INVENTORY = "The national forest inventory's procedures, or else a handbook's or the IPCC's"
PLANNED_AREA = Monitoring("Whenever such a fire is lit", _INVENTORY, _INVENTORY)
BURNT_AREA = Monitoring(
    "After each forest fire", "Outlined by GPS or on georeferenced remote sensing", _INVENTORY
)
SHRUB_COVER = Monitoring(
    "Whenever fire prepares a site", "In the field: by eye, line transect or the like", _INVENTORY
)
