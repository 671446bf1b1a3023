import pytest
from pytest import approx

from tests.biochar.projects import biochar, fixed_table, samples


@pytest.mark.parametrize("carbon", ['"74.4 %"', "74.4", '"0.744 fraction"'])
def test_per_cent_in_any_form(folder, carbon):
    assert biochar(folder, rows=samples(*[carbon] * 4)).calc()["C_sequest"] == 2728


def test_a_bare_fraction_is_refused(folder):
    assert "could mean 0.744 % or 74.4 %" in biochar(folder, rows=samples(*[0.744] * 4)).error()


def test_binary_arithmetic_costs_no_tonne(folder):
    assert biochar(folder, Q=300, rows=samples(69, 69, 69, 69)).calc().credits == 759


@pytest.mark.parametrize(("basis", "carbon"), [("dry", 0.65), ("as received", 0.70)])
def test_dry_figures_lose_their_moisture_sample_by_sample(folder, basis, carbon):
    rows = samples(80, 60, moisture=(5, 10))
    got = biochar(folder, fixed=fixed_table(basis=basis), rows=rows).calc()
    assert got["CC_residue"] == approx(carbon)


@pytest.mark.parametrize(("masses", "carbon"), [((900, 100), 0.78), ((900, None), 0.70)])
def test_the_mean_is_weighted_only_where_every_sample_has_a_mass(folder, masses, carbon):
    got = biochar(folder, rows=samples(80, 60, masses=masses)).calc()
    assert got["CC_residue"] == approx(carbon)
    assert got["mean_CC"] == approx(0.70)
    assert ("sample masses" in got) == (None in masses)


@pytest.mark.parametrize(("volatile", "failed"), [(29.99, set()), (30, set()), (30.01, {"3.3"})])
def test_inert_up_to_half(folder, volatile, failed):
    assert biochar(folder, rows=samples(60, 60, 60, 60, volatile=volatile)).calc().failed == failed


@pytest.mark.parametrize(("volatile", "warns"), [(29.9, False), (30, False), (30.1, True)])
def test_one_soft_sample_is_a_warning(folder, volatile, warns):
    got = biochar(folder, rows=samples(60, 60, 60, 60, volatile=(volatile, 9, 9, 9))).calc()
    assert (not got.failed, "3.3[s0]" in got) == (True, warns)


def test_inertness_is_weighted_and_takes_the_laboratory_s_figures(folder):
    rows = samples(60, 60, 60, 60, volatile=(35, 20, 20, 20), moisture=20, masses=(7, 1, 1, 1))
    got = biochar(folder, fixed=fixed_table(basis="dry"), rows=rows).calc()
    assert (got["volatile_ratio"], got.failed) == (approx(30.5 / 60), {"3.3"})


@pytest.mark.parametrize(
    ("volatile", "warns"), [(12.9, True), (13, False), (17, False), (17.1, True)]
)
@pytest.mark.parametrize(("basis", "carbon"), [("dry", 75), ("as received", 70)])
def test_fractions_that_do_not_add_up_are_a_warning(folder, basis, carbon, volatile, warns):
    rows = samples(carbon, volatile=volatile, moisture=5)
    got = biochar(folder, fixed=fixed_table(basis=basis), rows=rows).calc()
    assert ("composition[s0]" in got) == warns


def test_a_sample_lies_in_the_days_reported(folder):
    rows = samples(75, 75, dates=("01-01", "06-30"))
    assert not biochar(folder, rows=rows, end="2023-06-30").calc().failed
    assert "dated outside" in biochar(folder, rows=rows, end="2023-06-29").error()
    assert "dated outside" in biochar(folder, rows=samples(75, year=2022)).error()


def test_biochar_needs_samples(folder):
    assert "no samples" in biochar(folder, rows="").error()


def test_an_idle_year_is_charged_its_emissions(folder):
    power = "electricity.a = { Q_elec = 5000, EF_elec = 1 }"
    got = biochar(folder, power, Q=0, rows="", feedstock="").calc()
    assert (got["PR"], got.failed) == (-5, set())
