"""The A/R burning tool at the edges: one day, the whole project, and rows that emit nothing."""

from pytest import approx

from calculators.ar_burning import fires
from tests.ar_burning.projects import DEAD_MATTER, SITE, burning, project, site, wild
from tests.calculators.readings import effects


def until(folder, end, rows):
    return project(folder).period(f"[ar_burning.2023]\n{rows}", end=end)


def last_day(folder, rows):
    tables = f"[ar_burning.2023]\n{rows}"
    return folder.period(tables, "last", "2023-12-31", "2023-12-31")


def test_a_fire_on_the_years_last_day_makes_the_earlier_ones_count(folder):
    got = last_day(until(folder, "2023-12-30", site(30)), site(20)).calc("last")
    assert got["GHG_E"] == approx(50 * SITE)


def test_only_a_fire_that_may_still_count_is_held(folder):
    got = until(folder, "2023-06-30", site(30) + site(0.1, "b")).calc()
    assert got["GHG_SPF_held[a]"] == approx(30 * SITE) and "GHG_SPF_held[b]" not in got
    assert "GHG_SPF_held[a]" not in until(folder, "2023-06-30", site(60)).calc()
    whole_year = until(folder, "2023-12-31", site(30)).calc()
    assert "GHG_SPF_held[a]" not in whole_year and "GHG_SPF_own" not in whole_year


def test_the_other_reading_leaves_what_an_earlier_period_held_back(folder):
    project(folder).period(
        f"[ar_burning.2023]\n{wild(30)}", end="2023-12-30", settings="verification = 2"
    )
    folder.period(
        f"[ar_burning.2023]\n{wild(20)}", "last", "2023-12-31", "2023-12-31", "verification = 3"
    )
    assert effects(folder)["sixty per cent"] == approx(0.4 * 20 * DEAD_MATTER)


def test_an_incident_may_cover_the_project_but_no_more(folder):
    def incident(*areas):
        return burning(folder, "".join(site(a, n, incident="x") for n, a in enumerate(areas)))

    assert incident(600, 400).calc()["GHG_E"] == approx(1000 * SITE)
    assert incident(1000, 1).error().count("add up to more") == 2
    assert "add up to more" not in incident(1001).error()


def test_a_row_that_emits_nothing_shows_its_zero(folder):
    usual = site(30, slash_and_burn=True, burnt_in_last_ten_years=True)
    got = burning(folder, usual + wild(30, trees_burnt=False)).calc()
    assert (got["GHG_SPF[a]"], got["GHG_FF_TREE[a]"]) == (0, 0)


def test_only_a_forest_fires_area_is_outlined_by_gps():
    kinds = (fires.site, fires.residue, fires.wild)
    assert ["GPS" in kind.area.monitoring.method for kind in kinds] == [False, False, True]


def test_the_source_of_a_value_of_the_whole_project_is_checked_once(folder):
    checks = burning(folder, site(100)).calc().data["checks"]
    assert [id for id in checks if "B_FOREST source" in id] == ["ar_burning/B_FOREST source"]
