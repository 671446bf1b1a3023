"""Equations 6 and 7 across years, periods and parts of years."""

import tempfile
from datetime import date, timedelta
from fractions import Fraction
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calculators.salm.transition import PRS
from tests.salm.farms import AREAS, CONVERTED, NO_FERTILISER, NOTHING, UNCHANGED, project, year
from tests.support import Folder

DAY = timedelta(1)
CO2 = Fraction(44, 12)
FIRST, CHANGING, LONGEST = 2020, 4, 4
END = date(FIRST + CHANGING + LONGEST + 1, 12, 31)


def removals(folder):
    return [part.value(PRS) for result in folder.results() for part in result.parts]


def years(folder, *tables, D=2):
    project(folder, f"{AREAS}{NO_FERTILISER}D = {D}")
    for name, table in enumerate(tables, 2023):
        year(folder, NOTHING + table, name)
    return folder


def write_periods(folder, start, cuts, revisions, areas=lambda year: ""):
    """A year's revision goes into its first part, so it holds from the year's first day."""
    revisions = dict(revisions)
    edges = sorted({start, *(cut for cut in cuts if cut > start), END + DAY})
    for number, (first, after) in enumerate(pairwise(edges)):
        tables = "".join(
            f"[salm.{name}]\n{NOTHING}{areas(name)}{revisions.pop(name, '')}"
            for name in range(first.year, (after - DAY).year + 1)
        )
        folder.period(tables, f"p{number}", first, after - DAY)


early = st.dates(date(FIRST, 1, 1), date(FIRST + CHANGING - 1, 12, 31))
transitions = st.integers(1, LONGEST)
densities = st.integers(20, 60)
histories = {
    "start": st.dates(date(FIRST, 1, 1), date(FIRST, 12, 31)),
    "cuts": st.lists(st.dates(date(FIRST, 1, 2), END), min_size=1, max_size=6),
    "D": transitions,
    "changes": st.dictionaries(
        st.integers(FIRST, FIRST + CHANGING), st.tuples(transitions, densities, densities)
    ),
}


def totals_however_cut(write, start, cuts, changes, areas=lambda year: ""):
    revisions = {
        name: f"revised.D = {D}\nrevised.practices.old.SOC = {old}\n"
        f"revised.practices.new.SOC = {new}\n"
        for name, (D, old, new) in changes.items()
    }
    for chosen in ([], cuts):
        with tempfile.TemporaryDirectory() as name:
            write_periods(write(Folder(name)), start, chosen, revisions, areas)
            yield sum(removals(Folder(name)))


def last_densities(changes):
    return changes[max(changes)][1:] if changes else (30, 36)


@settings(max_examples=20)
@given(**histories, converted=st.lists(st.integers(0, 100), min_size=CHANGING, max_size=CHANGING))
def test_removals_add_up_to_the_final_gain_however_periods_are_cut(
    start, cuts, D, changes, converted
):
    def areas(name):
        new = converted[min(name - FIRST, CHANGING - 1)]
        return f"areas = {{ old = {100 - new}, new = {new} }}\n"

    def write(folder):
        return project(folder, f"{AREAS}{NO_FERTILISER}D = {D}", start=start)

    old, new = last_densities(changes)
    gain = (100 - converted[-1]) * old + converted[-1] * new - 100 * 30
    assert list(totals_however_cut(write, start, cuts, changes, areas)) == [gain * CO2] * 2


@settings(max_examples=20)
@given(
    **histories,
    plots=st.lists(st.tuples(st.integers(1, 999), early, st.none() | early), min_size=1),
)
def test_so_do_those_of_plots_that_join_and_leave(start, cuts, D, changes, plots):
    rows = "".join(
        f"{number},{area / 100},old,new,{min(joined, left or joined)},"
        f"{max(joined, left) if left else ''}\n"
        for number, (area, joined, left) in enumerate(plots)
    )

    def write(folder):
        folder.write("plots.csv", f"id,area,baseline,practice,joined,left\n{rows}")
        keys = f'plots.file = "plots.csv"\nbaseline.area = 1\n{NO_FERTILISER}D = {D}'
        return project(folder, keys, start=start)

    staying = sum(Fraction(area, 100) for area, _, left in plots if left is None)
    gain = staying * (last_densities(changes)[1] - 30)
    assert list(totals_however_cut(write, start, cuts, changes)) == [gain * CO2] * 2


