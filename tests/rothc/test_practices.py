"""RothC as SALM uses it."""

import subprocess
import sys

import pytest

from calculators.rothc.turnover import equilibrium
from calculators.salm.soil_model import path, tables
from tests.rothc.projects import SITE, STATED, farm, then, year
from tests.rothc.test_model import EQUILIBRIA, drivers

DAYS = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)
WETTER = "[salm.{}.revised.sites.hill]\nprecipitation = 200"


def official(path, name, more=""):
    """A case of the official results, in SALM's quantities."""
    soil, monthly = (EQUILIBRIA[name]["inputs"][key] for key in ("soil", "monthly"))
    pan = monthly["open_pan_evaporation_mm"]
    return farm(
        path,
        f"""
        [salm.sites.hill]
        clay = "{soil["clay_percent"]} %"
        depth = {soil["depth_cm"]}
        IOM = {soil["iom_t_c_per_ha"]}
        temperature = {monthly["air_temperature_deg_c"]}
        precipitation = {monthly["rainfall_mm"]}
        evapotranspiration = {[0.75 * mm / days for mm, days in zip(pan, DAYS, strict=True)]}
        [salm.practices.old]
        land = "cropland"
        SOC = 10
        [salm.practices.new]
        land = "cropland"
        site = "hill"
        production = {monthly["plant_input_t_c_per_ha"]}
        returned = 2.5
        CF_residue = 0.4
        manure = {[4 * carbon for carbon in monthly["manure_input_t_c_per_ha"]]}
        CF_manure = "25 %"
        cover = {monthly["soil_covered_flag"]}
        DPM_RPM = {monthly["dpm_rpm_ratio"]}
        {more}
        """,
    )


def evaluation(folder):
    return folder.results()[0].parts[0].results.evaluation


@pytest.mark.parametrize("name", EQUILIBRIA)
def test_a_practice_gives_the_official_result_and_warns_only_near_a_zero_balance(tmp_path, name):
    found = official(tmp_path, name).calc()
    expected = EQUILIBRIA[name]["outputs"]["end_of_december_converged"]["soc_t_c_per_ha"]
    assert found["SOC[new]"] == pytest.approx(expected, abs=1e-7)
    assert ("water balance[new]" in found) == (name == "never_rewets_slow_drift")


def test_a_balance_just_above_zero_is_a_warning_too(tmp_path):
    rain = [round(3.5 * days + 0.2, 1) for days in DAYS]
    folder = farm(tmp_path, SITE.replace(SITE.splitlines()[6], f"precipitation = {rain}") + STATED)
    assert folder.calc().status("water balance[new]") == "warning"


def test_the_printed_table_reruns_to_the_printed_pools(tmp_path):
    run = evaluation(farm(tmp_path))
    _, table = tables.months(run)
    keys = ("temperature", "rain", "pan_evaporation", "plant", "manure", "cover", "dpm_rpm")
    columns = dict(zip(keys, list(zip(*table.rows, strict=True))[1:], strict=False))
    again = equilibrium(drivers(EQUILIBRIA["kenya_highland_maize"], clay=30, depth=25, **columns))
    (pools,) = tables.pools(run)
    name, *active, inert, total = pools.rows[1]
    assert list(map(float, active)) == pytest.approx(again.pools[0])
    assert (name, inert, float(total)) == ("new", 2, pytest.approx(again.active[0] + 2))


def test_grassland_has_its_own_ratio(tmp_path):
    folder = farm(tmp_path).edit("project.toml", 'new = { land = "crop', 'new = { land = "grass')
    found = folder.calc()
    assert (found["practices[old].DPM_RPM"], found["practices[new].DPM_RPM"]) == (1.44, 0.67)


