import pytest
from pytest import approx

from tests.biochar.projects import CONDITIONS, MET, biochar, fixed_table, samples, table


@pytest.mark.parametrize("absent", CONDITIONS)
def test_an_undeclared_condition_fails(folder, absent):
    fixed = fixed_table(met=[one for one in CONDITIONS if one != absent])
    assert biochar(folder, fixed=fixed).calc().failed == {absent}


def test_common_practice_is_shown_anew_each_year(folder):
    fixed = fixed_table(met=(*CONDITIONS, "16.8"))
    assert biochar(folder, fixed=fixed, common_practice=False).calc().failed == {"16.8"}
    assert not biochar(folder, fixed=fixed).calc().failed


@pytest.mark.parametrize(("end", "limit"), [("2023-12-31", 60000), ("2023-03-14", 12000)])
@pytest.mark.parametrize(("over", "status"), [(-0.01, "pass"), (0, "pass"), (0.01, "fail")])
def test_sixty_kilotonnes_a_year(folder, end, limit, over, status):
    more = f"baseline_emissions.a.BE = {limit - 2750 + over:.2f}"
    rows = samples(75, 75, 75, 75, dates=["02-01"] * 4)
    assert biochar(folder, more, rows=rows, end=end).calc().status("3.6") == status


@pytest.mark.parametrize(
    ("start", "status"), [("2014-01-02", "pass"), ("2014-01-01", "pass"), ("2013-12-31", "fail")]
)
def test_ten_years(folder, start, status):
    assert biochar(folder, start=start).calc().status("4.2") == status


@pytest.mark.parametrize(
    ("end", "least"), [("01-31", 2), ("07-01", 2), ("07-02", 3), ("09-30", 3), ("10-01", 4)]
)
@pytest.mark.parametrize(("more", "failed"), [(-1, {"16.2"}), (0, set()), (1, set())])
def test_four_samples_a_year_and_two_at_least(folder, end, least, more, failed):
    rows = samples(*[75] * (least + more), dates=["01-15"] * 5)
    assert biochar(folder, rows=rows, end=f"2023-{end}").calc().failed == failed


def test_four_samples_are_few(folder):
    got = biochar(folder, rows=samples(60, 70, 80, 82)).calc()
    assert (got["U_CC"], got.failed) == (approx(0.221, abs=5e-4), {"16.2"})


# Three samples at m − d and one at m + 3d have s = 2d, so U = t × d / m, with t = 3.182446305.
# A mean of 63.6489261 and d = 4 give exactly 20 %.
@pytest.mark.parametrize(("shift", "fails"), [(0.001, False), (0, False), (-0.001, True)])
def test_precision_of_twenty_per_cent(folder, shift, fails):
    values = [f"{63.6489261 + shift + d:.7f}" for d in (-4, -4, -4, 12)]
    got = biochar(folder, rows=samples(*values)).calc()
    assert got.failed == ({"16.2"} if fails else set())
    share = f"QCO2_pyro = 1\nnon_biogenic_share = {{ samples = [{', '.join(values)}] }}"
    assert biochar(folder, share).calc().failed == ({"16.3"} if fails else set())


@pytest.mark.parametrize(("count", "failed"), [(3, {"16.3"}), (4, set()), (5, set())])
def test_the_non_biogenic_share_needs_four_samples(folder, count, failed):
    share = f"QCO2_pyro = 1\nnon_biogenic_share = {{ samples = {[2] * count} }}"
    assert biochar(folder, share).calc().failed == failed


def test_the_other_fractions_are_reported_and_decide_nothing(folder):
    got = biochar(folder, rows=samples(75, 75, 75, 75, volatile=(2, 2, 2, 18))).calc()
    assert (got["U_volatile"], got["U_ash"], got.failed) == (approx(2.1216309), 0, set())
    assert (got.status("16.2[volatile matter]"), "16.2[ash]" in got) == ("warning", False)


@pytest.mark.parametrize(
    ("last", "status"), [("01-16", "pass"), ("01-15", "pass"), ("01-14", "warning")]
)
def test_samples_are_spread_over_the_days(folder, last, status):
    got = biochar(folder, rows=samples(75, 75, dates=("01-02", last)), end="2023-01-30").calc()
    assert got.status("16.2[spread]") == status


@pytest.mark.parametrize(("Q", "status"), [(2999, "pass"), (3000, "warning"), (3001, "warning")])
def test_less_biochar_out_than_feedstock_in(folder, Q, status):
    feedstock = 'feedstocks.a = { baseline = "burning", Q_DOM = 3000, CC_DOM = 10 }'
    assert biochar(folder, Q=Q, feedstock=feedstock).calc().status("16.1") == status


WOOD = 'fuels.a = { use = "auxiliary", renewable = true }'


@pytest.mark.parametrize(
    ("section", "keys"),
    [
        ("9.3", ""),
        ("9.4", WOOD),
        ("16.3", "non_biogenic_share = 2\nQCO2_pyro = 500"),
        ("16.3", 'non_biogenic.a = { Q = "1 t", NCV = 40, EF = "75 t/TJ" }'),
        ("16.4", WOOD),
        ("16.5", WOOD),
        ("16.6", WOOD),
        ("16.9", "equipment_transferred = true\nL = 1"),
    ],
)
def test_a_warning_that_a_declaration_answers(folder, section, keys):
    assert biochar(folder, keys).calc().status(section) == "warning"
    answered = biochar(folder, f'{keys}\nconditions."{section}" = {MET}').calc()
    assert answered.status(section) == "pass"


def test_a_forecast_needs_one_undated_analysis_and_no_monitoring(folder):
    analysis = "samples.a = { fixed_carbon = 75, volatile = 10, ash = 10, moisture = 5 }"
    tables = table(rows=analysis, common_practice=False)
    biochar(folder).write(
        "ex-ante.toml", f"[period]\nstart = 2023-01-01\nend = 2023-12-31\n{tables}"
    )
    got = folder.calc("ex-ante")
    assert (got["PR"], got.failed) == (2750, set())
