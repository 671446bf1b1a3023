"""TOOL16 v01.0, and the move from it to v04.0."""

import pytest
from pytest import approx

from tests.support import Folder, sitegen
from tests.tool16.projects import NO_NITROGEN, stratum

CONDITIONS = ("3(a)", "3(b)", "3(c)", "3(d)", "4(a)", "5")
SOIL = 44 / 12 * 1.156 / 7 * 3005.0108
DIESEL = 'fuels.a = { FC = "default", fuel = "gas/diesel oil", density = "default" }'
A_LITRE = 0.84 / 1000 * 43.3 * 0.0748


def v01(
    folder, year="", fixed=None, met=CONDITIONS, nitrogen=NO_NITROGEN, end="2023-12-31", **settings
):
    declared = "\n".join(f'conditions."{one}" = {{ met = true, basis = "So." }}' for one in met)
    land = stratum() if fixed is None else fixed
    folder.project(f'[tool16]\nversion = "01.0"\n{declared}\n{land}', **settings)
    return folder.period(f"[tool16.2023]\n{nitrogen}\n{year}", end=end)


def test_each_equation_has_this_versions_number(folder):
    year = "q_LM = 2\nA_LM = 30\nq_DL = 1\nA_DL = 20\n"
    year += "clearings.a = { A_FR = 10, b = 50, R = 0.2, fire = true }"
    got = v01(folder, f"{year}\n{DIESEL}", nitrogen='q_N = "default"\nA_FTM = 80').calc()
    managed = SOIL + 212.8 + 9.8
    want = {
        "PE_BC": (1, managed + 5000 * A_LITRE + 1094.316667),
        "PE_SM": (2, managed),
        "PE_SOC": (3, SOIL),
        "dSOC[a]": (4, 3005.0108),
        "PE_SF": (5, 0.20 * 80 * 13.3),
        "PE_SA": (6, 60 * 0.12 + 20 * 0.13),
        "PE_BB": (7, 1094.316667),
    }
    for name, (number, value) in want.items():
        assert got[name] == approx(value)
        assert got.data["values"][f"tool16/2023/{name}"]["clause"] == f"Equation ({number})"


def test_clearance_without_fire(folder):
    got = v01(folder, "clearings.a = { A_FR = 10, b = 50, R = 0.2, fire = false }").calc()
    assert got["PE_BB"] == 1034


@pytest.mark.parametrize("absent", CONDITIONS)
def test_each_condition_is_required(folder, absent):
    got = v01(folder, met=[one for one in CONDITIONS if one != absent]).calc()
    assert got.failed == {"4" if absent == "4(a)" else absent}


def test_accommodated_land_use_is_monitored_each_year(folder):
    met = [one.replace("4(a)", "4(b)") for one in CONDITIONS]
    got = v01(folder, met=met).calc()
    assert (got.failed, got.status("table 14")) == (set(), "warning")
    assert v01(folder, met=[*met, "table 14"]).calc().status("table 14") == "pass"
    assert v01(folder).calc().status("table 14") == "not applicable"


@pytest.mark.parametrize(("sheep", "status"), [(399, "warning"), (400, "pass"), (401, "pass")])
def test_the_level_of_service_is_computed_where_it_is_given(folder, sheep, status):
    met = [one.replace("4(a)", "4(b)") for one in CONDITIONS]
    row = f'services.flock = {{ measure = "sheep", pre_project = 400, provided = {sheep} }}'
    assert v01(folder, row, met=met).calc().status("service level[flock]") == status


@pytest.mark.parametrize(
    ("given", "missing"), [("q_LM", "A_LM"), ("A_LM", "q_LM"), ("q_DL", "A_DL"), ("A_DL", "q_DL")]
)
def test_a_rate_and_its_area_come_in_pairs(folder, given, missing):
    assert f"{missing} is missing" in v01(folder, f"{given} = 2").error()


def test_the_defaults_cover_all_strata_and_are_not_scaled(folder):
    land = f"{stratum()}\n{stratum('b', A_SOC=60)}"
    got = v01(folder, DIESEL, land, nitrogen='q_N = "default"\nA_FTM = 10', end="2023-03-31").calc()
    assert [got["PE_EC"], got["PE_SF"]] == approx([50 * 160 * A_LITRE, 26.6])
    assert got["PE_SOC"] == approx(1.6 * SOIL * 90 / 365)


@pytest.mark.parametrize(
    ("keys", "tonnes"),
    [
        ('FC = "default", w_C = 0.87, density = 0.8', 5 * 0.8 * 0.87 * 44 / 12),
        ('FC = "default", NCV = "36 MJ/l", EF_CO2 = 0.074', 5 * 36 * 0.074),
        ('FC = "700 l", w_C = 0.87, density = 0.8', 0.7 * 0.8 * 0.87 * 44 / 12),
        ('FC = "2 m3", w_C = 0.87, density = 0.8', 2 * 0.8 * 0.87 * 44 / 12),
    ],
)
def test_a_volume_takes_either_option_of_tool03(folder, keys, tonnes):
    assert v01(folder, f"fuels.a = {{ {keys} }}").calc()["PE_EC"] == approx(tonnes)


