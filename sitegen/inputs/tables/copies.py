"""The copy of a table that is published, and that loads in its place under the same TOML.

Nothing marks a copy. It keeps the user's headings, and spells cells in the one way that the table's
options leave alone, so reading it and copying it again gives the same bytes.
"""

import csv
import io
import re
from collections.abc import Sequence
from dataclasses import dataclass

from sitegen.inputs.folder import ProjectFolder, PublishedFile
from sitegen.inputs.tables.cells import Column
from sitegen.inputs.values.number_text import COMMA

_FORMULA = re.compile(r"'*[=+\-@]")
_NEGATIVE = re.compile(r"-[0-9]+(?:[.,][0-9]+)?(?:[eE][+-]?[0-9]+)?(?: %)?")
_RISKY = re.compile(r"\n['=+\-@]")


@dataclass(frozen=True)
class PublishedTable(PublishedFile):
    original: str = ""  # the file that the project names
    note: str = ""  # what was left out of it, for the report
    withholds: bool = False  # the original has columns or sheets that the copy has not


def copy_name(name: str, sheet: str | None = None, cell: str | None = None) -> str:
    parts = [re.sub(r"[^\w -]", lambda m: f"~{ord(m[0]):x}~", one) for one in (sheet, cell) if one]
    if not parts and name.casefold().endswith(".csv"):
        return name
    return ".".join([name, *parts, "csv"])


def file_to_read(folder: ProjectFolder, name: str, copy: str) -> str:
    is_replaced = not (folder.root / name).exists() and (folder.root / copy).exists()
    return copy if is_replaced else name


def canonical_csv(columns: Sequence[Column], decimal: str | None = None) -> bytes:
    cells = [_written(column, decimal) for column in sorted(columns, key=lambda one: one.index)]
    text = "\n".join(map(",".join, zip(*cells, strict=True))) + "\n"
    rows = len(cells[0])
    is_plain = text.count(",") == rows * (len(cells) - 1) and text.count("\n") == rows
    if is_plain and '"' not in text and "\r" not in text:  # far quicker than the csv module
        return text.encode()
    stream = io.StringIO()
    csv.writer(
        stream, lineterminator="\n", quoting=csv.QUOTE_ALL if "\r" in text else csv.QUOTE_MINIMAL
    ).writerows(zip(*cells, strict=True))
    return stream.getvalue().encode()


def _written(column: Column, decimal: str | None) -> list[str]:
    cells = [column.heading, *column.cells]
    if column.is_number and decimal == COMMA:
        cells[1:] = [re.sub(r"^(-?[0-9]+)\.", r"\1,", cell) for cell in column.cells]
    if _RISKY.search("\n" + "\n".join(cells)):
        return list(map(guarded, cells))
    return cells


def guarded(cell: str) -> str:
    return f"'{cell}" if _FORMULA.match(cell) and not _NEGATIVE.fullmatch(cell) else cell


def unguarded(cell: str) -> str:
    """Without the apostrophe that keeps a spreadsheet from running text as a formula."""
    return cell[1:] if cell[:1] == "'" and _FORMULA.match(cell) else cell


def keep_originals_private(folder: ProjectFolder) -> None:
    """Evidence is published whole, so it cannot be a file of which a copy holds only part."""
    for file in list(folder.published.values()):
        if isinstance(file, PublishedTable) and file.withholds:
            folder.mark_private(file.original)
