"""Fertiliser, crop residues, burning, leakage, and the conditions."""

import pytest

from sitegen.results.readings import applied_readings
from tests.salm.farms import (
    AREAS,
    CONDITIONS,
    CONVERTED,
    FERTILISER,
    NO_FERTILISER,
    NOTHING,
    UNCHANGED,
    project,
    year,
)
from tests.support import sitegen

PER_KG_OF_NITROGEN = 0.01 * 44 / 28 * 310 / 1000
STATED_LINE = "baseline.a = 60\nbaseline.b = -40\n"
MAIZE = 'burning.x = { land = "cropland", vegetation = "maize residues", MB = 1000 }'


def fertilised(folder, table="PF = 0.5\nPSN = 500", keys=FERTILISER, areas=AREAS):
    return year(project(folder, areas + keys), f"{UNCHANGED}PRWP = 0\ndNRB = 0\n{table}")


def with_table(folder, table, keys="", settings=""):
    project(folder, AREAS + NO_FERTILISER + keys, settings)
    return year(folder, f"{UNCHANGED}{NOTHING}{table}")


def with_statistics(*points):
    rows = (
        f"baseline.fertiliser_history.{name} = {{ price = {price}, use = {use} }}\n"
        for name, (price, use) in enumerate(points, 2015)
    )
    return FERTILISER.replace(STATED_LINE, "".join(rows))


def test_the_baseline_follows_price_and_cropland(folder):
    areas = "baseline.areas = { old = 80, range = 20 }\n"
    got = fertilised(folder, 'PF = "750 USD/t"\nPSN = 500\nBA_C = 120', areas=areas).calc()
    assert got["BSN"] == 1000 * 120 / 80 * 30 / 40
    assert got["BEF"] == pytest.approx(1125 * 0.2 * 0.9 * PER_KG_OF_NITROGEN)
    assert got["PEF"] == pytest.approx(500 * 0.2 * 0.9 * PER_KG_OF_NITROGEN)


def test_a_baseline_without_cropland_has_no_ratio_of_areas(folder):
    assert fertilised(folder, areas="baseline.areas.range = 100\n").calc()["BSN"] == 1000


def test_a_fitted_use_just_above_zero_is_taken(folder):
    assert fertilised(folder, "PF = 1.499\nPSN = 0").calc()["BSN"] == 1


@pytest.mark.parametrize("price", [1.5, 1.501])
def test_a_fitted_use_of_zero_or_less_is_refused(folder, price):
    assert "2023.PF: At this price" in fertilised(folder, f"PF = {price}\nPSN = 0").error()
    keys = FERTILISER.replace("PF = 0.5", f"PF = {price}")
    assert "baseline.PF: At this price" in fertilised(folder, keys=keys).error()


def test_the_line_is_that_of_least_squares_and_is_shown(folder):
    got = fertilised(folder, keys=with_statistics((1, 6), (2, 5), (3, 1))).calc()
    assert (got["a"], got["b"], got["R2"]) == (9, -2.5, pytest.approx(25 / 28))
    sitegen("build", folder.path, "--no-pdf")
    assert "Fitted line" in folder.read("site/2023/index.html")


def test_a_level_line_has_no_variance_to_explain(folder):
    got = fertilised(folder, keys=with_statistics((1, 6), (2, 6))).calc()
    assert (got["b"], "R2" in got) == (0, False)


@pytest.mark.parametrize("points", [[(1, 6)], [(1, 6), (1, 5)]])
def test_a_line_needs_two_prices(folder, points):
    assert "two different prices" in fertilised(folder, keys=with_statistics(*points)).error()


def test_the_line_is_either_stated_or_fitted(folder):
    keys = with_statistics((1, 6), (2, 5)) + STATED_LINE
    assert "Keep either a and b" in fertilised(folder, keys=keys).error()


