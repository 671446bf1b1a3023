"""A table as text by the column, and the places of its cells."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from sitegen.inputs.problems import Invalid

NO_VALUE, MERGED = "#NO VALUE!", "#MERGED!"
_ERROR = re.compile(r"#(?:N/?[AVD]|NV|[A-ZÀ-Ü¡¿/0_ ]{3,14}[!?]|#{2,})|Err:\d{3}")
_BRACKETS = {")": "(", "]": "["}


class Stored(str):
    """A number or date that a workbook holds as such, so that no locale bears on it."""

    __slots__ = ()


@dataclass(frozen=True, eq=False)
class Column:
    heading: str
    cells: Sequence[str]
    index: int = 0  # from the sheet's first column
    is_number: bool = False

    @cached_property
    def name_and_unit(self) -> tuple[str, str | None]:
        return split_heading(self.heading)

    @cached_property
    def distinct(self) -> list[str]:
        """The cells that are not empty, once each."""
        return list(filter(None, dict.fromkeys(self.cells)))


@dataclass(frozen=True)
class Source:
    """Where a table was read. Only a workbook has a sheet."""

    file: str
    sheet: str | None = None
    delimiter: str = ""

    def __str__(self) -> str:
        return self.file if self.sheet is None else f"{self.file}, sheet {self.sheet}"

    def brief(self, line: int, column: Column | None = None) -> str:
        if self.sheet is None or column is None:
            return f"{self}, row {line}"
        return f"{self}, cell {letters(column.index)}{line}"

    def describe(self, line: int, column: Column) -> str:
        return f'{self.brief(line, column)}, column "{column.heading}"'


@dataclass(frozen=True, eq=False)
class RowNumbers:
    source: Source
    ids: Sequence[str]
    lines: Sequence[int]
    table: str  # its key

    @cached_property
    def by_id(self) -> dict[str, int]:
        return dict(zip(self.ids, self.lines, strict=True))


@dataclass(frozen=True)
class CellPlace:
    """A column of a file or, without `column`, its rows as a whole."""

    rows: RowNumbers
    column: str = ""
    index: int | None = None

    @property
    def file(self) -> str:
        return self.rows.source.file

    def brief(self, row: str | None = None) -> str:
        if row is None:
            return str(self.rows.source)
        column = None if self.index is None else Column(self.column, (), self.index)
        return self.rows.source.brief(self.rows.by_id[row], column)

    def describe(self, row: str | None = None) -> str:
        return CellPlace.brief(self, row) + (f', column "{self.column}"' if self.column else "")


def letters(index: int) -> str:
    before, last = divmod(index, 26)
    return (letters(before - 1) if before else "") + chr(ord("A") + last)


def position_of(address: str) -> tuple[int, int]:
    """The row and column of "B4", from 0."""
    name, column = address.rstrip("0123456789"), 0
    for letter in name:
        column = column * 26 + ord(letter) - ord("A") + 1
    return int(address[len(name) :]) - 1, column - 1


def split_heading(heading: str) -> tuple[str, str | None]:
    """The name, and what stands in the brackets that end it."""
    text = " ".join(unicodedata.normalize("NFKC", heading).split())
    if opening := _BRACKETS.get(text[-1:]):
        depth = 0
        for at in range(len(text) - 1, 0, -1):
            depth += (text[at] == text[-1]) - (text[at] == opening)
            if not depth:
                return text[:at].strip(), text[at + 1 : -1].strip() or None
    return text, None


def folded(name: str) -> str:
    """Headings ignore case, and how their words are joined. `_id` is an export's own, not `id`."""
    return re.sub(r"(?<=.)[\s_\-\u200b]+|[:*]$", "", unicodedata.normalize("NFKC", name).casefold())


def spreadsheet_fault(cell: str) -> Invalid | None:
    if cell == NO_VALUE:
        cause = "The cell holds a formula with no stored value."
        return Invalid(cause, "Open the workbook in a spreadsheet, recalculate it and save it.")
    if cell == MERGED:
        cause = "The cell is merged with the one above it."
        return Invalid(cause, "Unmerge them, and give each row its own value.")
    if _ERROR.fullmatch(cell):
        return Invalid(f"The cell holds the error {cell}.", "Mend its formula, or type its value.")
    return None
