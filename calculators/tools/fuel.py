"""CDM TOOL03 v03.0: CO2 from burning fossil fuel, by options A and B."""

from fractions import Fraction
from functools import partial

from calculators.engine import (
    Check,
    Equation,
    Given,
    Input,
    Ours,
    Quantity,
    Refusal,
    Rows,
    Table,
    choice,
    number,
)
from calculators.engine.clauses import Clause
from calculators.engine.expressions import Expr, Literal
from calculators.ipcc import fuels as ipcc
from calculators.tools.chemistry import CO2_PER_C
from calculators.tools.monitoring import plausible

TOOL03 = "TOOL03 v03.0"
PURPOSE = "Project emissions"
CALORIFIC_UNITS = ("TJ/t", "kJ/kg", "kcal/kg", "MWh/t")
EMISSION_FACTOR_UNITS = ("t/TJ", "kg/TJ", "t/MJ")

fuels = Rows("fuels", "j", "fossil fuels")
_input = partial(Input, per=fuels, purpose=PURPOSE)
_amount = partial(_input, "FC", symbol="FC_j,y", yearly=True, needs_unit=True)

FC_mass = _amount("t", "Fuel burnt, as a mass or a volume")
FC_volume = _amount("m3", "Fuel burnt, as a volume")
fuel = choice("fuel", "The IPCC's name for the fuel", ipcc.FUELS, fuels, PURPOSE)
density = _input(
    "density", "t/m3", "Density of the fuel", symbol="ρ_j,y", positive=True, default_on_request=True
)
w_C = _input(
    "w_C", "t C/t", "Carbon's share of the fuel's mass", symbol="w_C,j,y", maximum=Fraction(1)
)
NCV = _input("NCV", "GJ/t", "Net calorific value of the fuel", symbol="NCV_j,y", positive=True)
NCV_volume = _input(
    "NCV", "GJ/m3", "Net calorific value, by volume", symbol="NCV_j,y", positive=True
)
EF_CO2 = _input("EF_CO2", "t CO2/GJ", "CO2 emission factor of the fuel", symbol="EF_CO2,j,y")

_result = partial(Quantity, per=fuels)
PE_FC = _result("PE_FC", "t CO2e", "Emissions from one fuel", symbol="PE_FC,j,y")
COEF_mass = _result("COEF", "t CO2/t", "CO2 for a tonne of the fuel", symbol="COEF_j,y")
COEF_volume = _result("COEF", "t CO2/m3", "CO2 for a cubic metre of the fuel", symbol="COEF_j,y")
NCV_per_m3 = _result("NCV_m3", "GJ/m3", "Calorific value of a cubic metre", symbol="NCV_m³,j,y")
NCV_per_t = _result("NCV_t", "GJ/t", "Calorific value of a tonne", symbol="NCV_t,j,y")

option_A = Given(w_C)
has_range = Given(fuel) & fuel.is_(*(name for (name,) in ipcc.NCV_UPPER.cells))


def widest(lower: Table, upper: Table) -> tuple[Expr, Expr]:
    """The least and the most that the IPCC gives for any fuel."""

    def contents(table: Table) -> list[Literal]:
        return [Literal(c.content.value, c.content.text, table.unit) for c in table.cells.values()]

    return min(contents(lower), key=lambda c: c.value), max(contents(upper), key=lambda c: c.value)


def _in_range(subject: Input, lower: Table, upper: Table, units: tuple[str, ...]) -> list[Check]:
    return [
        plausible(subject, lower.at(fuel), upper.at(fuel), units, has_range),
        plausible(subject, *widest(lower, upper), units, ~has_range),
    ]


CLAUSES: tuple[Clause, ...] = (
    Equation(
        1,
        PE_FC.equals(FC_mass * COEF_mass),
        PE_FC.equals(FC_volume * COEF_volume, when=Given(FC_volume)),
        says="One term of the sum for each fuel.",
        document=TOOL03,
    ),
    Equation(
        2,
        COEF_mass.equals(w_C * CO2_PER_C, when=option_A),
        Refusal(
            w_C,
            option_A & (Given(NCV) | Given(NCV_volume) | Given(EF_CO2)),
            "w_C is option A of TOOL03, while NCV and EF_CO2 are option B.",
            "Give the keys of one option only.",
        ),
        says="Option A, for a fuel measured by mass.",
        document=TOOL03,
    ),
    Equation(
        3,
        COEF_volume.equals(w_C * density * CO2_PER_C, when=option_A),
        says="Option A, for a fuel measured by volume.",
        document=TOOL03,
    ),
    Equation(
        4,
        COEF_mass.equals(NCV * EF_CO2),
        COEF_mass.equals(NCV_per_t * EF_CO2, when=~option_A & Given(NCV_volume)),
        COEF_volume.equals(NCV_per_m3 * EF_CO2),
        COEF_volume.equals(NCV_volume * EF_CO2, when=~option_A & Given(NCV_volume)),
        says="Option B.",
        document=TOOL03,
    ),
    Ours(
        "Calorific value in the fuel's own measure",
        NCV_per_m3.equals(NCV * density),
        NCV_per_t.equals(NCV_volume / density),
        density.equals(ipcc.DENSITY.at(fuel)),
    ),
    Clause(
        "IPCC defaults",
        NCV.equals(ipcc.NCV_UPPER.at(fuel), when=Given(fuel)),
        EF_CO2.equals(ipcc.EF_CO2_UPPER.at(fuel), when=Given(fuel)),
        says="Option B takes the IPCC's figures at the upper limit of their 95 % range.",
        document=TOOL03,
    ),
    Ours(
        "Likely unit",
        *_in_range(NCV, ipcc.NCV_LOWER, ipcc.NCV_UPPER, CALORIFIC_UNITS),
        *_in_range(EF_CO2, ipcc.EF_CO2_LOWER, ipcc.EF_CO2_UPPER, EMISSION_FACTOR_UNITS),
        plausible(
            NCV_volume,
            number("0.002", "GJ/m3"),
            number("45", "GJ/m3"),
            ("MJ/m3", "kJ/l", "kcal/l"),
            of="what fuels hold, from lean gas to heavy oil",
        ),
        plausible(
            density,
            number("0.0005", "t/m3"),
            number("1.5", "t/m3"),
            ("kg/m3",),
            of="the densities of fuels, from gas to coal",
        ),
    ),
)
