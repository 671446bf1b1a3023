"""NAME/tables.docx."""

import subprocess
from io import BytesIO
from zipfile import ZipFile

import docx
import pytest

from calculators.engine import Quantity
from calculators.engine.notation import notation
from sitegen.outputs.word import markup, word_tables
from sitegen.report.report import Report
from tests.tool16.projects import NO_NITROGEN, stratum, tool16


def word_of(folder):
    return docx.Document(BytesIO(word_tables(Report(folder.results()[0]))))


def text_of(document):
    paragraphs = document.element.body.xpath(".//w:p")
    return "\n".join(one.text for one in paragraphs).replace("\u00a0", " ")


def test_every_period_has_a_word_file_without_a_clock(example_site):
    periods = list(example_site.path.glob("site/*/results.json"))
    assert periods
    for path in periods:
        path = path.with_name("tables.docx")
        assert docx.Document(path).tables
        assert {one.date_time[0] for one in ZipFile(path).infolist()} == {1980}


@pytest.mark.parametrize(
    ("form", "fourth", "value"),
    [("CDM", "Measured/calculated/default", 5), ("VCS", "Source of data", 6)],
)
def test_rows_follow_the_form(bamboo, form, fourth, value):
    document = word_of(bamboo.append("project.toml", f'[report]\nform = "{form}"'))
    monitored = next(one for one in document.tables if len(one.rows) == 12)
    assert monitored.cell(3, 0).text == fourth
    assert monitored.cell(value, 0).text.startswith("Value")
    assert any(map(str.isdigit, monitored.cell(value, 1).text))


def test_equations_have_their_values_and_real_subscripts(bamboo):
    document = word_of(bamboo)
    assert "1.21 × 480 × 47 × (1.00 × 0.97 × 1.00 − 0.82 × 1.15 × 0.92)" in text_of(document)
    assert "Issuable\n40,987" in text_of(document)
    lowered = {run.text for one in document.paragraphs for run in one.runs if run.font.subscript}
    assert {"SOC,y", "2"} <= lowered


def test_a_fraction_on_one_line_keeps_its_meaning():
    a, b, c = (Quantity(name, "", "") for name in "abc")
    assert ">((a + b)/(b × c)) × c<" in markup.maths(notation((a + b) / (b * c) * c)).replace(
        "\u00a0", " "
    )


def test_users_text_stays_text(folder):
    tool16(folder).edit("project.toml", '"Test"', r'"</w:t>R&D {{ x }}\u0001' + "x" * 300 + '"')
    assert word_of(folder).paragraphs[0].text.startswith("</w:t>R&D {{ x }} x")


def test_a_long_table_is_given_as_totals(folder):
    tool16(folder, "\n".join(stratum(f"s{n}") for n in range(60)), NO_NITROGEN)
    text = text_of(word_of(folder))
    assert "60 rows: total 180,300.648 t C" in text  # 60 × 3,005.0108
    assert "s59" not in text and "3,005.0108 +" not in text


def test_nothing_of_a_confidential_table_is_written(secretive):
    text = text_of(word_of(secretive))
    assert "2 rows: total 831.25 ha" in text
    assert "hidden-farm" not in text and "731.25" not in text


def test_libreoffice_renders_it(bamboo, tmp_path):
    (tmp_path / "tables.docx").write_bytes(word_tables(Report(bamboo.results()[0])))
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "pdf", "tables.docx"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    read = ["pdftotext", "-raw", tmp_path / "tables.pdf", "-"]
    text = " ".join(subprocess.run(read, capture_output=True, check=True).stdout.decode().split())
    assert "Data and parameters monitored" in text and "Issuable 40,987" in text
    assert "1.21 × 480 × 47" in text
