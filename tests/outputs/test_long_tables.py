"""A long table in the PDF: as totals, or with --full as a plain line for each row."""

import json
import re
from datetime import date

import pytest
from lxml import html
from pypdf import PdfReader

from sitegen.inputs.load import load_project
from sitegen.outputs.templating import render
from sitegen.report.report import Report
from sitegen.report.values import PDF_ROW_LIMIT
from sitegen.results.periods import calculate
from tests.outputs.test_layout import outside_the_margins, words_by_page
from tests.outputs.test_pdf import PDF, text_of
from tests.support import Folder, sitegen
from tests.tool16.projects import NO_NITROGEN, stratum, tool16

ODD = 'the "north" \\ field'
NAMES = [f"s{n}" for n in range(209)] + [ODD]
SOILS = ("LAC", "HAC", "sandy")


def strata(names):
    return "\n".join(
        stratum(json.dumps(name), A_SOC=n + 1, soil=SOILS[n % 3]) for n, name in enumerate(names)
    )


@pytest.fixture(scope="module")
def full(tmp_path_factory, key_file):
    folder = tool16(Folder(tmp_path_factory.mktemp("long")), strata(NAMES), NO_NITROGEN)
    env = {"SITEGEN_KEY_PASSPHRASE": "secret"}
    run = sitegen("build", folder.path, "--full", "--key", key_file, env=env)
    assert run.exit_code == 0, run.stderr
    return folder.path / PDF


def test_every_row_has_its_substitution(full):
    text = text_of(full)
    for n, name in enumerate(NAMES):
        assert f"{name}: 1.21 × {n + 1} × {(47, 65, 39)[n % 3]} × (1.00 × 0.97" in text
    # 1.21 × 2 × 65 × (0.97 − 0.48 × 0.92)
    assert "0.92) = 83.1173 t C" in text


def test_each_row_is_named_once_under_what_describes_it(full):
    listed = dict(re.findall(r"Soil: (\w+)\. Rows: ((?:s\d+(?:, )?)+)", text_of(full)))
    assert {soil: re.findall(r"s\d+", rows) for soil, rows in listed.items()} == {
        soil: NAMES[:-1][at::3] for at, soil in enumerate(SOILS)
    }


def test_a_line_leads_to_the_page_that_states_its_input(full):
    reader = PdfReader(full)
    links = (one.get_object() for page in reader.pages for one in page.get("/Annots", ()))
    targets = {link.get("/Dest") for link in links}
    for name, area in [("s0", 1), ("s208", 209), (ODD, 210)]:
        id = f"tool16/2023/strata[{name}].A_SOC"
        page = reader.get_destination_page_number(reader.named_destinations[id])
        assert id in targets
        assert f"{name}: {area}" in " ".join(reader.pages[page].extract_text().split())


def test_no_page_is_left_nearly_empty_or_overrun(full):
    assert min(len(words) for _, words in words_by_page(full)[2:-1]) > 40
    assert outside_the_margins(full) == []


def test_verify_reads_every_result_and_input_of_the_table(full):
    run = sitegen("verify", full)
    assert run.exit_code == 0, run.stdout
    assert int(re.search(r"(\d+) figures on the pages agree", run.stdout)[1]) > 2 * len(NAMES)


def test_a_row_that_changes_names_its_years(folder):
    tool16(folder, strata(NAMES[:180]), NO_NITROGEN)
    revised = '[tool16.2024.revised.strata]\ns0.soil = "HAC"'
    years = f"[tool16.2023]\n{NO_NITROGEN}\n[tool16.2024]\n{NO_NITROGEN}\n{revised}"
    folder.period(years, end="2024-12-31")
    (result,) = calculate(load_project(folder.path))
    (description,) = (one for one in Report(result).parameters[0].descriptions if one.table)
    assert description.alike["Soil: LAC (2023)"] == ["s0"]
    assert description.alike["Soil: LAC"] == NAMES[3:180:3]
    assert [datum.value.text for datum in description.rows["s0"]] == ["HAC"]


def test_rows_that_say_the_same_on_other_grounds_are_named_apart(folder):
    rows = [stratum(name, soil="@") for name in NAMES[:120]]
    soils = [f'{{ value = "HAC", source = "{source}" }}' for source in ("Cores", "A map")]
    fixed = "\n".join(row.replace("'@'", soils[n % 2]) for n, row in enumerate(rows))
    (result,) = calculate(load_project(tool16(folder, fixed, NO_NITROGEN).path))
    (description,) = (one for one in Report(result).parameters[0].descriptions if one.table)
    assert description.alike == {
        "Soil: HAC (Cores; project.toml)": NAMES[0:120:2],
        "Soil: HAC (A map; project.toml)": NAMES[1:120:2],
    }


@pytest.mark.parametrize("rows, is_linked", [(30, True), (200, True), (201, False)])
def test_a_sum_keeps_its_links_in_all_but_the_longest_tables(folder, rows, is_linked):
    """Each of its terms has several values, and `verify` checks those that are links."""
    fuel = '{ stage = "cultivation", FC = "2 t", NCV = 43, EF_CO2 = 0.0741 }'
    fuels = "\n".join(f"fuels.f{n} = {fuel}" for n in range(rows))
    (result,) = calculate(load_project(tool16(folder, stratum(), f"{NO_NITROGEN}\n{fuels}").path))
    page = html.fromstring(render("report.html", report=Report(result), files=[], when=date.min))
    (line,) = (one for one in page.xpath("//p | //tr") if one.text_content().count("+") >= rows - 1)
    assert (len(line.xpath(".//a")) >= rows) == is_linked
    assert ("one link a row" in page.text_content()) == (rows > 50)
    assert is_linked or not line.xpath(".//a")


def test_a_year_that_outgrows_the_pdf_has_its_total_under_the_lines_of_the_others(folder):
    tool16(folder, strata(NAMES[:60]), NO_NITROGEN)
    more = strata(NAMES[60:])
    years = f"[tool16.2023]\n{NO_NITROGEN}\n[tool16.2024]\n{NO_NITROGEN}"
    folder.period(f"{years}\n[tool16.2024.revised]\n{more}", end="2024-12-31")
    (result,) = calculate(load_project(folder.path))
    report = Report(result, PDF_ROW_LIMIT)
    page = html.fromstring(render("report.html", report=report, files=[], when=date.min))
    (formula,) = page.xpath("//*[@id='tool16/2023/dSOC[s0]']/ancestor::div[2]")
    assert "s59 (2023): 1.21" in formula.text_content()
    assert "210 rows: total" in formula.text_content()
