import subprocess
import zipfile

import pytest
import xlsxwriter
from pypdf import PdfReader

from tests.audit.reports import faults, findings, verify
from tests.support import Folder, sitegen
from tests.tool16.projects import tool16

PDF = "site/2023/report.pdf"
STRATA = (
    "id;A_SOC (ha);climate;soil;baseline_use;baseline_management;project_use;"
    "project_management;project_input\n"
) + "".join(
    f"{id};{area};tropical moist;LAC;grassland;moderately degraded;long-term cultivated;"
    "full tillage;low\n"
    for id, area in (("quince", 713.57), ("medlar", 291.83), ("sorb", 55.19))
)
SECRETS = ("quince", "medlar", "713.57", "291.83", "the price is")


def confide(folder, names):
    return folder.edit("project.toml", "[project]", f"[project]\nconfidential = {names}")


def holding(path, names):
    folder = Folder(path).write("data/strata.csv", STRATA).write("deals/a.txt", "the price is 7")
    year = 'q_N = 0\nA_FTM = { value = 0, evidence = "deals/a.txt" }'
    return confide(tool16(folder, 'strata = { file = "data/strata.csv" }', year), names)


def published(folder):
    """Every file of the site as text, with what its PDF and its workbook hold."""

    for path in (folder.path / "site").rglob("*.*"):
        if path.suffix == ".pdf":
            yield subprocess.check_output(["pdftotext", path, "-"], text=True)
            yield from (
                one.content.decode("latin-1")
                for one in PdfReader(path).attachment_list
                if not one.name.endswith(".xlsx")
            )
            yield from PdfReader(path).named_destinations
        elif zipfile.is_zipfile(path):
            with zipfile.ZipFile(path) as archive:
                yield from (archive.read(name).decode("latin-1") for name in archive.namelist())
        elif "assets" not in path.parts:
            yield path.read_text("latin-1")


def leaked(folder, secrets=SECRETS):
    texts = list(published(folder))
    return {secret for secret in secrets if any(secret in text for text in texts)}


@pytest.fixture(scope="module")
def secret(tmp_path_factory):
    folder = holding(tmp_path_factory.mktemp("secret"), ["data/strata.csv", "deals"])
    assert sitegen("build", folder.path).exit_code == 0
    return folder


def test_only_the_hash_is_published(secret, tmp_path):
    public = holding(tmp_path, [])
    assert sitegen("build", public.path, "--no-pdf").exit_code == 0
    assert leaked(public) == set(SECRETS)
    assert leaked(secret) == set()
    assert secret.calc()["PE_BC"] == public.calc()["PE_BC"]
    assert secret.read("site/2023/index.html").count(">Withheld<") == 2


def test_verify_says_what_it_could_not_recompute(secret):
    verdict = verify(secret.path / PDF, "--site", secret.path / "site")
    assert (verdict["recomputed"], verdict["recomputation"]["status"]) == (False, "warning")
    assert "for want of data/strata.csv" in findings(verdict, "recomputation")
    assert "agree with results.json" in findings(verdict, "recomputation")
    assert set(faults(verdict)) == {"integrity"}


def test_the_verifier_s_own_copies_complete_it(secret, tmp_path):
    verdict = verify(secret.path / PDF, "--with", secret.path, "--extract", tmp_path)
    assert verdict["recomputed"]
    assert verdict["contents"]["status"] == verdict["recomputation"]["status"] == "pass"
    assert Folder(tmp_path).calc().data == secret.calc().data


def test_withheld_evidence_does_not_stop_the_recomputation(secret):
    verdict = verify(secret.path / PDF, "--with", secret.path / "data/strata.csv")
    assert verdict["recomputation"]["status"] == "pass"
    assert "deals/a.txt is withheld" in findings(verdict, "contents")


def test_another_copy_is_a_fault_even_with_the_same_totals(secret, tmp_path):
    Folder(tmp_path).write("strata.csv", STRATA.replace("sorb", "rowan")).write("a.txt", "8")
    found = faults(verify(secret.path / PDF, "--with", tmp_path))
    assert (found["contents"], found["recomputation"]) == ({"deals/a.txt"}, {"data/strata.csv"})


def test_a_withheld_log_leaves_its_sums(tmp_path):
    folder = Folder.example("husk-briquettes", tmp_path)
    rows = [line.split(",") for line in folder.read("data/deliveries.csv").splitlines()[1:]]
    dates = {cell for row in rows for cell in row if cell[:2] == "20" and cell.count("-") == 2}
    assert sitegen("build", folder.path, "--no-pdf").exit_code == 0
    shown = leaked(folder, dates)
    confide(folder, ["data"])
    assert sitegen("build", folder.path, "--no-pdf").exit_code == 0
    stated = "".join(path.read_text() for path in folder.path.rglob("*.toml"))
    assert len(shown) > 20
    # An equation of 2024 takes one cell by itself: the day of the last calorific test before it.
    assert {day for day in leaked(folder, dates) if day not in stated} == {"2023-08-08"}


@pytest.mark.parametrize(
    ("name", "said"),
    [("data/strat.csv", 'Did you mean "data/strata.csv"'), ("periods", "cannot be withheld")],
)
def test_a_name_that_would_hide_nothing_is_refused(tmp_path, name, said):
    run = sitegen("build", holding(tmp_path, [name]).path, "--no-pdf")
    assert (run.exit_code, said in run.stderr) == (2, True)
    assert not (tmp_path / "site").exists()


def test_a_workbook_is_withheld_under_its_own_name(tmp_path):
    folder = holding(tmp_path, ["book.xlsx", "deals"])
    folder.edit("project.toml", '"data/strata.csv"', '"book.xlsx", sheet = "Strata"')
    with xlsxwriter.Workbook(tmp_path / "book.xlsx") as book:
        sheet = book.add_worksheet("Strata")
        for number, line in enumerate(STRATA.splitlines()):
            sheet.write_row(number, 0, line.split(";"))
    assert sitegen("build", folder.path).exit_code == 0
    assert leaked(folder) == set()
    verdict = verify(folder.path / PDF, "--with", tmp_path / "book.xlsx")
    assert verdict["recomputation"]["status"] == "pass"
