"""The register of plots."""

import random
from fractions import Fraction

import pytest

from calculators.salm.land import PA_total
from tests.salm.farms import (
    AREAS,
    FERTILISER,
    NO_FERTILISER,
    NOTHING,
    UNCHANGED,
    project,
    with_register,
    year,
)
from tests.support import Folder, sitegen

PLOT = "a,,F1,2,old,new,2023-01-01,\n"


@pytest.mark.parametrize(
    ("joined", "left", "days"),
    [
        ("2022-05-01", "2022-12-31", 0),
        ("2022-05-01", "2023-01-01", 1),
        ("2023-01-01", "", 365),
        ("2023-03-01", "2023-03-01", 1),
        ("2023-01-02", "2023-12-30", 363),
        ("2023-12-31", "2030-01-01", 1),
        ("2024-01-01", "", 0),
    ],
)
def test_a_plot_counts_from_its_first_day_to_its_last(folder, joined, left, days):
    got = with_register(folder, f"a,,F1,365,old,new,{joined},{left}\n").calc()
    assert (got["BS_equil"], got["PS_equil"]) == (30 * days, 36 * days)
    used = int(days > 0)
    assert (got["plots_read"], got["plots_used"], got["plots_outside"]) == (1, used, 1 - used)


def test_the_baseline_is_scaled_to_the_enrolled_land(folder):
    with_register(folder, PLOT, keys=FERTILISER.replace("BRWP = 0", "BRWP = 5"))
    got = year(folder, f"{NOTHING}PF = 0.5\nBA_C = 7").calc()
    assert got["BSN"] == 1000
    assert got["BE"] == pytest.approx((got["BEF"] - 5) * 2 / 10)
    assert got["net_removals"] == pytest.approx(got["PRS"] - 1)
    assert got.status("BA_C with plots") == "warning"


def test_a_later_enrolment_changes_no_earlier_result(folder):
    before = with_register(folder, PLOT).calc()
    after = with_register(folder, f"{PLOT}b,,F2,9,old,not yet defined,2024-01-01,\n").calc()
    assert after["dR"] == before["dR"] > 0


def test_small_areas_add_up_exactly_in_any_order(folder):
    rows = [f"{number},,F,0.1,old,new,2023-01-01,\n" for number in range(60_000)]
    random.Random(1).shuffle(rows)
    (result,) = with_register(folder, "".join(rows)).results()
    assert result.parts[0].value(PA_total) == Fraction(6000)


def test_ids_are_text(folder):
    rows = "00123,,001,1,old,new,2023-01-01,\n123,,1,1,old,new,2023-01-01,\n"
    got = with_register(folder, rows).calc()
    assert (got["PA_total"], got["farmers"]) == (2, 2)


def test_a_plot_may_change_practice_on_the_next_day(folder):
    rows = "a,,F1,365,old,old,2023-01-01,2023-01-31\nb,a,F1,365,old,new,2023-02-01,\n"
    got = with_register(folder, rows).calc()
    assert (got["PA[old]"], got["PA[new]"], got["BA[old]"]) == (31, 334, 365)
    assert got.status("IV.3.1") == "pass"
    assert "IV.3.1 baselines" not in got


def test_a_plot_whose_baseline_changes_gets_a_warning(folder):
    rows = "a,x,F1,1,new,new,2023-01-01,2023-01-31\nb,x,F1,1,old,new,2023-02-01,\n"
    assert with_register(folder, rows).calc().status("IV.3.1 baselines") == "warning"


@pytest.mark.parametrize("left", ["2023-02-01", "2023-06-01", ""])
@pytest.mark.parametrize("plot", ["a", ""])
def test_overlapping_enrolments_are_refused_by_row(folder, left, plot):
    rows = f"a,{plot},F1,1,old,old,2023-01-01,{left}\nb,a,F1,1,old,new,2023-02-01,\n"
    said = with_register(folder, rows).error()
    assert 'data/plots.csv, row 3, column "joined": The rows "a" and "b" overlap' in said


def test_every_row_inside_a_long_enrolment_is_refused(folder):
    rows = (
        "b,a,F,1,old,new,2023-02-01,2023-02-02\nc,a,F,1,old,new,2023-03-01,2023-03-02\n"
        "a,,F,1,old,new,2023-01-01,\n"
    )
    assert with_register(folder, rows).error().count("overlap") == 2


def test_the_plot_cannot_be_hidden_from_the_test_for_overlaps(folder):
    assert "reads this column" in with_register(folder, PLOT, options=', private = "plot"').error()


def test_one_run_reports_every_faulty_row(folder):
    rows = (
        f"{PLOT}b,,F,,old,new,2023-01-01,\nc,,F,1,old,new,,\nd,,F,1,old,new,2023-02-01,2023-01-31\n"
        "e,,F,1,old,nwe,2023-01-01,\nf,,F,1,odl,new,2023-01-01,\ng,,,1,old,new,2023-01-01,\n"
    )
    said = with_register(folder, rows).error()
    assert 'row 3: area of the plots row "b" is missing' in said
    assert 'row 4: joined of the plots row "c" is missing' in said
    assert 'row 5, column "left": The row "d" leaves on 2023-01-31, before' in said
    assert 'row 6, column "practice": There is no practice "nwe"' in said
    assert 'row 7, column "baseline": There is no practice "odl"' in said
    assert 'row 8: farmer of the plots row "g" is missing' in said


