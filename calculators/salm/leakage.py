"""Leakage where households replace diverted fuel with wood (III.2, IV.2.3 and IV.3.4)."""

from calculators.engine import Input, Monitoring, Quantity, constant, number, word
from calculators.ipcc import fuels as ipcc
from calculators.project.facts import ex_ante
from calculators.salm.parameters import ASSESSED_YEARLY, LEAKAGE, TONNES
from calculators.tools.fuel import widest
from calculators.tools.monitoring import plausible

F_NRB = constant("f_NRB", "1", "", "All the replacing biomass counts as non-renewable")
_SOURCES = "IPCC defaults, or national or regional studies"
_TONNES_PER_KG = number("0.001", "t/kg")
_TJ_PER_GJ = number("0.001", "TJ/GJ")
_WOOD = word("wood/wood waste")

dNRB = Input(
    "dNRB",
    "kg",
    "Biomass for cooking and heating that goes to the fields",
    symbol="ΔNRB_t",
    yearly=True,
    purpose=LEAKAGE,
    monitoring=ASSESSED_YEARLY,
)
NCV_biomass = Input(
    "NCV_biomass",
    "TJ/t",
    "Net calorific value of the fuelwood that is burnt instead",
    symbol="NCV_biomass",
    positive=True,
    purpose=LEAKAGE,
    monitoring=Monitoring("At the project's start", _SOURCES),
)
EF_fossil = Input(
    "EF_fossil",
    "t CO2/TJ",
    "Emission factor of the projected fossil fuel",
    symbol="EF_fossil",
    positive=True,
    purpose=LEAKAGE,
    monitoring=Monitoring("Every five years", _SOURCES),
)
LNRB = Quantity("LNRB", TONNES, "Leakage from non-renewable biomass", symbol="LNRB_t")

forecast = LNRB.equals(0, when=ex_ante, priority=1)
monitored = (
    LNRB.equals(dNRB * _TONNES_PER_KG * F_NRB * NCV_biomass * EF_fossil),
    LNRB.equals(0, when=~ex_ante & dNRB.same_as(0)),
)
_least, _most = widest(ipcc.EF_CO2_LOWER, ipcc.EF_CO2_UPPER)
likely_units = (
    plausible(
        NCV_biomass,
        ipcc.NCV_LOWER.at(_WOOD) * _TJ_PER_GJ,
        ipcc.NCV_UPPER.at(_WOOD) * _TJ_PER_GJ,
        ("GJ/t", "kJ/kg", "kcal/kg"),
        of="the IPCC's range for wood",
    ),
    plausible(EF_fossil, _least / _TJ_PER_GJ, _most / _TJ_PER_GJ, ("t/GJ", "kg/TJ")),
)
