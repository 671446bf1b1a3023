"""Clearance or burning of biomass: what both versions state alike."""

from functools import partial

from calculators.engine import (
    Check,
    Input,
    Is,
    Quantity,
    Rows,
    Series,
    Statement,
    Sum,
    constant,
    percent,
)
from calculators.tool16.parameters import AREA, EMISSIONS, SAMPLE_PLOTS, TONNES
from calculators.tools.chemistry import CO2_PER_C
from calculators.tools.sampling import uncertainty

CARBON_FRACTION = constant("carbon_fraction", "0.47", "t C/t d.m.", "Carbon in the biomass")
NON_CO2 = constant("non_CO2_factor", "1.07", "", "Adds the CH4 and N2O of an open fire")

clearings = Rows("clearings", "i", "areas cleared or burnt")
_input = partial(Input, per=clearings, purpose=EMISSIONS)
_sampled = partial(_input, sampled=True, default_on_request=True, monitoring=SAMPLE_PLOTS)

A_FR = _input(
    "A_FR", "ha", "Area cleared or burnt", symbol="A_FR,i,y", yearly=True, monitoring=AREA
)
b = _sampled("b", "t d.m./ha", "Biomass consumed on a hectare", symbol="b_i")
R = _sampled("R", "", "Root-shoot ratio", symbol="R_i")
fire = _input("fire", "", "Whether open fire was used", kind="flag")

k_fire = Quantity(
    "k_fire", "", "The equation's 1.07, or 1 without open fire", symbol="k_fire,i", per=clearings
)
PE_BB = Quantity("PE_BB", TONNES, "Emissions from clearance or burning", symbol="PE_BB,y")

emissions = PE_BB.equals(CO2_PER_C * CARBON_FRACTION * Sum(clearings, A_FR * b * (k_fire + R)))
fire_factor = (k_fire.equals(NON_CO2, when=fire), k_fire.equals(1, when=~fire))


def precision_test(subject: Input, name: str) -> tuple[Check, tuple[Statement, ...]]:
    """The check of a sampled mean, and the steps that it rests on."""
    samples = Series(subject, "samples")
    U, steps = uncertainty(subject.name, subject.unit, samples, subject, 90, clearings)
    check = Check(
        f"The sampled mean of {subject.name} is within 10 % at 90 % confidence.",
        U <= percent(10),
        when=Is(subject, "sampled"),
        per=clearings,
        otherwise="warning",
        consequence='The tool says "should", so the mean is still used. More plots narrow it.',
        name=name,
    )
    return check, steps
