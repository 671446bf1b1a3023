"""TOOL16 v04.0, parameter tables 12 and 13, on the day and to the tonne."""

import pytest
from pytest import approx

from calculators.tool16.calorific import highest_NCV
from tests.monitoring.projects import TICKETS, next_period, residues, scale
from tests.monitoring.test_missing_data import AMOUNTS, HOUSEHOLDS, gap

STOCKS = "purchased = 100, opening_stock = 30, closing_stock = {}"
LOGGED = f'BR_PJ = 1, NCV = {{ {TICKETS}, mean = "NCV" }}'
EARLIER = 'BR_PJ = 1, NCV_missing = "highest earlier"'
IPCC = 'BR_PJ = 1, NCV_missing = "IPCC upper limit", fuel = "charcoal"'


def log(*days):
    return "date,NCV\n" + "".join(f"{day},15\n" * 3 for day in days)


def with_gaps(folder, gaps, keys=AMOUNTS):
    return residues(folder, keys, gaps, HOUSEHOLDS)


@pytest.mark.parametrize(
    ("day", "days"), [("2023-08-31", 11), ("2023-09-09", 2), ("2023-09-10", 1)]
)
def test_six_months_end_on_the_gaps_last_day(folder, day, days):
    got = with_gaps(folder, gap("2023-03-01", "2023-03-10") + gap(day, day)).calc()
    assert got[f"days_missing[g{day}]"] == days


@pytest.mark.parametrize(
    ("gaps", "said"),
    [
        (gap() + gap("2023-03-10", "2023-03-12"), "starts inside another gap"),
        (gap() + gap("2023-03-02", "2023-03-03"), "starts inside another gap"),
        (gap("2022-12-31", "2023-01-02"), "has days outside"),
        (gap("2023-12-30", "2024-01-01"), "has days outside"),
    ],
    ids=["last day", "within", "early", "late"],
)
def test_a_gap_has_days_of_its_own_within_the_year(folder, gaps, said):
    assert said in with_gaps(folder, gaps).error()


def test_an_estimate_counts_towards_the_regions_use(folder):
    region = "surplus.husks = { available = 9000, utilised = 1049 }"
    got = with_gaps(folder, gap() + region, AMOUNTS + ', scenario = "B1"').calc()
    assert (got["BR_total[a]"], got["LE_BR"]) == (1050, 0)
    assert got.status("utilised[husks]") == "warning"
    assert "BR_total[a]" not in with_gaps(folder, "").calc()


def test_all_that_came_in_may_still_be_in_stock(folder):
    def stocked(closing):
        keys = f"BR_PJ = 0, NCV = 10, {STOCKS.format(closing)}"
        return residues(folder, keys, fixed="balance_tolerance = 5")

    assert stocked(130).calc()["BR_balance[a]"] == 0
    assert "closing_stock is more" in stocked(130.1).error()


@pytest.mark.parametrize("key", ["purchased", "opening_stock"])
def test_a_balance_needs_all_three_amounts(folder, key):
    message = residues(folder, f"{AMOUNTS}, {key} = 5", fixed="balance_tolerance = 5").error()
    assert "closing_stock of" in message


@pytest.mark.parametrize(
    ("keys", "status", "NCV"), [(AMOUNTS, "warning", 10), (IPCC, "not applicable", 58)]
)
def test_only_an_undated_calorific_value_needs_a_declaration(folder, keys, status, NCV):
    got = residues(folder, keys, fixed=HOUSEHOLDS).calc()
    assert (got.status("table 13"), got["residues[a].NCV"]) == (status, NCV)
    assert got.status("table 12") == "warning"


@pytest.mark.parametrize("values", [(12, 14), (14, 12)])
def test_the_highest_of_two_earlier_years_stands_in(folder, values):
    residues(folder, f"BR_PJ = 1, NCV = {values[0]}", fixed=HOUSEHOLDS)
    next_period(folder, f"BR_PJ = 1, NCV = {values[1]}")
    year = f"[tool16.2025]\nresidues.a = {{ {EARLIER} }}"
    got = folder.period(year, "2025", "2025-01-01", "2025-12-31").calc("2025")
    assert got["LE_BR"] == approx(0.101 * 14)


def test_of_two_equal_values_the_earlier_is_cited_as_the_highest(folder):
    next_period(residues(folder, "BR_PJ = 1, NCV = 14"), "BR_PJ = 1, NCV = 14")
    carried = folder.results()[-1].parts[-1].results.carried
    assert carried.stated(highest_NCV).place.brief() == "As reported for 2023-01-01 to 2023-12-31"


@pytest.mark.parametrize(("days", "status"), [([], "warning"), (["2023-01-01"], "pass")])
def test_even_a_short_period_needs_one_measurement(folder, days, status):
    residues(folder, LOGGED, log=log(*days) + "2023-01-02,15\n")
    got = folder.edit("periods/2023.toml", "2023-12-31", "2023-03-31").calc()
    assert got.status("table 13 frequency[a]") == status


def test_six_months_run_from_the_last_of_the_years_measurements(folder):
    days = ("2023-01-01", "2023-06-01", "2023-12-01", "2024-06-01", "2024-12-01")
    got = next_period(residues(folder, LOGGED, log=log(*days)), LOGGED).calc("2024")
    assert got["NCV_months[a]"] == 6


def test_a_stand_in_is_shown_even_where_no_leakage_needs_it(folder):
    region = "surplus.husks = { available = 9, utilised = 1 }"
    got = residues(folder, f'{IPCC}, scenario = "B1"', region, HOUSEHOLDS).calc()
    assert (got["LE_BR"], got["residues[a].NCV"]) == (0, 58)


def test_a_scale_that_is_in_date_needs_no_late_test(folder):
    keys = 'BR_PJ = { value = 1, instrument = "scale" }, NCV = 15'
    got = residues(folder, keys, settings=scale("2023-01-01")).calc()
    assert got.status("in date[scale]") == "pass" and "late test[scale]" not in got


def test_an_earlier_value_stands_in_only_on_request(folder):
    next_period(residues(folder, "BR_PJ = 1, NCV = 14"), "BR_PJ = 1")
    assert 'NCV of the residues row "a" is missing' in folder.error()
