"""The farmer survey's means and faults, and the checks that rest on it."""

from fractions import Fraction
from itertools import combinations, pairwise
from statistics import fmean

import pytest

from calculators.salm import survey_rows as rows
from calculators.tools.clusters import groups
from tests.calculators.shown import line
from tests.calculators.test_salm import farm
from tests.rothc import projects as fields
from tests.rothc.projects import HEADINGS, surveyed

NAMES, YEARS = ("a",) * 3, (Fraction(2018), Fraction(2022), Fraction(2022))
USES = ("old", "old", "new", "new")
AREAS = (Fraction(9), Fraction(2), Fraction(6))


def monthly(*values):
    return tuple((Fraction(value),) * 12 for value in values)


def test_means_are_of_the_latest_assessment_and_weighted_by_area():
    group = ("a", NAMES, YEARS, AREAS)
    assert rows.total_area(*group) == 8
    assert rows.mean(*group, monthly(50, 1, 5))[0] == 4
    assert rows.mean_returned(*group, monthly(1, 6, 2), monthly(9, 1, 2))[0] == 1.5
    assert rows.mean_returned(*group, monthly(1, 0, 0), monthly(9, 1, 2))[0] == 0
    assert rows.age(NAMES, YEARS, Fraction(2024)) == 2


@pytest.mark.parametrize(("covered", "mostly"), [(49, False), (50, True)])
def test_soil_is_covered_where_half_the_land_is(covered, mostly):
    areas = (Fraction(1), Fraction(covered), Fraction(100 - covered))
    assert rows.mostly("a", NAMES, YEARS, areas, monthly(0, 1, 0))[0] is mostly


@pytest.mark.parametrize(
    ("lines", "said"),
    [
        (["a,2023,new,,1,1,0,1"], 'The survey row "a" has no area'),
        (["a,2023,new,,1,1,0,1", "b,2023,new,,1,1,0,1"], "No row of the survey has area"),
        (["a,2023,new,,1,1,0,1", "b,2023,new,,1,1,0,1"], "survey.csv, row 2"),
        (["a,2023,,1,1,1,0,1"], "sitegen classify"),
    ],
)
def test_an_empty_cell_or_column_is_named(tmp_path, lines, said):
    assert said in surveyed(tmp_path, *lines, headings=HEADINGS).error()


def test_a_practices_area_says_which_assessment_it_is_from(tmp_path):
    (result,) = surveyed(tmp_path, "a,2023,new,1,1,1,0,1").results()
    assert "in the latest assessment of new" in line(result.parts[0].results, "A_FSA[new]")


def test_a_practice_outside_the_survey_keeps_its_stated_inputs(tmp_path):
    folder = fields.farm(tmp_path, keys='survey = { file = "survey.csv" }')
    folder.append("project.toml", '[salm.practices.other]\nland = "cropland"\nSOC = 20')
    got = folder.write("survey.csv", f"{HEADINGS}\na,2023,other,1,1,1,0,1").calc()
    assert "A_FSA[new]" not in got and "A_FSA[other]" not in got


def test_no_declaration_is_asked_where_every_practice_has_its_spread(tmp_path):
    folder = surveyed(tmp_path, *(f"{n},2023,{use},1,1,1,0,1" for n, use in enumerate(USES)))
    folder.edit("project.toml", "SOC = 20", 'site = "hill", CF_residue = 0.4')
    assert folder.calc().status("II.4.5") == "not applicable"


def test_two_plots_have_a_spread_and_need_no_manure(tmp_path):
    folder = surveyed(tmp_path, "a,2023,new,1,0.5,0.8,0,1", "b,2023,new,1,0.5,0.8,0,1")
    got = folder.edit("project.toml", ", CF_manure = 0.3", "").calc()
    assert (got["s_SOC[new]"], got["CF_manure_FSA[new]"]) == (0, 0)
    assert (got.status("II.4.5[new]"), got.status("II.4.5")) == ("pass", "warning")


