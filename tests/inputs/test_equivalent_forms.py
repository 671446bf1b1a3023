"""A value in another form gives the same results: "default", samples, or the printed unit."""

import pytest

from tests.support import Folder, sitegen

PROJECT = "project.toml"
FIRES, CHAR, POWER = "periods/second.toml", "periods/2022.toml", "periods/2023.toml"
TEAK = ("teak-fires", "second")
HUSK = ("husk-biochar", "2022")
HIGHLAND = ("highland-salm", "first")
BAMBOO = ("bamboo-power", "2023")


def default(key, after, between="\n"):
    return after, f'{after}{between}{key} = "default"'


def sampled(key, mean, low, high):
    return f"{key} = {mean}", f"{key} = {{ samples = [{low}, {high}] }}"


FORMS = {
    "COMF": (TEAK, FIRES, *default("COMF", "age = 19", ", ")),
    "EF_CH4": (TEAK, FIRES, *default("EF_CH4", "age = 19", ", ")),
    "EF_N2O": (TEAK, FIRES, *default("EF_N2O", "age = 19", ", ")),
    "BDR_SF": (("teak-fires", "first"), PROJECT, *default("BDR_SF", "A_project = 2000")),
    "f_BL of a forest": (TEAK, PROJECT, *default("f_BL", "A_project = 2000")),
    "f_BL of a feedstock": (HUSK, PROJECT, *default("f_BL", 'baseline = "burning"')),
    "D": (HIGHLAND, PROJECT, *default("D", 'version = "1"')),
    "EF_1": (HIGHLAND, PROJECT, *default("EF_1", 'version = "1"')),
    "Frac_GASF": (HIGHLAND, PROJECT, *default("Frac_GASF", 'version = "1"')),
    "b_TREE": (TEAK, FIRES, *sampled("b_TREE", 96, 90, 102)),
    "C_DW": (TEAK, FIRES, *sampled("C_DW", 6.1, 6, 6.2)),
    "CC_SHRUB": (
        ("teak-fires", "first"),
        "periods/first.toml",
        *sampled("CC_SHRUB", 0.35, 0.3, 0.4),
    ),
    "CC_DOM": (HUSK, PROJECT, "value = 12.5", "samples = [12, 13]"),
    "NCV of twine": (HUSK, CHAR, *sampled("NCV", '"43 MJ/kg"', '"42 MJ/kg"', '"44 MJ/kg"')),
    "NCV of diesel": (BAMBOO, POWER, *sampled("NCV", '"43.0 GJ/t"', 42, 44)),
    "Crop": (HIGHLAND, PROJECT, *sampled("Crop", 620, 600, 640)),
    "clay": (HIGHLAND, PROJECT, *sampled("clay", '"38 %"', 36, 40)),
    "temperature": (HIGHLAND, PROJECT, "[19.4,", '["19.4 °C",'),
    "production": (HIGHLAND, PROJECT, "0.9, 1.3,", '"0.9 t/ha/month", 1.3,'),
    "returned": (HIGHLAND, PROJECT, "returned = 1.05", 'returned = "1.05 t/t prod/month"'),
}


@pytest.mark.parametrize("form", FORMS)
def test_another_form_changes_no_result(tmp_path, form):
    (name, period), file, old, new = FORMS[form]
    example = Folder.example(name, tmp_path)
    before = example.calc(period).data
    after = example.edit(file, old, new).calc(period).data
    shared = before["values"].keys() & after["values"].keys()
    assert {id for id in before["values"] if "." not in id} <= shared
    for id in shared:
        assert after["values"][id]["value"] == before["values"][id]["value"], id
    assert (after["status"], after["credits"]) == ("pass", before["credits"])


@pytest.mark.parametrize("example", [TEAK, HUSK, HIGHLAND])
def test_the_forms_reach_the_site_and_the_workbook(tmp_path, example):
    folder = Folder.example(example[0], tmp_path)
    for (name, _), file, old, new in FORMS.values():
        if name == example[0]:
            folder.edit(file, old, new)
    run = sitegen("build", folder.path, "--no-pdf")
    assert run.exit_code == 0, run.stderr


def test_boreal_forest_has_no_default_to_ask_for(tmp_path):
    teak = Folder.example("teak-fires", tmp_path)
    assert "f_BL" in teak.edit(PROJECT, '"tropical"', '"boreal"\nf_BL = "default"').error()


def test_a_month_is_no_unit_of_a_yearly_amount(tmp_path):
    highland = Folder.example("highland-salm", tmp_path)
    error = highland.edit("periods/first.toml", "PSN = 980", 'PSN = "80 kg/month"').error()
    assert '"month" is not a known unit' in error
