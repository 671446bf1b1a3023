import os
import subprocess
import sys

from pypdf import PdfReader

from tests.support import Folder, sitegen
from tests.tool16.projects import NO_NITROGEN, stratum, tool16

PDF = "site/2023/report.pdf"


def text_of(path):
    run = subprocess.run(["pdftotext", "-raw", path, "-"], capture_output=True, check=True)
    return " ".join(run.stdout.decode().split())


def test_the_pdf_has_its_parts(unsigned):
    reader, text = PdfReader(unsigned.path / PDF), text_of(unsigned.path / PDF)
    titles = [item.title for item in reader.outline if not isinstance(item, list)]
    assert titles[:4] == ["Contents", "Summary", "Checks", "Calculation"]
    assert f"Page {len(reader.pages)} of {len(reader.pages)}" in text
    assert text.count("Not signed") == 2
    assert "1.21 × 480 × 47 × (1.00 × 0.97 × 1.00 − 0.82 × 1.15 × 0.92)" in text
    assert reader.xmp_metadata.pdfaid_part == "3"
    assert b"/ObjStm" not in (unsigned.path / PDF).read_bytes()


def test_inputs_and_results_are_attached(unsigned):
    attached, files = PdfReader(unsigned.path / PDF).attachments, unsigned.snapshot()
    for name in ("project.toml", "periods/2023.toml", "evidence/land-survey.txt"):
        assert attached[name] == [files[name]]
    assert attached["results.json"] == [files["site/2023/results.json"]]
    assert "periods/2024-25.toml" not in attached


def test_another_process_folder_and_locale_give_the_same_bytes(unsigned, tmp_path):
    other = Folder.example("bamboo-power", tmp_path)
    env = {**os.environ, "TZ": "Asia/Tokyo", "LC_ALL": "C", "PYTHONHASHSEED": "7"}
    command = [sys.executable, "-m", "sitegen", "build", other.path, "--period", "2023"]
    subprocess.run(command, env=env, check=True, capture_output=True)
    assert other.snapshot() == unsigned.snapshot()


def test_a_long_table_is_given_as_totals(folder):
    tool16(folder, "\n".join(stratum(f"s{n}") for n in range(201)), NO_NITROGEN)
    assert sitegen("build", folder.path).exit_code == 0
    text = text_of(folder.path / PDF)
    assert "201 rows: total 604,007.1708 t C" in text
    assert "s200" not in text
    assert "dSOC[s200]" in folder.read("site/2023/index.html")


def test_a_character_that_no_font_has_is_named(folder):
    tool16(folder).edit("project.toml", "Test", "Test \U000e0fff\U0003fffd")
    run = sitegen("build", folder.path)
    assert (run.exit_code, "U+3FFFD" in run.stderr) == (2, True)
    assert not (folder.path / "site").exists()
