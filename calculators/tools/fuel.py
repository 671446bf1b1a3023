"""CDM TOOL03 v03.0: CO2 from burning fossil fuel, by options A and B."""

from fractions import Fraction
from functools import partial

from calculators.engine import (
    Check,
    Clause,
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
from calculators.engine.expressions import Expr, Literal
from calculators.ipcc import fuels as ipcc
from calculators.tools.chemistry import CO2_PER_C
from calculators.tools.monitoring import plausible

TOOL03 = "TOOL03 v03.0"
PURPOSE = "Project emissions"
CALORIFIC_UNITS = ("TJ/t", "kJ/kg", "kcal/kg", "MWh/t")
EMISSION_FACTOR_UNITS = ("t/TJ", "kg/TJ", "t/MJ")


def widest(lower: Table, upper: Table) -> tuple[Expr, Expr]:
    """The least and the most that the IPCC gives for any fuel."""

    def contents(table: Table) -> list[Literal]:
        return [Literal(c.content.value, c.content.text, table.unit) for c in table.cells.values()]

    return min(contents(lower), key=lambda c: c.value), max(contents(upper), key=lambda c: c.value)


class FuelUse:
    """The tool's keys and equations for each row of a table. Other tools call on it too.

    `tag` ends the names of its results, since rows of different tables may share an id.
    """

    def __init__(self, rows: Rows, tag: str = "") -> None:
        i = rows.index
        key = partial(Input, per=rows, purpose=PURPOSE)
        amount = partial(key, "FC", symbol=f"FC_{i},y", yearly=True, needs_unit=True)
        calorific = partial(key, "NCV", symbol=f"NCV_{i},y", positive=True, sampled=True)
        self.FC_mass = amount("t", "Fuel burnt, as a mass or a volume")
        self.FC_volume = amount("m3", "Fuel burnt, as a volume")
        self.fuel = choice("fuel", "The IPCC's name for the fuel", ipcc.FUELS, rows, PURPOSE)
        self.density = key(
            "density",
            "t/m3",
            "Density of the fuel",
            symbol=f"ρ_{i},y",
            positive=True,
            default_on_request=True,
        )
        self.w_C = key(
            "w_C",
            "t C/t",
            "Carbon's share of the fuel's mass",
            symbol=f"w_C,{i},y",
            maximum=Fraction(1),
            sampled=True,
        )
        self.NCV = calorific("GJ/t", "Net calorific value of the fuel")
        self.NCV_volume = calorific("GJ/m3", "Net calorific value, by volume")
        self.EF_CO2 = key(
            "EF_CO2", "t CO2/GJ", "CO2 emission factor of the fuel", symbol=f"EF_CO2,{i},y"
        )

        def result(name: str, unit: str, meaning: str, symbol: str) -> Quantity:
            return Quantity(name + tag, unit, meaning, symbol=f"{symbol}{i},y", per=rows)

        self.PE_FC = result("PE_FC", "t CO2e", "Emissions from one fuel", "PE_FC,")
        self.COEF_mass = result("COEF", "t CO2/t", "CO2 for a tonne of the fuel", "COEF_")
        self.COEF_volume = result("COEF", "t CO2/m3", "CO2 for a cubic metre of the fuel", "COEF_")
        self.NCV_per_m3 = result("NCV_m3", "GJ/m3", "Calorific value of a cubic metre", "NCV_m³,")
        self.NCV_per_t = result("NCV_t", "GJ/t", "Calorific value of a tonne", "NCV_t,")
        self.is_given = Given(self.FC_mass) | Given(self.FC_volume)
        self.clauses = (*self._equations(), *self._factors(), self._likely_units())

    def _equations(self) -> tuple[Clause, ...]:
        w_C, EF_CO2 = self.w_C, self.EF_CO2
        option_A = Given(w_C)
        is_by_volume = ~option_A & Given(self.NCV_volume)
        return (
            Equation(
                1,
                self.PE_FC.equals(self.FC_mass * self.COEF_mass),
                self.PE_FC.equals(self.FC_volume * self.COEF_volume, when=Given(self.FC_volume)),
                says="One term of the sum for each fuel.",
                document=TOOL03,
            ),
            Equation(
                2,
                self.COEF_mass.equals(w_C * CO2_PER_C, when=option_A),
                Refusal(
                    w_C,
                    option_A & (Given(self.NCV) | Given(self.NCV_volume) | Given(EF_CO2)),
                    "w_C is option A of TOOL03, while NCV and EF_CO2 are option B.",
                    "Give the keys of one option only.",
                ),
                says="Option A, for a fuel measured by mass.",
                document=TOOL03,
            ),
            Equation(
                3,
                self.COEF_volume.equals(w_C * self.density * CO2_PER_C, when=option_A),
                says="Option A, for a fuel measured by volume.",
                document=TOOL03,
            ),
            Equation(
                4,
                self.COEF_mass.equals(self.NCV * EF_CO2),
                self.COEF_mass.equals(self.NCV_per_t * EF_CO2, when=is_by_volume),
                self.COEF_volume.equals(self.NCV_per_m3 * EF_CO2),
                self.COEF_volume.equals(self.NCV_volume * EF_CO2, when=is_by_volume),
                says="Option B.",
                document=TOOL03,
            ),
        )

    def _factors(self) -> tuple[Clause, ...]:
        fuel = self.fuel
        return (
            Ours(
                "Calorific value in the fuel's own measure",
                self.NCV_per_m3.equals(self.NCV * self.density),
                self.NCV_per_t.equals(self.NCV_volume / self.density),
                self.density.equals(ipcc.DENSITY.at(fuel)),
            ),
            Clause(
                "IPCC defaults",
                self.NCV.equals(ipcc.NCV_UPPER.at(fuel), when=Given(fuel)),
                self.EF_CO2.equals(ipcc.EF_CO2_UPPER.at(fuel), when=Given(fuel)),
                says="Option B takes the IPCC's figures at the upper limit of their 95 % range.",
                document=TOOL03,
            ),
        )

    def _in_range(
        self, subject: Input, lower: Table, upper: Table, units: tuple[str, ...]
    ) -> list[Check]:
        fuel = self.fuel
        has_range = Given(fuel) & fuel.is_(*(name for (name,) in ipcc.NCV_UPPER.cells))
        return [
            plausible(subject, lower.at(fuel), upper.at(fuel), units, has_range),
            plausible(subject, *widest(lower, upper), units, ~has_range),
        ]

    def _likely_units(self) -> Clause:
        return Ours(
            "Likely unit",
            *self._in_range(self.NCV, ipcc.NCV_LOWER, ipcc.NCV_UPPER, CALORIFIC_UNITS),
            *self._in_range(
                self.EF_CO2, ipcc.EF_CO2_LOWER, ipcc.EF_CO2_UPPER, EMISSION_FACTOR_UNITS
            ),
            plausible(
                self.NCV_volume,
                number("0.002", "GJ/m3"),
                number("45", "GJ/m3"),
                ("MJ/m3", "kJ/l", "kcal/l"),
                of="what fuels hold, from lean gas to heavy oil",
            ),
            plausible(
                self.density,
                number("0.0005", "t/m3"),
                number("1.5", "t/m3"),
                ("kg/m3",),
                of="the densities of fuels, from gas to coal",
            ),
        )


fuels = Rows("fuels", "j", "fossil fuels")
burnt = FuelUse(fuels)
PE_FC, CLAUSES = burnt.PE_FC, burnt.clauses
fuel, FC_volume, COEF_volume = burnt.fuel, burnt.FC_volume, burnt.COEF_volume
