"""TOOL05's options for off-grid plants, and TOOL12's option A."""

import pytest
from pytest import approx

from tests.tool16.projects import tool16

DIESEL = 'FC = "10 t", NCV = 43, EF_CO2 = 0.074'


def power(keys):
    return f'electricity.a = {{ stage = "residues", {keys} }}'


def route(keys):
    return f'freight.a = {{ stage = "residues", {keys} }}'


@pytest.mark.parametrize(
    ("keys", "tonnes"),
    [
        ('option = "B2", EC = 100', 130),
        (f'option = "B3", {DIESEL}', 31.82),
        ('option = "B3", FC = "10 t", fuel = "gas/diesel oil"', 10 * 43.3 * 0.0748),
        ('option = "B4", PP_CP = "250 kW"', 2850),
    ],
)
def test_off_grid_electricity(folder, keys, tonnes):
    assert tool16(folder, year=power(keys)).calc()["PE_BU"] == approx(tonnes)


def test_rated_capacity_is_charged_for_the_days_reported(folder):
    year = power('option = "B4", PP_CP = 1')
    got = tool16(folder).period(f"[tool16.2023]\n{year}", end="2023-03-14").calc()
    assert got["PE_BU"] == 2280


@pytest.mark.parametrize(
    ("keys", "tonnes"), [(DIESEL, 31.82), ('FC = "15000 l", w_C = 0.85, density = 0.8', 37.4)]
)
def test_freight_by_its_fuel(folder, keys, tonnes):
    assert tool16(folder, year=route(keys)).calc()["PE_TR[residues]"] == approx(tonnes)


@pytest.mark.parametrize(("trip", "tonnes"), [(399, 0), (400, 31.82), (401, 31.82)])
def test_a_short_haul_by_its_fuel_may_be_neglected(folder, trip, tonnes):
    got = tool16(folder, 'neglect = ["33"]', route(f"D = {trip}, {DIESEL}"), scale="small").calc()
    assert got["PE_BU"] == approx(tonnes)


def test_rows_of_three_tables_may_share_an_id(folder):
    rows = [route(DIESEL), power(f'option = "B3", {DIESEL}')]
    rows.append(f'fuels.a = {{ stage = "residues", {DIESEL} }}')
    assert tool16(folder, year="\n".join(rows)).calc()["PE_BU"] == approx(3 * 31.82)


@pytest.mark.parametrize(
    ("row", "message"),
    [
        (power('option = "B2", EC = 1, TDL = 0.1'), "no TDL to choose"),
        (power('option = "B2", EC = 1, EF_EL = 0.5'), "no EF_EL to choose"),
        (power('option = "B3", EC = 1'), "FC of the electricity row"),
        (power('option = "B4", EC = 1'), "PP_CP of the electricity row"),
        (power(f"EC = 1, EF_EL = 1, TDL = 0, {DIESEL}"), "belongs to option B3"),
        (power('option = "B2", EC = 1, PP_CP = 1'), "belongs to option B4"),
        (route(f'vehicle = "heavy", {DIESEL}'), "one option only"),
    ],
)
def test_options_do_not_mix(folder, row, message):
    assert message in tool16(folder, year=row).error()