@pytest.mark.parametrize(("factor", "status"), [("0.575", "pass"), ("0.58", "fail")])
def test_the_spread_is_under_a_tenth_of_the_mean(tmp_path, factor, status):
    # Without inert carbon or manure, SOC is in proportion to production: 9.87 % and 10.48 %.
    lines = ("a,2023,new,1,0.5,0.8,0,1", f"b,2023,new,1,{factor},0.8,0,1")
    folder = surveyed(tmp_path, *lines).edit("project.toml", "IOM = 2", "IOM = 0")
    assert folder.calc().status("II.4.5[new]") == status


@pytest.mark.parametrize(("more", "status"), [("0", "fail"), ("1e-9", "pass")])
def test_a_spread_of_exactly_a_tenth_is_too_much(tmp_path, more, status):
    folder = surveyed(tmp_path, "a,2023,new,1,0.5,0.8,0,1", "b,2023,new,1,0.6,0.8,0,1")
    entries = folder.results()[0].parts[0].results.entries.items()
    got = {id.rpartition("/")[2]: entry.value for id, entry in entries}
    # Inert carbon moves the mean and not the deviation.
    inert = 2 + 10 * got["s_SOC[new]"] - got["SOC_mean[new]"] + Fraction(more)
    folder.edit("project.toml", "IOM = 2", f"IOM = {float(inert):.9f}")
    assert folder.calc().status("II.4.5[new]") == status


def test_a_result_is_not_remembered_for_other_values_with_the_same_hash():
    assert hash(monthly(-1)) == hash(monthly(-2))
    answers = (*[monthly(1, 1, 2)] * 2, monthly(0, 0, 0), monthly(1, 1, 1))
    soil, carbon = (Fraction(3, 10), Fraction(23)), (Fraction(1),) * 3
    cold, colder = (
        rows.spread("a", NAMES, YEARS, *answers, *soil, *monthly(warmth, 50, 1), *carbon)[0]
        for warmth in (-1, -2)
    )
    assert colder > cold


@pytest.mark.parametrize("check", ["IV.3.2", "IV.3.2 records", "II.4.5"])
def test_without_a_survey_a_declaration_answers(folder, check):
    assert farm(folder).calc().status(f"2023/{check}") == "warning"
    answer = f'conditions."{check}" = {{ met = true, basis = "So." }}'
    assert farm(folder, answer).calc().status(f"2023/{check}") == "pass"


@pytest.mark.parametrize(
    ("values", "count"),
    [
        ([1, 1, 1, 1.2, 1.2, 1.2], 1),  # their spread is 9 % of their size
        ([1, 1, 1, 1.25, 1.25, 1.25], 2),  # 11 %
        ([1, 1, 1, 9, 9], 1),  # too few rows for two groups
        ([1, 1, 1, 9, 9, 9, 20, 20, 20], 3),
    ],
)
def test_rows_fall_into_the_fewest_tight_groups_of_three_on_average(values, count):
    assert len(set(groups([[value, 0] for value in values]))) == count


def test_groups_are_those_with_the_least_spread():
    values = [0, 1, 10, 11, 20, 21, 30, 31, 100, 101]
    assert groups([[value] for value in values], 5) == [0, 0, 1, 1, 2, 2, 3, 3, 4, 4]


def test_there_are_eight_groups_at_most():
    nine_kinds = [[int(kind == column) for column in range(9)] for kind in range(9)]
    assert len(set(groups(nine_kinds * 3))) == 8


def test_of_the_groupings_on_which_k_means_settles_the_tightest_is_taken():
    def squares(parts):
        return sum((value - fmean(part)) ** 2 for part in parts for value in part)

    # On a line the best groups are runs, so every way to cut it can be tried.
    values = [n * n for n in range(14)]
    cuts = (pairwise((0, *at, 14)) for at in combinations(range(1, 14), 2))
    best = min(([values[a:b] for a, b in one] for one in cuts), key=squares)
    expected = [group for group, part in enumerate(best) for _ in part]
    assert groups([[value] for value in values], 3) == expected