@pytest.mark.parametrize("key", ["NC", "revised.NC"])
def test_a_later_nitrogen_content_applies_to_the_project_alone(folder, key):
    got = fertilised(folder, f"PF = 0.5\nPSN = 1000\n{key} = 40").calc()
    assert got["BEF"] == pytest.approx(200 * 0.9 * PER_KG_OF_NITROGEN)
    assert got["PEF"] == pytest.approx(2 * got["BEF"])


def test_a_years_nitrogen_content_cannot_serve_the_baseline(folder):
    keys = FERTILISER.replace("NC = 20", "")
    assert "baseline.NC is missing" in fertilised(folder, "PF = 1\nPSN = 1\nNC = 40", keys).error()


def test_several_fertilisers_add_up_by_their_nitrogen(folder):
    kinds = 'fertilisers = { urea = { KEY = "1 t", NC = 46 }, DAP = { KEY = 500, NC = 18 } }\n'
    keys = FERTILISER.replace("NC = 20\nbaseline.BSN = 1000", f"baseline.{kinds}")
    table = f"PF = 0.75\n{kinds.replace('KEY', 'PSN')}"
    got = fertilised(folder, table, keys.replace("KEY", "BSN")).calc()
    assert (got["PSN"], got["BSN"]) == (1500, 1125)
    assert got["PEF"] == pytest.approx(550 * 0.9 * PER_KG_OF_NITROGEN)
    assert got["BEF"] == pytest.approx(0.75 * got["PEF"])
    assert "PSN is given, but the rows" in fertilised(folder, f"PSN = 1\n{table}").error()


def test_own_factors_replace_the_defaults(folder):
    got = fertilised(folder, keys=f'{FERTILISER}EF_1 = "2 %"\nFrac_GASF = 0.2').calc()
    assert got["PEF"] == pytest.approx(100 * 0.8 * 2 * PER_KG_OF_NITROGEN)


@pytest.mark.parametrize(
    ("row", "nitrogen"),
    [
        # Residues are 2,000 × 1.03 + 610 = 2,670 kg, and roots 0.22 × 4,670 = 1,027.4 kg.
        ('crop = "Maize"', 10 * (2670 * 0.006 + 1027.4 * 0.007)),
        ('crop = "maize", R_AG = 1', 10 * (2000 * 0.006 + 1027.4 * 0.007)),
        ('crop = "maize", Frac_Removed = 1, Frac_Renew = 0.5', 5 * 1027.4 * 0.007),
        ('crop = "maize", Area_burnt = 10, C_f = 0.8', 2 * (2670 * 0.006 + 1027.4 * 0.007)),
        ('crop = "N-fixing trees"', 20_000 * (0.02 * 0.027 + 0.01 * 0.022)),
        ("R_AG = 1, N_AG = 0.01, R_BG = 0.5, N_BG = 0.02", 400),
    ],
)
def test_nitrogen_in_residues(folder, row, nitrogen):
    got = with_table(folder, f'crops.x = {{ Crop = "2 t/ha", Area = 10, {row} }}').calc()
    assert got["PEN"] == pytest.approx(nitrogen * PER_KG_OF_NITROGEN)


@pytest.mark.parametrize(
    ("row", "said"),
    [
        ('crop = "rice", Crop = 1', "Table 11.2 has no N_BG for rice"),
        ('crop = "maize", Crop = 0', "Crop is 0"),
        ('crop = "maize", Crop = 1, Area_burnt = 1', 'C_f of the crops row "x" is missing'),
        ('crop = "maize", Crop = 1, Area_burnt = 10.01, C_f = 1', "Area_burnt is larger"),
        ("Crop = 1", 'R_AG of the crops row "x" is missing'),
    ],
)
def test_faulty_crops_are_named(folder, row, said):
    assert said in with_table(folder, f"crops.x = {{ Area = 10, {row} }}").error()


@pytest.mark.parametrize(
    ("gwp", "tonnes"),
    [
        ("", 62.72),
        ('gwp = "SAR"', 62.72),
        ('gwp = "AR4"', 70.688),
        ('gwp = "AR5"', 75.32),
        ('gwp = { 2013 = "AR4", 2024 = "AR5" }', 70.688),
    ],
)
def test_burning_takes_the_projects_gwp(folder, gwp, tonnes):
    assert with_table(folder, MAIZE, settings=gwp).calc()["PEBB"] == pytest.approx(tonnes)


