"""Equations (2) to (8), each default as the document prints it, and the sources' ranks."""

import pytest
from pytest import approx

from tests.ar_burning.projects import (
    DEAD_MATTER,
    RESIDUE,
    SITE,
    TREES,
    burning,
    declared,
    residue,
    site,
    wild,
)


@pytest.mark.parametrize("common", [True, False])
@pytest.mark.parametrize("burnt", [True, False])
def test_equation_2_needs_both_conditions(folder, common, burnt):
    got = burning(folder, site(100, slash_and_burn=common, burnt_in_last_ten_years=burnt)).calc()
    assert got["GHG_SPF"] == approx(0 if common and burnt else 100 * SITE)


def test_another_shrub_ratio_is_used_and_asks_for_its_grounds(folder):
    got = burning(folder, site(100, b_TREE=0), BDR_SF=0.2).calc()
    assert got["GHG_SPF"] == approx(0.07 * 100 * 44 / 12 * 0.5 * 0.2 * 100 * 0.4)
    assert got.status("BDR_SF source") == "warning"
    assert burning(folder, site(100), BDR_SF=0.1).calc().status("BDR_SF source") == "not applicable"


@pytest.mark.parametrize(
    ("forest", "stated", "share"),
    [("tropical", None, 0.25), ("temperate", None, 0.10), ("boreal", 0.07, 0.07)],
)
def test_equations_4_and_5(folder, forest, stated, share):
    rows = residue(40, B_HARVEST=900) + residue(10, "b")
    got = burning(folder, rows, forest=forest, f_BL=stated).calc()
    assert got["GHG_FMF"] == approx(0.07 * 44 / 12 * (900 + 100 / 1.25 * 10) * share * 0.5)


def test_f_BL_is_asked_of_boreal_forest_only(folder):
    assert "has no f_BL for boreal" in burning(folder, residue(50), forest="boreal").error()
    assert burning(folder, wild(50), forest="boreal").calc()["GHG_FMF"] == 0
    assert "cannot be set" in burning(folder, residue(50), f_BL=0.1).error()


@pytest.mark.parametrize("key", ["CF_TREE", "CF_SHRUB", "BEF_2", "GWP_CH4"])
def test_what_the_tool_fixes_cannot_be_set(folder, key):
    assert f'"{key}" is fixed' in burning(folder, site(50), **{key: 1}).error()


def test_the_combustion_factor_of_each_age(folder):
    ages = {
        3: 0.46,
        5: 0.46,
        5.9: 0.46,
        6: 0.67,
        10: 0.67,
        10.9: 0.67,
        11: 0.5,
        17: 0.5,
        17.9: 0.5,
        18: 0.32,
        90: 0.32,
    }
    got = burning(folder, "".join(wild(10, n, age=age) for n, age in enumerate(ages))).calc()
    assert [got[f"forest_fires[{n}].COMF"] for n in range(len(ages))] == list(ages.values())


def test_a_young_tropical_stand_needs_its_own_factor(folder):
    assert "has no COMF for tropical, under 3 years" in burning(folder, wild(50, age=2.9)).error()
    got = burning(folder, wild(50, age=None, COMF=0.335)).calc()
    assert got["GHG_FF_TREE"] == approx(25 * TREES)


@pytest.mark.parametrize(
    ("forest", "age", "burnt", "CH4", "N2O"),
    [
        ("tropical", 4, 0.46, 6.8, 0.20),
        ("temperate", None, 0.45, 4.7, 0.26),
        ("boreal", None, 0.40, 4.7, 0.26),
    ],
)
def test_equations_6_to_8(folder, forest, age, burnt, CH4, N2O):
    got = burning(folder, wild(50, age=age), forest=forest).calc()
    trees = 0.001 * 50 * 40 * burnt * (CH4 * 21 + N2O * 310)
    assert [got["GHG_FF_TREE"], got["GHG_FF_DOM"], got["GHG_FF"]] == approx(
        [trees, 17.5, trees + 17.5]
    )


