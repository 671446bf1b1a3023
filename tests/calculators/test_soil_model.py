"""RothC's edges, and what SALM makes of a run."""

from fractions import Fraction

import numpy as np
import pytest
from pytest import approx

from calculators.rothc.drivers import Drivers, Impossible
from calculators.rothc.inverse import plant_input
from calculators.rothc.moisture import Water
from calculators.rothc.turnover import equilibrium, run
from calculators.salm.soil_model import runs
from tests.calculators.shown import exhibits
from tests.calculators.test_salm import farm as stated_farm
from tests.rothc.projects import SITE, STATED, farm, year

FIELD = {
    "clay": 30,
    "depth": 23,
    "temperature": 20,
    "rain": 50,
    "evapotranspiration": 50,
    "plant": 0.1,
    "manure": 0,
    "cover": 1,
    "dpm_rpm": 1.44,
}


def drivers(**changes):
    return Drivers.of(**FIELD | changes)


def months(*values):
    return [[value] * 12 for value in values]


@pytest.mark.parametrize(
    "change", [{"clay": [100, 100.5]}, {"depth": [1, 0]}, {"rain": months(0, -0.5)}], ids=str
)
def test_only_the_impossible_case_of_a_batch_is_named(change):
    with pytest.raises(Impossible) as refusal:
        drivers(**change)
    assert refusal.value.cases == [1]


@pytest.mark.parametrize(("plant", "measured"), [(months(0.5, 0), 9), (months(1, 1), [3, 2.5])])
def test_and_so_in_the_inverse_mode(plant, measured):
    with pytest.raises(Impossible) as refusal:
        plant_input(drivers(plant=plant), measured, 3)
    assert refusal.value.cases == [1]


def test_inert_carbon_alone_needs_no_input():
    assert plant_input(drivers(clay=100), 3, 3) == approx([0])


def test_decembers_deficit_passes_to_the_next_year():
    # Wet until October, then 10 mm and 20 mm short. January is 5 mm short.
    given = drivers(rain=[45, *[150] * 9, 40, 30])
    found = equilibrium(given)
    assert found.modifiers.deficit[0, [0, 10, 11]] == approx([-35, -10, -30])
    assert (found.deficit[0], run(given, found, 1)[0].deficit[0]) == (-30, -30)


def test_the_drift_is_decembers_fall_in_the_fifth_year():
    water = Water(np.full((1, 12), -1.0), np.ones((1, 12)), np.array([-55.0]))
    assert water.periodic()[1] == approx([7])


def field(rain, evaporation=1):
    each = [(Fraction(value),) * 12 for value in (20, rain, evaporation, "0.1", 0)]
    return runs.Field(Fraction(3, 10), Fraction(23), *each, (True,) * 12, Fraction("1.44"))


def test_evapotranspiration_takes_the_days_of_a_common_year():
    days = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)
    assert field(0).monthly_evapotranspiration == days


@pytest.mark.parametrize(("rain", "lost"), [(0, 1), (30, 1), (31, 1), (1, "0.03")])
def test_the_swing_is_the_most_that_a_millimetre_a_month_changes(rain, lost):
    now = runs.active_carbon(*field(rain, lost))
    moved = [abs(runs.active_carbon(*field(max(rain + mm, 0), lost)) - now) for mm in (-1, 1)]
    assert runs.swing(*field(rain, lost)) == approx(max(moved), abs=1e-8)


@pytest.mark.parametrize(("less", "warns"), [("0", False), ("1e-9", True)])
def test_the_swing_may_be_a_tenth_of_the_soils_carbon_and_no_more(tmp_path, less, warns):
    # The inert carbon is chosen to put the whole at ten times the swing.
    inert = 10 * runs.swing(*field(31)) - runs.active_carbon(*field(31)) - Fraction(less)
    site = "[salm.sites.hill]\nclay = 30\ndepth = 23\ntemperature = 20\nprecipitation = 31\n"
    site += f"evapotranspiration = 1\nIOM = {float(inert):.9f}\n"
    keys = 'site = "hill", production = 0.25, returned = 1, manure = 0, cover = 1, CF_residue = 0.4'
    practices = '[salm.practices]\nold = { land = "cropland", SOC = 20 }\n'
    got = farm(tmp_path, f'{site}{practices}new = {{ land = "cropland", {keys} }}').calc()
    assert ("water balance[new]" in got) == warns


