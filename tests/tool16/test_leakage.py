import pytest

from tests.tool16.projects import CONDITIONS, NO_NITROGEN, stratum, tool16


def shifted(folder, households, production, scale="small", baseline=1100):
    year = f"""{NO_NITROGEN}
        BE = {baseline}
        PE_other = 100
        displaced_households = "{households} %"
        displaced_production = "{production} %" """
    return tool16(folder, stratum(A_disturbed=1), year, scale, met=CONDITIONS).calc()


@pytest.mark.parametrize(
    ("indicator", "leakage", "failed"),
    [
        (9.99, 0, ""),
        (10, 150, ""),
        (10.01, 150, ""),
        (49.99, 150, ""),
        (50, 150, ""),
        (50.01, 0, "38(c)"),
    ],
)
def test_paragraph_38_follows_the_higher_indicator(folder, indicator, leakage, failed):
    for got in (shifted(folder, indicator, 2), shifted(folder, 2, indicator)):
        assert (got["LE_BC"], "".join(got.failed)) == (leakage, failed)


def test_paragraph_4_allows_no_negative_leakage(folder):
    got = shifted(folder, 20, 0, baseline=50)
    assert (got["LE_BC"], got["ER"]) == (0, -50)


@pytest.mark.parametrize(("indicator", "failed"), [(0, set()), (0.01, {"37"})])
def test_paragraph_37_allows_no_shift_at_large_scale(folder, indicator, failed):
    got = shifted(folder, 0, indicator, scale="large")
    assert (got["LE_BC"], got.failed) == (0, failed)


def test_the_indicators_are_required_without_paragraph_35(folder):
    error = tool16(folder, stratum(), NO_NITROGEN, met=CONDITIONS).error()
    assert "displaced_households is missing" in error


def diverted(folder, year, keys='scenario = "B1"', fixed="EF_CO2_LE = 0.101", **options):
    category = f'residues.a = {{ type = "Rice husks", origin = "Mill", use = "Boiler", {keys} }}'
    amounts = 'residues.a = { wet_mass = 10000, moisture = "25 %", NCV = 15 }'
    return tool16(folder, f"{fixed}\n{category}", f"{amounts}\n{year}", **options)


def surplus(available):
    return f'surplus."rice husks" = {{ available = {available}, utilised = 8000.8 }}'


@pytest.mark.parametrize(("available", "leakage"), [(10000.99, 11362.5), (10001, 0), (10001.01, 0)])
def test_paragraph_42_needs_a_surplus_of_25_per_cent(folder, available, leakage):
    got = diverted(folder, surplus(available)).calc()
    assert (got["LE_BR"], got.failed) == (leakage, set())


@pytest.mark.parametrize(
    ("year", "keys"),
    [
        ("", 'scenario = "B3"'),
        (surplus(20000), 'scenario = "B4"'),
        (surplus(20000), 'scenario = "B2", processed_outside = true'),
    ],
)
def test_what_else_makes_a_category_b4(folder, year, keys):
    got = diverted(folder, year, keys).calc()
    assert (got["fate[a]"], got["LE_BR"]) == ("B4", 11362.5)


def test_the_emission_factor_is_needed_only_for_b4(folder):
    assert diverted(folder, surplus(20000), fixed="").calc()["LE_BR"] == 0
    assert "EF_CO2_LE is missing" in diverted(folder, "", fixed="").error()


@pytest.mark.parametrize(
    ("utilised", "status"), [(7499, "warning"), (7500, "pass"), (7501, "pass")]
)
def test_regional_use_includes_the_project(folder, utilised, status):
    year = f'surplus."rice husks" = {{ available = 20000, utilised = {utilised} }}'
    assert diverted(folder, year).calc().status("utilised[rice husks]") == status


def test_residues_need_paragraph_8(folder):
    assert diverted(folder, "", met=()).calc().failed == {"8"}


def test_paragraphs_41_and_43_watch_the_categories(bamboo):
    bamboo.edit("periods/2023.toml", "own-dumped = {", 'own-dumped = { type = "straw",')
    new = 'type = "bark"\norigin = "Sawmill"\nuse = "Boiler"\nscenario = "B3"\nBR_PJ = 1\nNCV = 15'
    got = bamboo.append("periods/2023.toml", f"[tool16.2023.residues.new]\n{new}").calc()
    assert (got.status("41"), got.status("43[new]")) == ("warning", "warning")
