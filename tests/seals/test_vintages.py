"""The vintage table, and the front page's totals."""

import pytest
from lxml import html

from calculators.project import crediting
from calculators.tool16 import host
from sitegen.results import parts
from tests.project.test_crediting import offset, years
from tests.seals.projects import restate, seal, three_years, year
from tests.support import EXAMPLE_NAMES, Folder, sitegen
from tests.tool16.projects import tool16

PARTS = ("baseline", "project_emissions", "project_removals", "leakage")


def rows(folder, page, kind):
    assert sitegen("build", folder.path, "--no-pdf").exit_code in (0, 1)
    table = html.fromstring(folder.read(f"site/{page}")).xpath(
        f"//table[contains(@class, '{kind}')]"
    )
    found = (
        [" ".join(cell.text_content().split()) for cell in row] for row in table[-1].iter("tr")
    )
    return {first: rest for first, *rest in found}


@pytest.mark.parametrize("name", EXAMPLE_NAMES)
def test_the_columns_add_up_to_the_net(name, tmp_path):
    for result in Folder.example(name, tmp_path).results():
        values = result.accounting.evaluation.values
        if not result.has_net_result:
            assert not result.accounting.has(crediting.baseline)
            continue
        columns = (crediting.baseline, crediting.emitted, crediting.removed, crediting.leakage)
        baseline, emitted, removed, leakage = (sum(values[one].values()) for one in columns)
        assert baseline - emitted + removed - leakage == result.net
        assert result.net - sum(values[crediting.rounding].values()) == values[crediting.total][0]
        assert min(emitted, leakage) >= 0


def test_removals_and_the_baselines_sinks_have_their_own_columns(tmp_path):
    got = Folder.example("husk-biochar", tmp_path).calc("2022")
    expected = [got["BE"] - got["BC_sequest"], got["PE"], got["C_sequest"], got["L"]]
    assert [got[f"{part}[2022]"] for part in PARTS] == pytest.approx(expected)


def test_the_columns_are_split_by_days(folder):
    offset(folder).edit("periods/2023.toml", "PE_other = 0", "PE_other = 365")
    table = rows(folder, "2023/index.html", "vintages")
    assert table["2022"] == ["27,500.00", "275.00", "0.00", "0.00", "27,225.00", "0.00", "27,225"]
    assert table["2023"] == ["42,000.00", "90.00", "0.00", "0.00", "41,910.00", "0.00", "41,910"]


def test_a_period_from_the_last_day_of_another_overlaps_it(folder):
    offset(folder).period(years(y2023=1, y2024=1), "next", "2024-03-31", "2024-12-31")
    assert "overlaps" in folder.error()


def test_three_vintages_of_100_point_6_are_300_everywhere(folder):
    tool16(folder).period(years(y2023=100.6, y2024=100.6, y2025=100.6), end="2025-12-31")
    table = rows(folder, "2023/index.html", "vintages")
    assert table["Total"][-3:] == ["301.80", "1.80", "300"]
    assert table["Issuable"] == ["300"]
    assert rows(folder, "index.html", "periods")["2023"][2:5] == ["300", "300", "300"]
    assert "credits = 300\n" in folder.read("ledger/2023.txt")
    assert '"credits": 300,' in folder.read("site/2023/results.json")


def test_the_front_page_runs_against_the_estimate_for_the_same_days(folder):
    three_years(folder).write("ex-ante.toml", "[tool16.every_year]\nBE = 730\nPE_other = 0")
    year(folder, 2024, 500, more='neglect = ["25"]').edit("periods/2025.toml", "12-31", "01-31")
    periods = rows(folder, "index.html", "periods")
    assert [periods[name][4:6] for name in ("2023", "2024", "2025")] == [
        ["1,000", "730"],
        ["1,000", "1,460"],
        ["1,300", "1,522"],
    ]
    vintages = rows(folder, "index.html", "by-vintage")
    assert (vintages["2025"][1:], vintages["2029"][1:]) == (["300", "62", "730"], ["", "", "730"])
    widths = html.fromstring(folder.read("site/index.html")).xpath("//td//rect/@width")
    assert widths[:3] == ["100.0", "73.0", "73.0"]


def test_the_front_page_counts_a_restatement_once(folder, monkeypatch):
    restate(year(seal(three_years(folder), "2023", patch=monkeypatch), 2023, 940), "2023")
    periods = rows(folder, "index.html", "periods")
    assert [periods[name][3] for name in ("2023", "2024")] == ["1,000as sealed", "440"]
    assert periods["2025"][4] == "1,740"
    assert "give 1,740 t as issuable" in folder.read("site/index.html")


def test_columns_that_do_not_add_up_fail_a_check(folder, monkeypatch):
    evaluate, stray = parts.evaluate, [host.ER.equals(host.BE - 10)]
    monkeypatch.setattr(parts, "evaluate", lambda *given: evaluate(*given[:4], stray))
    assert three_years(folder).calc().failed == {"vintage table"}
