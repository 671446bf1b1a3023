"""Every cell of the IPCC's long tables, against a second copy of the figures."""

from fractions import Fraction

import pytest

from calculators.ipcc import crops, fuels
from calculators.ipcc.forest_biomass import FOREST_BIOMASS
from calculators.ipcc.gwp import GWP_SETS
from tests.ipcc import printed

KG_PER_TJ = Fraction(1, 10**6)  # in t/GJ


@pytest.mark.parametrize(
    ("table", "text", "column", "scale"),
    [
        (fuels.NCV_LOWER, printed.FUELS, 0, 1),
        (fuels.NCV_UPPER, printed.FUELS, 1, 1),
        (fuels.EF_CO2_LOWER, printed.FUELS, 2, KG_PER_TJ),
        (fuels.EF_CO2_UPPER, printed.FUELS, 3, KG_PER_TJ),
        (crops.SLOPE, printed.CROPS, 0, 1),
        (crops.INTERCEPT, printed.CROPS, 1, 1),
        (crops.N_AG, printed.CROPS, 2, 1),
        (crops.R_BG_BIO, printed.CROPS, 3, 1),
        (crops.N_BG, printed.CROPS, 4, 1),
    ],
    ids=lambda value: str(value) if isinstance(value, int) else "",
)
def test_a_column_of_fuels_or_crops(table, text, column, scale):
    for line in text.strip().splitlines():
        name, figures = line.lower().split("|")
        figure = figures.split()[column]
        for spelt in (name.strip(), name.strip().replace("(with pod)", "with pod")):
            cell = table.cells.get((spelt,))
            want = None if figure == "-" else Fraction(figure) * scale
            assert (cell and cell.content.value) == want, name


def test_the_forest_biomass_of_each_country():
    for entry in printed.FORESTS.strip("\n;").split(";"):
        country, tonnes = entry.strip().rsplit(" ", 1)
        assert FOREST_BIOMASS.cells[country,].content.value == int(tonnes), country


def test_the_warming_potentials_of_each_assessment_report():
    got = {report: (gases["CH4"], gases["N2O"]) for report, gases in GWP_SETS.items()}
    assert got == {"SAR": (21, 310), "AR4": (25, 298), "AR5": (28, 265), "AR6": (27, 273)}
