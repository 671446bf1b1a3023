import pytest
from pytest import approx

from tests.tool16.projects import CONDITIONS, NO_NITROGEN, plantation, stratum, tool16

A_YEAR = 44 / 12 * 1.156 / 7 * 3005.0108


def test_equations_2_and_3(folder):
    got = plantation(folder).calc()
    assert got["dSOC[a]"] == 3005.0108
    assert got["PE_SOC"] == approx(A_YEAR)
    assert got.credits is None


@pytest.mark.parametrize(("disturbed", "counts"), [(0.109, False), (0.11, True), (0.111, True)])
def test_paragraph_16_is_strictly_under_ten_per_cent(folder, disturbed, counts):
    got = tool16(folder, stratum(A_SOC=1.1, A_disturbed=disturbed), NO_NITROGEN).calc()
    assert got["dSOC[a]"] == approx(33.0551188 if counts else 0)
    assert got.status("16[a]") == ("warning" if counts else "pass")
    assert counts or got["dSOC_waived[a]"] == approx(33.0551188)


def test_gains_offset_losses_down_to_zero(folder):
    gain = stratum("b", A_SOC=9000, project_use="forest plantation")
    got = plantation(folder, fixed=gain).calc()
    assert got["dSOC[b]"] == approx(1.21 * 9000 * 47 * (0.97 - 1))
    assert got["PE_SOC"] == 0


@pytest.mark.parametrize(
    ("start", "days"),
    [("2016-01-01", 0), ("2016-01-02", 1), ("2016-07-01", 181), ("2017-01-01", 365)],
)
def test_paragraph_20_ends_the_charge_with_the_first_crediting_period(folder, start, days):
    got = plantation(folder, start=start, settings="renewals = [7]").calc()
    assert got["PE_SOC"] == approx(A_YEAR * days / 365)


def test_the_crediting_period_is_seven_or_ten_years(folder):
    assert plantation(folder, years=10).calc()["PE_SOC"] == approx(A_YEAR * 0.7)
    assert "project.crediting_years: TOOL16 spreads" in plantation(folder, years=8).error()


def test_a_cell_marked_na_is_an_error(folder):
    error = tool16(folder, stratum(climate="boreal", moisture="dry"), NO_NITROGEN).error()
    assert "TOOL16 v04.0 (Appendix 1, Table 1) has no SOC_REF for boreal, LAC" in error


def test_equations_4_to_6(folder):
    year = """q_N = "default"
        A_FTM = 10
        amendments.a = { agent = "limestone", q_SA = 1, A_SA = 1000 }
        amendments.b = { agent = "dolomite", q_SA = 1, A_SA = 100 }
        amendments.c = { agent = "urea", q_SA = 1, A_SA = 10 }
        amendments.d = { agent = "other", q_SA = 2, A_SA = 1, EF_SA = 0.25 }"""
    got = tool16(folder, stratum(), year).calc()
    assert (got["PE_SF"], got["PE_SA"], got["PE_SM"]) == (26.6, 135.5, 162.1)


def test_a_factor_that_the_tool_fixes_cannot_be_set(folder):
    year = 'amendments.a = { agent = "urea", q_SA = 1, A_SA = 1, EF_SA = 0.1 }'
    assert "EF_SA cannot be set" in plantation(folder, year).error()
    assert '"EF_FT" is fixed or computed' in plantation(folder, "EF_FT = 1").error()


@pytest.mark.parametrize(("fire", "tonnes"), [("true", 1094.3167), ("false", 1034)])
def test_equation_7_with_and_without_fire(folder, fire, tonnes):
    got = plantation(
        folder, f"clearings.a = {{ A_FR = 10, b = 50, R = 0.2, fire = {fire} }}"
    ).calc()
    assert got["PE_BB"] == approx(tonnes, abs=1e-4)


# With two samples 100 ± d the uncertainty is t × d per cent, and t is 6.313751515.
@pytest.mark.parametrize(
    ("samples", "status"),
    [("98.42, 101.58", "pass"), ("62.13751515, 64.13751515", "pass"), ("98.41, 101.59", "warning")],
)
def test_a_sampled_mean_is_within_ten_per_cent(folder, samples, status):
    row = f"clearings.a = {{ A_FR = 1, b = {{ samples = [{samples}] }}, R = 0, fire = true }}"
    assert plantation(folder, row).calc().status("table 9[a]") == status


def test_paragraph_14_waives_cultivation_and_keeps_leakage(folder):
    year = """ar_verified = true
        BE = 1000
        PE_other = 0
        displaced_households = 20
        displaced_production = 0"""
    got = plantation(folder, year, scale="small", met=CONDITIONS).calc()
    assert (got["PE_BC"], got["LE_BC"], got.credits) == (0, 150, 850)
    assert got["PE_BC_waived"] == approx(A_YEAR)


@pytest.mark.parametrize("absent", CONDITIONS[:5])
def test_an_absent_condition_fails(folder, absent):
    met = [one for one in (*CONDITIONS, "35(a)") if one != absent]
    got = plantation(folder, "BE = 9000\nPE_other = 0", met=met).calc()
    assert got.failed == {absent.replace("6(b)(i)", "6(b)")}
    assert (got.exit_code, got.credits) == (1, None)


def test_a_last_rotation_needs_paragraph_7(folder):
    met = [*CONDITIONS[:3], "6(b)(ii)", "6(c)", "35(a)", "7(a)", "7(c)"]
    assert plantation(folder, met=met).calc().failed == {"7(b)", "7(d)"}


def test_a_condition_can_fail_in_one_year(folder):
    got = plantation(folder, 'conditions."6(c)" = { met = false }').calc()
    assert got.status("tool16/2023/6(c)") == "fail"
    assert got.status("tool16/6(a)(i)") == "pass"


def test_appendix_3_recomputes_the_factors(folder):
    got = plantation(folder).calc()
    assert got["k_N2O"] == approx(1.156, abs=5e-4)
    assert got["u_total"] == approx(0.70, abs=5e-3)
    assert got["EF_nitrate"] == approx(13.3, abs=5e-2)
    assert got["EF_organic"] == approx(6.67, abs=5e-3)
    assert got["EF_urea"] == approx(9.5, abs=5e-2)
    assert got["k_nonCO2"] == approx(1.07, abs=5e-3)
