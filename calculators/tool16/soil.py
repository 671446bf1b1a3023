"""Loss of soil organic carbon: what both versions state alike."""

from calculators.engine import (
    Check,
    Count,
    Expr,
    Given,
    Input,
    Max,
    Ours,
    Quantity,
    Refusal,
    Rows,
    Statement,
    Sum,
    choice,
    constant,
    number,
)
from calculators.project.facts import T, days_in_first_crediting_period, days_in_year
from calculators.tool16 import soil_tables as tables
from calculators.tool16.parameters import AREA, EMISSIONS, TONNES
from calculators.tools.chemistry import CO2_PER_C

N2O = constant("N2O_factor", "1.156", "", "Adds the N2O that is released with lost soil carbon")
CONSERVATIVENESS = constant(
    "conservativeness", "1.21", "", "Allows for the uncertainty of the stock change factors"
)

strata = Rows("strata", "i", "strata of land")
A_SOC = Input(
    "A_SOC",
    "ha",
    "Area of the stratum",
    symbol="A_SOC,i",
    per=strata,
    purpose=EMISSIONS,
    monitoring=AREA,
)
climate = choice("climate", "Climate region", tables.CLIMATES, strata, EMISSIONS)
moisture = choice("moisture", "Moisture regime of boreal land", ("dry", "moist"), strata, EMISSIONS)
soil_type = choice("soil", "Soil type", tables.SOILS, strata, EMISSIONS)

regime = Quantity(
    "regime", "", "Regime in the cropland tables", per=strata, kind="choice", options=tables.REGIMES
)
SOC_REF = Quantity(
    "SOC_REF", "t C/ha", "Reference soil carbon stock", symbol="SOC_REF,i", per=strata
)
dSOC = Quantity(
    "dSOC", "t C", "Soil organic carbon lost in the stratum", symbol="ΔSOC_i", per=strata
)
PE_SOC = Quantity("PE_SOC", TONNES, "Emissions from loss of soil organic carbon", symbol="PE_SOC,y")
PE_SOC_year = Quantity(
    "PE_SOC_year", TONNES, "Emissions from soil carbon, for a whole year", symbol="PE_SOC,year,y"
)

CROPLAND = tables.levels_of(tables.CROPLAND_USE)
GRASSLAND = tables.levels_of(tables.GRASSLAND_USE)
TILLAGE = tables.levels_of(tables.CROPLAND_MANAGEMENT)
GRAZING = tables.levels_of(tables.GRASSLAND_MANAGEMENT)
INPUTS = (*tables.levels_of(tables.CROPLAND_INPUT), "high")
has_strata = Count(strata) > 0


class Scenario:
    """The use, management and input of the land, in the baseline or in the project."""

    def __init__(self, name: str, letter: str, further_uses: tuple[str, ...] = ()) -> None:
        def stated(key: str, meaning: str, options: tuple[str, ...]) -> Input:
            return choice(f"{name}_{key}", f"{meaning} in the {name}", options, strata, EMISSIONS)

        def factor(code: str, meaning: str) -> Quantity:
            symbol = f"f_{code}{letter}"
            meaning = f"Stock change factor for {meaning} in the {name}"
            return Quantity(symbol, "", meaning, symbol=f"{symbol},i", per=strata)

        self.use = stated("use", "Land use", (*CROPLAND, *GRASSLAND, *further_uses))
        self.management = stated("management", "Management", (*TILLAGE, *GRAZING))
        self.input = stated("input", "Level of input", INPUTS)
        self.f_LU = factor("LU", "land use")
        self.f_MG = factor("MG", "management")
        self.f_IN = factor("IN", "input")
        self.is_cropland = self.use.is_(*CROPLAND)
        self.is_grassland = self.use.is_(*GRASSLAND)
        self.stock_change = self.f_LU * self.f_MG * self.f_IN

    def cropland_factors(self) -> list[Statement]:
        when = self.is_cropland
        return [
            self.f_LU.equals(tables.CROPLAND_USE.at(self.use, regime), when),
            self.f_MG.equals(tables.CROPLAND_MANAGEMENT.at(self.management, regime), when),
        ]

    def cropland_input(self) -> Statement:
        return self.f_IN.equals(tables.CROPLAND_INPUT.at(self.input, regime), self.is_cropland)

    def grassland_factors(self) -> list[Statement]:
        when, is_improved = self.is_grassland, self.management.is_("improved")
        return [
            self.f_LU.equals(tables.GRASSLAND_USE.at(self.use, climate), when),
            self.f_MG.equals(tables.GRASSLAND_MANAGEMENT.at(self.management, climate), when),
            self.f_IN.equals(tables.GRASSLAND_INPUT.at(self.input, climate), when & is_improved),
            self.f_IN.equals(number("1.00"), when & ~is_improved),
            Check(
                "A level of input is given for improved grassland only.",
                self.input.is_("medium"),
                when=when & ~is_improved & Given(self.input),
                per=strata,
                otherwise="warning",
                consequence="The grassland is not improved, so its input factor is 1.",
                name=self.input.name,
                listed="if not met",
            ),
        ]


def stratum_loss(baseline: Scenario, project: Scenario) -> Expr:
    return CONSERVATIVENESS * A_SOC * SOC_REF * (baseline.stock_change - project.stock_change)


_a_year = Max(CO2_PER_C * (N2O / T) * Sum(strata, dSOC), 0)
is_part_of_a_year = days_in_first_crediting_period < days_in_year
is_after_first_crediting_period = days_in_first_crediting_period.same_as(0)

emissions = (
    PE_SOC.equals(_a_year),
    PE_SOC_year.equals(_a_year),
    Refusal(
        T,
        has_strata & ~(T.same_as(number("7", "years")) | T.same_as(number("10", "years"))),
        "TOOL16 spreads the loss of soil carbon over a first crediting period of 7 or 10 years.",
        "Set crediting_years to 7 or 10.",
    ),
)
ended = PE_SOC.equals(0, when=is_after_first_crediting_period, priority=1)
PART_OF_A_YEAR = Ours(
    "Part of a year",
    PE_SOC.equals(
        PE_SOC_year * (days_in_first_crediting_period / days_in_year), when=is_part_of_a_year
    ),
    says="The equation gives a whole year. Only the days that lie in both this period and the "
    "first crediting period are charged.",
)

reference_stock = SOC_REF.equals(tables.REFERENCE_STOCK.at(climate, soil_type))
REGIMES = Ours(
    "Climate regimes",
    regime.equals(tables.REGIME.at(climate)),
    regime.equals(tables.BOREAL_REGIME.at(moisture), when=climate.is_("boreal")),
    Refusal(
        moisture,
        Given(moisture)
        & (
            (moisture.is_("dry") & climate.is_(*tables.MOIST_CLIMATES))
            | (moisture.is_("moist") & climate.is_(*tables.DRY_CLIMATES))
        ),
        "moisture contradicts the climate region.",
        "Remove it: only boreal land needs it.",
    ),
    says="The factor tables have fewer regimes than there are climate regions.",
)