def test_the_misprinted_gwp_is_shown_only_as_the_other_reading(folder):
    (result,) = with_table(folder, MAIZE).results()
    effects = {one.reading.key: one.effect for one in applied_readings(result)}
    assert float(effects["methane's warming potential"]) == pytest.approx(62.72 - 686.96)


@pytest.mark.parametrize(
    ("row", "C_F"),
    [
        ('vegetation = "savanna"', 0.86),
        ('vegetation = "Tropical/sub-tropical grassland (early dry season burns)"', 0.74),
        ('vegetation = "tropical/subtropical grassland (mid/late dry season burns)"', 0.92),
        ('vegetation = "savanna", C_F = 0.5', 0.5),
    ],
)
def test_grassland_has_its_own_factors(folder, row, C_F):
    got = with_table(folder, f'burning.x = {{ land = "grassland", MB = 1000, {row} }}').calc()
    assert got["PEBB"] == pytest.approx(C_F * (2.3 * 21 + 0.21 * 310))


def test_the_dash_in_table_4_is_no_value(folder):
    row = 'burning.x = { land = "grassland", MB = 1, vegetation = "grassland" }'
    assert "(Table 4) has no C_F for grassland" in with_table(folder, row).error()


def test_an_empty_source_is_a_warning_until_it_is_explained(folder):
    got = with_table(folder, 'crops.none = "Only grass grows."').calc()
    assert (got.status("no crops"), got.status("no burning")) == ("pass", "warning")


def leaking(folder, keys):
    project(folder, AREAS + NO_FERTILISER + keys)
    return year(folder, f'{UNCHANGED}PSN = 0\nPRWP = 0\ndNRB = "2 t"')


def test_leakage_is_deducted_and_needs_its_factors(folder):
    got = leaking(folder, 'NCV_biomass = "15 GJ/t"\nEF_fossil = 80').calc()
    assert (got["LNRB"], got["dR"]) == (2.4, -2.4)
    assert "range of NCV_biomass" not in got
    assert "EF_fossil is missing" in leaking(folder, "NCV_biomass = 0.015").error()


def test_leakage_factors_in_the_wrong_unit_get_a_warning(folder):
    got = leaking(folder, "NCV_biomass = 15\nEF_fossil = 0.08").calc()
    assert got.status("range of NCV_biomass") == got.status("range of EF_fossil") == "warning"


def test_a_forecast_has_no_leakage(folder):
    project(folder, f"{AREAS}{NO_FERTILISER}D = 2")
    folder.write("ex-ante.toml", f"[salm.every_year]\n{CONVERTED}PSN = 0\nPRWP = 0\ndNRB = 9000")
    got = folder.calc("ex-ante")
    assert (got["2023/LNRB"], got["2024/dR"], got["2025/dR"]) == (0, 1100, 0)


def test_the_buffer_is_taken_from_removals_alone(folder):
    keys = f"{AREAS}baseline.BSN = 0\nbaseline.BRWP = 10\nbaseline.{MAIZE}"
    project(folder, keys, 'buffer = "10 %"')
    got = year(folder, f"{CONVERTED}PSN = 0\nPRWP = 100\ndNRB = 0").calc()
    assert (got.credits, got["total_buffer"]) == (262, 20)


@pytest.mark.parametrize("clause", CONDITIONS)
def test_each_condition_must_be_declared(folder, clause):
    year(project(folder)).edit("project.toml", f'conditions."{clause}" = {{ met = true }}', "")
    got = folder.calc()
    assert (got.failed, got.credits) == ({clause}, None)


@pytest.mark.parametrize("key", ["PSN", "PRWP", "dNRB"])
def test_a_missing_amount_is_never_zero(folder, key):
    year(project(folder), UNCHANGED + NOTHING.replace(f"{key} = 0", ""))
    assert f"{key} is missing" in folder.error()
