"""What the file holds, without recalculating it."""

import os
import re
import subprocess
import sys
import zipfile
from hashlib import sha256
from io import BytesIO

import pytest

from sitegen.outputs.workbook import cells, model, workbook_file
from tests.support import Folder
from tests.workbook.cases import as_built, result_of

DIGEST = """
import hashlib, sys
from pathlib import Path
from sitegen.inputs.load import load_project
from sitegen.outputs.workbook import workbook_file
from sitegen.results.forecast import calculate_one
result = calculate_one(load_project(Path(sys.argv[1])), "2023")
print(hashlib.sha256(workbook_file(result).data).hexdigest())
"""


def everything_in(book):
    with zipfile.ZipFile(BytesIO(book.data)) as archive:
        return "".join(archive.read(name).decode() for name in archive.namelist())


def test_another_process_writes_the_same_bytes(bamboo, tmp_path):
    twin = Folder.example("bamboo-power", tmp_path / "elsewhere")
    env = os.environ | {"TZ": "Asia/Tokyo", "PYTHONHASHSEED": "7", "LC_ALL": "C"}
    command = [sys.executable, "-c", DIGEST, twin.path]
    printed = subprocess.run(command, env=env, check=True, capture_output=True, text=True).stdout
    assert printed.strip() == sha256(workbook_file(result_of(bamboo)).data).hexdigest()


def test_every_computed_value_is_a_formula_on_an_unprotected_sheet(bamboo):
    book = as_built(bamboo).book
    assert list(book.sheets)[:6] == [
        "Summary",
        "Inputs",
        "Defaults",
        "TOOL16 v04.0",
        "Credits",
        "Checks",
    ]
    values = re.findall(r'<c r="F\d+"[^>]*[^/]>(<.)', book.xml("TOOL16 v04.0"))
    assert len(values) > 50
    assert set(values[1:]) == {"<f"}  # the first is the heading
    assert "sheetProtection" not in everything_in(book)


def test_an_input_shows_its_unit_and_source_and_a_default_its_citation(bamboo):
    book = as_built(bamboo).book
    assert book.row("Inputs", "tool16/2023/strata[river].A_SOC")[3:7] == [3.1, "km²", 310, "ha"]
    assert book.row("Inputs", "tool16/2023/strata[north].A_SOC")[9].startswith("GPS survey; ")
    assert all(row[4] for row in book.sheets["Defaults"][4:])


@pytest.mark.parametrize(
    ("name", "period", "file", "secret"),
    [
        ("highland-salm", "first", "data/plots.csv", "P0002"),
        ("husk-briquettes", "2023", "data/deliveries.csv", "T-002"),
    ],
)
def test_a_confidential_file_leaves_only_its_totals(tmp_path, name, period, file, secret):
    folder = Folder.example(name, tmp_path)
    public = as_built(folder, period).book
    assert secret in everything_in(public)
    folder.edit("project.toml", "[project]\n", f'[project]\nconfidential = ["{file}"]\n')
    book = as_built(folder, period).book
    assert secret not in everything_in(book)
    assert book.summary("Credits") == public.summary("Credits")


def test_a_registers_private_columns_stay_out(tmp_path):
    book = as_built(Folder.example("highland-salm", tmp_path), "first").book
    assert "Invented Farmer" not in everything_in(book)


def test_a_table_past_the_limit_enters_as_subtotals(bamboo, monkeypatch):
    monkeypatch.setattr(model, "MOST_ROWS", 3)
    book = as_built(bamboo).book
    assert "strata[north]" not in everything_in(book)
    assert "A subtotal" in book.row("Inputs", "(tool16/2023/sum over strata)")[9]


def test_a_formula_past_the_limit_becomes_a_labelled_value(bamboo, monkeypatch):
    whole = as_built(bamboo).book
    monkeypatch.setattr(cells, "MOST_CHARACTERS", 100)
    book = as_built(bamboo).book
    assert "its formula is too long" in everything_in(book)
    assert book.values() == pytest.approx(whole.values())
