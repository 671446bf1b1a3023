"""The model against the results of Rothamsted's own program."""

import json
from pathlib import Path

import numpy as np
import pytest

from calculators.rothc.drivers import Drivers, Impossible
from calculators.rothc.inverse import inert_carbon, plant_input
from calculators.rothc.moisture import Water
from calculators.rothc.turnover import State, equilibrium, run

VECTORS = json.loads(Path(__file__).with_name("vectors.json").read_text(encoding="utf-8"))
TOLERANCE = VECTORS["suggested_absolute_tolerances_t_c_per_ha"]
EQUILIBRIA = {case["id"]: case for case in VECTORS["equilibrium_cases"]}
TRANSIENTS = {case["id"]: case for case in VECTORS["transient_cases"]}
NAMES = {
    "temperature": "air_temperature_deg_c",
    "rain": "rainfall_mm",
    "pan_evaporation": "open_pan_evaporation_mm",
    "plant": "plant_input_t_c_per_ha",
    "manure": "manure_input_t_c_per_ha",
    "cover": "soil_covered_flag",
    "dpm_rpm": "dpm_rpm_ratio",
}


def drivers(*cases, months="monthly", **changes):
    inputs = [case["inputs"] for case in cases]
    given = {ours: [one[months][theirs] for one in inputs] for ours, theirs in NAMES.items()}
    given["clay"] = [one["soil"]["clay_percent"] for one in inputs]
    given["depth"] = [one["soil"]["depth_cm"] for one in inputs]
    return Drivers.of(**{**given, **changes})


def pools(state):
    return [state[f"{pool}_t_c_per_ha"] for pool in ("dpm", "rpm", "bio", "hum")]


def within(expected, tolerance):
    return pytest.approx(expected, abs=TOLERANCE[tolerance], rel=0)


@pytest.mark.parametrize("name", EQUILIBRIA)
def test_an_equilibrium_agrees_with_the_official_spin_up(name):
    official, found = EQUILIBRIA[name]["outputs"], equilibrium(drivers(EQUILIBRIA[name]))
    converged = pools(official["end_of_december_converged"])
    assert found.pools[0] == within(converged, "direct_solve_against_end_of_december_converged")
    stopped = pools(official["end_of_december"])
    assert found.pools[0] == within(stopped, "any_method_against_end_of_december")
    year = official["periodic_year"]
    assert found.modifiers.deficit[0] == pytest.approx(year["moisture_deficit_mm"], abs=1e-8)
    for factor in ("temperature", "moisture", "cover"):
        assert getattr(found.modifiers, factor)[0] == pytest.approx(year[f"{factor}_factor"])


def test_a_batch_gives_what_each_case_gives_alone():
    alone = [equilibrium(drivers(case)).pools[0] for case in EQUILIBRIA.values()]
    assert equilibrium(drivers(*EQUILIBRIA.values())).pools == pytest.approx(np.array(alone))


@pytest.mark.parametrize("name", TRANSIENTS)
def test_a_run_agrees_with_the_official_one(name):
    case = TRANSIENTS[name]
    first, after = case["outputs"]["start_state"], drivers(case, months="monthly_after_change")
    starts = {
        "transient_from_start_state": State(
            np.array([pools(first)]), np.array([first["moisture_deficit_mm"]])
        ),
        "transient_from_own_direct_solve": equilibrium(
            drivers(case, months="monthly_before_change")
        ),
    }
    for tolerance, start in starts.items():
        states = run(after, start, case["inputs"]["years"])
        for state, official in zip(states, case["outputs"]["end_of_december_by_year"], strict=True):
            assert state.pools[0] == within(pools(official), tolerance)


def test_bisection_ends_where_repeating_the_year_would():
    random = np.random.default_rng(26)
    balance = random.normal(0, 8, (400, 12))
    balance -= balance.mean(axis=1, keepdims=True) + random.uniform(-0.05, 0.3, (400, 1))
    water = Water(balance, random.random((400, 12)) < 0.7, -random.uniform(30, 90, 400))
    found, drift = water.periodic()
    before, repeated = np.zeros(400), water.year(np.zeros(400))
    while (before - repeated[:, -1]).max() > 1e-9:
        before, repeated = repeated[:, -1], water.year(repeated[:, -1])
    assert (drift > 0).sum() > 100
    assert found == pytest.approx(repeated, abs=1e-7)


def test_a_soil_that_dries_by_a_hair_each_year_ends_dry():
    water = Water(np.full((1, 12), -1e-8), np.ones((1, 12)), np.array([-60.0]))
    assert water.periodic()[0][0] == pytest.approx([-60] * 12)


def test_the_inverse_mode_finds_the_input_that_holds_a_measured_stock():
    given, inert = drivers(EQUILIBRIA["temperate_arable_manure"]), inert_carbon(80)
    found = plant_input(given, 80, inert)
    assert (inert, found[0]) == pytest.approx((7.208013, 1.631580), abs=1e-6)
    forward = equilibrium(given.but(plant=given.plant / given.plant.sum() * found))
    assert forward.active + inert == pytest.approx([80])


def test_the_inverse_mode_refuses_what_it_cannot_explain():
    given = drivers(EQUILIBRIA["temperate_arable_manure"])
    with pytest.raises(Impossible, match="alone exceed"):
        plant_input(given, 40, 3)
    with pytest.raises(Impossible, match="No month"):
        plant_input(given.but(plant=0.0), 80, 3)


def test_a_frozen_year_is_refused_with_its_case():
    case = EQUILIBRIA["kenya_highland_maize"]
    with pytest.raises(Impossible, match="below −5") as refusal:
        equilibrium(drivers(case, case, temperature=[[-5] * 12, [-18.27] * 12]))
    assert refusal.value.cases == [1]


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"rain": [50] * 11}, "rain has 11 months"),
        ({"plant": -1}, "plant is negative"),
        ({"temperature": float("nan")}, "temperature is not a finite"),
        ({"clay": 101}, "clay is above"),
        ({"depth": 0}, "depth is zero"),
        ({"evapotranspiration": 80}, "either"),
        ({"pan_evaporation": None}, "either"),
    ],
)
def test_an_impossible_input_is_named(change, cause):
    with pytest.raises(Impossible, match=cause):
        drivers(EQUILIBRIA["kenya_highland_maize"], **change)
