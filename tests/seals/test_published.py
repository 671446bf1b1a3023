"""The site of a signed period, as the project and the program move on."""

import shutil

import pytest

from sitegen.outputs.workbook import writer
from tests.audit.reports import faults, verify
from tests.seals.projects import PASSPHRASE, year
from tests.support import Folder, sitegen
from tests.tool16.projects import tool16

PDF = "site/2023/report.pdf"
FUELS = "id,stage,FC (t),fuel\nquince,residues,2,lignite\n"


@pytest.fixture(scope="module")
def built(tmp_path_factory, key_file):
    folder = tool16(
        Folder(tmp_path_factory.mktemp("published")), settings='confidential = ["deals"]'
    )
    folder.write("deals/fuels.csv", FUELS).write("data/a.txt", "medlar")
    cited = '{ value = 1000, evidence = "data/a.txt" }'
    year(folder, 2023, cited, more='fuels = { file = "deals/fuels.csv" }')
    assert sitegen("build", folder.path, "--key", key_file, env=PASSPHRASE).exit_code == 0
    folder.write("once.pdf", folder.snapshot()[PDF])
    assert sitegen("sign", folder.path / PDF, "--key", key_file, env=PASSPHRASE).exit_code == 0
    return folder


@pytest.fixture
def signed(built, tmp_path):
    return Folder(shutil.copytree(built.path, tmp_path / "project"))


def rebuilt(folder):
    run = sitegen("build", folder.path, "--no-pdf")
    assert run.exit_code == 0, run.output
    return run


def site_faults(folder):
    return faults(verify(folder.path / "once.pdf", "--site", folder.path / "site"))


def test_the_site_may_have_a_further_signature_but_no_other_addition(signed):
    assert site_faults(signed) == {}
    signed.write(PDF, signed.snapshot()[PDF] + b"\n1 0 obj\nnull\nendobj\n%%EOF")
    signed.write("site/2023/tables.docx", "other")
    assert site_faults(signed) == {"site": {None, "tables.docx"}}


def test_a_sealed_period_s_site_outlasts_edits_and_programs(signed, monkeypatch):
    assert sitegen("seal", signed.path, "2023").exit_code == 0
    signed.write("later.txt", "x").edit("project.toml", '"deals"', '"deals", "later.txt"')
    monkeypatch.setattr(writer, "workbook_bytes", lambda result: b"another layout")
    rebuilt(signed)
    assert site_faults(signed) == {}
    assert not list(signed.path.glob("site/**/fuels.csv"))

    rebuilt(signed.edit("project.toml", '"deals"', '"deals", "data"'))
    assert not list(signed.path.glob("site/**/a.txt"))


def test_a_build_keeps_the_countersigned_report_that_it_replaces(signed):
    twice = signed.snapshot()[PDF]
    said = rebuilt(signed).stderr
    (kept,) = signed.path.glob("signed/2023-*.pdf")
    assert (kept.read_bytes(), kept.name in said) == (twice, True)
