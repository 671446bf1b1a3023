"""The sheets of an xlsx, xls or ods file, as rows of text that say what the cells show."""

import io
import re
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, datetime, time
from decimal import Decimal
from functools import cache
from typing import Any
from zipfile import ZipFile

from sitegen.inputs import limits
from sitegen.inputs.problems import Invalid, nearest
from sitegen.inputs.tables.cells import Stored
from sitegen.inputs.tables.sheet_marks import Marks, OdsMarks, XlsxMarks

_ZIP, _COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_LITERAL = re.compile(r'"[^"]*"|\\.|[_*].|\[[^\]]*\]')
_SHOWN_DIGITS = 15  # a spreadsheet's own precision: what lies beyond is binary noise


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _COMPOUND))


class Workbook:
    def __init__(self, name: str, data: bytes) -> None:
        self.name, self._data = name, data
        self._sheets: dict[str, list[list[str]]] = {}
        with self._reading():
            if data.startswith(_COMPOUND):
                self._archive, self._book = None, _open_xls(data)
                self.names: list[str] = self._book.sheet_names()
                return
            from python_calamine import CalamineWorkbook

            self._archive = ZipFile(io.BytesIO(data))
            unpacked = sum(part.file_size for part in self._archive.infolist())
            limits.refuse_large(f"{name}, unpacked,", unpacked, limits.UNPACKED_BYTES)
            self._is_ods = "content.xml" in self._archive.namelist()
            if self._is_ods:
                OdsMarks(self._archive, name, "")  # for its limits
            self._book = CalamineWorkbook.from_filelike(io.BytesIO(data))
            self.names = self._book.sheet_names

    def sheet_named(self, written: str | None) -> str:
        if written is None:
            filled = [name for name in self.names if len(self.names) == 1 or self.rows(name)]
            if len(filled) != 1:
                cause = f'"{self.name}" has {len(filled)} sheets with cells in them.'
                raise Invalid(cause, f'Name one, as in sheet = "{[*filled, "Sheet1"][0]}".')
            return filled[0]
        for name in sorted(self.names, key=lambda name: name != written):
            if name.strip().casefold() == written.casefold():
                return name
        raise Invalid(f'"{self.name}" has no sheet "{written}".', nearest(written, self.names))

    def rows(self, sheet: str) -> list[list[str]]:
        """From cell A1, all of one length."""
        if sheet not in self._sheets:
            with self._reading():
                values, marks = self._values(sheet)
            width = max([marks.columns, *map(len, values)])
            rows = [[*map(_text, row), *[""] * (width - len(row))] for row in values]
            rows += [[""] * width for _ in range(marks.rows - len(rows))]
            for (row, column), code in marks.formats.items():
                if type(rows[row][column]) is Stored and type(values[row][column]) in (int, float):
                    rows[row][column] = _formatted(rows[row][column], code)
            for (row, column), fault in marks.faults.items():
                if column < width:
                    rows[row][column] = fault
            self._sheets[sheet] = rows if any(map(any, rows)) else []
        return self._sheets[sheet]

    def _values(self, sheet: str) -> tuple[list[list[Any]], Marks]:
        if self._archive is None:
            return _xls_values(self._book, self.name, sheet)
        marks = (OdsMarks if self._is_ods else XlsxMarks)(self._archive, self.name, sheet).marks
        if not marks.rows:
            return [], marks
        return self._book.get_sheet_by_name(sheet).to_python(skip_empty_area=False), marks

    @contextmanager
    def _reading(self) -> Iterator[None]:
        """A damaged file can make these libraries raise anything, a Rust panic included."""
        try:
            yield
        except (Invalid, KeyboardInterrupt, SystemExit):
            raise
        except BaseException:
            raise Invalid(
                f'"{self.name}" is damaged, locked by a password, or not a workbook.',
                "Open it in a spreadsheet, and save it as xlsx without a password.",
            ) from None


def _text(value: object) -> str:
    if isinstance(value, str):
        return value.strip()
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        text = f"{value:.{_SHOWN_DIGITS}g}"
        return Stored(int(value) if "e+1" in text and abs(value) < 2**53 else text)
    if isinstance(value, datetime) and value.time() == time():
        value = value.date()
    return Stored(value) if isinstance(value, date) else str(value)


def _formatted(number: str, code: str) -> str:
    scale, zeros = _meaning_of(code)
    if scale is not None:
        return Stored(f"{Decimal(number).scaleb(scale):f} %")
    return Stored(number.zfill(zeros)) if number.isdigit() else number


@cache
def _meaning_of(code: str) -> tuple[int | None, int]:
    """The power of ten that gives the per cent shown, and the digits that an id is padded to."""
    if "%" in _LITERAL.sub("", code):
        return 2, 0
    if "%" in re.sub(r"[_*].", "", code):  # a sign in quotes is shown, and scales nothing
        return 0, 0
    return None, len(code) if not code.strip("0") else 0


def _open_xls(data: bytes) -> Any:
    import xlrd  # type: ignore[import-untyped]

    return xlrd.open_workbook(file_contents=data, formatting_info=True, logfile=io.StringIO())


def _xls_values(book: Any, name: str, sheet_name: str) -> tuple[list[list[Any]], Marks]:
    import xlrd

    sheet, marks = book.sheet_by_name(sheet_name), Marks(name)
    marks.reach(sheet.nrows, sheet.ncols)
    values = [sheet.row_values(row) for row in range(sheet.nrows)]
    for row, cells in enumerate(values):
        for column, kind in enumerate(sheet.row_types(row)):
            if kind == xlrd.XL_CELL_ERROR:
                marks.faults[row, column] = xlrd.error_text_from_code[cells[column]]
            elif kind == xlrd.XL_CELL_BOOLEAN:
                cells[column] = bool(cells[column])
            elif kind == xlrd.XL_CELL_DATE:
                cells[column] = xlrd.xldate_as_datetime(cells[column], book.datemode)
            elif kind == xlrd.XL_CELL_NUMBER:
                style = book.xf_list[sheet.cell_xf_index(row, column)]
                marks.formats[row, column] = book.format_map[style.format_key].format_str or ""
    for top, end, column, _ in sheet.merged_cells:
        marks.merge(top, end - 1, column)
    return values, marks
