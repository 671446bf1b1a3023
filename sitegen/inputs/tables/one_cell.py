"""A value from one cell of a workbook. Only that cell is published."""

import re

from calculators.engine import Input
from calculators.engine.inputs import Elsewhere, InputError
from sitegen.inputs.folder import ProjectFolder
from sitegen.inputs.models import ValueTable
from sitegen.inputs.problems import Invalid
from sitegen.inputs.tables.cells import Column, Source, position_of
from sitegen.inputs.tables.copies import PublishedTable, canonical_csv, copy_name, file_to_read
from sitegen.inputs.tables.locales import respell
from sitegen.inputs.tables.table import open_file, read_table
from sitegen.inputs.tables.workbook import Workbook

_ADDRESS = re.compile(r"(?:'?(.+?)'?!)?\$?([A-Za-z]{1,3})\$?([1-9][0-9]{0,6})")


def read_cell(subject: Input, table: ValueTable, folder: ProjectFolder) -> tuple[str, Elsewhere]:
    """The cell's text, spelt plainly, and its place."""
    match = _ADDRESS.fullmatch(table.cell or "")
    if table.file is None or match is None or (match[1] and table.sheet not in (None, match[1])):
        advice = 'Write { file = "data/book.xlsx", sheet = "Inputs", cell = "B4" }.'
        raise Invalid("A value from a workbook needs its file and one cell.", advice)
    name, sheet = folder.name_of(table.file), table.sheet or match[1]
    address = match[2].upper() + match[3]
    copy = copy_name(name, sheet, address)
    if file_to_read(folder, name, copy) == name:
        source, text = _from_workbook(folder, name, sheet, address)
    else:
        source, text = _from_copy(folder, copy)
    place = Elsewhere(f"{source}, cell {address}", source.file)
    if not text:
        advice = "Fill it in, or check its address: a blank is not taken as zero."
        raise InputError.at(place.text, "The cell is empty.", advice)
    (read,) = respell([(Column("value", [text], 1), subject.kind)], source, table)
    for fault in read.faults.values():
        raise InputError.at(place.text, fault.cause, fault.advice)
    data = canonical_csv([Column("cell", [address]), read.column], table.decimal)
    note = f"From {place.text}."
    folder.published[copy] = PublishedTable(
        copy, "table", data, original=name, note=note, withholds=True
    )
    return str(read.column.cells[0]), place


def _from_workbook(
    folder: ProjectFolder, name: str, sheet: str | None, address: str
) -> tuple[Source, str]:
    book = open_file(folder, name)
    if not isinstance(book, Workbook):
        raise Invalid(f'"{name}" is not a workbook.', "Name an xlsx, xls or ods file.")
    sheet = book.sheet_named(sheet)
    rows, (row, column) = book.rows(sheet), position_of(address)
    is_inside = row < len(rows) and column < len(rows[row])
    return Source(name, sheet), rows[row][column] if is_inside else ""


def _from_copy(folder: ProjectFolder, copy: str) -> tuple[Source, str]:
    table = read_table(folder, copy, None, ["cell", "value"])
    cells = [cell for column in table.named("value") for cell in column.cells]
    if len(cells) != 1 or table.ragged:
        raise Invalid(f'"{copy}" is not the copy of one cell.', "Restore the workbook.")
    return table.source, cells[0]
