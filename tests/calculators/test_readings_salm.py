"""The readings of SALM that touch a project, and their effects."""

import pytest
from pytest import approx

from tests.calculators.readings import AR4, CO2, effects, named
from tests.rothc import projects as fields
from tests.salm import farms


def farm(folder, keys="", fixed=farms.NO_FERTILISER, year=farms.NOTHING, **options):
    farms.project(folder, farms.AREAS + fixed, **options)
    return farms.year(folder, f"{farms.UNCHANGED}{year}{keys}")


def wheat(table):
    return f'{table}.a = {{ crop = "wheat", Crop = 900, Area = 1 }}\n'


def burn(table):
    return f'{table}.a = {{ land = "cropland", MB = 100, C_F = 0.8 }}\n'


def content_from_a_revision(folder):
    return farm(folder, "PF = 0.5\nrevised.NC = 30", farms.FERTILISER.removeprefix("NC = 20"))


def revised_practice(folder):
    farm(folder)
    revision = "revised.practices.old.SOC = 33\n"
    return farms.year(folder, farms.UNCHANGED + farms.NOTHING + revision, 2024)


FARM = named("letters of the conditions", "history as a gain", "the same land in both equations")
PRODUCT = FARM | named("kilograms of product")
NITROGEN = PRODUCT | named("nitrogen in the baseline's fertiliser")
BURN = FARM | named("a combustion factor for each burn")
METHANE = 100 * 0.8 * 2.7 * (310 - 21) / 1000
CROPS = FARM | named("ratios from Table 11.2")
STOVES = "PSN = 0\nPRWP = 0\ndNRB = 0.5\nNCV_biomass = 0.015\nEF_fossil = 80\n"
CASES = {
    "plain": (farm, FARM),
    "fertiliser": (lambda f: farm(f, year="PSN = 0.5\nNC = 20\nPRWP = 0\ndNRB = 0\n"), PRODUCT),
    "in the baseline": (lambda f: farm(f, "PF = 0.5", farms.FERTILISER), PRODUCT),
    "a new content": (
        lambda f: farm(f, "PF = 0.5\nNC = 30", farms.FERTILISER),
        NITROGEN,
    ),
    "a content that is first stated later": (content_from_a_revision, NITROGEN),
    "one day": (
        lambda f: farm(f).edit("periods/2023.toml", "2023-12-31", "2023-01-01"),
        FARM | named("part of a year"),
    ),
    "leakage": (lambda f: farm(f, year=STOVES), FARM | named("leakage")),
    "a crop": (lambda f: farm(f, wheat("crops")), CROPS),
    "a crop of the baseline": (
        lambda f: farm(f, fixed=farms.NO_FERTILISER + wheat("baseline.crops")),
        CROPS,
    ),
    "a burn": (
        lambda f: farm(f, burn("burning")),
        BURN | {"methane's warming potential": -METHANE},
    ),
    "other GWPs": (lambda f: farm(f, burn("burning"), settings=AR4), BURN),
    "a revised practice": (
        revised_practice,
        FARM | {"the baseline takes no revision": -300 / 20 * CO2},
    ),
    "RothC": (lambda f: fields.farm(f.path), FARM | named("inputs of RothC")),
    "a survey": (
        lambda f: fields.surveyed(f.path, "a,2023,new,1,0.5,0.8,0,1"),
        FARM | named("inputs of RothC", "survey means"),
    ),
}


@pytest.mark.parametrize("name", CASES)
def test_the_readings_that_apply(folder, name):
    project, want = CASES[name]
    assert effects(project(folder)) == approx(want)
