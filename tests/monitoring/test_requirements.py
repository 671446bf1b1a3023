"""TOOL16 v04.0's monitoring requirements, where the data allow them to be computed."""

import pytest

from tests.monitoring.projects import TICKETS, next_period, residues
from tests.tool16.projects import CONDITIONS, NO_NITROGEN, stratum, tool16

LOGGED = f'BR_PJ = 1000, NCV = {{ {TICKETS}, mean = "NCV" }}'


def laboratory(*days, samples=3):
    return "date,NCV\n" + "".join(f"{day},14\n" * samples for day in days)


@pytest.mark.parametrize(
    ("second", "status"), [("08-09", "pass"), ("08-10", "pass"), ("08-11", "warning")]
)
def test_ncv_is_measured_every_six_months(folder, second, status):
    got = residues(folder, LOGGED, log=laboratory("2023-02-10", f"2023-{second}")).calc()
    assert (got.status("table 13 frequency[a]"), got.status("table 13")) == (
        status,
        "not applicable",
    )


@pytest.mark.parametrize(("samples", "status"), [(2, "warning"), (3, "pass"), (4, "pass")])
def test_a_measurement_has_three_samples(folder, samples, status):
    log = laboratory("2023-06-30", "2023-12-31", samples=samples)
    assert residues(folder, LOGGED, log=log).calc().status("table 13 frequency[a]") == status


@pytest.mark.parametrize(("day", "status"), [("01-15", "pass"), ("01-16", "warning")])
def test_the_six_months_run_on_from_the_period_before(folder, day, status):
    residues(
        folder, LOGGED, log=laboratory("2023-01-15", "2023-07-15", f"2024-{day}", "2024-07-10")
    )
    assert next_period(folder, LOGGED).calc("2024").status("table 13 frequency[a]") == status


@pytest.mark.parametrize(
    ("used", "status"),
    [(949.9, "warning"), (950, "pass"), (1000, "pass"), (1050, "pass"), (1050.1, "warning")],
)
def test_the_energy_balance_holds_within_the_plans_tolerance(folder, used, status):
    keys = f"BR_PJ = {used}, NCV = 15, purchased = 1100, opening_stock = 50, closing_stock = 150"
    got = residues(folder, keys, fixed='balance_tolerance = "5 %"').calc()
    assert (got.status("table 12 balance[a]"), got.status("table 12")) == (status, "not applicable")


@pytest.mark.parametrize("key", ["table 12", "table 13"])
def test_without_data_a_declaration_answers(folder, key):
    assert residues(folder, "BR_PJ = 1, NCV = 15").calc().status(key) == "warning"
    answer = f'conditions."{key}" = {{ met = true, basis = "So." }}'
    assert residues(folder, "BR_PJ = 1, NCV = 15", answer).calc().status(key) == "pass"


@pytest.mark.parametrize(("used", "status"), [(599, "pass"), (600, "pass"), (601, "warning")])
def test_footnote_13_leaves_the_soil_its_share(folder, used, status):
    keys = f'scenario = "B1", BR_PJ = {used}, BR_sites = 1000, soil_share = 40'
    got = residues(folder, keys, "surplus.husks = { available = 9000, utilised = 1000 }").calc()
    assert got.status("footnote 13[a]") == status


@pytest.mark.parametrize(
    ("provided", "status", "leakage"), [(39.9, "warning", 150), (40, "pass", 0), (40.1, "pass", 0)]
)
def test_a_service_that_falls_short_ends_the_exemption(folder, provided, status, leakage):
    fixed = f'{stratum(A_disturbed=1)}\nservices.cattle = {{ measure = "head", pre_project = 40 }}'
    year = f"""{NO_NITROGEN}
        BE = 1100
        PE_other = 100
        displaced_households = 0
        displaced_production = 20
        services.cattle.provided = {provided}"""
    got = tool16(folder, fixed, year, "small", met=(*CONDITIONS, "35(b)")).calc()
    assert (got.status("service level[cattle]"), got["LE_BC"]) == (status, leakage)