def test_a_measured_stock_cannot_be_explained_without_any_plant_input(tmp_path):
    bare = STATED.replace("production = 0.4", "production = 0, SOC_measured = 30")
    assert "No month has any plant input" in farm(tmp_path, SITE + bare).error()


def test_the_plot_gives_the_share_of_the_change_that_rothc_has_made(tmp_path):
    shown = exhibits(farm(tmp_path, keys="D = 12").results()[0])
    (plot,) = (one for one in shown if hasattr(one, "curves"))
    line, own = (dict(curve.points) for curve in plot.curves)
    assert line[12] == line[20] == 4 * line[3]
    assert f"After 20 years RothC has made {round(100 * own[20] / line[20])} %" in plot.note
    assert any(one.note.startswith("Clay 30 %, depth 25 cm") for one in shown)


@pytest.mark.parametrize(("D", "more"), [(20, ()), (100, ()), (4, (4,))])
def test_the_plot_is_densest_in_the_first_years_and_ends_in_the_twentieth(tmp_path, D, more):
    shown = exhibits(farm(tmp_path, keys=f"D = {D}").results()[0])
    (plot,) = (one for one in shown if hasattr(one, "curves"))
    line, own = (dict(curve.points) for curve in plot.curves)
    assert list(own) == sorted((0, 1, 2, 3, 5, 7, 10, 15, 20, *more))
    assert f"has made {round(100 * own[20] / line[20])} % of" in plot.note


def test_there_is_no_plot_where_no_practice_of_the_site_lost_land(tmp_path):
    same = STATED.splitlines()[2].replace("old", "same")
    tables = SITE + SITE.replace("hill", "vale") + STATED.replace("hill", "vale", 1) + same
    folder = farm(tmp_path, tables).edit("project.toml", "old = 100", "old = 100, same = 5")
    folder.edit("periods/2023.toml", "new = 60", "new = 60, same = 5")
    assert not [one for one in exhibits(folder.results()[0]) if hasattr(one, "curves")]


@pytest.mark.parametrize("key", ['site = "hill"', "production = 1", "CF_residue = 0.4"])
def test_any_of_rothcs_keys_asks_for_the_rest_and_not_for_a_stated_result(folder, key):
    message = stated_farm(folder, f'practices.x = {{ land = "cropland", {key} }}').error()
    assert "returned of" in message and "SOC of" not in message


def test_the_plot_starts_from_the_like_practice_that_lost_the_most_land(tmp_path):
    row = '{} = {{ land = "{}", site = "hill", production = 1, returned = 1, manure = 0, cover = 1'
    others = {"range": "grassland", "little": "cropland", "same": "cropland", "tiny": "cropland"}
    rows = "".join(row.format(*one) + ", CF_residue = 0.4 }\n" for one in others.items())
    before = "{ old = 50, range = 60, little = 1, same = 5 }"
    folder = farm(tmp_path, SITE + STATED + rows).edit("project.toml", "{ old = 100 }", before)
    folder.edit("periods/2023.toml", "new = 60", "new = 70.5, same = 5, tiny = 0.5")
    titles = [one.title for one in exhibits(folder.results()[0]) if hasattr(one, "curves")]
    assert [title.split(" from ")[1] for title in titles] == ["old to new", "old to tiny"]


def test_a_revised_climate_counts_for_the_practices_of_its_site_alone(tmp_path):
    elsewhere = SITE.replace("hill", "vale") + STATED.replace("hill", "vale", 1)
    wetter = year(2023, "[salm.2023.revised.sites.hill]\nprecipitation = 200")
    got = farm(tmp_path, SITE + elsewhere, first_year=wetter).calc()
    moved = got["SOC[new]"] - got["SOC_first_climate[new]"]
    assert got["gain_climate"] == approx(44 / 12 * 60 * moved) and moved < 0
    assert "SOC_first_climate[old]" not in got


def test_a_stated_result_ends_the_share_of_a_revised_climate(tmp_path):
    revised = "[salm.2023.revised]\nsites.hill.precipitation = 200\n"
    revised += "practices.old.SOC = 20\npractices.new.SOC = 30"
    assert "gain_climate" not in farm(tmp_path, first_year=year(2023, revised)).calc()
