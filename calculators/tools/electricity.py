"""CDM TOOL05 v03.0, equation (1): CO2 from electricity that the project consumes."""

from fractions import Fraction
from functools import partial

from calculators.engine import Clause, Equation, Input, Ours, Quantity, Rows, constant, number
from calculators.tools.monitoring import plausible

TOOL05 = "TOOL05 v03.0"

electricity = Rows("electricity", "k", "uses of electricity")
_input = partial(Input, per=electricity, purpose="Project emissions")

EC = _input("EC", "MWh", "Electricity consumed", symbol="EC_k,y", yearly=True)
EF_EL = _input(
    "EF_EL",
    "t CO2/MWh",
    "Emission factor of the electricity",
    symbol="EF_EL,k,y",
    default_on_request=True,
)
TDL = _input(
    "TDL",
    "%",
    "Losses in transmission and distribution",
    symbol="TDL_k,y",
    maximum=Fraction(1),
    default_on_request=True,
)
PE_EC_k = Quantity(
    "PE_EC_k",
    "t CO2e",
    "Emissions from one use of electricity",
    symbol="PE_EC,k,y",
    per=electricity,
)

CLAUSES = (
    Equation(
        1,
        PE_EC_k.equals(EC * EF_EL * (1 + TDL)),
        says="One term of the sum for each use.",
        document=TOOL05,
    ),
    Clause(
        "defaults",
        EF_EL.equals(constant("EF_EL", "1.3", "t CO2/MWh", "Emission factor, options A2 and B2")),
        TDL.equals(constant("TDL", "20", "%", "Grid losses, where there are no national data")),
        document=TOOL05,
    ),
    Ours(
        "Likely unit",
        plausible(
            EF_EL,
            number("0", "t CO2/MWh"),
            number("1.3", "t CO2/MWh"),
            ("kg/MWh",),
            of="the range up to TOOL05's conservative default",
        ),
    ),
)
