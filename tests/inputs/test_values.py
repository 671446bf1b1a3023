import pytest

from tests.tool16.projects import plantation, stratum, tool16

PERIOD = "periods/2023.toml"


@pytest.mark.parametrize(
    "written",
    [
        "940",
        "940.0",
        '"940"',
        '"9.4 km2"',
        '"9.4e6 m²"',
        '{ value = 9.4, unit = "km2", source = "GPS" }',
    ],
)
def test_one_area_in_many_spellings(bamboo, written):
    assert bamboo.edit(PERIOD, "A_FTM = 940", f"A_FTM = {written}").calc()["A_FTM"] == 940


@pytest.mark.parametrize(
    ("written", "message"),
    [
        ("-1", "must be at least 0"),
        ("nan", "not a finite number"),
        ("1e999999999", "is outside"),
        ("true", "is not a number"),
        ("[1, 2]", "is not a number"),
        ('"940 kg"', '"kg" does not measure A_FTM'),
        ('"940 furlongs"', "not a known unit"),
        ('"default"', 'has no "default"'),
        ('{ unit = "ha" }', "either value or samples"),
        ("{ samples = [1, 2] }", "not taken from samples"),
        ('{ value = "1 ha", unit = "km2" }', "Two units"),
        ('{ value = 1, sorce = "GPS" }', 'Did you mean "source"?'),
        ('{ value = 1, evidence = "evidence/none.pdf" }', "does not exist"),
        ('{ value = 1, evidence = "../x" }', "not inside the project"),
        ('{ value = 1, evidence = "evidence" }', "is not a file"),
    ],
)
def test_a_bad_value_is_named_with_file_line_and_key(bamboo, written, message):
    error = bamboo.edit(PERIOD, "A_FTM = 940", f"A_FTM = {written}").error()
    assert error.startswith("periods/2023.toml, line 9, tool16.2023.A_FTM")
    assert message in error


@pytest.mark.parametrize("written", ["18", '"18 %"', '"0.18 fraction"'])
def test_a_key_that_is_per_cent(bamboo, written):
    assert bamboo.edit(PERIOD, '"18 %"', written).calc()["residues[retailer].moisture"] == 0.18


@pytest.mark.parametrize("written", ["0.18", "1"])
def test_an_ambiguous_share_is_refused(bamboo, written):
    assert "could mean" in bamboo.edit(PERIOD, '"18 %"', written).error()


def test_a_bare_share_is_a_fraction(bamboo):
    assert 'write "20 %"' in bamboo.edit(PERIOD, 'TDL = "default"', "TDL = 20").error()


def test_carbon_is_not_nitrogen(bamboo):
    assert "does not measure q_N" in bamboo.edit(PERIOD, '"kg/ha"', '"kg C/ha"').error()


def test_choices_ignore_case_and_punctuation(folder):
    row = stratum(climate="Tropical, Moist", project_use="LONG_TERM cultivated")
    assert tool16(folder, row, "q_N = 0\nA_FTM = 0").calc()["dSOC[a]"] == 3005.0108


def test_one_run_reports_every_fault(bamboo):
    bamboo.edit("project.toml", '"tropical moist"', '"tropical moyst"')
    bamboo.edit(PERIOD, "A_FTM", "A_FMT").edit("periods/2024-25.toml", "FR = 21300", "FR = -2")
    error = bamboo.error()
    assert 'Did you mean "tropical moist"?' in error
    assert 'Did you mean "A_FTM"?' in error
    assert "tool16.2024.freight.bamboo.FR: FR must be at least 0" in error


def test_a_missing_value_is_never_zero(bamboo):
    error = bamboo.edit(PERIOD, "A_FTM = 940", "").edit(PERIOD, "PE_other = 412.5", "").error()
    assert "tool16.2023: A_FTM is missing, and TOOL16 v04.0 (Equation (5)) needs it." in error
    assert "PE_other is missing" in error


def test_what_can_be_computed_cannot_be_declared(folder):
    assert "no condition" in plantation(folder, 'conditions."37" = { met = true }').error()


def test_a_key_is_no_evidence(bamboo):
    bamboo.write("evidence/land-survey.txt", "-----BEGIN PRIVATE KEY-----")
    assert "looks like a private key" in bamboo.error()


def test_a_link_cannot_lead_out_of_the_project(bamboo, tmp_path):
    (tmp_path / "outside.txt").write_text("secret")
    (bamboo.path / "evidence/land-survey.txt").unlink()
    (bamboo.path / "evidence/land-survey.txt").symlink_to(tmp_path / "outside.txt")
    assert "not inside the project" in bamboo.error()
