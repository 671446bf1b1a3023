"""The readings of the biochar proposal that touch a project, and their effects."""

import pytest
from pytest import approx

from tests.biochar import projects as kilns
from tests.calculators.readings import CO2, effects, named


def decay(gain):
    keys = f"dC_ALLOM = 1, dC_DOMNoPr = 0, dC_ALLSOM = {gain - 1}, dC_SOMNoPr = 0"
    return f'feedstocks.b = {{ baseline = "decay", Q_DOM = 9, model = "CENTURY", {keys} }}'


def dry(folder, **year):
    return kilns.biochar(folder, fixed=kilns.fixed_table(basis="dry"), **year)


ALWAYS = named("limits", "one name for two")
KILN = ALWAYS | named("inertness", "sampling")
DECAY = KILN | named("several feedstocks", "modelled decay")
CASES = {
    "plain": (kilns.biochar, KILN),
    "idle": (lambda f: dry(f, Q=0, rows=""), ALWAYS | named("idle year")),
    "one day": (
        lambda f: kilns.biochar(f, end="2023-01-01", Q=0, rows=""),
        ALWAYS | named("idle year", "samples in a part of a year"),
    ),
    "dry": (
        lambda f: dry(f, rows=kilns.samples(75, 75, moisture=20)),
        KILN | {"carbon as weighed": 1000 * 0.15 * CO2},
    ),
    "weighted": (
        lambda f: kilns.biochar(f, rows=kilns.samples(70, 80, masses=(3, 1))),
        KILN | {"weighted mean": 1000 * 0.025 * CO2},
    ),
    "anaerobic": (
        lambda f: kilns.biochar(
            f, feedstock='feedstocks.a = { baseline = "anaerobic", Q_DOM = 9 }'
        ),
        KILN | named("anaerobic baseline"),
    ),
    "other fuel": (
        lambda f: kilns.biochar(f, 'fuels.a = { use = "other", Q = "1 l", NCV = 36, EF = 0.0001 }'),
        KILN | named("other fuel"),
    ),
    "electricity": (
        lambda f: kilns.biochar(f, "electricity.a = { Q_elec = 2000, EF_elec = 0.5 }"),
        KILN | {"kilograms of electricity": -999},
    ),
    "no gain by decay": (lambda f: kilns.biochar(f, decay(0)), DECAY),
    "a loss by decay": (
        lambda f: kilns.biochar(f, decay(-0.5)),
        DECAY | {"negative baseline": 0.5},
    ),
    "no leakage": (lambda f: kilns.biochar(f, "L = 0"), KILN),
    "negative L": (lambda f: kilns.biochar(f, "L = -0.5"), KILN | {"negative leakage": 0.5}),
    "L": (lambda f: kilns.biochar(f, "L = 0.5"), KILN | {"leakage without a transfer": 0.5}),
    "transfer": (lambda f: kilns.biochar(f, "L = 5\nequipment_transferred = true"), KILN),
}


@pytest.mark.parametrize("name", CASES)
def test_the_readings_that_apply(folder, name):
    project, want = CASES[name]
    assert effects(project(folder)) == approx(want)
