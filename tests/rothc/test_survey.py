"""The farmer self-assessment."""

import statistics

import pytest

from calculators.rothc import turnover
from tests.rothc.projects import HEADINGS, SITE, STATED, farm, surveyed, then

ALIKE = (
    "a,2023,new,1,0.5,0.8,0.1,1",
    "b,2023,new,3,0.54,0.75,0.12,1",
    "c,2023,new,2,0.5,0.82,0.1,1",
)


def alone(path, production, returned, manure):
    """The SOC of a practice that states these inputs."""
    stated = f"production = {production}, returned = {returned}, manure = {manure}"
    tables = SITE + STATED.replace("production = 0.5, returned = 0.8, manure = 0.1", stated)
    return farm(path, tables).calc()["SOC[new]"]


def test_inputs_are_weighted_by_area(tmp_path):
    found = surveyed(tmp_path / "a", "a,2023,new,1,1,0.2,0,0", "b,2023,New,3,0.2,1,0.4,1").calc()
    assert (found["n_FSA[new]"], found["A_FSA[new]"]) == (2, 4)
    # 1.6 t are produced on 4 ha, and 0.8 t of them are returned.
    assert found["SOC[new]"] == alone(tmp_path / "b", 0.4, 0.5, 0.3)


def test_months_have_columns_of_their_own(tmp_path):
    months = ",".join(f"production_{month} (kg/ha)" for month in range(1, 13))
    row = "a,2023,new,1," + "0,0,0,900,1500,600,0,0,0,0,300,0" + ",0.8,0.1,yes"
    found = surveyed(tmp_path / "a", row, headings=HEADINGS.replace("production", months)).calc()
    production = [0, 0, 0, 0.9, 1.5, 0.6, 0, 0, 0, 0, 0.3, 0]
    assert found["SOC[new]"] == alone(tmp_path / "b", production, 0.8, 0.1)
    assert "II.4.5[new]" not in found  # one plot has no spread
    assert found.status("II.4.5") == "warning"


def test_the_spread_comes_from_a_run_for_every_row(tmp_path):
    found = surveyed(tmp_path / "a", *ALIKE).calc()
    runs = [alone(tmp_path / row[0] / "alone", *row.split(",")[4:7]) for row in ALIKE]
    assert found["SOC_mean[new]"] == pytest.approx(statistics.mean(runs))
    assert found["s_SOC[new]"] == pytest.approx(statistics.stdev(runs))
    assert found.status("II.4.5[new]") == "pass"


def test_a_wide_spread_fails_whatever_is_declared(tmp_path):
    folder = surveyed(tmp_path, *ALIKE, "d,2023,new,0.1,0.9,0.8,0.1,1")
    folder.append("project.toml", '[salm.conditions]\n"II.4.5" = { met = true, basis = "Alike." }')
    assert folder.calc().status("II.4.5[new]") == "fail"


def test_a_new_assessment_replaces_the_old_from_its_year(tmp_path):
    folder = surveyed(tmp_path / "a", *ALIKE)
    before = folder.calc()["SOC[new]"]
    folder.write("later.csv", f"{HEADINGS}\nx,2024,new,1,0.7,0.9,0.2,1")
    then(folder, 2024, 'revised.survey = { file = "later.csv" }')
    assert folder.calc("2023")["SOC[new]"] == before
    assert folder.calc("2024")["SOC[new]"] == alone(tmp_path / "b", 0.7, 0.9, 0.2)


@pytest.mark.parametrize(("assessed", "status"), [(2019, "pass"), (2018, "warning")])
def test_an_assessment_is_due_every_five_years(tmp_path, assessed, status):
    assert surveyed(tmp_path, f"a,{assessed},new,1,0.5,0.8,0,1").calc().status("IV.3.2") == status


def test_years_that_change_nothing_do_not_run_the_model_again(tmp_path, monkeypatch):
    sizes, solve = [], turnover.equilibrium
    monkeypatch.setattr(turnover, "equilibrium", lambda d: sizes.append(len(d.clay)) or solve(d))
    folder = surveyed(tmp_path, *(f"p{n},2023,new,1,0.5{n},0.8,0.1,1" for n in range(30)))
    then(then(folder, 2024), 2025).results()
    assert sizes.count(30) == 1


@pytest.mark.parametrize(
    ("row", "said"),
    [
        ("d,2023,newer,1,0.5,0.8,0,1", 'row 5, column "practice": There is no practice "newer"'),
        ("d,2023,new,1,0.5,,0,1", 'row 5: The survey row "d" has no returned'),
        ("d,2023,,1,0.5,0.8,0,1", "sitegen classify"),
        ("d,2023,new,0,0.5,0.8,0,1", 'row 5, column "area"'),
        ("d,2027,new,1,0.5,0.8,0,1", "The assessment of 2027 cannot give the practices of 2023"),
    ],
)
def test_a_bad_row_is_named(tmp_path, row, said):
    assert said in surveyed(tmp_path, *ALIKE, row).error()


def test_a_plot_must_be_on_its_practices_land(tmp_path):
    folder = surveyed(tmp_path, f"{ALIKE[0]},grassland", headings=f"{HEADINGS},land")
    assert 'The plot is grassland, but the practice "new" is on cropland' in folder.error()


def test_an_input_cannot_be_both_stated_and_surveyed(tmp_path):
    folder = surveyed(tmp_path, *ALIKE).edit(
        "project.toml", "CF_residue", "returned = 2, CF_residue"
    )
    assert "returned is stated, but the survey gives it" in folder.error()


def test_a_frozen_site_is_named_once(tmp_path):
    folder = surveyed(tmp_path, *ALIKE).edit("project.toml", "temperature = 20", "temperature = -9")
    assert folder.error().count("below −5 °C") == 1
