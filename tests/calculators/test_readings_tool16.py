"""The readings of TOOL16 that touch a project, and their effects."""

import pytest
from pytest import approx

from tests.calculators.readings import CO2, effects, named
from tests.monitoring.projects import next_period, residues
from tests.tool16.projects import CONDITIONS, plantation, stratum, tool16
from tests.tool16.test_v01 import A_LITRE, DIESEL, v01

A_YEAR = CO2 * 1.156 / 7  # t CO2e for a tonne of soil carbon
LOSS = 1.21 * 100 * 47 * (0.97 - 0.48 * 0.92)
HALF = 181 / 365


def cleared(**keys):
    row = {"A_FR": 2, "b": 50, "R": 0.2, "fire": "true"} | keys
    return "clearings.a = { " + ", ".join(f"{k} = {v}" for k, v in row.items()) + " }"


def shifted(folder, scale, share):
    year = f"displaced_households = {share}\ndisplaced_production = 0\nBE = 9000\nPE_other = 0"
    return plantation(folder, year, scale=scale, met=CONDITIONS)


def served(folder, provided, claim):
    year = f'services.a = {{ measure = "cattle", pre_project = 9, provided = {provided} }}\n'
    year += "displaced_households = 0\ndisplaced_production = 0"
    return plantation(folder, year, met=(*CONDITIONS, "35(a)", *claim))


def land(folder, **keys):
    return tool16(folder, stratum(**keys), "q_N = 0\nA_FTM = 0")


def ncv_of_last_year(folder):
    residues(folder, "BR_PJ = 1, NCV = 15")
    return next_period(folder, 'BR_PJ = 1, NCV_missing = "highest earlier"')


def renewed(folder):
    return v01(folder, fixed=GAINING, start="2016-01-01", settings="renewals = [7]")


LAND = named("factor tables", "built-in GWPs")
CLEARED = LAND | named("index of the area burnt", "no equation (8)")
GAINING = stratum(project_use="grassland", project_management="non-degraded", project_input=None)
GAIN = 1.21 * 100 * 47 * 0.03
SAME = stratum("c", project_use="grassland", project_management="moderately degraded")
BOTH = f"{GAINING}\n{stratum('b')}"
MANURED = {"use": "set aside", "management": "no tillage", "input": "high with manure"}
SHIFT = LAND | named("emission reductions", "shift at small scale")
RESIDUE = named("one name for two")
CASES = {
    "nothing": (tool16, {}),
    "land": (v01, LAND),
    "no change": (lambda f: v01(f, fixed=SAME), LAND),
    "a gain": (lambda f: v01(f, fixed=BOTH), LAND | {"gains offset losses": -A_YEAR * GAIN}),
    "a gain after renewal": (renewed, LAND),
    "half a year": (
        lambda f: v01(f, DIESEL, BOTH, nitrogen='q_N = "default"\nA_FTM = 80', end="2023-06-30"),
        LAND
        | {
            "gains offset losses": -A_YEAR * GAIN * HALF,
            "part of a year": -A_YEAR * (LOSS - GAIN) * (1 - HALF),
            "default nitrogen": 0.2 * 80 * 13.3 * (1 - HALF),
            "default diesel": 50 * 200 * A_LITRE * (1 - HALF),
        },
    ),
    "measured in half a year": (
        lambda f: v01(f, end="2023-06-30"),
        LAND | {"part of a year": -A_YEAR * LOSS * (1 - HALF)},
    ),
    "a year's default": (lambda f: v01(f, nitrogen='q_N = "default"\nA_FTM = 80'), LAND),
    "limestone": (
        lambda f: v01(f, "q_LM = 2\nA_LM = 30"),
        LAND | {"carbon in amendments": -7.2 * (CO2 - 1)},
    ),
    "urea": (
        lambda f: tool16(f, year='amendments.a = { agent = "urea", q_SA = 2, A_SA = 30 }'),
        {"carbon in amendments": -12 * (CO2 - 1)},
    ),
    "fire": (lambda f: v01(f, cleared()), CLEARED),
    "no fire": (
        lambda f: v01(f, cleared(fire="false")),
        CLEARED | {"clearance without fire": -CO2 * 0.47 * 100 * 0.07},
    ),
    "samples": (
        lambda f: v01(f, cleared(b="{ samples = [49, 51] }")),
        CLEARED | named("sampled means"),
    ),
    "default R": (
        lambda f: v01(f, cleared(R='"default"', zone='"tropical rainforest"')),
        CLEARED | named("default root-shoot ratio"),
    ),
    "A/R land": (lambda f: v01(f, "ar_verified = true"), LAND | named("verified A/R land")),
    "barely disturbed": (
        lambda f: land(f, A_disturbed=9),
        LAND | {"barely disturbed strata": -A_YEAR * LOSS},
    ),
    "disturbed": (lambda f: land(f, A_disturbed=10), LAND),
    "the lost cell": (
        lambda f: land(f, **{f"baseline_{key}": one for key, one in MANURED.items()}),
        LAND | named("the lost cell"),
    ),
    "its dry neighbour": (
        lambda f: land(f, climate="tropical dry", project_input="high with manure"),
        LAND,
    ),
    "manure on grassland": (lambda f: land(f, baseline_input="high with manure"), LAND),
    "an earlier NCV": (ncv_of_last_year, RESIDUE | named("highest earlier calorific value")),
    "neglect": (
        lambda f: tool16(f, 'neglect = ["25", "33"]', scale="small"),
        named("neglected energy", "one-way distance"),
    ),
    "neglect at large scale": (lambda f: tool16(f, 'neglect = ["25", "33"]'), {}),
    "a small shift": (lambda f: shifted(f, "small", 9), SHIFT),
    "a shift of 10 %": (
        lambda f: shifted(f, "small", 10),
        SHIFT | {"exactly ten per cent": 0.15 * (9000 - A_YEAR * LOSS)},
    ),
    "the same at large scale": (
        lambda f: shifted(f, "large", 10),
        LAND | named("emission reductions", "shift at large scale"),
    ),
    "less service": (lambda f: served(f, 8, ["35(b)"]), LAND | named("service not kept up")),
    "the same service": (lambda f: served(f, 9, ["35(b)"]), LAND),
    "less service, not claimed": (lambda f: served(f, 8, []), LAND),
    "dry residues": (lambda f: residues(f, "BR_PJ = 1, NCV = 15"), RESIDUE),
    "wet residues": (
        lambda f: residues(f, 'wet_mass = 1, moisture = 9, NCV = 15, scenario = "B1"'),
        RESIDUE | named("dry mass", "regional surplus"),
    ),
}


@pytest.mark.parametrize("name", CASES)
def test_the_readings_that_apply(folder, name):
    project, want = CASES[name]
    assert effects(project(folder)) == approx(want)