def test_a_measured_stock_gives_inert_carbon_and_the_implied_input(tmp_path):
    folder = official(tmp_path, "temperate_arable_manure", "SOC_measured = 80")
    inert = EQUILIBRIA["temperate_arable_manure"]["inputs"]["soil"]["iom_t_c_per_ha"]
    found = folder.edit("project.toml", f"IOM = {inert}", "SOC_measured = 80").calc()
    assert found["sites[hill].IOM"] == pytest.approx(7.208013, abs=1e-6)
    assert found["C_plant_implied[new]"] == pytest.approx(1.631580, abs=1e-6)


def test_the_path_falls_short_of_the_straight_line(tmp_path):
    folder = farm(tmp_path)
    (plot,), found = path.paths(evaluation(folder)), folder.calc()
    line, own = ({x: float(y) for x, y in curve.points} for curve in plot.curves)
    gain = found["SOC[new]"] - found["SOC[old]"]
    assert (line[0], line[10], line[20]) == pytest.approx((0, gain / 2, gain))
    assert own[0] == 0
    assert 0.25 * gain < own[20] < 0.6 * gain


def test_the_gain_from_revised_climate_is_shown_apart(tmp_path):
    better = "[salm.2024.revised.practices.new]\nreturned = 1"
    both = then(farm(tmp_path / "a"), 2024, f"{WETTER.format(2024)}\n{better}").calc("2024")
    practice_only = then(farm(tmp_path / "b"), 2024, better).calc("2024")
    assert "gain_climate" not in practice_only
    assert both["SOC_first_climate[new]"] == practice_only["SOC[new]"]
    assert both["BS_equil"] == practice_only["BS_equil"]
    difference = (both["PS_equil"] - practice_only["PS_equil"]) * 44 / 12
    assert both["gain_climate"] == pytest.approx(difference)
    assert difference < -100


def test_a_climate_revised_in_the_first_year_is_shown_apart_too(tmp_path):
    found = farm(tmp_path / "a", first_year=year(2023, WETTER.format(2023))).calc()
    plain = farm(tmp_path / "b").calc()
    assert found["SOC_first_climate[new]"] == plain["SOC[new]"] != found["SOC[new]"]
    assert found["BS_equil"] == plain["BS_equil"]


def test_another_model_may_replace_rothc_later(tmp_path):
    folder = then(farm(tmp_path), 2024, "[salm.2024.revised.practices.new]\nSOC = 33")
    assert folder.calc("2024")["SOC[new]"] == 33


def test_the_yearly_records_are_a_warning_until_all_are_given(tmp_path):
    records = "records = { production = 9, temperature = -1, precipitation = 900 }"
    folder = farm(tmp_path, first_year=year(2023, records))
    assert folder.calc().status("IV.3.2 records") == "warning"
    folder.edit("periods/2023.toml", "= 900", "= 900, evapotranspiration = 700")
    assert folder.calc().status("IV.3.2 records") == "pass"


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("temperature = 20", "temperature = -6", '"hill". Every month is below −5 °C'),
        ("temperature = 20", "temperature = 293", "temperature"),
        ("[20, 30, 150,", "[30, 150,", "precipitation has 11 values"),
        ("evapotranspiration = 3.5", "evapotranspiration = 110", "evapotranspiration"),
        ('site = "hill"', 'site = "dale"', '"dale"'),
        ('site = "hill", ', "", 'site of the practices row "old" is missing'),
        ('site = "hill"', 'site = "hill", SOC = 30', "both SOC and a site"),
        (", CF_manure = 0.3", "", 'CF_manure of the practices row "new" is missing'),
        ("manure = 0, ", "", 'manure of the practices row "old" is missing'),
        ("IOM = 2", "", 'IOM of the sites row "hill" is missing'),
        ("CF_manure = 0.3", "CF_manure = 0.3, SOC_measured = 3", "alone exceed the measured"),
    ],
)
def test_an_impossible_input_is_named(tmp_path, old, new, said):
    assert said in farm(tmp_path).edit("project.toml", old, new).error()


def test_numpy_loads_only_when_the_model_runs():
    code = "import sys, calculators.salm.v1; print('numpy' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "False"
