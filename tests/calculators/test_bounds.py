"""What no measurement can be: a share above the whole, a fuel without energy, half a truckload."""

import pytest

from calculators import registry
from calculators.project.calibration import accuracy
from calculators.project.crediting import buffer_share
from calculators.project.materiality import materiality
from sitegen.inputs.problems import Invalid
from sitegen.inputs.values.amounts import read_amount

# What is accepted, and what is refused.
SHARE = (["0", "1"], ["-0.001", "1.001"])
PER_CENT = (["0", "100"], ["-0.1", "100.1"])
POSITIVE = (["0.001"], ["0"])
WHOLE = (["2"], ["2.5"])
SIGNED = (["-1000", "1000"], [])
AIR = (["-90", "60"], ["-90.1", "60.1"])

KEYS = {
    ("tool16", "04.0"): [
        (SHARE, "w_C"),
        (PER_CENT, "TDL displaced_households displaced_production soil_share moisture"),
        (PER_CENT, "balance_tolerance"),
        (POSITIVE, "NCV density EF_CO2_LE capacity"),
        (WHOLE, "loads"),
    ],
    ("ar_burning", "04.0.0"): [
        (SHARE, "BDR_SF f_BL COMF"),
        (PER_CENT, "CC_SHRUB"),
        (POSITIVE, "A_project A_min B_FOREST"),
    ],
    ("biochar", "2009-07"): [
        (SHARE, "f_BL"),
        (PER_CENT, "volatile ash moisture non_biogenic_share CC_DOM"),
        ((["0.1", "100"], ["0", "100.1"]), "fixed_carbon"),
        (POSITIVE, "mass NCV"),
        (SIGNED, "dC_ALLOM dC_DOMNoPr dC_ALLSOM dC_SOMNoPr L"),
    ],
    ("salm", "1"): [
        (SHARE, "Frac_GASF EF_1 BDR_SF CF_residue CF_manure C_f C_F"),
        (SHARE, "Frac_Renew Frac_Removed N_AG N_BG"),
        (PER_CENT, "NC baseline.NC CC_TREE_BSL CC_SHRUB clay"),
        (POSITIVE, "baseline.area trees.A shrubs.A survey.area SOC_measured depth"),
        (POSITIVE, "NCV_biomass EF_fossil"),
        (WHOLE, "survey.year"),
        ((["1"], ["0", "2.5"]), "D"),
        (SIGNED, "baseline.a baseline.b baseline.BRWP PRWP"),
        (AIR, "temperature records.temperature"),
        ((["0", "30"], ["30.1"]), "evapotranspiration"),
    ],
}
CASES = [
    pytest.param(version, key, *limits, id=f"{version[0]} {key}")
    for version, kinds in KEYS.items()
    for limits, keys in kinds
    for key in keys.split()
]


def read(subject, number):
    return read_amount([subject], number, subject.unit or None)


@pytest.mark.parametrize(("version", "key", "accepted", "refused"), CASES)
def test_a_key_takes_only_what_is_possible(version, key, accepted, refused):
    inputs = [
        one
        for one in registry.load(*version).inputs
        if key in (one.name, one.per and f"{one.per.key}.{one.name}")
    ]
    inputs = [one for one in inputs if one.kind == "number" and not one.supplied]
    assert inputs
    for subject in inputs:
        scale = 100 if subject.unit == "%" else 1
        got = [float(read(subject, number).value * scale) for number in accepted]
        assert got == [float(number) for number in accepted]
        for number in refused:
            with pytest.raises(Invalid, match=r"must be|more than 1"):
                read(subject, number)


@pytest.mark.parametrize("subject", [accuracy, buffer_share, materiality], ids=lambda one: one.name)
def test_a_share_among_the_projects_settings_is_at_most_the_whole(subject):
    assert read(subject, "100").value == 1
    with pytest.raises(Invalid, match=r"must be|more than 1"):
        read(subject, "100.1")
