"""The IPCC's figures by name, as a project reaches them."""

import pytest

from calculators.ipcc.data import read
from calculators.ipcc.forest_biomass import FOREST_BIOMASS
from tests.ar_burning.projects import burning, site
from tests.tool16.projects import inline, plantation
from tests.tool16.test_v01 import v01

BOTH = pytest.mark.parametrize("version", [v01, plantation])


def clearing(name="a", **keys):
    row = inline({"A_FR": 1, "b": 10, "R": "default", "fire": "true"} | keys)
    return f"clearings.{name} = {row}\n"


@BOTH
def test_b_is_that_of_the_projects_country(folder, version):
    got = version(folder, clearing(b="default", R=0)).calc()
    assert got["PE_BB"] == pytest.approx(44 / 12 * 0.47 * 48 * 1.07)


@pytest.mark.parametrize(
    ("country", "biomass"),
    [
        (None, 48),
        ("Côte d’Ivoire", 130),
        ("vietnam", 66),
        ("Tanzania", 60),
        ("Swaziland", 115),
        ("The Gambia", 22),
        ("Congo", 213),
        ("DR Congo", 225),
        ("Niger", 4),
        ("Nigeria", 184),
    ],
)
def test_forest_biomass_by_any_spelling(folder, country, biomass):
    got = burning(folder, site(50), B_FOREST="default", country=country).calc()
    assert got["B_FOREST"] == biomass


def test_no_two_countries_share_a_name():
    rows = [row for row in read("gpg_table_3a_1_4_forest_biomass") if row["agb_t_dm_per_ha"] != "0"]
    assert len(rows) == 167
    for row in rows:
        cell = FOREST_BIOMASS.cells[row["country"],]
        assert (cell.row, cell.content.text) == (row["country"], row["agb_t_dm_per_ha"])


@pytest.mark.parametrize("country", ["Uruguay", "Andorra"])
def test_a_country_without_a_figure_is_a_message(folder, country):
    message = burning(folder, site(50), B_FOREST="default", country=country).error()
    assert f"Table 3A.1.4 has no B_FOREST for {country}" in message


def test_the_defaults_are_taken_only_on_request(folder):
    assert "B_FOREST is missing" in burning(folder, site(50), B_FOREST=None).error()
    assert "b of the clearings" in v01(folder, clearing(b=None, R=0)).error()


def around(limit, *ratios):
    return list(zip((limit - 0.1, limit, limit + 0.1), ratios, strict=True))


TEMPERATE = {
    "conifers": around(50, 0.40, 0.29, 0.29) + around(150, 0.29, 0.29, 0.20),
    "quercus": [(70.1, 0.30)],
    "eucalyptus": around(50, 0.44, 0.28, 0.28) + around(150, 0.28, 0.28, 0.20),
    "other broadleaf": around(75, 0.46, 0.23, 0.23) + around(150, 0.23, 0.23, 0.24),
}
RATIOS = {
    ("tropical rainforest", None): [(300, 0.37)],
    ("tropical moist deciduous forest", None): around(125, 0.20, 0.24, 0.24),
    ("tropical dry forest", None): around(20, 0.56, 0.56, 0.28),
    ("tropical shrubland", None): [(5, 0.40)],
    ("tropical mountain systems", None): [(90, 0.27)],
    ("subtropical humid forest", None): around(125, 0.20, 0.24, 0.24),
    ("subtropical dry forest", None): around(20, 0.56, 0.56, 0.28),
    ("subtropical steppe", None): [(5, 0.32)],
    **{
        (f"temperate {zone}", kind): ratios
        for zone in ("oceanic forest", "continental forest", "mountain systems")
        for kind, ratios in TEMPERATE.items()
    },
    **{
        (f"boreal {zone}", None): around(75, 0.39, 0.39, 0.24)
        for zone in ("coniferous forest", "tundra woodland", "mountain systems")
    },
}


@BOTH
def test_every_root_shoot_ratio_below_at_and_above_its_limits(folder, version):
    cases = [(*stand, *case) for stand, ratios in RATIOS.items() for case in ratios]
    rows = (
        clearing(n, zone=zone, forest_type=kind, b=b) for n, (zone, kind, b, _) in enumerate(cases)
    )
    got = version(folder, "".join(rows)).calc()
    assert [got[f"clearings[{n}].R"] for n in range(len(cases))] == [case[-1] for case in cases]


def test_standing_biomass_selects_the_class_where_it_is_given(folder):
    got = v01(folder, clearing(zone="tropical dry forest", b=10, AGB=30)).calc()
    assert got["clearings[a].R"] == 0.28


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"zone": "temperate oceanic forest", "forest_type": "quercus", "b": 70}, "has no R for"),
        ({"zone": "temperate oceanic forest"}, "forest_type of"),
        ({"zone": "subtropical mountain systems"}, "not a choice for zone"),
        ({}, "zone of"),
    ],
)
def test_a_stand_without_a_ratio_is_a_message(folder, keys, message):
    assert message in v01(folder, clearing(**keys)).error()


def test_every_fuel_takes_its_upper_limits_or_is_a_message(folder):
    factors = {row["fuel_id"]: row for row in read("v2_table_1_4_co2_emission_factors")}
    fuels = read("v2_table_1_2_net_calorific_values")
    rows = {
        row["fuel_id"]: f'fuels.{row["fuel_id"]} = {{ FC = "1 t", fuel = "{row["fuel"]}" }}\n'
        for row in fuels
    }
    known = {
        row["fuel_id"]: row["ncv_upper_tj_per_gg"] for row in fuels if row["ncv_upper_tj_per_gg"]
    }
    got = v01(folder, "".join(rows[id] for id in known)).calc()
    for id, calorific in known.items():
        tonnes = float(calorific) * int(factors[id]["ef_upper_kg_co2_per_tj"]) / 1e6
        assert got[f"PE_FC[{id}]"] == pytest.approx(tonnes)
    assert len(rows.keys() - known.keys()) == 2
    for id in rows.keys() - known.keys():
        assert "has no NCV for" in v01(folder, rows[id]).error()


def test_only_diesel_and_petrol_have_a_density(folder):
    def litres(fuel):
        return v01(folder, f'fuels.a = {{ FC = "9 l", fuel = "{fuel}", density = "default" }}')

    assert litres("gas/diesel oil").calc()["fuels[a].density"] == 0.84
    assert litres("motor gasoline").calc()["fuels[a].density"] == 0.74
    assert "has no density for lubricants" in litres("lubricants").error()
