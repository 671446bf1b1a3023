"""The net result of several methodologies, and the buffer that is taken from removals."""

import pytest

from tests.biochar.projects import MET, biochar, fixed_table, samples, table

TOOL16 = '[tool16]\nversion = "04.0"\nscale = "large"'
POWER = 'electricity.a = { stage = "residues", EC = 100.5, EF_EL = 1, TDL = 0 }'
BUFFER = 'buffer = "10 %"'


def both(folder, tool16=POWER, settings=""):
    folder.project(f"{fixed_table()}\n{TOOL16}", settings)
    return folder.period(f"{table()}\n[tool16.2023]\n{tool16}")


@pytest.mark.parametrize(("host", "net"), [("", 2649.5), ("BE = 1000\nPE_other = 50", 3599.5)])
def test_net_results_add_up_and_emissions_are_charged_once(folder, host, net):
    got = both(folder, f"{POWER}\n{host}").calc()
    assert (got["net[2023]"], got.credits) == (net, int(net))


def test_double_counting_is_a_warning_until_it_is_answered(folder):
    assert "no double counting" not in biochar(folder).calc()
    assert both(folder).calc().status("project/no double counting") == "warning"
    answered = both(folder, settings=f'conditions."no double counting" = {MET}').calc()
    assert answered.status("project/no double counting") == "pass"


def test_an_unknown_condition_of_the_project_is_refused(folder):
    error = both(folder, settings=f'conditions."double counting" = {MET}').error()
    assert "no double counting" in error


@pytest.mark.parametrize(("leakage", "held"), [(0.1, 275), (0, 275), (9.9, 275), (10, 274)])
def test_the_buffer_is_rounded_up(folder, leakage, held):
    got = biochar(folder, f"L = {leakage}", settings=BUFFER).calc()
    assert (got["total_buffer"], got["issuable"]) == (held, got.credits - held)


def test_avoided_emissions_give_nothing_to_the_buffer(folder):
    got = both(folder, "BE = 1000\nPE_other = 0", BUFFER).calc()
    assert (got.credits, got["total_buffer"], got["issuable"]) == (3750, 275, 3475)


def test_a_loss_holds_nothing_back(folder):
    got = biochar(folder, "L = 3000", settings=BUFFER).calc()
    assert (got["total_buffer"], got["issuable"], got["deficit_out"]) == (0, 0, 250)


def test_what_a_period_cannot_cover_of_deficit_and_buffer_is_carried(folder):
    biochar(folder, "L = 5450", settings=BUFFER)
    later = folder.read("periods/2023.toml").replace("2023", "2024").replace("L = 5450", "L = 0")
    got = folder.write("periods/2024.toml", later).calc("2024")
    # 2,750 t meet a deficit of 2,700 and a buffer of 275.
    assert (got["deficit_in"], got["issuable"], got["deficit_out"]) == (2700, 0, 225)


def test_each_vintage_has_its_own_buffer(folder):
    folder.project(fixed_table(), f'{BUFFER}\nyear_start = "07-01"', start="2023-07-01")
    rows = samples(75, 75, 75, 75, dates=["12-01"] * 4)
    got = folder.period(table(rows=rows), start="2023-07-01", end="2024-06-30").calc()
    # 2,750 t over 184 and 182 days are 1,382.51 and 1,367.49 t.
    assert (got["buffer[2023]"], got["buffer[2024]"], got["issuable"]) == (139, 137, 2473)
