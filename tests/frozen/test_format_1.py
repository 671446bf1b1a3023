"""What users stored with release 1.0.0. The folder beside this test is never written again."""

import json
import shutil
from pathlib import Path

import pytest

from tests.support import Folder, sitegen

STORED = Path(__file__).with_name("release-1.0.0")
SEAL = "seals/2024"


@pytest.fixture
def stored(tmp_path):
    return Folder(shutil.copytree(STORED, tmp_path / "project"))


def test_the_project_gives_every_sealed_key_id_and_value(stored):
    sealed, got = json.loads(stored.read(f"{SEAL}/results.json")), stored.calc("2024")
    assert got.exit_code == 0
    for key, then in sealed.items():
        now = got.data[key]
        assert ({id: now.get(id) for id in then} if isinstance(then, dict) else now) == then


def test_a_build_keeps_every_line_of_the_ledger_and_the_signed_pdf(stored):
    lines = set(stored.read("ledger/2024.txt").splitlines())
    assert sitegen("build", stored.path).exit_code == 0
    assert lines <= set(stored.read("ledger/2024.txt").splitlines())
    files = stored.snapshot()
    assert files["site/2024/report.pdf"] == files[f"{SEAL}/report.pdf"]


def test_the_seal_still_guards(stored):
    assert stored.edit("data/samples-2024.csv", "02-12,80", "02-12,81").calc("2024").failed == {
        "seal"
    }


def test_the_countersigned_pdf_verifies():
    run = sitegen("verify", STORED / SEAL / "report.pdf", "--json")
    verdict = json.loads(run.stdout)
    assert (run.exit_code, verdict["recomputed"]) == (0, True)
    assert [signature["valid"] for signature in verdict["signatures"]] == [True, True]
