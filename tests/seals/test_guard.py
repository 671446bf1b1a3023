"""What a seal holds, what it lets through, and how a restatement is carried."""

import json
import re
import shutil
from pathlib import Path

import pytest

from calculators.tool16 import host
from sitegen.audit.seal import recording
from sitegen.inputs.load import load_project
from sitegen.results import parts
from tests.seals.projects import restate, seal, three_years, year
from tests.support import EXAMPLE_NAMES, Folder, sitegen

YEARS = ("2023", "2024", "2025")


@pytest.fixture
def sealed(folder, monkeypatch):
    return seal(three_years(folder), "2023", patch=monkeypatch)


def issuable(folder, names=YEARS):
    return [folder.calc(name)["issuable"] for name in names]


def said(folder, period):
    return sitegen("calc", folder.path, "--period", period).stdout


def from_its_own_files(folder, period, parent):
    copy = Folder(parent / f"attached-{period}")
    for file in load_project(folder.path).period(period).files:
        copy.write(file.name, file.data)
    return copy.calc(period).data


@pytest.mark.parametrize("name", EXAMPLE_NAMES)
def test_sealing_changes_no_results(name, tmp_path, monkeypatch):
    example = Folder.example(name, tmp_path)
    before = sitegen("calc", example.path, "--json").stdout
    seal(example, *(one.name for one in example.results() if one.passes), patch=monkeypatch)
    assert sitegen("calc", example.path, "--json").stdout == before


def test_an_edit_fails_the_period_and_each_later_one(sealed):
    year(sealed, 2023, 940.5)
    for name in YEARS:
        got = sealed.calc(name)
        assert (got.status("project/seal[2023]"), got.credits, got["issuable"]) == ("fail", None, 0)
        assert "changes by −59.5 t CO2e" in said(sealed, name)
        assert "tool16/2023/BE was 1,000 and is 940.5" in said(sealed, name)
    assert "an edit (periods/2023.toml changed)" in said(sealed, "2025")
    assert year(sealed, 2023, 1000).calc("2025").credits == 300


def test_edits_that_cancel_still_fail(sealed):
    assert year(sealed, 2023, 1010, PE=10).calc().failed == {"seal"}


def test_moving_a_sealed_period_fails(sealed):
    sealed.edit("periods/2023.toml", "2023-12-31", "2023-12-30")
    assert "It was sealed for 2023-01-01 to 2023-12-31" in said(sealed, "2023")


def test_an_earlier_period_is_not_failed_by_a_later_seal(sealed, monkeypatch):
    year(seal(sealed, "2024", patch=monkeypatch), 2024, 1)
    assert [sealed.calc(name).credits for name in YEARS] == [1000, None, None]


def test_a_later_sealed_periods_pages_say_that_an_earlier_edit_fails_them(sealed, monkeypatch):
    year(seal(sealed, "2024", patch=monkeypatch), 2023, 1)
    assert sitegen("build", sealed.path, "--no-pdf").exit_code == 1
    assert "do not agree with the sealed" in sealed.read("site/2024/index.html")


def test_comments_and_later_periods_pass(sealed):
    year(sealed.append("periods/2023.toml", "# Checked."), 2024, 7)
    assert issuable(sealed) == [1000, 7, 300]


def test_later_plots_pass_and_an_earlier_one_fails(tmp_path, monkeypatch):
    farms = seal(Folder.example("highland-salm", tmp_path), "first", patch=monkeypatch)
    before, register = farms.calc("first"), farms.read("data/plots.csv")
    row = "P9001,09001,Invented Farmer,1.1,35.1,2.5,maize-burnt,maize-mulched,{},\n"
    after = farms.write("data/plots.csv", register + row.format("2023-07-01")).calc("first")
    assert after["2022/plots_read"] == before["2022/plots_read"] + 1
    assert (after.credits, farms.calc("second").failed) == (before.credits, set())
    farms.write("data/plots.csv", register + row.format("2023-06-30"))
    assert farms.calc("first").failed == farms.calc("second").failed == {"seal"}