def test_the_default_for_diesel_is_guarded(folder):
    petrol = DIESEL.replace("gas/diesel oil", "motor gasoline")
    assert "a volume of diesel" in v01(folder, petrol).error()
    assert "there are no strata" in v01(folder, DIESEL, fixed="").error()
    twice = v01(folder, f"{DIESEL}\n{DIESEL.replace('fuels.a', 'fuels.b')}").calc()
    assert twice.status("table 9") == "warning"


@pytest.mark.parametrize(
    ("start", "days"), [("2016-01-01", 0), ("2016-01-02", 1), ("2017-01-01", 365)]
)
def test_paragraph_17(folder, start, days):
    got = (
        v01(folder, start=start, settings="renewals = [7]")
        .edit("periods/2023.toml", "[tool16", "verification = 7\n[tool16")
        .calc()
    )
    assert got["PE_SOC"] == approx(SOIL * days / 365)


def test_paragraph_11(folder):
    got = v01(folder, "ar_verified = true\nBE = 100\nPE_other = 1").calc()
    assert [got["PE_BC"], got["PE_BC_waived"], got.credits] == approx([0, SOIL, 99])


# With two samples, U = 6.313751515 × half their difference ÷ their mean.
@pytest.mark.parametrize(("half", "status"), [(1.58, "pass"), (1.59, "warning")])
def test_the_precision_of_sampled_means(folder, half, status):
    samples = f"{{ samples = [{100 - half}, {100 + half}] }}"
    got = v01(
        folder, f"clearings.a = {{ A_FR = 1, b = {samples}, R = {samples}, fire = true }}"
    ).calc()
    assert [got.status("table 12[a]"), got.status("table 13[a]")] == [status, status]


@pytest.mark.parametrize(
    "line",
    [
        'scale = "small"',
        "freight.a.D = 3",
        'amendments.a.agent = "urea"',
        "displaced_households = 0",
        "strata.a.A_disturbed = 1",
        'fuels.a.stage = "cultivation"',
    ],
)
def test_a_key_of_the_later_version_names_it(folder, line):
    assert "belongs to version 04.0, and is not a key of TOOL16 v01.0" in v01(folder, line).error()


def test_there_is_no_footnote_for_plantations(folder):
    land = stratum(baseline_use="forest plantation")
    assert "forest plantation" in v01(folder, fixed=land).error()


def test_the_appendix_gives_the_printed_factors(folder):
    got = v01(folder).calc()
    printed = {
        "k_N2O": (1.156, 1e-3),
        "u_total": (0.70, 5e-3),
        "EF_nitrate": (13.3, 0.05),
        "EF_organic": (6.67, 5e-3),
        "EF_urea": (9.5, 0.05),
        "k_nonCO2": (1.07, 5e-3),
    }
    for name, (value, within) in printed.items():
        assert got[f"v01.0/{name}"] == approx(value, abs=within)


@pytest.fixture
def poplar(tmp_path):
    return Folder.example("poplar-renewal", tmp_path)


def test_each_period_of_a_renewal_follows_its_own_version(poplar):
    before, after = poplar.calc("2020"), poplar.calc("2021")
    soil = 44 / 12 * 1.156 / 7 * 1.21 * 220 * 88 * (0.95 - 0.82 * 1.08)
    burnt = 44 / 12 * 0.47 * 2 * 68 * (1.07 + 0.20)
    assert before["PE_SM"] == approx(soil + 0.04 * 220 * 13.3)
    assert before["ER"] == approx(9040 - before["PE_SM"] - 50 * 220 * A_LITRE - burnt)
    assert [after["PE_SOC"], after["PE_SM"]] == approx([0, 0.04 * 260 * 13.3 + 60 * 0.12])
    assert after.data["values"]["tool16/2021/PE_SM"]["clause"] == "Equation (4)"
    assert before.failed == after.failed == set()
    assert "3(a)" not in after and "6(c)" not in before


def test_the_move_changes_no_earlier_period(poplar):
    def earlier():
        assert sitegen("build", poplar.path, "--no-pdf").exit_code == 0
        return poplar.calc("2020").data, poplar.read("ledger/2020.txt")

    with_the_move = earlier()
    (poplar.path / "periods/2021.toml").unlink()
    assert earlier() == with_the_move


def test_the_new_version_needs_its_own_conditions(poplar):
    poplar.edit("periods/2021.toml", '"6(c)" =', '# "6(c)" =')
    assert poplar.calc("2021").failed == {"6(c)"}


def test_the_old_versions_keys_end_with_it(poplar):
    poplar.append("periods/2021.toml", "q_LM = 1")
    assert '"q_LM" belongs to version 01.0' in poplar.error()
    poplar.edit("periods/2021.toml", "q_LM = 1", "")
    poplar.edit("periods/2021.toml", '"8.6 t"', '"default"')
    assert 'FC has no "default"' in poplar.error()
