"""Paragraph 3, in a whole year and in one that is split between periods."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from tests.ar_burning.projects import (
    DEAD_MATTER,
    RESIDUE,
    SITE,
    TREES,
    burning,
    declared,
    project,
    residue,
    site,
    wild,
)
from tests.support import Folder

WILD = TREES + DEAD_MATTER
KINDS = pytest.mark.parametrize(("row", "rate"), [(site, SITE), (residue, RESIDUE), (wild, WILD)])


@KINDS
@pytest.mark.parametrize(("area", "counts"), [(49.99, False), (50, True), (50.01, True)])
def test_five_per_cent_of_the_project(folder, row, rate, area, counts):
    got = burning(folder, row(area)).calc()
    assert got["GHG_E"] == approx(area * rate * counts)
    assert got.status("3") == ("pass" if counts else "not applicable")
    assert got.exit_code == 0


@KINDS
@pytest.mark.parametrize(("area", "counts"), [(0.49, False), (0.5, False), (0.51, True)])
def test_the_minimum_area(folder, row, rate, area, counts):
    got = burning(folder, row(60) + row(area, "b")).calc()
    assert got["GHG_E"] == approx((60 + area * counts) * rate)


def test_small_fires_do_not_add_to_the_five_per_cent(folder):
    assert burning(folder, wild(49.5) + wild(0.5, "b")).calc()["GHG_E"] == 0


def test_the_threshold_is_exact(folder):
    # In binary arithmetic 0.7 + 0.1 is under 0.8.
    got = burning(folder, wild(0.7) + wild(0.1, "b"), A_project=16, A_min=0.05).calc()
    assert got["GHG_E"] == approx(0.8 * WILD)


def test_all_kinds_add_up_even_where_they_emit_nothing(folder):
    usual = site(20, slash_and_burn=True, burnt_in_last_ten_years=True)
    got = burning(folder, usual + wild(20) + residue(10), verification=1).calc()
    assert got["GHG_E"] == approx(10 * RESIDUE)


def test_an_incident_joins_rows_of_any_kind(folder):
    rows = site(0.3, incident="May") + wild(0.3, incident="may") + wild(0.3, "b", incident="June")
    got = burning(folder, rows + residue(49.4)).calc()
    assert got["GHG_E"] == approx(0.3 * SITE + 0.3 * WILD + 49.4 * RESIDUE)


def test_a_small_row_without_an_incident_is_a_warning_until_answered(folder):
    rows = wild(0.5) + wild(0.1, "b", incident="x") + wild(0.51, "c")
    got = burning(folder, rows).calc()
    assert got.status("small forest_fires[a]") == "warning"
    assert "small forest_fires[b]" not in got and "small forest_fires[c]" not in got
    answered = burning(folder, rows + declared("separate fires")).calc()
    assert answered.status("small forest_fires[a]") == "pass"


@KINDS
def test_no_fire_is_larger_than_the_project(folder, row, rate):
    for area in (999.9, 1000):
        assert burning(folder, row(area)).calc()["GHG_E"] == approx(area * rate)
    assert "larger than the project's area" in burning(folder, row(1000.1)).error()
    parts = row(600, incident="x") + row(400.1, "b", incident="x")
    assert "add up to more than the project's area" in burning(folder, parts).error()


def test_land_may_burn_twice_with_a_warning(folder):
    assert "area burnt" not in burning(folder, wild(600) + wild(400, "b")).calc()
    assert burning(folder, wild(600) + wild(401, "b")).calc().status("area burnt") == "warning"


THIRDS = [("01-01", "04-30"), ("05-01", "08-31"), ("09-01", "12-31")]


def split(folder, *parts, first=2):
    """GHG_E of each third of 2023."""
    project(folder)
    for n, (rows, (start, end)) in enumerate(zip(parts, THIRDS, strict=False)):
        tables = f"[ar_burning.2023]\n{rows}"
        folder.period(
            tables, f"p{n}", f"2023-{start}", f"2023-{end}", f"verification = {first + n}"
        )
    return [-float(result.net) for result in folder.results()]


@KINDS
@pytest.mark.parametrize(("area", "counts"), [(19.99, False), (20, True), (20.01, True)])
def test_an_uncounted_fire_counts_once_the_year_reaches_the_threshold(
    folder, row, rate, area, counts
):
    assert split(folder, row(30), row(area), "") == approx([0, (30 + area) * rate * counts, 0])


def test_a_counted_fire_adds_to_the_threshold_and_is_not_counted_again(folder):
    assert split(folder, wild(50), wild(1), site(2)) == approx([50 * WILD, WILD, 2 * SITE])


def test_an_earlier_fire_keeps_its_kind_through_a_period_without_fires(folder):
    split(folder, site(10) + wild(15), "", residue(25))
    got = folder.calc("p2")
    names = ("GHG_SPF", "GHG_FMF", "GHG_FF_TREE", "GHG_FF_DOM")
    assert [got[n] for n in names] == approx(
        [10 * SITE, 25 * RESIDUE, 15 * TREES, 15 * DEAD_MATTER]
    )


def test_an_incident_spans_periods(folder):
    got = split(folder, wild(60) + wild(0.3, "b", incident="x"), wild(0.3, incident="x"))
    assert got == approx([60 * WILD, 0.6 * WILD])


def test_a_forest_fire_of_the_first_verification_stays_zero(folder):
    got = split(folder, wild(20) + site(10), wild(20), first=1)
    assert got == approx([0, 10 * SITE + 20 * WILD])


@pytest.mark.parametrize("end", ["2023-06-30", "2023-12-31"])
def test_nothing_passes_to_another_year(folder, end):
    project(folder).period(f"[ar_burning.2023]\n{wild(30)}", end=end)
    folder.period(
        f"[ar_burning.2024]\n{wild(30)}", "2024", "2024-01-01", "2024-12-31", "verification = 2"
    )
    assert folder.calc("2024")["GHG_E"] == 0


FIRES = st.tuples(
    st.sampled_from([site, residue, wild]),
    st.sampled_from([0.2, 0.5, 0.6, 12, 25]),
    st.sampled_from([None, "x", "y"]),
    st.integers(0, 2),
)


@settings(max_examples=40)
@given(st.lists(FIRES, max_size=9))
def test_splitting_a_year_never_changes_its_total(tmp_path_factory, fires):
    rows = [
        (row(area, f"r{n}", incident=name), part) for n, (row, area, name, part) in enumerate(fires)
    ]
    whole = burning(Folder(tmp_path_factory.mktemp("whole")), "".join(row for row, _ in rows))
    parts = ["".join(row for row, part in rows if part == n) for n in range(3)]
    assert sum(split(Folder(tmp_path_factory.mktemp("split")), *parts)) == approx(
        whole.calc()["GHG_E"]
    )
