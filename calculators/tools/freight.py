"""CDM TOOL12 v01.1.0: CO2 from freight, by its fuel (option A) or by default factors (B)."""

from functools import partial

from calculators.engine import (
    Cell,
    Clause,
    Equation,
    Given,
    Input,
    Quantity,
    Refusal,
    Rows,
    Table,
    choice,
    constant,
    number,
)
from calculators.tools.fuel import FuelUse

TOOL12 = "TOOL12 v01.1.0"
PURPOSE = "Project emissions"

EMISSION_FACTORS = Table(
    "g CO2/t km",
    {
        ("light",): Cell(number("245"), "Vehicles up to 26 t gross"),
        ("heavy",): Cell(number("129"), "Vehicles above 26 t gross"),
        ("rail",): Cell(number("129"), "Rail"),
    },
)
TONNES_PER_GRAM = constant("t_per_g", "0.000001", "t/g", "Tonnes in a gram")

freight = Rows("freight", "f", "freight routes")
_input = partial(Input, per=freight, purpose=PURPOSE)

D = _input("D", "km", "Length of the round trip", symbol="D_f")
FR = _input("FR", "t", "Freight carried", symbol="FR_f,y", yearly=True)
vehicle = choice("vehicle", "Class of vehicle", ("light", "heavy", "rail"), freight, PURPOSE)
EF_TR = Quantity(
    "EF_TR", "g CO2/t km", "Emission factor of freight", symbol="EF_CO2,f", per=freight
)
PE_TR_f = Quantity("PE_TR_f", "t CO2e", "Emissions of one route", symbol="PE_TR,f,y", per=freight)
hauling = FuelUse(freight, "_freight")

CLAUSES = (
    Clause(
        "option A",
        PE_TR_f.equals(hauling.PE_FC, when=hauling.is_given),
        Refusal(
            vehicle,
            hauling.is_given & Given(vehicle),
            "FC is option A of TOOL12, while vehicle is option B.",
            "Give the keys of one option only.",
        ),
        says="The fuel that the route burnt, through TOOL03. This option is known second-hand.",
        document=TOOL12,
    ),
    Equation(
        1,
        PE_TR_f.equals(D * FR * EF_TR * TONNES_PER_GRAM),
        says="Option B: one term of the sum for each route. This tool's number and factors are "
        "known second-hand, and were not checked against the document.",
        document=TOOL12,
    ),
    Clause("defaults", EF_TR.equals(EMISSION_FACTORS.at(vehicle)), document=TOOL12),
    *hauling.clauses,
)
