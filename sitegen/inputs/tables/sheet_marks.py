"""What calamine leaves out of xlsx and ods: number formats, errors and formulas without a value.

It also finds a sheet's extent, which calamine would allocate before anything could refuse it.
"""

import posixpath
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import product
from xml.parsers import expat
from zipfile import ZipFile

from sitegen.inputs import limits
from sitegen.inputs.tables.cells import MERGED, NO_VALUE, position_of

Position = tuple[int, int]
Attributes = dict[str, str]
_BUILT_IN = {"9": "0%", "10": "0.00%"}


@dataclass
class Marks:
    name: str
    formats: dict[Position, str] = field(default_factory=dict)
    faults: dict[Position, str] = field(default_factory=dict)
    rows: int = 0
    columns: int = 0

    def reach(self, rows: int, columns: int) -> None:
        if rows > self.rows or columns > self.columns:
            self.rows, self.columns = max(rows, self.rows), max(columns, self.columns)
            limits.refuse_many_cells(self.name, self.rows, self.columns)

    def merge(self, top: int, bottom: int, column: int) -> None:
        for row in range(top + 1, min(bottom + 1, self.rows)):
            self.faults[row, column] = MERGED


def _walk(
    archive: ZipFile,
    part: str,
    start: Callable[[str, Attributes], None],
    end: Callable[[str], None] | None = None,
    text: Callable[[str], None] | None = None,
) -> None:
    def refuse_doctype(*_: object) -> None:
        raise ValueError("no workbook declares entities")

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartDoctypeDeclHandler = refuse_doctype
    parser.StartElementHandler = lambda tag, given: start(tag.rpartition(":")[2], given)
    if end:
        parser.EndElementHandler = lambda tag: end(tag.rpartition(":")[2])
    parser.CharacterDataHandler = text
    with archive.open(part) as stream:
        parser.ParseFile(stream)


def _elements(archive: ZipFile, part: str) -> list[tuple[str, Attributes]]:
    found: list[tuple[str, Attributes]] = []
    _walk(archive, part, lambda tag, given: found.append((tag, given)))
    return found


def _xlsx_formats(archive: ZipFile) -> list[str]:
    """The number format of each cell style."""
    if "xl/styles.xml" not in archive.namelist():
        return []
    codes, styles, section = dict(_BUILT_IN), [], ""
    for tag, given in _elements(archive, "xl/styles.xml"):
        if tag in ("numFmts", "cellStyleXfs", "cellXfs", "dxfs"):
            section = tag
        elif (section, tag) == ("numFmts", "numFmt"):
            codes[given["numFmtId"]] = given["formatCode"]
        elif (section, tag) == ("cellXfs", "xf"):
            styles.append(given.get("numFmtId", "0"))
    return [codes.get(style, "") for style in styles]


class XlsxMarks:
    def __init__(self, archive: ZipFile, name: str, sheet: str) -> None:
        self.marks = Marks(name)
        self._formats = dict(enumerate(_xlsx_formats(archive)))
        book = _elements(archive, "xl/workbook.xml")
        # Libraries that cannot calculate store 0 for each formula, and ask for a calculation.
        self._uncalculated = any(one.get("fullCalcOnLoad") in ("1", "true") for _, one in book)
        entry = next(one for tag, one in book if tag == "sheet" and one["name"] == sheet)
        link = next(value for key, value in entry.items() if key.endswith(":id"))
        links = _elements(archive, "xl/_rels/workbook.xml.rels")
        target = next(one["Target"] for _, one in links if one.get("Id") == link)
        self._row = self._column = -1
        self._cell: Attributes = {}
        self._tag, self._value, self._tags = "", "", set[str]()
        part = posixpath.normpath(posixpath.join("xl", target)).lstrip("/")
        _walk(archive, part, self._start, self._end, self._text)

    def _start(self, tag: str, given: Attributes) -> None:
        self._tag = tag
        if tag == "c":
            self._cell, self._value, self._tags = given, "", set()
            following = (self._row, self._column + 1)
            self._row, self._column = position_of(given["r"]) if "r" in given else following
        elif tag == "row":
            self._row, self._column = int(given.get("r", self._row + 2)) - 1, -1
        elif tag == "mergeCell":
            first, _, last = given["ref"].partition(":")
            top, column = position_of(first)
            self.marks.merge(top, position_of(last or first)[0], column)
        else:
            self._tags.add(tag)

    def _text(self, text: str) -> None:
        if self._tag == "v":
            self._value += text.strip()

    def _end(self, tag: str) -> None:
        if tag != "c" or not self._tags:
            return
        at, kind = (self._row, self._column), self._cell.get("t")
        self.marks.reach(self._row + 1, self._column + 1)
        if code := self._formats.get(int(self._cell.get("s", 0))):
            self.marks.formats[at] = code
        if kind == "e":
            self.marks.faults[at] = "#ERROR!" if self._value[:1] != "#" else _error(self._value)
        elif "f" in self._tags and "is" not in self._tags:
            is_empty_text = kind == "str" and "v" in self._tags and not self._uncalculated
            is_placeholder = self._uncalculated and self._value == "0"
            if is_placeholder or not (self._value or is_empty_text):
                self.marks.faults[at] = NO_VALUE


def _error(text: str) -> str:
    return text if text.endswith(("!", "?", "N/A")) else "#ERROR!"


class OdsMarks:
    def __init__(self, archive: ZipFile, name: str, sheet: str) -> None:
        self.marks = Marks(name)
        self._sheet, self._is_wanted = sheet, False
        self._rows, self._column = range(0), 0
        self._merges: list[tuple[int, int, int]] = []
        self._extent = Marks(name)  # calamine unpacks every sheet of an ods at once
        _walk(archive, "content.xml", self._start)
        for merge in self._merges:
            self.marks.merge(*merge)

    def _start(self, tag: str, given: Attributes) -> None:
        if tag == "table":
            self._is_wanted, self._rows = given.get("table:name") == self._sheet, range(0)
            self._extent = Marks(self.marks.name)
        elif tag == "table-row":
            count = int(given.get("table:number-rows-repeated", 1))
            self._rows, self._column = range(self._rows.stop, self._rows.stop + count), 0
        elif tag in ("table-cell", "covered-table-cell"):
            first = self._column
            self._column += int(given.get("table:number-columns-repeated", 1))
            if "office:value-type" in given or "table:formula" in given:
                self._extent.reach(self._rows.stop, self._column)
                if self._is_wanted:
                    self._cell(given, range(first, self._column))

    def _cell(self, given: Attributes, columns: range) -> None:
        self.marks.reach(self._rows.stop, self._column)
        kind, cells = given.get("office:value-type"), product(self._rows, columns)
        if given.get("calcext:value-type") == "error":
            self.marks.faults.update(dict.fromkeys(cells, "#ERROR!"))
        elif kind is None:
            self.marks.faults.update(dict.fromkeys(cells, NO_VALUE))
        elif kind == "percentage":
            self.marks.formats.update(dict.fromkeys(cells, "0%"))
        if (spanned := int(given.get("table:number-rows-spanned", 1))) > 1:
            self._merges.append((self._rows.start, self._rows.start + spanned - 1, columns.start))
