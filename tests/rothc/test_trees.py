"""Woody perennials by A/R TOOL14."""

import math
import statistics

import pytest

from tests.rothc.projects import farm, year

PER_TONNE = 44 / 12 * 0.47
PRACTICES = """
[salm.practices]
old = { land = "cropland", SOC = 20 }
new = { land = "cropland", SOC = 25 }
"""


def inventories(U="9 %", before=0, after=60, prefix="", last="2023-12-31"):
    return f"""
    [salm.{prefix}inventories]
    one = {{ date = 2022-12-31, U_TREE = "{U}" }}
    two = {{ date = {last}, U_TREE = "{U}" }}
    [salm.{prefix}trees]
    a = {{ inventory = "one", A = 1, b_TREE = {before} }}
    b = {{ inventory = "two", A = 1, b_TREE = {after} }}
    """


def planted(path, tables):
    return farm(path, PRACTICES + tables, first_year=year(2023, PRWP=""))


@pytest.mark.parametrize(
    ("U", "counted"),
    [
        ("10 %", 60),
        ("15 %", 57.75),  # the tool's own example, 60 ± 9
        ("15.1 %", 55.47),
        ("20 %", 54),
        ("30 %", 46.5),
        ("31 %", 41.4),
    ],
)
def test_the_uncertainty_lowers_a_projects_removals(tmp_path, U, counted):
    assert planted(tmp_path, inventories(U)).calc()["PRWP"] == pytest.approx(PER_TONNE * counted)


def test_the_uncertainty_raises_a_baselines_removals(tmp_path):
    found = farm(tmp_path, PRACTICES + inventories("15 %", prefix="baseline."), baseline="").calc()
    assert found["baseline.BRWP"] == pytest.approx(PER_TONNE * 62.25 * 365.25 / 365)


def test_a_loss_counts_against_a_project_and_not_for_a_baseline(tmp_path):
    assert planted(tmp_path / "a", inventories("15 %", 60, 0)).calc()["PRWP"] == pytest.approx(
        PER_TONNE * -62.25
    )
    tables = PRACTICES + inventories("15 %", 60, 0, "baseline.")
    assert farm(tmp_path / "b", tables, baseline="").calc()["baseline.BRWP"] == 0


def test_no_change_loses_the_whole_half_width(tmp_path):
    found = planted(tmp_path, inventories("5 %", 60, 60)).calc()
    assert found["PRWP"] == pytest.approx(-PER_TONNE * math.hypot(3, 3))


def test_the_years_add_up_to_the_change_between_inventories(tmp_path):
    folder = planted(tmp_path, inventories(last="2024-07-01")).append(
        "project.toml",
        '[salm.inventories.three]\ndate = 2024-12-31\nU_TREE = "0 %"\n'
        '[salm.trees.c]\ninventory = "three"\nA = 1\nb_TREE = 160',
    )
    folder.period(year(2024, PRWP=""), "2024", "2024-01-01", "2024-12-31")
    first, second = folder.calc("2023")["PRWP"], folder.calc("2024")["PRWP"]
    assert first == pytest.approx(PER_TONNE * 60 * 365 / 548)
    assert first + second == pytest.approx(PER_TONNE * 160)


def test_sample_plots_give_the_uncertainty_of_a_stratified_mean(tmp_path):
    young, old = [8, 10, 12], [30, 44, 38, 40]
    tables = f"""
    [salm.inventories]
    one = {{ date = 2023-01-01 }}
    two = {{ date = 2023-12-31 }}
    [salm.trees]
    bare = {{ inventory = "one", A = 40, b_TREE = 0 }}
    young = {{ inventory = "two", A = 30, b_TREE = {{ samples = {young} }} }}
    old = {{ inventory = "two", A = 10, b_TREE = {{ samples = {old} }} }}
    """
    found = planted(tmp_path, tables).calc()
    variance = 0.75**2 * statistics.variance(young) / 3 + 0.25**2 * statistics.variance(old) / 4
    half_width = 2.015048 * math.sqrt(variance)  # five degrees of freedom
    assert found["inventories[two].U_TREE"] == pytest.approx(half_width / 17)
    assert found["PRWP"] == pytest.approx(PER_TONNE * 40 * (17 - 0.25 * half_width))


def test_shrubs_count_from_five_per_cent_cover(tmp_path):
    tables = """
    [salm.inventories]
    one = { date = 2022-12-31 }
    two = { date = 2023-12-31 }
    [salm.shrubs]
    a = { inventory = "one", A = 10, CC_SHRUB = "4.9 %" }
    b = { inventory = "two", A = 10, CC_SHRUB = "5 %", b_FOREST = 120 }
    """
    expected = PER_TONNE * 1.4 * 10 * 0.1 * 120 * 0.05
    assert planted(tmp_path, tables).calc()["PRWP"] == pytest.approx(expected)


def test_standing_trees_grow_by_their_crown_cover(tmp_path):
    cover = 'tree_cover.scattered = { A = 50, CC_TREE_BSL = "8 %", db_FOREST = 3 }'
    found = farm(tmp_path, PRACTICES, baseline=cover).calc()
    assert found["baseline.BRWP"] == pytest.approx(PER_TONNE * 3 * 1.25 * 0.08 * 50)


def test_added_land_is_a_warning(tmp_path):
    folder = planted(tmp_path, inventories().replace('"two", A = 1', '"two", A = 2'))
    assert folder.calc().status("area of trees[two]") == "warning"


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("2023-12-31", "2023-11-30", "after the last"),
        ("2022-12-31", "2023-02-01", "before the first"),
        ("2022-12-31", "2023-12-31", "the same date"),
        ('inventory = "two"', 'inventory = "too"', "inventory names no row"),
        ('inventory = "one"', 'inventory = "two"', "This inventory has no row of trees"),
        ('2023-12-31, U_TREE = "9 %"', "2023-12-31", 'U_TREE of the inventories row "two"'),
        ("date = 2022-12-31, ", "", 'date of the inventories row "one"'),
        ("b_TREE = 60", "b_TREE = { samples = [60] }", "samples"),
    ],
)
def test_bad_inventories_are_named(tmp_path, old, new, said):
    assert said in planted(tmp_path, inventories().replace(old, new)).error()


def test_strata_without_any_inventory_are_refused(tmp_path):
    folder = farm(tmp_path, PRACTICES + '[salm.trees]\na = { inventory = "x", A = 1, b_TREE = 3 }')
    assert "inventory names no row" in folder.error()
