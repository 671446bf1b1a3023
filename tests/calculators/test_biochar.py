"""When each of the proposal's monitoring requirements applies, and the figures behind them."""

import pytest
from pytest import approx

from tests.biochar.projects import biochar, fixed_table, samples
from tests.calculators.shown import exhibits

SHARE = "non_biogenic_share = 2\nQCO2_pyro = 100"
SAMPLED = "non_biogenic_share = { samples = [2, 2, 2, 2] }\nQCO2_pyro = 100"
TWINE = 'non_biogenic.a = { Q = "1 kg", NCV = 40, EF = 0.00007 }'


def fuel(use):
    return f'fuels.a = {{ use = "{use}", Q = "1 l", NCV = 36, EF = 0.00007 }}'


@pytest.mark.parametrize(
    ("check", "more", "status"),
    [
        ("16.3", "", "not applicable"),
        ("16.3", TWINE, "warning"),
        ("16.3", SHARE, "warning"),
        ("16.3", SAMPLED, "pass"),
        ("no non_biogenic", "", "warning"),
        ("no non_biogenic", SHARE, "not applicable"),
        ("9.4", "", "not applicable"),
        ("16.4", fuel("auxiliary"), "not applicable"),
        ("16.5", "", "not applicable"),
        ("16.5", fuel("transport"), "not applicable"),
        ("16.6", fuel("transport"), "warning"),
        ("16.9", "", "not applicable"),
        ("sample masses", "", "not applicable"),
    ],
)
def test_a_requirement_applies_only_where_there_is_something_to_monitor(
    folder, check, more, status
):
    got = biochar(folder, more).calc()
    assert (got.status(check) if check in got else "not applicable") == status


def test_an_idle_year_has_nothing_to_sample_or_weigh(folder):
    got = biochar(folder, Q=0, rows="", feedstock="").calc()
    checks = ("16.1", "9.3", "16.2[spread]", "16.2[number of samples]")
    assert {got.status(one) for one in checks} == {"not applicable"}


def test_samples_are_counted_even_where_no_biochar_was_weighed(folder):
    assert biochar(folder, Q=0, rows=samples(75, 75)).calc().failed == {"16.2"}


def test_the_least_biochar_needs_samples_and_feedstock(folder):
    assert "there are no samples" in biochar(folder, Q=0.5, rows="").error()
    assert biochar(folder, Q=0.5, feedstock="").calc().status("16.1") == "warning"


@pytest.mark.parametrize(("given", "missing"), [SHARE.split("\n"), SHARE.split("\n")[::-1]])
def test_the_share_and_the_co2_of_pyrolysis_come_together(folder, given, missing):
    assert f"{missing.split()[0]} is missing" in biochar(folder, given).error()


def test_a_missing_declaration_of_common_practice_fails_once(folder):
    got = biochar(folder, common_practice=False).calc()
    assert got.status("16.8") == "fail" and "16.8[each year]" not in got


@pytest.mark.parametrize(
    ("dates", "days"),
    [(("10-01", "11-01"), 273), (("01-01", "12-31"), 363), (("01-01", "03-31"), 275)],
)
def test_the_longest_run_without_a_sample(folder, dates, days):
    got = biochar(folder, rows=samples(75, 75, dates=dates)).calc()
    assert (got["longest_gap"], got["n_min"]) == (days, 4)


@pytest.mark.parametrize(("basis", "moisture"), [("dry", 30), ("as received", 0)])
@pytest.mark.parametrize(
    ("total", "warns"), [(97.9, True), (98, False), (102, False), (102.1, True)]
)
def test_the_fractions_add_up_within_two_points(folder, basis, moisture, total, warns):
    rows = samples(round(total - 20, 1), moisture=moisture)
    got = biochar(folder, rows=rows, fixed=fixed_table(basis=basis)).calc()
    assert ("composition[s0]" in got) == warns


def test_an_anaerobic_baseline_stores_nothing(folder):
    feedstock = 'feedstocks.a = { baseline = "anaerobic", Q_DOM = 9000 }'
    assert biochar(folder, feedstock=feedstock).calc()["BC_sequest"] == 0


def test_the_plot_shows_the_samples_by_day_within_their_interval(folder):
    (result,) = biochar(folder, rows=samples(70, 80, dates=("01-01", "02-01"))).results()
    (plot,) = (one for one in exhibits(result) if hasattr(one, "band"))
    assert plot.curves[0].points == ((1, 70), (32, 80))
    half = 12.706205 * 5
    assert (float(plot.band.low), float(plot.band.high)) == approx((75 - half, 75 + half))


def test_samples_without_masses_raise_no_question_of_masses(folder):
    rows = samples(75, 75)
    assert "mass" not in rows and "sample masses" not in biochar(folder, rows=rows).calc()
