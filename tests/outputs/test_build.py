import json
import shutil
from pathlib import Path

import pytest

from sitegen import build as sitegen_build
from sitegen.outputs import transaction
from tests.keyed_in import page
from tests.support import sitegen
from tests.tool16.projects import NO_NITROGEN, stratum, tool16

PERIOD = "periods/2023.toml"


def build(example, *options):
    return sitegen("build", example.path, "--no-pdf", *options)


def test_calc_writes_nothing_and_prints_results_json(bamboo):
    before = bamboo.snapshot()
    printed = sitegen("calc", bamboo.path, "--period", "2023", "--json").stdout
    assert bamboo.snapshot() == before
    assert build(bamboo).exit_code == 0
    assert bamboo.read("site/2023/results.json") == printed
    assert json.loads(printed)["values"]["tool16/2023/dSOC[north]"] == {
        "value": 2796.366144, "unit": "t C", "clause": "Equation (3)",
    }  # fmt: skip


def test_the_ledger_changes_only_where_an_input_reaches(bamboo):
    build(bamboo)
    before = set(bamboo.read("ledger/2023.txt").splitlines())
    assert "dSOC[north] = 2796.366144 t C  # Equation (3)" in before
    assert "42(e)(i)[rice husks] : pass  # Paragraph 42(e)(i)" in before
    build(bamboo.edit(PERIOD, "q_SA = 1.5", "q_SA = 1.501"))
    changed = set(bamboo.read("ledger/2023.txt").splitlines()) - before
    assert {line.split(" = ")[0] for line in changed} == {
        "amendments[lime].q_SA", "PE_SA", "PE_SM", "PE_BC", "ER", "net[2023]", "vintage[2023]",
        "project_emissions[2023]", "rounding[2023]",
    }  # fmt: skip


def test_the_ledger_ignores_the_order_of_rows(bamboo):
    build(bamboo)
    before = bamboo.read("ledger/2023.txt")
    head, *tables = bamboo.read(PERIOD).split("\n[")
    build(bamboo.write(PERIOD, "\n[".join([head, *reversed(tables)]) + "\n"))
    assert bamboo.read("ledger/2023.txt") == before


def test_a_failed_check_is_built_and_says_so(bamboo):
    run = build(bamboo.edit("project.toml", '"6(c)" = { met = true', '"6(c)" = { met = false'))
    assert (run.exit_code, "fail: tool16/6(c)" in run.stdout) == (1, True)
    root = page(bamboo.path / "site/2023/index.html")
    assert root.find_class("figure")[0].text_content() == "No credits"
    assert root.find_class("finding")[0].get("id") == "tool16/6(c)"


def test_bad_input_leaves_the_last_build_whole(bamboo):
    build(bamboo)
    bamboo.edit(PERIOD, "BE = {", "BE = { unit = 'ha',")
    before = bamboo.snapshot()
    assert build(bamboo).exit_code == 2
    assert bamboo.snapshot() == before


@pytest.mark.parametrize("failing", [1, 2, 4])
def test_a_failure_while_writing_is_rolled_back(bamboo, monkeypatch, failing):
    build(bamboo)
    before = bamboo.edit(PERIOD, "A_FTM = 940", "A_FTM = 1").snapshot()
    replace, calls = Path.replace, []

    def failing_replace(path, target):
        calls.append(path)
        if len(calls) == failing:
            raise OSError(5, "Input/output error")
        return replace(path, target)

    monkeypatch.setattr(transaction.Path, "replace", failing_replace)
    assert build(bamboo).exit_code == 2
    assert bamboo.snapshot() == before


def test_a_folder_that_is_not_ours_is_left_alone(bamboo):
    before = bamboo.snapshot()
    for out in (bamboo.path, bamboo.path / "evidence", bamboo.path.parent, bamboo.path / PERIOD):
        assert build(bamboo, "--out", out).exit_code == 2
    assert bamboo.snapshot() == before


@pytest.mark.parametrize("name", ["content", "periods", "seals"])
def test_the_site_cannot_lie_where_inputs_are_looked_for(bamboo, name):
    assert "Choose another --out" in build(bamboo, "--out", bamboo.path / name / "out").stderr


def test_a_rebuild_removes_only_its_own_files(bamboo):
    build(bamboo)
    bamboo.write("site/CNAME", "example.org").write("site/2024-25/notes.txt", "Mine")
    (bamboo.path / "periods/2024-25.toml").unlink()
    build(bamboo)
    assert [path.name for path in (bamboo.path / "site/2024-25").iterdir()] == ["notes.txt"]
    assert bamboo.read("site/CNAME") == "example.org"


