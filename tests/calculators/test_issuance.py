"""From one vintage's net result to what is issuable, and to the deficit that is carried on."""

from fractions import Fraction

import pytest

from calculators.engine.inputs import Elsewhere, Inputs, RowData, Stated
from calculators.engine.results import evaluate
from calculators.project import crediting, estimate, sealing
from calculators.project.columns import TERMS
from tests.biochar.projects import biochar
from tests.calculators.shown import line
from tests.project.test_estimate import plant
from tests.tool16.projects import tool16

YEAR = "2023"


def stated(values):
    exact = {key: v if isinstance(v, str) else Fraction(v) for key, v in values.items()}
    return [Stated(key, value, Elsewhere("the test")) for key, value in exact.items()]


def account(
    net=100,
    deficit=0,
    restated=None,
    failed=0,
    outside=0,
    seal=None,
    restatements=None,
    methodologies=None,
):
    """The buffer takes 10 t."""
    values = {
        crediting.deficit_in: deficit,
        crediting.failed_checks: failed,
        crediting.days_outside: outside,
        crediting.verification: 1,
        crediting.methodologies: methodologies,
        crediting.buffer_share: Fraction(1, 10),
        sealing.restated_in: restated,
        sealing.restatements: restatements,
    }
    rows = {
        crediting.years: {crediting.year_days: 365},
        crediting.vintages: {},
        crediting.gains: {crediting.gain: net, crediting.gain_year: YEAR},
        crediting.sinks: {crediting.sink: 100, crediting.sink_year: YEAR},
        TERMS["baseline"].rows: {TERMS["baseline"].amount: net, TERMS["baseline"].year: YEAR},
    }
    if seal:
        keys = (sealing.difference, sealing.altered, sealing.finding)
        rows[sealing.breaches] = dict(zip(keys, (*seal, "Changed."), strict=True))
    tables = {table.key: RowData.of({YEAR: stated(row)}) for table, row in rows.items()}
    given = stated({key: value for key, value in values.items() if value is not None})
    return evaluate(crediting.CREDITING, Inputs.of(*given, tables=tables), "project")


@pytest.mark.parametrize(
    ("period", "issuable", "deficit"),
    [
        ({"deficit": 20}, 70, 0),
        ({"deficit": 95}, 0, 5),
        ({"deficit": 20, "restated": -30}, 40, 0),
        ({"deficit": 20, "restated": -80}, 0, 10),
        ({"deficit": 20, "outside": 1}, 0, 20),
        ({"deficit": 20, "seal": (5, 1)}, 0, 20),
        ({"deficit": 20, "failed": 1, "net": -7}, 0, 27),
        ({"deficit": 20, "failed": 1, "restated": 30}, 0, 20),
        ({"deficit": 20, "failed": 1, "restated": -30, "net": -7}, 0, 57),
    ],
    ids=str,
)
def test_a_deficit_is_made_good_first_and_a_failed_period_only_adds_to_it(
    period, issuable, deficit
):
    run = account(**period).evaluation
    assert (run.value(crediting.issuable), run.value(crediting.deficit_out)) == (issuable, deficit)


@pytest.mark.parametrize(
    ("period", "unmet"),
    [
        ({}, {}),
        ({"seal": (0, 0)}, {}),
        ({"seal": (1, 0)}, {"project/seal[2023]": "fail"}),
        ({"seal": (0, 1)}, {"project/seal[2023]": "fail"}),
        ({"restatements": 1}, {"project/restated": "warning"}),
    ],
    ids=str,
)
def test_a_seal_fails_on_any_change_and_a_restatement_is_a_warning(period, unmet):
    outcomes = account(**period).outcomes
    assert {one.id: one.status for one in outcomes if one.status in ("fail", "warning")} == unmet


def test_without_a_buffer_all_is_issuable_and_nothing_is_asked(folder):
    got = tool16(folder, year="BE = 100\nPE_other = 0").calc()
    assert (got["project/total_buffer"], got["project/issuable"]) == (0, 100)
    assert [id for id in got.data["checks"] if id.startswith("project/")] == [
        "project/crediting period"
    ]


def test_a_buffer_needs_removals(folder):
    buffer = 'buffer = "10 %"'
    assert "project/buffer" not in biochar(folder, settings=buffer).calc()
    got = tool16(folder, year="BE = 100\nPE_other = 0", settings=buffer).calc()
    assert got.status("project/buffer") == "warning"


def test_emissions_alone_give_no_vintage(folder):
    got = tool16(folder, settings='buffer = "10 %"').calc()
    assert "project/total" not in got and "project/buffer" not in got


def test_a_period_may_lie_wholly_in_the_second_vintage_of_its_year(folder):
    tool16(folder, settings='year_start = "07-01"', start="2023-07-01")
    year = "[tool16.2023]\nBE = 100\nPE_other = 0"
    assert folder.period(year, start="2024-01-01", end="2024-06-30").calc()["vintage[2024]"] == 100


def test_a_single_charge_is_deducted(folder):
    fires = '[ar_burning]\nversion = "04.0.0"\nA_project = 9\nA_min = 1\nforest = "tropical"'
    year = "BE = 100\nPE_other = 0\n[ar_burning.2023]\n"
    year += "residue_fires.a = { A_FMF = 9, B_HARVEST = 240 }"
    assert tool16(folder, fires, year).calc()["project/net[2023]"] == 100 - 7.7


def test_the_excess_over_the_estimate(folder):
    assert plant(folder, 2000).calc("first")["estimate/excess"] == 2000 - 1820


def test_a_year_without_charges_shows_none():
    assert line(account(), f"{crediting.net.name}[{YEAR}]") == "100"


@pytest.mark.parametrize(("shared", "text"), [(365, "730"), (364, "730 × 364/365")])
def test_a_result_is_scaled_only_where_the_estimate_lacks_some_of_its_days(shared, text):
    row = {
        estimate.actual: 730,
        estimate.actual_days: 365,
        estimate.forecast: 800,
        estimate.forecast_days: shared,
        estimate.shared_days: shared,
    }
    earns = Stated(estimate.earns_credits, True, Elsewhere("the test"))
    inputs = Inputs.of(earns, tables={estimate.years.key: RowData.of({YEAR: stated(row)})})
    assert line(evaluate(estimate.ESTIMATE, inputs, "estimate"), f"achieved[{YEAR}]") == text


def test_an_error_is_material_from_five_per_cent_unless_the_project_says_otherwise(folder):
    assert biochar(folder).results()[0].project.settings.materiality == Fraction(5, 100)


@pytest.mark.parametrize(("count", "is_asked"), [(1, False), (2, True)])
def test_double_counting_takes_two_methodologies(count, is_asked):
    ids = [outcome.id for outcome in account(methodologies=count).outcomes]
    assert ("project/no double counting" in ids) == is_asked
