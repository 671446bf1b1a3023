"""The readings of the A/R burning tool that touch a project, and their effects."""

import pytest
from pytest import approx

from tests.ar_burning import projects as fires
from tests.calculators.readings import AR4, effects, named


def half_year(folder, year):
    return fires.project(folder).period(f"[ar_burning.2023]\n{year}", end="2023-06-30")


FIRE = named("which fires count")
WILD = FIRE | named("the area burnt")
DEAD = {"stocks per hectare": None, "sixty per cent": 0.4 * 60 * fires.DEAD_MATTER}
CASES = {
    "no fire": (lambda f: fires.burning(f, "", settings=AR4), {}),
    "no fire in half a year": (lambda f: half_year(f, ""), {}),
    "half a year": (lambda f: half_year(f, fires.residue(1)), FIRE | named("a split year")),
    "a site": (lambda f: fires.burning(f, fires.site(60), 1), FIRE),
    "other GWPs": (
        lambda f: fires.burning(f, fires.site(50, b_TREE=0.01, CC_SHRUB=0), settings=AR4),
        FIRE | named("the ratio and the GWPs"),
    ),
    "too small": (lambda f: fires.burning(f, fires.wild(1, trees_burnt=False)), WILD),
    "first": (lambda f: fires.burning(f, fires.wild(60), 1), WILD | named("first verification")),
    "second": (lambda f: fires.burning(f, fires.wild(60)), WILD | DEAD | named("completed years")),
    "own COMF": (lambda f: fires.burning(f, fires.wild(60, COMF=0.5)), WILD | DEAD),
    "boreal": (
        lambda f: fires.burning(f, fires.wild(60), forest="boreal", dead_organic_matter=False),
        WILD,
    ),
    "understory": (
        lambda f: fires.burning(f, fires.wild(60, trees_burnt=False)),
        WILD | DEAD | named("trees that survive"),
    ),
}


@pytest.mark.parametrize("name", CASES)
def test_the_readings_that_apply(folder, name):
    project, want = CASES[name]
    assert effects(project(folder)) == approx(want)