def test_later_log_rows_pass_and_an_earlier_one_fails(tmp_path, monkeypatch):
    press = seal(Folder.example("husk-briquettes", tmp_path), "2023", patch=monkeypatch)
    log = press.read("data/diesel.csv")
    assert press.write("data/diesel.csv", f"{log}D-99,2024-01-01,500\n").calc().failed == set()
    assert press.write("data/diesel.csv", f"{log}D-99,2023-12-31,500\n").calc().failed == {"seal"}


def test_a_restatement_is_carried_once(sealed, monkeypatch, tmp_path):
    assert "carries -60 t" in restate(year(sealed, 2023, 940.5), "2023")
    assert sealed.calc("2023").status("project/restated") == "warning"
    assert [sealed.calc(name).credits for name in YEARS] == [940, 500, 300]
    assert issuable(sealed, YEARS[1:]) == [440, 300]
    before = sealed.calc("2024").data
    seal(sealed, "2024", patch=monkeypatch)
    assert sealed.calc("2024").data == before == from_its_own_files(sealed, "2024", tmp_path)
    assert sealed.calc("2025")["issuable"] == 300
    restate(year(sealed, 2023, 950), "2023", "One of them was real after all.")
    assert sealed.calc("2024").data == before
    assert sealed.calc("2025")["issuable"] == 310
    assert sealed.calc("2025").data == from_its_own_files(sealed, "2025", tmp_path)


def test_a_restatement_covers_no_further_edit(sealed):
    restate(year(sealed, 2023, 940), "2023")
    assert year(sealed, 2023, 941).calc("2024").failed == {"seal"}
    assert "changes by +1 t" in said(sealed, "2024")


def test_a_large_difference_becomes_a_deficit(sealed):
    restate(year(sealed, 2023, 400), "2023")
    assert issuable(sealed, YEARS[1:]) == [0, 200]


def test_a_restated_deficit_is_not_counted_twice(folder, monkeypatch):
    seal(year(three_years(folder), 2023, 0, PE=100), "2023", patch=monkeypatch)
    restate(year(folder, 2023, 0, PE=130), "2023")
    assert issuable(folder) == [0, 370, 300]


@pytest.mark.parametrize(("BE", "left"), [(940, 240), (1060, 360)])
def test_a_failed_period_hands_the_difference_on(sealed, BE, left):
    year(sealed, 2024, 500, more='neglect = ["25"]')
    restate(year(sealed, 2023, BE), "2023")
    assert issuable(sealed, YEARS[1:]) == [0, left]


def test_a_period_restated_as_failed_gives_back_what_it_issued(sealed):
    restate(year(year(sealed, 2025, 900), 2023, 1000, more='neglect = ["25"]'), "2023")
    assert issuable(sealed) == [0, 0, 400]


def test_later_reports_show_the_reason_as_text(sealed):
    restate(year(sealed, 2023, 940), "2023", "<b>Tickets</b> were counted twice.")
    assert sitegen("build", sealed.path, "--no-pdf").exit_code == 0
    for name in YEARS:
        assert "&lt;b&gt;Tickets&lt;/b&gt; were counted" in sealed.read(f"site/{name}/index.html")
    assert "do not agree with the sealed" in sealed.read("site/2023/index.html")


def test_each_restatement_is_shown_against_the_one_before(sealed):
    for BE in (2240, 950, 950.5):
        restate(year(sealed, 2023, BE), "2023")
    assert sitegen("build", sealed.path, "--no-pdf").exit_code == 0
    page = sealed.read("site/2024/index.html")
    assert re.findall("The difference, <b>(.+?) t", page) == ["+1,240", "−1,290"]
    assert page.count("No issuable tonne changes.") == 1


@pytest.fixture
def upgraded(folder, monkeypatch):
    """Sealed by a program that took 10 t more off the same inputs."""

    evaluate = parts.evaluate
    older = [host.PE_other.equals(10)]
    with monkeypatch.context() as patched:
        patched.setattr(recording, "__version__", "0.9")
        patched.setattr(parts, "evaluate", lambda *given: evaluate(*given[:4], older))
        return seal(three_years(folder), "2023", patch=monkeypatch)


