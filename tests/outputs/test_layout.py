"""What the pages of a PDF hold, by the boxes of their words."""

import subprocess

import pytest
from lxml import html
from pypdf import PdfReader

from tests.outputs.test_pdf import PDF, text_of
from tests.support import Folder, sitegen
from tests.tool16.projects import NO_NITROGEN, stratum, tool16

SIDE, SLACK = 18 / 25.4 * 72, 1  # points
NAMES = ["Forêt de l'Évêché", "उत्तर खेत", "北部林地"]


def words_by_page(path):
    boxes = subprocess.run(["pdftotext", "-bbox", path, "-"], capture_output=True, check=True)
    return [(page, page.findall(".//word")) for page in html.fromstring(boxes.stdout).iter("page")]


def outside_the_margins(path):
    return [
        word.text
        for page, words in words_by_page(path)
        for word in words
        if float(word.get("xmin")) < SIDE - SLACK
        or float(word.get("xmax")) > float(page.get("width")) - SIDE + SLACK
        or float(word.get("ymax")) > float(page.get("height")) - 20
    ]


@pytest.fixture(scope="module")
def wide(tmp_path_factory):
    """40 strata, with a name of 120 characters and names in three scripts."""
    names = ["W" * 120, *NAMES, *map(str, range(36))]
    rows = (stratum(f'"{name}"', A_SOC=123456.789) for name in names)
    folder = tool16(Folder(tmp_path_factory.mktemp("wide")), "\n".join(rows), NO_NITROGEN)
    folder.edit("project.toml", '"Test"', f'"{"Long " * 12}{"W" * 60}"')
    assert sitegen("build", folder.path).exit_code == 0
    return folder.path / PDF


def test_forty_strata_and_a_long_name_stay_inside_the_margins(wide):
    assert outside_the_margins(wide) == []


def test_names_in_french_hindi_and_chinese_are_printed(wide):
    text = "".join(text_of(wide).split())
    assert "Forêtdel'Évêché" in text
    assert "北部林地" in text
    assert "खेत" in text


def test_the_pdf_is_tagged_and_no_heading_ends_a_page(wide):
    reader = PdfReader(wide)
    assert reader.trailer["/Root"]["/MarkInfo"]["/Marked"]

    def headings(items):
        for item in items:
            yield from headings(item) if isinstance(item, list) else [item]

    pages = words_by_page(wide)
    for heading in headings(reader.outline):
        page, words = pages[reader.get_destination_page_number(heading)]
        height = float(page.get("height"))
        below = [w for w in words if height - heading.top + 16 < float(w.get("ymin")) < height - 57]
        assert below, heading.title


def test_fifteen_crops_stay_inside_the_margins(tmp_path):
    example = Folder.example("steppe-salm", tmp_path)
    row = 'Crop = 12345.678, Area = 1234.567, Area_burnt = 12.5, C_f = 0.8, crop = "maize"'
    crops = "\n".join(f"crop-number-{n} = {{ {row} }}" for n in range(15))
    example.append("project.toml", f"[salm.baseline.crops]\n{crops}")
    assert sitegen("build", example.path).exit_code in (0, 1)
    (pdf,) = example.path.glob("site/*/report.pdf")
    assert "crop-number-14" in text_of(pdf)
    assert outside_the_margins(pdf) == []
