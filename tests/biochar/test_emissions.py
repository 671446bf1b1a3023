import pytest
from pytest import approx

from tests.biochar.projects import biochar

USES = {"auxiliary": "PE_fuel", "transport": "PE_tran", "machinery": "PE_mach", "other": "PE_other"}


@pytest.mark.parametrize("use", USES)
@pytest.mark.parametrize(
    "keys",
    [
        'Q = "2 t", NCV = "40 GJ/t", EF = "75 t/TJ"',
        'Q = "2 m3", NCV = "40 MJ/l", EF = 0.000075',
        'Q = "2000 kg", NCV = 40, EF = "0.075 t/GJ"',
        'Q = "2000 l", NCV = 40, EF = "75000 kg/TJ"',
    ],
)
def test_a_fuel_counts_under_its_use_alone(folder, use, keys):
    got = biochar(folder, f'fuels.a = {{ use = "{use}", {keys} }}').calc()
    assert {name: got[name] for name in USES.values() if got[name]} == {USES[use]: 6}
    assert got["PR"] == 2744


def test_electricity_is_in_kilograms_and_adds_to_other_fuel(folder):
    power = 'electricity.a = { Q_elec = "100000 kWh", EF_elec = "0.5 kg/kWh" }'
    assert biochar(folder, power).calc()["PE_other"] == 50
    fuel = 'fuels.a = { use = "other", Q = "2 t", NCV = 40, EF = "75 t/TJ" }'
    assert biochar(folder, f"{power}\n{fuel}").calc()["PE_other"] == 56


@pytest.mark.parametrize(
    ("keys", "tonnes"),
    [
        ("", 0),
        ('non_biogenic.a = { Q = "1 t", NCV = 40, EF = "75 t/TJ" }', 3),
        ("non_biogenic_share = 2\nQCO2_pyro = 500", 10),
        ("non_biogenic_share = { samples = [2, 2.2, 2.1, 2.1] }\nQCO2_pyro = 500", 10.5),
    ],
)
def test_both_methods_for_non_biogenic_matter(folder, keys, tonnes):
    assert biochar(folder, keys).calc()["PE_pyrol"] == approx(tonnes)


def test_renewable_fuel_counts_as_zero_even_with_factors(folder):
    row = 'fuels.a = { use = "auxiliary", Q = "2 m3", NCV = 15, EF = 0.0001, renewable = true }'
    assert biochar(folder, row).calc()["PE_fuel"] == 0
    assert biochar(folder, row.replace("true", "false")).calc()["PE_fuel"] == 3


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ('fuels.a = { use = "other", Q = 5, NCV = 40, EF = 0.00007 }', "Q needs its unit"),
        ('fuels.a = { use = "other", Q = "5 l", NCV = "4 MJ/kg", EF = 0.00007 }', "Q is a volume"),
        ('non_biogenic.a = { Q = "5 t", NCV = "40 MJ/l", EF = 0.00007 }', "Q is a mass"),
        ('fuels.a = { use = "other", Q = "5 l", EF = 0.00007 }', "NCV of the fuels row"),
        ('fuels.a = { Q = "5 l", NCV = 40, EF = 0.00007 }', "use of the fuels row"),
        ('fuels.a = { use = "transport", Q = "5 l", renewable = true }', "only as an auxiliary"),
        ("QCO2_pyro = 500", "non_biogenic_share is missing"),
        ("non_biogenic_share = 2", "QCO2_pyro is missing"),
        ('QCO2_pyro = 5\nnon_biogenic.a = { Q = "1 t", NCV = 40, EF = 0.00007 }', "one method"),
    ],
)
def test_what_cannot_be_computed_is_refused(folder, keys, message):
    assert message in biochar(folder, keys).error()


def test_a_factor_in_another_unit_is_a_warning_that_names_it(folder):
    row = 'fuels.a = { use = "other", Q = "1 kg", NCV = 43, EF = 74.1 }'
    (result,) = biochar(folder, row).results()
    (check,) = (one for one in result.checks if "range of" in one.id)
    assert (check.status, "probably in t/TJ" in check.outcome.consequence) == ("warning", True)