@pytest.mark.parametrize(
    ("gwp", "CH4", "N2O"),
    [
        ('"SAR"', 21, 310),
        ('"AR4"', 25, 298),
        ('"AR5"', 28, 265),
        ('"AR6"', 27, 273),
        ("{ CH4 = 21, N2O = 265 }", 21, 265),
        ('{ 2013 = "AR4", 2023 = "AR5" }', 28, 265),
        ('{ 2013 = "AR4", 2024 = "AR5" }', 25, 298),
        ('{ 2024 = "AR5" }', 21, 310),
    ],
)
def test_the_projects_gwps_change_equation_7_only(folder, gwp, CH4, N2O):
    got = burning(folder, wild(50) + site(1), settings=f"gwp = {gwp}").calc()
    assert got["GHG_FF_TREE"] == approx(0.001 * 50 * 40 * 0.67 * (6.8 * CH4 + 0.2 * N2O))
    assert [got["GHG_SPF"], got["GHG_FF_DOM"]] == approx([SITE, 50 * DEAD_MATTER])


def test_the_first_verification_spares_forest_fire_only(folder):
    got = burning(folder, "forest_fires.a.A_BURN = 50\n" + site(1) + residue(1), 1).calc()
    assert [got["GHG_FF"], got["GHG_E"]] == approx([0, SITE + RESIDUE])


def test_dead_matter_burns_under_trees_that_survive(folder):
    row = wild(50, trees_burnt=False, age=None, b_TREE=None)
    got = burning(folder, row).calc()
    assert [got["GHG_FF_TREE"], got["GHG_FF_DOM"]] == approx([0, 50 * DEAD_MATTER])
    assert got.status("4(a)[a]") == "warning"
    assert burning(folder, row + declared("4(a)")).calc().status("4(a)[a]") == "pass"


def test_dead_matter_counts_only_where_it_is_accounted(folder):
    row = wild(50, C_DW=None, C_LI=None)
    got = burning(folder, row, dead_organic_matter=False).calc()
    assert got["GHG_E"] == approx(50 * TREES)
    assert "13" not in got
    assert "C_DW of" in burning(folder, row).error()
    assert burning(folder, row + "dead_organic_matter = false").calc().status("13") == "warning"


def test_carbon_is_not_taken_for_co2(folder):
    assert "does not measure C_DW" in burning(folder, wild(50, C_DW="2 t C/ha")).error()


@pytest.mark.parametrize("name", ["COMF", "EF_CH4", "EF_N2O"])
def test_a_source_below_the_first_rank_is_a_warning_until_explained(folder, name):
    def row(id, source):
        return wild(20, id, **{name: 0.5, f"{name}_source": source})

    rows = row("a", "national inventory") + row("b", "global data") + row("c", None) + wild(1, "d")
    got = burning(folder, rows).calc()
    assert [got.status(f"{name} source[{id}]") for id in "abcd"] == ["pass", *["warning"] * 3]
    got = burning(folder, rows + declared(f"{name} source")).calc()
    assert {got.status(f"{name} source[{id}]") for id in "abcd"} == {"pass"}


def test_the_source_of_forest_biomass(folder):
    for source, status in [("national inventory", "pass"), ("neighbouring country", "warning")]:
        got = burning(folder, site(50), B_FOREST_source=source).calc()
        assert got.status("B_FOREST source") == status
    claimed = burning(folder, site(50), B_FOREST="default", B_FOREST_source="national inventory")
    assert "has no value from it" in claimed.error()


def test_a_kind_of_fire_without_rows_is_a_warning_until_answered(folder):
    got = burning(folder, 'residue_fires = { none = "No harvest yet." }').calc()
    assert [got.status("no residue_fires"), got.status("no forest_fires")] == ["pass", "warning"]
