import pytest

from tests.biochar.projects import biochar
from tests.monitoring.projects import TICKETS, residues, scale

LATE = ("2022-01-01", '2024-01-10, error = "0.4 %"')
WEIGHED = 'wet_mass = { value = 10000, instrument = "scale" }, moisture = 25, NCV = 15'
LOGGED = f'wet_mass = {{ {TICKETS}, sum = "net", instrument = "scale" }}, NCV = 15'
QUARTERS = "date,net,moisture\n" + "".join(
    f"2023-{month:02}-15,{net},{moisture}\n"
    for month, net, moisture in [(2, 1000, 10), (5, 2000, 20), (8, 4000, 50), (11, 8000, 25)]
)


def test_a_late_scale_lowers_biochar(folder):
    Q = '{ value = 1000, instrument = "scale" }'
    rows = "\n".join(
        f"samples.s{month} = {{ date = 2023-{month:02}-15, fixed_carbon = 74.4, volatile = 10, "
        "ash = 10, moisture = 0 }"
        for month in (2, 5, 8, 11)
    )
    assert biochar(folder, Q=Q, rows=rows, settings=scale("2023-01-01")).calc()["PR"] == 2728
    assert biochar(folder, Q=Q, rows=rows, settings=scale(*LATE)).calc()["PR"] == 2700.72


def test_a_late_scale_raises_leakage(folder):
    got = residues(folder, WEIGHED, settings=scale(*LATE)).calc()
    assert got["LE_BR"] == 11476.125
    assert (got.status("in date[scale]"), got.status("late test[scale]")) == ("warning", "pass")


@pytest.mark.parametrize(
    ("found", "mass"), [("0.99", 10100), ("1", 10100), ("1.01", 10101), ("-2", 10200)]
)
def test_the_larger_error_applies(folder, found, mass):
    settings = scale("2022-01-01", f'2024-01-10, error = "{found} %"')
    assert residues(folder, WEIGHED, settings=settings).calc()["residues[a].wet_mass"] == mass


def test_without_a_late_test_the_permissible_error_applies_with_a_warning(folder):
    got = residues(folder, WEIGHED, settings=scale("2022-01-01")).calc()
    assert (got["residues[a].wet_mass"], got.status("late test[scale]")) == (10100, "warning")


@pytest.mark.parametrize(
    ("day", "mass"), [("06-30", 100), ("07-01", 101), ("09-30", 101), ("10-01", 100)]
)
def test_a_lapse_runs_from_the_due_day_to_the_eve_of_the_test(folder, day, mass):
    settings = scale("2022-07-01", '2023-10-01, error = "0.4 %"')
    log = f"date,net\n2023-{day},100\n"
    got = residues(folder, f"{LOGGED}, moisture = 25", log=log, settings=settings).calc()
    assert got["residues[a].wet_mass"] == mass
    assert got.status("in date[scale]") == ("pass" if mass == 100 else "warning")


def test_one_overdue_quarter_changes_only_its_own_rows(folder):
    settings = scale("2022-07-01", '2023-10-01, error = "0.4 %"')
    keys = f'{LOGGED}, moisture = {{ {TICKETS}, mean = "moisture", weight = "net" }}'
    got = residues(folder, keys, log=QUARTERS, settings=settings).calc()
    assert got["residues[a].wet_mass"] == 15040
    assert got["residues[a].BR_PJ"] == 900 + 1600 + 2020 + 6000


def test_each_lapse_takes_the_error_of_its_own_test(folder):
    settings = scale('2023-03-01, until = 2023-09-30, error = "2 %"', '2024-01-01, error = "3 %"')
    got = residues(folder, f"{LOGGED}, moisture = 0", log=QUARTERS, settings=settings).calc()
    assert got["residues[a].wet_mass"] == 1020 + 2000 + 4000 + 8240


def test_each_value_of_one_instrument_moves_its_own_way(folder):
    keys = WEIGHED.replace("25", '{ value = 25, instrument = "scale" }')
    got = residues(folder, keys, settings=scale(*LATE)).calc()
    assert (got["residues[a].wet_mass"], got["residues[a].moisture"]) == (10100, 0.2475)


@pytest.mark.parametrize(("Q", "failed"), [(21818, set()), (21819, {"3.6"})])
def test_a_correction_never_lifts_a_failed_check(folder, Q, failed):
    Q = f'{{ value = {Q}, instrument = "scale" }}'  # 60,000 t lies between the two
    got = biochar(folder, Q=Q, settings=scale(*LATE)).calc()
    assert got.failed == failed


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ("", "Add [instruments.scale] to project.toml."),
        (scale(*LATE, accuracy="0.5"), "could mean 0.5 % or 50 %"),
        (scale(*LATE, accuracy='"0 %"'), "accuracy must be above 0"),
        (scale("2022-01-01, error = -0.4"), "could mean 0.4 % or 40 %"),
        (scale("2022-01-01", "2022-01-01"), "Two calibrations are dated 2022-01-01"),
        (scale("2022-01-01, until = 2021-01-01"), "before it was made"),
        (scale(*LATE).replace("valid_months = 12", ""), "Nothing says how long"),
    ],
)
def test_a_fault_in_an_instrument_is_explained(folder, settings, message):
    assert message in residues(folder, WEIGHED, settings=settings).error()
