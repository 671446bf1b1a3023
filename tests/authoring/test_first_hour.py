"""From a blank project to a report that passes, with only the lines and tables that init wrote."""

import pytest

from tests.authoring.newcomer import PERIOD, VERSIONS, Blank
from tests.support import sitegen

PROJECT = "project.toml"
STRATUM = {
    "A_SOC": 100,
    "climate": "tropical dry",
    "soil": "LAC",
    "baseline_use": "abandoned",
    "baseline_management": "non-degraded",
    "project_use": "short-term cultivated",
    "project_management": "full tillage",
    "project_input": "low",
}


def cultivation(blank):
    blank.fill(PERIOD, q_N=0.05, A_FTM=100, BE=5000, PE_other=0).rows("strata", north=STRATUM)


def tool16_v01(blank):
    cultivation(blank)
    blank.declare(PROJECT, "3(a)", "3(b)", "3(c)", "3(d)", "4(a)", "5")
    blank.rows("electricity", pump={"EC": 10, "EF_EL": 0.5, "TDL": 20})
    return "PE_EC", 10 * 0.5 * 1.2


def tool16_v04(blank):
    cultivation(blank)
    blank.fill(PROJECT, scale='"large"')
    blank.declare(PROJECT, "6(a)(i)", "6(a)(ii)", "6(a)(iii)", "6(b)(i)", "6(c)", "35(a)")
    fuel = {"stage": "cultivation", "FC": "2 t", "NCV": "40 GJ/t", "EF_CO2": 0.075}
    blank.rows("fuels", tractor=fuel)
    return "PE_EC[cultivation]", 2 * 40 * 0.075


def ar_burning(blank):
    blank.fill(PROJECT, A_project=1000, A_min=0.1, forest='"tropical"')
    blank.rows("residue_fires", thinned={"A_FMF": 70, "B_HARVEST": 2400})
    return "GHG_FMF", 0.07 * 44 / 12 * 2400 * 0.25 * 0.5


def biochar(blank):
    blank.fill(PROJECT, basis='"dry"', equipment_transferred="false")
    blank.declare(PROJECT, "2", "3.1", "3.2", "3.4", "3.5", "3.7", "3.8", "3.9", "10.1", "15.1")
    blank.fill(PERIOD, Q_residue=1000).declare(PERIOD, "16.8")
    blank.rows("feedstocks", husks={"baseline": "burning", "CC_DOM": 12, "Q_DOM": 3000})
    sample = {"fixed_carbon": 70, "volatile": 18, "ash": 12, "moisture": 0}
    blank.rows("samples", **{f"s{m}": {"date": f"2023-{m:02}-15", **sample} for m in (2, 5, 8, 11)})
    return "CC_residue", 0.7


def salm(blank):
    blank.declare(PROJECT, *(f"I.3({c})" for c in "abcdefghij"), "II.1", "II.2", "II.3")
    blank.fill(PROJECT, **{"baseline.BSN": 0, "baseline.BRWP": 0})
    blank.fill(PERIOD, PSN=0, PRWP=0, dNRB=0)
    practices = {"burnt": 40, "mulched": 46}
    blank.rows("practices", **{id: {"land": "cropland", "SOC": c} for id, c in practices.items()})
    blank.rows("baseline-areas", burnt={"area": 100}).rows("areas", mulched={"area": 100})
    return "PRS", (46 - 40) * 100 / 20 * 44 / 12


# Each fills in a blank project, and gives one result that rests on its tables.
WALKS = {
    ("tool16", "01.0"): tool16_v01,
    ("tool16", "04.0"): tool16_v04,
    ("ar_burning", "04.0.0"): ar_burning,
    ("biochar", "2009-07"): biochar,
    ("salm", "1"): salm,
}


@pytest.mark.parametrize(("key", "version"), VERSIONS)
def test_a_blank_project_is_enough_to_reach_a_report(tmp_path, key, version):
    blank = Blank.init(tmp_path, key, version).introduce()
    result, expected = WALKS[key, version](blank)
    calculated = blank.calc("first")
    assert calculated.failed == set()
    assert calculated[result] == pytest.approx(expected)
    assert sitegen("build", blank.path, "--no-pdf").exit_code == 0
