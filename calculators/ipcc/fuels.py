"""Calorific values, emission factors and densities of fuels, by name."""

from decimal import Decimal

from calculators.engine import Cell, Table, number
from calculators.ipcc.data import read

_CALORIFIC = read("v2_table_1_2_net_calorific_values")
_CARBON = read("v2_table_1_4_co2_emission_factors")
_NAMES = {row["fuel_id"]: row["fuel"] for row in _CALORIFIC}
FUELS = tuple(name.lower() for name in _NAMES.values())


def _calorific(limit: str) -> Table:
    key = f"ncv_{limit}_tj_per_gg"
    cells = {
        (row["fuel"].lower(),): Cell(number(row[key]), row["fuel"], f"{limit} limit (TJ/Gg = GJ/t)")
        for row in _CALORIFIC
        if row[key]
    }
    return Table("GJ/t", cells, "2006 IPCC Guidelines, Vol. 2, Table 1.2")


def _carbon(limit: str) -> Table:
    cells = {}
    for row in _CARBON:
        printed = row[f"ef_{limit}_kg_co2_per_tj"]
        per_gigajoule = number(f"{Decimal(printed).scaleb(-6).normalize():f}")
        column = f"{limit} limit ({int(printed):,} kg/TJ)"
        cells[(row["fuel"].lower(),)] = Cell(per_gigajoule, row["fuel"], column)
    return Table("t CO2/GJ", cells, "2006 IPCC Guidelines, Vol. 2, Table 1.4")


NCV_LOWER, NCV_UPPER = _calorific("lower"), _calorific("upper")
EF_CO2_LOWER, EF_CO2_UPPER = _carbon("lower"), _carbon("upper")

DENSITY = Table(
    "t/m3",
    {
        (_NAMES[row["fuel_id"]].lower(),): Cell(
            number(row["density_kg_per_l"]), _NAMES[row["fuel_id"]], "density (kg/l = t/m3)"
        )
        for row in read("fuel_densities")
        if row["recommended"] == "true"
    },
    "GHG Protocol stationary combustion tool (older edition)",
)
