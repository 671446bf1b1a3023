"""A figure is a warning once it is under half of its usual range, or over twice that range."""

from decimal import Decimal

import pytest

from tests.biochar.projects import biochar
from tests.monitoring.projects import residues
from tests.salm import farms
from tests.tool16.test_v01 import v01

HAIR = Decimal("1.000001")


def fuel(keys):
    return lambda folder, x: v01(folder, f"fuels.a = {{ {keys.format(x)} }}")


def kiln(keys):
    return lambda folder, x: biochar(folder, f'fuels.a = {{ use = "other", {keys.format(x)} }}')


def grid(folder, x):
    return v01(folder, f"electricity.a = {{ EC = 1, TDL = 0, EF_EL = {x} }}")


def kiln_grid(folder, x):
    return biochar(folder, f"electricity.a = {{ Q_elec = 1, EF_elec = {x} }}")


def husks(folder, x):
    return residues(folder, f"BR_PJ = 1, NCV = {x}")


def dirtiest_fuel(folder, x):
    return residues(folder, "BR_PJ = 1, NCV = 15", f"EF_CO2_LE = {x}")


def stove(key):
    return lambda folder, x: farms.year(
        farms.project(folder), f"{farms.UNCHANGED}{farms.NOTHING}{key} = {x}"
    )


# The IPCC's limits, Vol. 2, Tables 1.2 and 1.4: the least and the most of any fuel.
ANY_NCV, ANY_EF = ("1.2", "100"), ("0.0373", "0.308")
RANGES = {
    "diesel NCV": (fuel('FC = "1 t", fuel = "gas/diesel oil", NCV = {}'), "41.4", "43.3"),
    "diesel EF": (fuel('FC = "1 t", fuel = "gas/diesel oil", EF_CO2 = {}'), "0.0726", "0.0748"),
    "any NCV": (fuel('FC = "1 t", EF_CO2 = 0.07, NCV = {}'), *ANY_NCV),
    "waste NCV": (fuel('FC = "1 t", fuel = "industrial wastes", NCV = {}'), *ANY_NCV),
    "any EF": (fuel('FC = "1 t", NCV = 40, EF_CO2 = {}'), *ANY_EF),
    "NCV by volume": (fuel('FC = "1 m3", EF_CO2 = 0.07, NCV = "{} GJ/m3"'), "0.002", "45"),
    "density": (fuel('FC = "1 m3", w_C = 0.8, density = {}'), "0.0005", "1.5"),
    "grid": (grid, "0", "1.3"),
    "residue NCV": (husks, "5.9", "31"),
    "EF_CO2_LE": (dirtiest_fuel, *ANY_EF),
    "biochar EF": (kiln('Q = "1 kg", NCV = 40, EF = {}'), "0.0000373", "0.000308"),
    "biochar NCV": (kiln('Q = "1 kg", EF = 0.00007, NCV = "{} MJ/kg"'), *ANY_NCV),
    "biochar NCV by volume": (kiln('Q = "1 l", EF = 0.00007, NCV = "{} MJ/l"'), "0.002", "45"),
    "biochar bare NCV": (kiln('Q = "1 l", EF = 0.00007, NCV = {}'), "2", "55"),
    "biochar grid": (kiln_grid, "0.01", "1.3"),
    "fuelwood": (stove("NCV_biomass"), "0.0079", "0.031"),
    "EF_fossil": (stove("EF_fossil"), "37.3", "308"),
}


@pytest.mark.parametrize("name", RANGES)
def test_the_warning_begins_just_beyond_each_limit(folder, name):
    project, low, high = RANGES[name]
    least, most = Decimal(low) / 2, Decimal(high) * 2
    for value, warnings in {least / HAIR: 1, least: 0, most: 0, most * HAIR: 1}.items():
        checks = project(folder, f"{value:.15f}").calc().data["checks"]
        assert sum("/range of " in id for id in checks) == warnings, value


@pytest.mark.parametrize(
    ("NCV", "says"),
    [
        ("20700", "kJ/kg"),
        ("86600", "kJ/kg"),
        ("10000", "kcal/kg"),
        ("20699", "it is read as GJ/t"),
        ("86601", "it is read as GJ/t"),
    ],
)
def test_the_likely_unit_is_one_that_brings_the_figure_within_those_limits(folder, NCV, says):
    (result,) = RANGES["diesel NCV"][0](folder, NCV).results()
    (outcome,) = (one for one in result.parts[0].results.outcomes if "/range of " in one.id)
    assert says in outcome.consequence
