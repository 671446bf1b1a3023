"""A report with many crops, a long name and revisions: what it prints, and that it fits."""

import pytest
from pypdf import PdfReader

from tests.keyed_in import gives, page, printed_lines
from tests.salm.farms import CONVERTED, NOTHING, project, year
from tests.support import Folder, sitegen

CROPS = ("maize", "wheat", "barley", "soyabean", "n-fixing trees")
LONG_NAME = "terraces above the river " * 4 + "and below the forest"


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = year(project(Folder(tmp_path_factory.mktemp("salm"))), CONVERTED + NOTHING)
    rows = "".join(
        f'crops."{number or LONG_NAME}" = {{ crop = "{CROPS[number % 5]}", Area = 1200.25, '
        f"Crop = {1234.5 + 311 * number}, Area_burnt = 120.5, C_f = 0.85 }}\n"
        for number in range(15)
    )
    revisions = "revised.D = 7\nrevised.practices.old.SOC = 29\n"
    year(folder, CONVERTED + NOTHING + revisions + rows, 2024)
    assert sitegen("build", folder.path, "--period", "2024").exit_code == 0
    return folder.path / "site/2024"


def test_every_line_gives_its_printed_result(built):
    lines = list(printed_lines(page(built / "index.html")))
    assert {"salm/2024/F_CR_project", "salm/2024/PS"} <= {id for id, _, _ in lines}
    assert [line for line in lines if not gives(*line[1:])] == []


def test_no_value_of_equation_11_runs_past_the_margin(built):
    """Each value is a link, and links have rectangles."""
    beyond_the_text = 40  # points
    links = [
        (float(sheet.mediabox.width), link.get_object()["/Rect"])
        for sheet in PdfReader(built / "report.pdf").pages
        for link in sheet.get("/Annots", ())
    ]
    assert len(links) > 15 * 10
    assert [box for width, box in links if max(box[0], box[2]) > width - beyond_the_text] == []