def test_the_faults_of_a_survey_export_are_reported_by_row(folder):
    rows = f'{PLOT}{PLOT}b,,F,"1,250",old,new,2023-01-01,\nc,,F,NaN,old,new,03/04/2022,\n'
    said = with_register(folder, rows).error()
    for place in ("row 3:", 'row 4, column "area"', 'row 5, column "area"', 'column "joined"'):
        assert place in said


@pytest.mark.parametrize(
    ("rows", "area"),
    [
        ("a,,F,2,old,new,2023-01-01,2023-12-30\n", 2),
        ("a,,F,2,old,new,2023-01-01,2023-12-31\n", 0),
        ("a,,F,2,old,new,2023-01-01,2023-03-01\nb,a,F,2,old,new,2024-01-01,\n", 2),
        ("a,,F,2,old,new,2023-01-01,2023-03-01\nb,a,F,3,old,new,2023-12-31,\n", 0),
        ("a,,F,2,old,new,2023-01-01,2023-03-01\nb,a,F,1.5,old,new,2023-03-02,\n", 0.5),
    ],
)
def test_land_that_has_left_is_a_warning_until_it_is_answered(folder, rows, area):
    got = with_register(folder, rows).calc()
    assert got["area_left"] == area
    assert got.status("IV.3.1") == ("warning" if area else "pass")
    folder.append("project.toml", 'conditions."IV.3.1" = { met = true }')
    assert folder.calc().status("IV.3.1") == "pass"


def test_without_a_register_leavers_are_asked_about(folder):
    assert year(project(folder)).calc().status("IV.3.1") == "warning"


def test_a_register_without_farmers_gets_a_warning(folder):
    got = with_register(folder, PLOT, options=', private = ["farmer"]').calc()
    assert (got.status("IV.3.1 farmers"), got["PA_total"]) == ("warning", 2)


@pytest.mark.parametrize("listed", [True, False])
def test_names_and_coordinates_reach_no_output(tmp_path, listed):
    highland = Folder.example("highland-salm", tmp_path)
    if not listed:
        highland.edit("project.toml", ', private = ["name", "latitude", "longitude"]', "")
    assert sitegen("build", highland.path, "--no-pdf").exit_code == 0
    outputs = [data for name, data in highland.snapshot().items() if name != "data/plots.csv"]
    assert any(b"P0001,00001,0.57" in data for data in outputs)
    for secret in (b"Invented Farmer", b"1.07622", b"35.00368"):
        assert not any(secret in data for data in outputs)
    assert "Farmer" not in highland.edit("data/plots.csv", ",0.57,", ",much,").error()


def test_identities_change_no_result_and_need_not_be_present(folder):
    with_register(folder, PLOT, options=', identities = "data/names.csv"')
    absent = folder.calc().data
    assert folder.write("data/names.csv", "id,name\na,Invented Name\n").calc().data == absent
    assert sitegen("build", folder.path, "--no-pdf").exit_code == 0
    holding = [name for name, data in folder.snapshot().items() if b"Invented Name" in data]
    assert holding == ["data/names.csv"]
    said = folder.write("data/names.csv", "id,name\nz,Invented Name\n").error()
    assert "data/plots.csv, row 2" in said
    assert "Invented" not in said


def test_plots_may_be_written_in_toml(folder):
    row = 'farmer = 1, name = "A", area = "5 acre", baseline = "old", practice = "new"'
    keys = f"plots.a = {{ {row}, joined = 2023-01-01 }}\nbaseline.area = 1\n{NO_FERTILISER}"
    assert year(project(folder, keys), NOTHING).calc()["PA[new]"] == pytest.approx(2.0234282112)


def test_areas_cannot_stand_beside_plots(folder):
    with_register(folder, PLOT, keys=AREAS + NO_FERTILISER)
    said = year(folder, UNCHANGED + NOTHING).error()
    assert "baseline.areas cannot stand beside plots" in said
    assert ": areas cannot stand beside plots" in said


@pytest.mark.parametrize(
    ("keys", "table", "said"),
    [
        (AREAS, "", ": areas is missing"),
        ("", UNCHANGED, "baseline.areas is missing"),
        (AREAS, "areas = { nwe = 100 }\n", "areas.nwe: No practice has this name"),
        ("baseline.areas.odl = 1\n", UNCHANGED, "areas.odl: No practice has this name"),
        (f"{AREAS}baseline.area = 5\n", UNCHANGED, "baseline.area goes with a register"),
        (f'{AREAS}practices.O-LD = {{ land = "cropland", SOC = 1 }}\n', UNCHANGED, "Rename one"),
    ],
)
def test_faulty_areas_are_named(folder, keys, table, said):
    assert said in year(project(folder, keys + NO_FERTILISER), table + NOTHING).error()
