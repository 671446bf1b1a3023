"""Tool VI.2: methane and N2O from burning residues and grassland, with Table 4."""

from fractions import Fraction

from calculators.engine import (
    Cell,
    Expr,
    Given,
    Input,
    Quantity,
    Rows,
    Rule,
    Sum,
    Table,
    choice,
    constant,
    number,
)
from calculators.project.facts import GWP_CH4, GWP_N2O
from calculators.salm.parameters import (
    ASSESSED_AT_START,
    ASSESSED_YEARLY,
    BASELINE,
    PROJECT,
    STUDIED_AT_START,
    TONNES,
)

CROP_CH4 = constant("cropland_CH4", "2.7", "g CH4/kg", "Methane from burning crop residues")
CROP_N2O = constant("cropland_N2O", "0.07", "g N2O/kg", "N2O from burning crop residues")
GRASS_CH4 = constant("grassland_CH4", "2.3", "g CH4/kg", "Methane from burning grassland")
GRASS_N2O = constant("grassland_N2O", "0.21", "g N2O/kg", "N2O from burning grassland")
KG_PER_GRAM = constant("kg_per_g", "0.001", "kg/g", "Kilograms in a gram")

_EARLY, _LATE = "(early dry season burns)", "(mid/late dry season burns)"
_FACTORS = {
    f"Tropical/sub-tropical grassland {_EARLY}": "0.74",
    f"Grassland {_EARLY}": "",  # the table prints a dash
    f"All savanna grasslands {_EARLY}": "0.74",
    f"Tropical/sub-tropical grassland {_LATE}": "0.92",
    f"Tropical pasture {_LATE}": "0.35",
    f"Savanna {_LATE}": "0.86",
    f"All savanna grasslands {_LATE}": "0.77",
    "Peatland": "0.50",
    "Tropical wetlands": "0.70",
    "Wheat residues": "0.90",
    "Maize residues": "0.80",
    "Rice residues": "0.80",
    "Sugarcane": "0.80",
}
_ROWS = {row.lower(): row for row in _FACTORS} | {
    # These stand under one season only, so they need not name it.
    "grassland": f"Grassland {_EARLY}",
    "tropical pasture": f"Tropical pasture {_LATE}",
    "savanna": f"Savanna {_LATE}",
}
TABLE_4 = Table(
    "",
    {
        (name,): Cell(number(_FACTORS[row]), row, "Mean value")
        for name, row in _ROWS.items()
        if _FACTORS[row]
    },
)


class Burning:
    """The tool's parameters, for one scenario."""

    def __init__(self, key: str, scenario: str, result: str, is_baseline: bool) -> None:
        self.rows = rows = Rows(key, "b", f"burns in the {scenario}")
        purpose, when = (BASELINE, "t=0") if is_baseline else (PROJECT, "t")
        self.land = choice("land", "Land use", ("cropland", "grassland"), rows, purpose)
        self.vegetation = choice("vegetation", "A row of Table 4", tuple(_ROWS), rows, purpose)
        self.MB = Input(
            "MB",
            "t d.m.",
            f"Mass of residues burnt, {scenario}",
            symbol=f"MB_b,{when}",
            per=rows,
            yearly=not is_baseline,
            purpose=purpose,
            monitoring=ASSESSED_AT_START if is_baseline else ASSESSED_YEARLY,
        )
        self.C_F = Input(
            "C_F",
            "",
            f"Combustion factor of the vegetation, {scenario}",
            symbol="C_F,b",
            per=rows,
            maximum=Fraction(1),
            purpose=purpose,
            monitoring=STUDIED_AT_START,
        )
        meaning = f"{purpose} from burning{', a whole year' if is_baseline else ''}"
        self.result = Quantity(result, TONNES, meaning, symbol=f"{result}_t")

    def emissions(self) -> Rule:
        cropland = self._gases("cropland", CROP_CH4, CROP_N2O)
        grassland = self._gases("grassland", GRASS_CH4, GRASS_N2O)
        return self.result.equals((cropland + grassland) * KG_PER_GRAM)

    def from_table(self) -> Rule:
        return self.C_F.equals(TABLE_4.at(self.vegetation), when=Given(self.vegetation))

    def _gases(self, land: str, CH4: Expr, N2O: Expr) -> Expr:
        term = self.MB * self.C_F * (CH4 * GWP_CH4 + N2O * GWP_N2O)
        return Sum(self.rows, term, self.land.is_(land))


baseline = Burning("baseline.burning", "baseline", "BEBB", is_baseline=True)
project = Burning("burning", "project", "PEBB", is_baseline=False)
