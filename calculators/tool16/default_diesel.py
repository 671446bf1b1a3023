"""The 50 litres of diesel a hectare that v01.0 offers in place of fuel records."""

from dataclasses import replace

from calculators.engine import Check, Count, Given, Refusal, Sum, constant
from calculators.tool16.soil import A_SOC, has_strata, strata
from calculators.tools.fuel import PE_FC, COEF_volume, FC_volume, fuel, fuels

DIESEL = "gas/diesel oil"
RATE = constant("diesel", "50", "l/ha", "Conservative yearly use of diesel")
M3_PER_LITRE = constant("m3_per_l", "0.001", "m3/l", "Cubic metres in a litre")

# The key FC where it says "default". Numbers go to TOOL03's own inputs, which come first.
FC = replace(FC_volume, meaning="Diesel burnt, by the tool's default", default_on_request=True)
is_taken = Given(FC)
a_year = RATE * M3_PER_LITRE * Sum(strata, A_SOC)

STATEMENTS = (
    FC.equals(a_year),
    PE_FC.equals(FC * COEF_volume, when=is_taken),
    Refusal(
        FC,
        is_taken & ~has_strata,
        "The default for FC is for each hectare of the strata, and there are no strata.",
        "Add the strata, or give the fuel that was burnt.",
    ),
    Refusal(
        fuel,
        is_taken & Given(fuel) & ~fuel.is_(DIESEL),
        "The default for FC is a volume of diesel, so it cannot take another fuel's factors.",
        f'Write fuel = "{DIESEL}", or give the fuel that was burnt.',
    ),
    Check(
        "One row at most takes the default for diesel.",
        Count(fuels, is_taken) <= 1,
        otherwise="warning",
        consequence="Each of these rows is charged for all the land. Keep one of them.",
        name="table 9",
        listed="if not met",
    ),
)
