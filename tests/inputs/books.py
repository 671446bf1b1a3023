"""Workbooks for the tests, and the round trip through what a build publishes."""

import io
import shutil
import subprocess
from datetime import date

import xlsxwriter

from sitegen.inputs.load import load_project
from tests.support import Folder


def xlsx(**sheets):
    """A cell is a value, (value, number format), or {"formula": ..., "value": ...}."""
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"strings_to_formulas": False}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for row, cells in enumerate(rows):
                for column, cell in enumerate(cells):
                    cell = (cell, "dd/mm/yyyy") if isinstance(cell, date) else cell
                    if isinstance(cell, dict):
                        sheet.write_formula(row, column, **cell)
                    elif isinstance(cell, tuple):
                        sheet.write(row, column, cell[0], book.add_format({"num_format": cell[1]}))
                    else:
                        sheet.write(row, column, cell)
    return stream.getvalue()


def converted(data, suffix, folder):
    """The workbook as LibreOffice saves it."""
    (folder / "book.xlsx").write_bytes(data)
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = [shutil.which("soffice"), profile, "--headless", "--convert-to", suffix, "book.xlsx"]
    subprocess.run(command, cwd=folder, check=True, capture_output=True)
    return (folder / f"book.{suffix}").read_bytes()


def published(folder):
    return {file.name: file for file in load_project(folder.path).periods[-1].files}


def round_trip(folder, period="2023"):
    """The results, having checked that the published files alone give them, and the same files."""
    files, copy = published(folder), Folder(folder.path.with_name("copy"))
    shutil.rmtree(copy.path, ignore_errors=True)
    for name, file in files.items():
        copy.write(name, file.data)
    got = folder.calc(period)
    assert copy.calc(period).data == got.data
    assert {n: f.data for n, f in published(copy).items()} == {n: f.data for n, f in files.items()}
    return got
