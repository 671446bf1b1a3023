"""TOOL16: every term of its sums, and when each of its warnings applies."""

import math

import pytest
from pytest import approx

from tests.tool16.projects import CONDITIONS, NO_NITROGEN, plantation, stratum, tool16
from tests.tool16.test_v01 import DIESEL, v01

SOIL = 44 / 12 * 1.156 / 7 * 1.21 * 100 * 47 * (0.97 - 0.48 * 0.92)
ABSENT = "not applicable"


def power(stage):
    return f'electricity.{stage} = {{ stage = "{stage}", EC = 10, EF_EL = 1, TDL = 0 }}\n'


def haul(stage):
    return f'freight.{stage} = {{ stage = "{stage}", D = 100, FR = 1000, vehicle = "heavy" }}\n'


def husks(scenario="B1"):
    keys = f'type = "husks", origin = "Mill", use = "Boiler", scenario = "{scenario}"'
    return f"EF_CO2_LE = 0.1\nresidues.a = {{ {keys}, BR_PJ = 10, NCV = 15 }}\n"


def surplus(available, name="husks"):
    return f"surplus.{name} = {{ available = {available}, utilised = 100 }}\n"


def test_every_source_adds_to_equations_1_and_8_and_lowers_paragraph_38s_leakage(folder):
    year = "q_N = 0.1\nA_FTM = 10\nBE = 9000\nPE_other = 7\n"
    year += "displaced_households = 20\ndisplaced_production = 0\n"
    year += 'amendments.a = { agent = "dolomite", q_SA = 2, A_SA = 10 }\n'
    year += "clearings.a = { A_FR = 1, b = 12, R = 0.25, fire = false }\n"
    year += power("cultivation") + haul("cultivation") + power("residues") + haul("residues")
    got = tool16(folder, stratum(), year, scale="small", met=CONDITIONS).calc()
    cultivation = SOIL + 13.3 + 2.6 + 10 + 44 * 0.47 * 1.25 + 12.9
    assert (got["PE_BC"], got["PE_BU"]) == approx((cultivation, 22.9))
    assert got["LE_BC"] == approx(0.15 * (9000 - 7 - cultivation - 22.9))


def test_limestone_and_dolomite_in_the_first_version(folder):
    got = v01(folder, "q_LM = 1\nA_LM = 100\nq_DL = 1\nA_DL = 10").calc()
    assert got["PE_SA"] == approx(12 + 1.3)


def test_no_land_and_exempt_land_have_no_leakage(folder):
    got = tool16(folder).calc()
    assert (got["PE_SF"], got["LE_BC"], plantation(folder).calc()["LE_BC"]) == (0, 0, 0)


@pytest.mark.parametrize(
    ("fixed", "year", "said"),
    [
        ("", "q_N = 0.1", "A_FTM is missing"),
        ("", "A_FTM = 10", "q_N is missing"),
        (stratum(), "", "q_N is missing"),
        ("", "BE = 10", "PE_other is missing"),
        (stratum(moisture="dry"), NO_NITROGEN, "moisture contradicts"),
        (stratum(moisture="moist", climate="tropical dry"), NO_NITROGEN, "moisture contradicts"),
        (stratum(A_disturbed=100.1), NO_NITROGEN, "larger than the stratum"),
    ],
)
def test_what_is_refused(folder, fixed, year, said):
    assert said in tool16(folder, fixed, year).error()


LAND = stratum(A_disturbed=100, moisture="moist")
FUEL = 'fuels.a = { stage = "cultivation", FC = "1 t", w_C = 0.8 }\n'


def grazed(management):
    return stratum(baseline_management=management, baseline_input="high")


@pytest.mark.parametrize(
    ("check", "fixed", "year", "status"),
    [
        ("no strata", "", "", "warning"),
        ("no strata", "", husks() + power("residues"), ABSENT),
        ("no strata", "", husks() + FUEL, "warning"),
        ("no strata", "", husks() + power("cultivation"), "warning"),
        ("no strata", "", husks() + haul("cultivation"), "warning"),
        ("no residues", "", "", "warning"),
        ("no residues", LAND, "", ABSENT),
        ("no residues", LAND, haul("residues"), "warning"),
        ("no fuels", "", FUEL, ABSENT),
        ("no clearings", "", "", ABSENT),
        ("no clearings", LAND, "", "warning"),
        ("35(a)", "", "", ABSENT),
        ("35(a)", LAND, "", "pass"),
        ("35 and displaced_households", LAND, "displaced_households = 0", ABSENT),
        ("35 and displaced_households", LAND, "displaced_households = 2", "warning"),
        ("35 and displaced_households", "", "displaced_households = 2", ABSENT),
        ("table 11", LAND, "", ABSENT),
        ("baseline_input[a]", grazed("improved"), "", ABSENT),
        ("baseline_input[a]", grazed("non-degraded"), "", "warning"),
        ("project_input[a]", LAND, "", ABSENT),
        ("42(e)(i)[husks]", "", husks() + surplus(125), "pass"),
        ("42(e)(i)[husks]", "", husks() + surplus(124.9), "warning"),
        ("42(e)(ii)", "", husks() + surplus(125), "warning"),
        ("42(e)(ii)", "", husks("B4"), ABSENT),
        ("43[a]", "", husks(), "warning"),
        ("43[a]", "", husks("B4"), ABSENT),
        ("unused surplus[husks]", "", husks() + surplus(125), ABSENT),
        ("unused surplus[straw]", "", husks() + surplus(125, "straw"), "warning"),
        ("28", 'neglect = ["28"]', haul("cultivation"), "fail"),
        ("28[cultivation]", 'neglect = ["28"]', haul("cultivation"), ABSENT),
        ("7(a)", f'{LAND}\nconditions."6(b)(ii)" = {{ met = true }}', "", ABSENT),
    ],
    ids=lambda value: value[:27],
)
def test_when_a_check_applies(folder, check, fixed, year, status):
    nitrogen = NO_NITROGEN if "strata" in fixed else ""
    got = tool16(folder, fixed, f"{nitrogen}\n{year}").calc()
    assert (got.status(check) if check in got else ABSENT) == status


def test_paragraph_7_is_asked_only_of_a_last_rotation(folder):
    assert plantation(folder, met=("35(a)",)).calc().status("7(a)") == ABSENT
    assert tool16(folder, met=("6(b)(ii)",)).calc().status("7(a)") == ABSENT


def test_one_row_may_take_the_default_for_diesel(folder):
    assert "table 9" not in v01(folder, DIESEL).calc()


def test_a_calorific_value_by_volume_serves_a_mass(folder):
    row = 'fuels.a = { FC = "2 t", NCV = "36 GJ/m3", density = 0.8, EF_CO2 = 0.07 }'
    assert v01(folder, row).calc()["PE_EC"] == approx(2 * 45 * 0.07)


def test_the_appendix_to_all_its_digits(folder):
    stock, factor = 0.9 * 1.282 / 2, 0.5 * 1.282 / 2
    applied = 0.01325 * 298 * 44 / 28
    want = {
        "u_SOC": stock,
        "u_f": factor,
        "u_total": math.sqrt(stock**2 + 6 * (factor / 2) ** 2),
        "EF_urea": applied + 1.70 + 0.429 * 44 / 12,
        "k_nonCO2": (1613 + 2.3 * 25 + 0.21 * 298) / 1613,
    }
    got = tool16(folder).calc()
    assert {name: got[name] for name in want} == approx(want)
