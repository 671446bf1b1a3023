"""SALM's Table 4, its smallest amounts, and the edges of its register."""

import pytest
from pytest import approx

from tests.calculators.shown import exhibits, line
from tests.salm import farms
from tests.salm.farms import AREAS, FERTILISER, NO_FERTILISER, NOTHING, UNCHANGED, with_register

EARLY, LATE = "(early dry season burns)", "(mid/late dry season burns)"
TABLE_4 = {
    f"tropical/sub-tropical grassland {EARLY}": 0.74,
    f"all savanna grasslands {EARLY}": 0.74,
    f"tropical/sub-tropical grassland {LATE}": 0.92,
    f"tropical pasture {LATE}": 0.35,
    "tropical pasture": 0.35,
    f"savanna {LATE}": 0.86,
    "savanna": 0.86,
    f"all savanna grasslands {LATE}": 0.77,
    "peatland": 0.50,
    "tropical wetlands": 0.70,
    "wheat residues": 0.90,
    "maize residues": 0.80,
    "rice residues": 0.80,
    "sugarcane": 0.80,
}
A_KG_OF_NITROGEN = 0.001 * 0.9 * 0.01 * 44 / 28 * 310


def farm(folder, year="", fixed=NO_FERTILISER, amounts=NOTHING):
    return farms.year(farms.project(folder, AREAS + fixed), UNCHANGED + amounts + year)


def test_table_4(folder):
    rows = (
        f'burning.{n} = {{ land = "grassland", MB = 1, vegetation = "{name}" }}\n'
        for n, name in enumerate(TABLE_4)
    )
    got = farm(folder, "".join(rows)).calc()
    assert [got[f"burning[{n}].C_F"] for n in range(len(TABLE_4))] == list(TABLE_4.values())


def test_a_year_in_which_nothing_happens_is_zero_throughout(folder):
    got = farm(folder).calc()
    assert [got[one] for one in ("BSN", "BEF", "PEF", "LNRB", "BRS", "dR")] == [0] * 6


def test_one_kind_and_half_a_kilogram_of_fertiliser_count(folder):
    fixed = FERTILISER.replace(
        "baseline.BSN = 1000", "baseline.fertilisers.a = { BSN = 0.5, NC = 40 }"
    )
    year = "fertilisers.a = { PSN = 2, NC = 30 }\nPF = 0.5\nPRWP = 0\ndNRB = 0"
    got = farm(folder, year, fixed, amounts="").calc()
    assert (got["BEF"], got["PEF"]) == approx((0.2 * A_KG_OF_NITROGEN, 0.6 * A_KG_OF_NITROGEN))
    assert "would give it too" in farm(folder, year, fixed, amounts="PSN = 2\n").error()


def test_the_baselines_fertiliser_follows_a_stated_cropland(folder):
    assert farm(folder, "PF = 0.5\nBA_C = 50", FERTILISER).calc()["BSN"] == 500


def test_the_fitted_line_runs_through_two_points(folder):
    history = "baseline.fertiliser_history"
    points = f"{history}.a = {{ price = 0.2, use = 3 }}\n{history}.b = {{ price = 0.6, use = 2 }}"
    fixed = FERTILISER.replace("baseline.a = 60\nbaseline.b = -40", points)
    got = farm(folder, "PF = 0.5", fixed).calc()
    assert (got["a"], got["b"], got["R2"]) == (3.5, -2.5, 1)
    (plot,) = (one for one in exhibits(folder.results()[0]) if hasattr(one, "curves"))
    assert [use for _, use in plot.curves[1].points] == [3, 2]


def test_a_crop_without_yield_needs_both_ratios(folder):
    row = 'crops.a = {{ crop = "maize", Crop = 0, Area = 1, R_AG = 1{} }}'
    assert "Crop is 0" in farm(folder, row.format("")).error()
    got = farm(folder, row.format(", R_BG = 1")).calc()
    assert (got["PEN"], got["crops[a].C_f"]) == (0, 0)


def test_a_project_needs_one_practice_and_no_more(folder):
    one = 'practices.old = { land = "cropland", SOC = 30 }'
    assert farms.year(farms.project(folder, rows=one)).calc()["BS_equil"] == 3000
    assert "has no practices" in farms.year(farms.project(folder, rows="")).error()


def test_half_a_year_of_removals_is_net_of_half_the_baselines(folder):
    farms.project(folder, AREAS + "baseline.BSN = 0\nbaseline.BRWP = 365")
    year = f"[salm.2023]\n{farms.CONVERTED}PSN = 0\ndNRB = 0\nPRWP = 200"
    got = folder.period(year, end="2023-06-30").calc()
    assert got["net_removals"] == approx(600 / 20 * 44 / 12 * 181 / 365 + 200 - 181)