def test_one_period_leaves_the_others_and_marks_them_if_stale(bamboo):
    build(bamboo)
    kept = bamboo.read("site/2024-25/index.html")
    build(bamboo, "--period", "2023")
    assert "older inputs" not in bamboo.read("site/index.html")
    build(bamboo.edit("project.toml", "A_SOC = 150", "A_SOC = 151"), "--period", "2023")
    assert bamboo.read("site/2024-25/index.html") == kept
    assert "older inputs" in bamboo.read("site/index.html")


def test_a_later_period_does_not_alter_an_earlier_page(bamboo):
    build(bamboo)
    before = bamboo.read("site/2023/index.html")
    (bamboo.path / "periods/2024-25.toml").unlink()
    build(bamboo)
    assert bamboo.read("site/2023/index.html") == before


def test_users_text_stays_text(bamboo):
    text = "<script>{{ 7*7 }}</script>"
    bamboo.edit("project.toml", "Bamboo and", text).edit("project.toml", "Drip", text)
    build(bamboo.edit("project.toml", "strata.ridge", f"strata.'\">{text}'"))
    root = page(bamboo.path / "site/2023/index.html")
    assert root.xpath("//script[not(@src)]") == []
    assert root.xpath("//h1")[0].text_content().startswith(text)
    assert root.get_element_by_id(f'tool16/2023/dSOC[">{text}]') is not None


def test_a_reading_shows_its_tonnes_and_an_override_its_default(bamboo):
    build(bamboo)
    text = " ".join(page(bamboo.path / "site/2023/index.html").text_content().split())
    assert "change the net result by −280.96 t CO₂e" in text  # 105.36 × (44/12 − 1)
    assert "0.085 t N/ha0.2 t N/haTOOL16 v04.0, Parameter table 4" in text


def test_explain_goes_down_to_the_sources(bamboo):
    run = sitegen("explain", bamboo.path, "2023", "project/total")
    assert run.exit_code == 0
    for line in (
        "= 1.21 × 480 × 47 × (1.00 × 0.97 × 1.00 − 0.82 × 1.15 × 0.92)",
        "from project.toml, line 26",
        "evidence: evidence/land-survey.txt",
        "47: Tropical, moist; LAC soils (TOOL16 v04.0, Appendix 1, Table 1)",
    ):
        assert line in run.stdout


def test_explain_takes_a_check_and_helps_with_an_unknown_id(bamboo):
    check = sitegen("explain", bamboo.path, "2024-25", "tool16/2024/42(e)(i)[rice husks]")
    assert "198,400 < 1.25 × 160,000" in check.stdout
    unknown = sitegen("explain", bamboo.path, "2023", "PE_SOC")
    assert (unknown.exit_code, "tool16/2023/PE_SOC" in unknown.stderr) == (2, True)


def test_rows_of_a_long_table_that_are_alike_share_a_line(folder):
    rows = (stratum(f"s{n}", A_SOC=n + 1, soil="HAC" if n % 20 else "LAC") for n in range(60))
    assert build(tool16(folder, "\n".join(rows), NO_NITROGEN)).exit_code == 0
    root = page(folder.path / "site/2023/index.html")
    (line,) = root.get_element_by_id("tool16/2023/SOC_REF[s40]").iterancestors("tr")
    assert "Rows: s0, s20, s40" in line.text_content()
    assert "47 t C/ha" in line.text_content()
    assert "1.21 × 42 × 65" in root.get_element_by_id(
        "tool16/2023/dSOC[s41]"
    ).text_content().replace("\u00a0", " ")
    assert set(folder.calc().data["facts"]) <= set(root.xpath("//@id"))


def test_equal_values_written_apart_keep_their_own_lines(bamboo):
    build(bamboo)
    root = page(bamboo.path / "site/2024-25/index.html")
    places = [
        root.get_element_by_id(f"tool16/{year}/A_FTM").text_content() for year in (2024, 2025)
    ]
    assert "line 9" in places[0]
    assert "line 59" in places[1]


def test_only_a_changed_period_is_made_again_and_the_site_equals_a_clean_one(bamboo, monkeypatch):
    build(bamboo)
    made, make = [], sitegen_build.period_output
    monkeypatch.setattr(
        sitegen_build, "period_output", lambda r, *a: made.append(r.name) or make(r, *a)
    )
    build(bamboo)
    assert made == []
    build(bamboo.edit("periods/2024-25.toml", "BE = 63980", "BE = 63981"))
    assert made == ["2024-25"]
    build(bamboo.write("site/2023/index.html", "Scribbled on"))
    assert made == ["2024-25", "2023"]
    stepwise = bamboo.snapshot()
    shutil.rmtree(bamboo.path / "site")
    build(bamboo)
    assert bamboo.snapshot() == stepwise