def test_a_gain_is_credited_for_exactly_D_years(folder):
    assert removals(years(folder, *[CONVERTED] * 4, D=3)) == [200 * CO2] * 3 + [0]


def test_D_is_twenty_years_unless_it_is_given(folder):
    assert year(project(folder), CONVERTED + NOTHING).calc()["PRS"] == pytest.approx(110)


def test_a_return_to_the_old_practice_gives_the_removals_back(folder):
    assert removals(years(folder, CONVERTED, *[UNCHANGED] * 3)) == [1100, 0, -1100, 0]


def test_a_revised_D_spreads_only_later_changes(folder):
    half = "areas = { old = 50, new = 50 }\n"
    years(folder, half, CONVERTED + "revised.D = 3", *[CONVERTED] * 3)
    assert removals(folder) == [carbon * CO2 for carbon in (150, 250, 100, 100, 0)]


def test_a_D_that_changes_within_a_year_loses_no_carbon(folder):
    years(folder, *[CONVERTED] * 5)
    folder.period(f"[salm.2023]\n{NOTHING}{CONVERTED}", "2023", end="2023-03-14")
    folder.period(f"[salm.2023]\n{NOTHING}{CONVERTED}revised.D = 3", "rest", start="2023-03-15")
    assert sum(removals(folder)) == 600 * CO2
    assert removals(folder)[-3:] == [Fraction(292, 365) * 200 * CO2, 0, 0]


@pytest.mark.parametrize("table", ["revised.practices", "practices"])
def test_the_baseline_takes_no_revision_even_in_the_first_year(folder, table):
    got = years(folder, f"{UNCHANGED}{table}.old.SOC = 31").calc()
    assert (got["SOC_baseline[old]"], got["SOC[old]"]) == (30, 31)
    assert (got["BS_equil"], got["PS_equil"]) == (3000, 3100)


def test_a_revised_site_changes_the_project_but_not_the_baseline(tmp_path):
    highland = Folder.example("highland-salm", tmp_path)
    before = highland.calc("first")
    highland.edit("periods/first.toml", "PF = 0.66", "PF = 0.66\nrevised.sites.plateau.clay = 50")
    for after, name in [(highland.calc("first"), 2022), (highland.calc("second"), 2024)]:
        assert after[f"{name}/SOC_baseline[maize-burnt]"] == before["2022/SOC[maize-burnt]"]
        assert after[f"{name}/SOC[maize-burnt]"] > before["2022/SOC[maize-burnt]"]
    assert highland.calc("first")["2022/BS_equil"] == before["2022/BS_equil"]


def test_the_baseline_outlasts_a_change_of_model(tmp_path):
    highland = Folder.example("highland-salm", tmp_path)
    before = highland.calc("first")["2022/BS_equil"]
    keys = ("site", "production", "returned", "manure", "cover", "CF_residue")
    other_model = ", ".join(["SOC = 5", *(f"{key}.unset = true" for key in keys)])
    revision = f"revised.practices.maize-burnt = {{ {other_model} }}"
    after = highland.edit("periods/first.toml", "PF = 0.66", f"PF = 0.66\n{revision}").calc("first")
    assert (after["2022/SOC[maize-burnt]"], after["2022/BS_equil"]) == (5, before)


def test_a_practice_that_is_added_later_keeps_its_first_value(folder):
    added = 'revised.practices.trees = { land = "cropland", SOC = 40 }\npractices.trees.SOC = 41\n'
    years(folder, UNCHANGED, UNCHANGED + added, UNCHANGED + "revised.practices.trees.SOC = 45")
    got = folder.calc("2025")
    assert (got["SOC_baseline[trees]"], got["SOC[trees]"]) == (40, 45)


@pytest.mark.parametrize(("area", "status"), [(99.999, "fail"), (100, "pass"), (100.001, "fail")])
def test_both_equations_must_cover_the_same_land(folder, area, status):
    got = years(folder, f"areas = {{ new = {area} }}").calc()
    assert got.status("III.1.5") == status
    assert (got.credits is None) == (status == "fail")


def test_a_gap_is_refused(folder):
    year(years(folder, CONVERTED), CONVERTED + NOTHING, 2025)
    assert "No period covers the 366 days" in folder.error()


@pytest.mark.parametrize("D", [0, 2.5])
def test_D_is_a_whole_number_of_years(folder, D):
    assert "D must be" in years(folder, CONVERTED, D=D).error()
