"""TOOL16 v04.0, parameter tables 12 and 13."""

import pytest

from tests.monitoring.projects import next_period, residues

AMOUNTS = "BR_PJ = 1000, NCV = 10"
HOUSEHOLDS = 'end_users = "households"'
EARLIER = 'method = "earlier years", BR_highest = 50'


def gap(start="2023-03-01", end="2023-03-10", how=EARLIER, category="a"):
    return f'gaps.g{start} = {{ category = "{category}", start = {start}, end = {end}, {how} }}\n'


@pytest.mark.parametrize(
    ("how", "stocks", "total"),
    [
        (EARLIER, "", 1050),
        (
            'method = "truck capacity", loads = 4, capacity = 50, density = 0.3, moisture = 20',
            "",
            1048,
        ),
        (
            'method = "mass balance"',
            ", purchased = 1100, opening_stock = 30, closing_stock = 60",
            1070,
        ),
        (
            'method = "mass balance"',
            ", purchased = 900, opening_stock = 0, closing_stock = 0",
            1000,
        ),
    ],
)
def test_an_estimate_adds_to_the_leakage(folder, how, stocks, total):
    got = residues(folder, AMOUNTS + stocks, gap(how=how), HOUSEHOLDS).calc()
    assert (got["LE_BR"], got.failed) == (pytest.approx(1.01 * total), set())
    assert got.status("table 12") == "warning"


@pytest.mark.parametrize(("end", "failed"), [(29, set()), (30, set()), (31, {"table 12 days"})])
def test_a_gap_lasts_thirty_days_at_most(folder, end, failed):
    assert residues(folder, AMOUNTS, gap(end=f"2023-03-{end}"), HOUSEHOLDS).calc().failed == failed


@pytest.mark.parametrize(("day", "missing"), [("06-29", 31), ("06-30", 31), ("07-01", 30)])
def test_gaps_add_up_within_six_months(folder, day, missing):
    gaps = gap("2023-01-01", "2023-01-30") + gap(f"2023-{day}", f"2023-{day}")
    got = residues(folder, AMOUNTS, gaps, HOUSEHOLDS).calc()
    assert (got[f"days_missing[g2023-{day}]"], bool(got.failed)) == (missing, missing > 30)


def test_six_months_reach_into_the_period_before(folder):
    residues(folder, AMOUNTS, gap("2023-12-12", "2023-12-31"), HOUSEHOLDS)
    next_period(folder, AMOUNTS, gap("2024-01-01", "2024-01-11"))
    assert (folder.calc().failed, folder.calc("2024").failed) == (set(), {"table 12 days"})


@pytest.mark.parametrize("users", ["households", "communities", "SMEs", "other", None])
def test_only_small_end_users_may_fill_gaps(folder, users):
    keys = 'BR_PJ = 1000, NCV_missing = "IPCC upper limit", fuel = "wood/wood waste"'
    got = residues(folder, keys, gap(), f'end_users = "{users}"' if users else "").calc()
    barred = {"table 12 users", "table 13 users"} if users in ("other", None) else set()
    assert (got["residues[a].NCV"], got.failed) == (31, barred)


def test_the_highest_earlier_value_of_the_type_stands_in(folder):
    other = 'origin = "Farm", use = "Boiler", scenario = "B4", BR_PJ = 1'
    rows = f'residues.b = {{ type = "Husks", NCV = 14, {other} }}\n'
    rows += f'residues.c = {{ type = "bark", NCV = 19, {other} }}'
    residues(folder, AMOUNTS, rows, HOUSEHOLDS)
    next_period(folder, 'BR_PJ = 1000, NCV_missing = "highest earlier"')
    assert folder.calc("2024")["residues[a].NCV"] == 14


@pytest.mark.parametrize(
    ("keys", "year", "message"),
    [
        (AMOUNTS, gap(category="b"), "category names no row of residues"),
        (AMOUNTS, gap(end="2023-02-28"), "ends before it starts"),
        (AMOUNTS, gap("2023-12-30", "2024-01-01"), "days outside this year's part"),
        (AMOUNTS, gap() + gap("2023-03-10", "2023-03-12"), "starts inside another gap"),
        (AMOUNTS, gap(how=f"{EARLIER}, loads = 1"), 'belongs to the method "truck capacity"'),
        (
            AMOUNTS,
            gap(how='method = "mass balance"'),
            'purchased of the residues row "a" is missing',
        ),
        (AMOUNTS, 'gaps.g = { method = "earlier years" }', 'start of the gaps row "g" is missing'),
        (f"{AMOUNTS}, purchased = 1, opening_stock = 1, closing_stock = 3", "", "is more than"),
        ('BR_PJ = 1, NCV_missing = "highest earlier"', "", "No earlier year has an NCV"),
        (f'{AMOUNTS}, NCV_missing = "IPCC upper limit"', "", "NCV is given, so it is not missing"),
    ],
)
def test_what_cannot_be_filled_is_refused(folder, keys, year, message):
    assert message in residues(folder, keys, year, HOUSEHOLDS).error()