def test_rows_are_used_from_the_years_first_day_to_its_last(folder):
    rows = [
        "a,,f,1,old,new,2022-01-01,2022-12-31",
        "b,,f,2,old,new,2022-01-01,2023-01-01",
        "c,,f,4,old,new,2023-12-30,2023-12-30",
        "d,,f,8,old,new,2023-12-31,2023-12-31",
        "e,,f,16,old,new,2024-01-01,",
    ]
    got = with_register(folder, "\n".join(rows)).calc()
    assert (got["plots_used"], got["plots_outside"], got["area_left"]) == (3, 2, 7)
    assert got["PA_total"] == approx(14 / 365)
    assert "IV.3.1 farmers" not in got and "BA_C with plots" not in got


@pytest.mark.parametrize("days", ["2022-01-01,2023-01-01", "2023-12-31,"])
def test_one_day_in_the_year_needs_its_practice(folder, days):
    assert 'no practice "newer"' in with_register(folder, f"a,,f,1,old,newer,{days}").error()


def test_land_that_comes_back_in_steps_has_not_left(folder):
    rows = [
        "a,p,f,10,old,new,2023-01-01,2023-01-31",
        "b,p,f,4,old,new,2023-03-01,2023-03-31",
        "c,p,f,12,range,new,2023-05-01,",
    ]
    got = with_register(folder, "\n".join(rows)).calc()
    assert (got["area_left"], got["plots_rebased"]) == (0, 1)


@pytest.mark.parametrize(
    ("rows", "said"),
    [
        ("a,,f,1,old,,2023-01-01,2023-02-01", 'practice of the plots row "a" is missing'),
        ("a,,f,,old,new,2023-01-01,", 'area of the plots row "a" is missing'),
        ("a,,f,,old,new,2023-01-01,\nb,,f,,old,new,2023-01-01,", "No row of the register gives"),
        ("a,,f,,old,new,2023-01-01,\nb,,f,,old,new,2023-01-01,", "plots.csv, row 2"),
        ("a,,f,1,old,new,2023-01-01,\nb,,,1,old,new,2023-01-01,", 'farmer of the plots row "b"'),
        ("a,p,f,1,old,new,2023-01-01,\nb,p,f,1,old,new,2023-02-01,", 'both enrol the plot "p"'),
    ],
)
def test_a_hole_in_the_register_is_named(folder, rows, said):
    assert said in with_register(folder, rows).error()


def test_a_stated_cropland_cannot_grow_from_none(folder):
    farms.project(folder, "baseline.areas = { range = 100 }\n" + FERTILISER)
    year = f"areas = {{ range = 100 }}\n{NOTHING}PF = 0.5\nBA_C = 5"
    assert "would divide by zero" in farms.year(folder, year).error()


@pytest.mark.parametrize("revision", ["", "revised.D = 10"])
def test_the_parts_of_a_year_hand_on_their_whole_gain(folder, revision):
    farms.project(folder, f"D = 1\n{AREAS}{NO_FERTILISER}")
    table = f"[salm.2023]\n{farms.CONVERTED}{NOTHING}"
    folder.period(table, "a", end="2023-01-01").period(table + revision, "b", start="2023-01-02")
    got = farms.year(folder, farms.CONVERTED + NOTHING, 2024).calc("2024")
    # The first day's gain is complete after a year. That of the other days takes its own D.
    assert got["PRS"] == approx(600 * 364 / 365 / 10 * 44 / 12 if revision else 0)


def test_a_forecast_is_not_asked_about_leavers(folder):
    with_register(folder, "a,,f,1,old,new,2023-01-01,2023-06-30")
    folder.write("ex-ante.toml", "[salm.every_year]\nPSN = 0\nPRWP = 0")
    assert not [id for id in folder.calc("ex-ante").data["checks"] if id.endswith("/IV.3.1")]


def test_a_row_without_a_first_day_overlaps_no_other(folder):
    message = with_register(folder, "a,p,f,1,old,new,,\nb,p,f,1,old,new,2023-01-01,").error()
    assert 'joined of the plots row "a" is missing' in message and "overlap" not in message


def test_an_overlap_is_with_the_first_of_the_rows_that_last_longest(folder):
    rows = (f"{id},p,f,1,old,new,2023-0{month}-01," for month, id in enumerate("abc", 1))
    assert 'The rows "a" and "c" overlap' in with_register(folder, "\n".join(rows)).error()


def test_a_practice_without_land_has_no_term_in_the_stock(folder):
    (result,) = farm(folder).results()
    assert line(result.parts[0].results, "BS_equil").count("×") == 1


def test_leakage_is_printed_as_a_product_with_its_non_renewable_share_of_one(folder):
    stoves = "PSN = 0\nPRWP = 0\ndNRB = 500\nNCV_biomass = 0.015\nEF_fossil = 80\n"
    (result,) = farm(folder, amounts=stoves).results()
    assert line(result.parts[0].results, "LNRB") == "500 × 0.001 × 1 × 0.015 × 80"