def test_a_new_program_is_named_as_the_cause(upgraded):
    assert "+10 t" in said(upgraded, "2024")
    assert "the cause is the program (sitegen 0.9 then" in said(upgraded, "2024")
    upgraded.append("project.toml", "# A remark.")
    assert "the cause is the program (sitegen 0.9 then" in said(upgraded, "2024")
    year(upgraded, 2023, 997)
    assert "now), with +10 t, and an edit" in said(upgraded, "2024")
    assert "with −3 t." in said(upgraded, "2024")


def test_a_seal_of_format_1_is_still_read(folder):
    """The record beside this test was written by sitegen 1.0.0. Never write it again."""
    stored = Path(__file__).with_name("format-1.json").read_bytes()
    three_years(folder).write("seals/2023/seal.json", stored)
    assert folder.calc("2024").credits == 500
    assert year(folder, 2023, 999).calc("2024").failed == {"seal"}


@pytest.mark.parametrize(
    ("change", "message"),
    [({"issuable": 2000}, "changed after it was written"), ({"format": 2}, "a newer sitegen")],
)
def test_a_record_that_was_edited_is_refused(sealed, change, message):
    record = json.loads(sealed.read("seals/2023/seal.json"))
    assert message in sealed.write("seals/2023/seal.json", json.dumps(record | change)).error()


@pytest.mark.parametrize("content", ["", "[]", "{}", '{"format": "1"}'])
def test_a_damaged_record_is_refused(sealed, content):
    assert "not a record that" in sealed.write("seals/2023/seal.json", content).error()


def test_a_sealed_period_cannot_be_removed(sealed):
    (sealed.path / "periods/2023.toml").unlink()
    assert "is sealed, but periods/2023.toml is missing" in sealed.error()


def test_a_restatement_cannot_be_dropped_from_the_middle(sealed):
    for BE in (900, 800):
        restate(year(sealed, 2023, BE), "2023")
    shutil.rmtree(sealed.path / "seals/2023/restatements/1")
    assert "restatements/1/restatement.json: This part of the seal is missing" in sealed.error()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["2023"], "a seal is never replaced"),
        (["2023", "--restate", "Why not."], "have not changed"),
        (["2024", "--restate", "Why not."], "is not sealed"),
        (["2024"], "There is no report here"),
        (["2032"], "There is no period"),
    ],
)
def test_what_is_refused_writes_nothing(sealed, arguments, message):
    before, run = sealed.snapshot(), sitegen("seal", sealed.path, *arguments)
    assert (run.exit_code, sealed.snapshot()) == (2, before)
    assert message in run.stderr


def test_nothing_is_sealed_while_a_check_fails(sealed):
    run = sitegen("seal", year(sealed, 2023, 1).path, "2024")
    assert (run.exit_code, "seal[2023]" in run.stdout) == (1, True)
    assert not (sealed.path / "seals/2024").exists()


def test_a_new_forecast_alters_no_sealed_number(folder, monkeypatch):
    three_years(folder).write("ex-ante.toml", "[tool16.every_year]\nBE = 730\nPE_other = 0")
    seal(folder, "2023", patch=monkeypatch).edit("ex-ante.toml", "730", "2000")
    assert issuable(folder) == [1000, 500, 300]


def test_a_seal_gives_no_confidential_row_away(tmp_path, monkeypatch):
    plant = Folder.example("husk-biochar", tmp_path)
    samples = "data/samples-2022.csv"
    heading, first, *rest = plant.read(samples).splitlines()
    plant.write(samples, "\n".join([heading, f"hush{first}", *rest]))
    plant.edit("project.toml", "[project]", f'[project]\nconfidential = ["{samples}"]')
    seal(plant, "2022", patch=monkeypatch)
    plant.edit(samples, "hush", "hushed").edit("periods/2022.toml", "1840", "1800")
    restate(plant, "2022")
    assert sitegen("build", plant.path, "--no-pdf").exit_code == 0
    holders = [name for name, data in plant.snapshot().items() if b"hush" in data]
    assert f"seals/2022/files/{samples}" in holders
    assert [name for name in holders if name.startswith("site/")] == []
