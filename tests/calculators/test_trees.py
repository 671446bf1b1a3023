"""A/R TOOL14 as SALM uses it: which inventories count, and on which days."""

import pytest
from pytest import approx

from tests.calculators.readings import effects
from tests.calculators.shown import line
from tests.calculators.test_salm import farm

PER_TONNE = 44 / 12 * 0.47
NO_PRWP = "PSN = 0\ndNRB = 0\n"
NO_BRWP = "baseline.BSN = 0\n"
COVER = "baseline.tree_cover.a = { A = 2, CC_TREE_BSL = 0.5, db_FOREST = 4 }\n"


def trees(stocks, prefix="", U=0):
    """An inventory of one hectare for each day."""
    return "".join(
        f'{prefix}inventories.i{n} = {{ date = {day}, U_TREE = "{U} %" }}\n'
        f'{prefix}trees.t{n} = {{ inventory = "i{n}", A = 1, b_TREE = {biomass} }}\n'
        for n, (day, biomass) in enumerate(stocks.items())
    )


def planted(folder, tables, year=""):
    return farm(folder, year, f"{NO_BRWP}baseline.BRWP = 0\n{tables}", NO_PRWP)


def test_each_inventory_follows_the_one_before_even_by_a_day(folder):
    stocks = {"2020-01-01": 0, "2022-12-30": 5, "2022-12-31": 9, "2023-01-01": 10, "2023-12-31": 30}
    got = planted(folder, trees(stocks)).calc()
    assert got["PRWP"] == approx(21 * PER_TONNE)
    assert "area of trees[i4]" not in got and "tool for trees" in effects(folder)
    day_one = planted(folder, trees({"2023-01-01": 0, "2023-01-02": 1, "2023-12-31": 1})).calc()
    assert day_one["PRWP"] == approx(PER_TONNE)


@pytest.mark.parametrize(
    "days", [("2023-01-02", "2023-12-31"), ("2023-01-01", "2023-12-30"), ("2023-01-01",)]
)
def test_inventories_cover_the_year_unless_its_removals_are_stated(folder, days):
    tables = trees(dict.fromkeys(days, 1))
    assert "before the first inventory or after the last" in planted(folder, tables).error()
    assert planted(folder, tables, "PRWP = 3").calc()["PRWP"] == 3
    assert "tool for trees" not in effects(folder)


MEASURED = trees({"2012-01-01": 0, "2016-01-01": 1, "2020-01-01": 9}, "baseline.")


@pytest.mark.parametrize(("tables", "tonnes"), [(COVER, 5), (MEASURED, 2), (COVER + MEASURED, 7)])
def test_the_baseline_adds_crown_cover_to_its_last_two_inventories(folder, tables, tonnes):
    got = farm(folder, fixed=NO_BRWP + tables).calc()
    assert got["baseline.BRWP"] == approx(tonnes * PER_TONNE)
    assert "tool for trees" in effects(folder)


def test_a_stated_baseline_takes_the_place_of_the_tool(folder):
    assert farm(folder, fixed=f"{NO_BRWP}baseline.BRWP = 3\n{COVER}").calc()["baseline.BRWP"] == 3
    assert "tool for trees" not in effects(folder)


def test_a_baseline_that_loses_trees_removes_nothing(folder):
    loss = trees({"2016-01-01": 9, "2020-01-01": 1}, "baseline.")
    assert farm(folder, fixed=NO_BRWP + loss).calc()["baseline.BRWP"] == 0


def test_a_baseline_without_trees_states_its_zero(folder):
    assert "BRWP is missing" in farm(folder, fixed=NO_BRWP).error()
    one = trees({"2020-01-01": 9}, "baseline.")
    assert "One inventory shows no change" in farm(folder, fixed=NO_BRWP + one).error()


@pytest.mark.parametrize(("U", "share"), [(10.5, 0.25), (20.5, 0.75), (30.5, 1)])
def test_just_above_a_limit_the_next_discount_applies(folder, U, share):
    got = planted(folder, trees({"2022-12-31": 0, "2023-12-31": 100}, U=U)).calc()
    assert got["PRWP"] == approx((100 - share * U) * PER_TONNE)


def test_the_uncertainty_of_a_change_comes_from_both_stocks(folder):
    got = planted(folder, trees({"2022-12-31": 30, "2023-12-31": 40}, U=5)).calc()
    assert got["u_change[i1]"] == approx(0.25)  # √(1.5² + 2²) over 10
    assert got["H_TREE[i1]"] == approx(2.5 * PER_TONNE)
    assert "C_SHRUB[i1]" not in got


def test_shrubs_alone_count_by_their_change(folder):
    tables = "inventories = { a = { date = 2022-12-31 }, b = { date = 2023-12-31 } }\n"
    row = 'shrubs.{0} = {{ inventory = "{0}", A = 1, b_FOREST = 100, CC_SHRUB = {1} }}\n'
    first, second = row.format("a", 0.2), row.format("b", 0.5)
    assert planted(folder, tables + first + second).calc()["PRWP"] == approx(3 * 1.4 * PER_TONNE)
    assert "C_TREE[b]" not in folder.calc()
    assert "has no row of shrubs" in planted(folder, tables + first).error()


def test_bare_land_needs_no_samples_but_any_biomass_does(folder):
    def sampled(other):
        tables = trees({"2022-12-31": 0, "2023-12-31": "{ samples = [9, 11] }"})
        tables += f'trees.other = {{ inventory = "i1", A = 1, b_TREE = {other} }}'
        return planted(folder, tables.replace(', U_TREE = "0 %"', ""))

    got = sampled(0).calc()
    assert (got["inventories[i0].U_TREE"], got["inventories[i1].U_TREE"]) == approx((0, 0.6313752))
    assert "U_TREE of" in sampled(0.5).error()


def test_an_inventory_from_before_the_year_has_no_term_in_its_removals(folder):
    stocks = {"2020-01-01": 0, "2022-12-31": 5, "2023-12-31": 30}
    (result,) = planted(folder, trees(stocks)).results()
    assert line(result.parts[0].results, "PRWP").count("/365.25") == 1


def test_shrubs_in_one_inventory_alone_are_refused_beside_trees_too(folder):
    shrubs = 'shrubs.a = { inventory = "i1", A = 1, b_FOREST = 100, CC_SHRUB = 0.5 }'
    tables = trees({"2022-12-31": 0, "2023-12-31": 5}) + shrubs
    assert "has no row of shrubs" in planted(folder, tables).error()


def test_a_first_inventory_may_hold_one_stratum_of_shrubs_and_no_trees(folder):
    tables = "inventories.a.date = 2022-12-31\n"
    tables += 'shrubs.a = { inventory = "a", A = 1, b_FOREST = 100, CC_SHRUB = 0.5 }'
    assert planted(folder, tables, "PRWP = 3").calc()["PRWP"] == 3
