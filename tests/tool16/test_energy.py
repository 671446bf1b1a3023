import pytest
from pytest import approx

from tests.tool16.projects import tool16


@pytest.mark.parametrize(
    ("fuel", "tonnes"),
    [
        ('FC = "12 t", w_C = "85 %"', 37.4),
        ('FC = "15000 l", w_C = 0.85, density = "800 kg/m3"', 37.4),
        ('FC = "10 t", NCV = 43, EF_CO2 = "74.1 t/TJ"', 31.863),
        ('FC = "10 m3", NCV = "36 MJ/l", EF_CO2 = 0.07', 25.2),
        ('FC = "8 t", NCV = "36 MJ/l", density = 0.8, EF_CO2 = 0.07', 25.2),
        ('FC = "10 t", fuel = "Gas/Diesel Oil"', 10 * 43.3 * 0.0748),
        ('FC = "10 t", fuel = "gas/diesel oil", NCV = 42', 10 * 42 * 0.0748),
    ],
)
def test_tool03(folder, fuel, tonnes):
    got = tool16(folder, year=f'fuels.a = {{ stage = "processing", {fuel} }}').calc()
    assert got["PE_EC[cultivation]"] == approx(tonnes)


@pytest.mark.parametrize(
    ("fuel", "message"),
    [
        ('FC = 10, fuel = "gas/diesel oil"', "FC needs its unit"),
        ('FC = "10 l", fuel = "gas/diesel oil"', "density of the fuels row"),
        ('FC = "10 t", w_C = 0.8, NCV = 43', "one option only"),
        ('FC = "10 t", NCV = 43', "EF_CO2 of the fuels row"),
    ],
)
def test_tool03_refuses_what_it_cannot_compute(folder, fuel, message):
    assert message in tool16(folder, year=f'fuels.a = {{ stage = "residues", {fuel} }}').error()


def test_a_factor_in_another_unit_is_a_warning_that_names_it(folder):
    row = 'fuels.a = { stage = "residues", FC = "1 t", NCV = 43, EF_CO2 = 74100 }'
    (result,) = tool16(folder, year=row).results()
    (check,) = (one for one in result.checks if "range of" in one.id)
    assert check.status == "warning"
    assert "probably in kg/TJ" in check.outcome.consequence


@pytest.mark.parametrize(
    ("keys", "tonnes"),
    [('EF_EL = "0.5 kg/kWh", TDL = 0', 50), ('EF_EL = "default", TDL = "default"', 156)],
)
def test_tool05(folder, keys, tonnes):
    row = f'electricity.a = {{ stage = "residues", EC = "100000 kWh", {keys} }}'
    assert tool16(folder, year=row).calc()["PE_BU"] == tonnes


@pytest.mark.parametrize(("vehicle", "tonnes"), [("light", 24.5), ("heavy", 12.9), ("rail", 12.9)])
def test_tool12(folder, vehicle, tonnes):
    row = f'freight.a = {{ stage = "residues", D = 100, FR = 1000, vehicle = "{vehicle}" }}'
    assert tool16(folder, year=row).calc()["PE_TR[residues]"] == tonnes


@pytest.mark.parametrize(("paragraph", "stage"), [("28", "cultivation"), ("33", "residues")])
@pytest.mark.parametrize(("trip", "counts"), [(399.9, False), (400, True), (400.1, True)])
def test_a_haul_is_neglected_strictly_under_200_km(folder, paragraph, stage, trip, counts):
    row = f'freight.a = {{ stage = "{stage}", D = {trip}, FR = 1000, vehicle = "heavy" }}'
    got = tool16(folder, f'neglect = ["{paragraph}"]', row, scale="small").calc()
    assert got[f"PE_TR[{stage}]"] == approx(trip * 0.129 if counts else 0)
    assert not got.failed


ALL_STAGES = "\n".join(
    f'electricity.{stage} = {{ stage = "{stage}", EC = {amount}, EF_EL = 1, TDL = 0 }}'
    for stage, amount in [("cultivation", 1), ("processing", 10), ("residues", 100)]
)


@pytest.mark.parametrize(("claim", "tonnes"), [("25", (10, 100)), ("31", (11, 0))])
def test_neglected_energy_at_small_scale(folder, claim, tonnes):
    got = tool16(folder, f'neglect = ["{claim}"]', ALL_STAGES, scale="small").calc()
    assert (got["PE_EC[cultivation]"], got["PE_EC[residues]"]) == tonnes


def test_claims_at_large_scale_fail_and_the_emissions_count(folder):
    got = tool16(folder, 'neglect = ["25", "28", "31", "33"]', ALL_STAGES).calc()
    assert got.failed == {"25", "28", "31", "33"}
    assert (got["PE_BC"], got["PE_BU"]) == (11, 100)


def test_an_empty_source_is_a_warning_until_it_is_answered(folder):
    got = tool16(folder, year='freight = { none = "All is grown on site." }').calc()
    assert (got.status("no freight"), got.status("no fuels")) == ("pass", "warning")
