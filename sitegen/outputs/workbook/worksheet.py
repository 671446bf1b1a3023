"""XlsxWriter's workbook and sheet, with short ways for the many cells of a long table.

Its general way takes most of such a workbook's time. A test holds both ways to the same XML.
"""

from collections.abc import Iterable, Sequence
from functools import cache
from io import BytesIO
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from xlsxwriter import Workbook
from xlsxwriter.packager import Packager
from xlsxwriter.utility import xl_col_to_name
from xlsxwriter.worksheet import (
    CellBlankTuple,
    CellFormulaTuple,
    CellNumberTuple,
    CellStringTuple,
    Worksheet,
)

QUICK = 3  # zlib's level: half the usual time, for a file that is a fifth larger


class QuickWorksheet(Worksheet):  # type: ignore[misc]
    """A cell in its table may also be a string, which is then that cell's XML."""

    # The public ones first try each row as an address such as "A1".
    write_string = Worksheet._write_string
    write_number = Worksheet._write_number
    write_blank = Worksheet._write_blank

    def write_formula(self, row: int, column: int, formula: str, look: Any, value: Any) -> None:
        """Ours use no array and no function newer than Excel 2007, so none is looked for."""
        if not self._check_dimensions(row, column):
            self.table[row][column] = CellFormulaTuple(formula, look, value)

    def copy_down(
        self, model: int, column: int, rows: Sequence[int], formulas: Iterable[str]
    ) -> bool:
        """Gives later rows the cell of row `model`, each with its own formula, if it is plain."""
        table, name = self.table, _column_name(column)
        cell = table[model].get(column)
        around = _around_formula(cell)
        if around is None or self._check_dimensions(rows[-1], column):
            return False
        if type(cell) is CellStringTuple:
            self.str_table.count += len(rows)
        before, after = around
        for row, formula in zip(rows, formulas, strict=True):
            table[row][column] = f'<c r="{name}{row + 1}"{before}{_escaped(formula)}{after}'
        return True

    def _write_rows(self) -> None:
        """Without the rows' optional spans, which cost a further pass over all cells."""
        write = self.fh.write
        for row in sorted({*self.table, *self.row_info}):
            cells, settings = self.table[row], self.row_info.get(row)
            if not cells:
                if settings:
                    self._write_empty_row(row, None, settings)
                continue
            self._write_row(row, None, settings)
            for column, cell in sorted(cells.items()):
                if type(cell) is str:
                    write(cell)
                elif around := _around_formula(cell):
                    formula = _escaped(getattr(cell, "formula", "")).join(around)
                    write(f'<c r="{_column_name(column)}{row + 1}"{formula}')
                else:
                    self._write_cell(row, column, cell)
            write("</row>")


def _around_formula(cell: Any) -> tuple[str, str] | None:
    """A common kind of cell as XML: from its address to its formula, if it has one, and after."""
    kind = type(cell)
    if kind is CellFormulaTuple and type(cell.value) is float:
        before, after = "><f>", f"</f><v>{cell.value}</v></c>"
    elif kind is CellFormulaTuple and type(cell.value) is str and cell.value[:1].isalpha():
        before, after = ' t="str"><f>', f"</f><v>{_escaped(cell.value)}</v></c>"
    elif kind is CellFormulaTuple and cell.value == "#N/A":
        before, after = ' t="e"><f>', "</f><v>#N/A</v></c>"
    elif kind is CellNumberTuple:
        before, after = ">", f"<v>{cell.number:.16G}</v></c>"
    elif kind is CellStringTuple:
        before, after = ' t="s">', f"<v>{cell.string}</v></c>"
    elif kind is CellBlankTuple:
        before, after = "", "/>"
    else:
        return None
    return f' s="{cell.format.xf_index or cell.format._get_xf_index()}"{before}', after


class QuickWorkbook(Workbook):  # type: ignore[misc]
    """Packs its parts itself, because XlsxWriter has no option for how hard to compress."""

    def __init__(self) -> None:
        super().__init__(BytesIO(), {"in_memory": True})
        self._parts = _Parts()

    def _get_packager(self) -> Packager:
        return self._parts

    def packed(self) -> bytes:
        self.close()
        with ZipFile(data := BytesIO(), "w") as archive:
            for content, name, _ in self._parts.made:
                archive.writestr(ZipInfo(name), content.getvalue(), ZIP_DEFLATED, QUICK)
        return data.getvalue()


class _Parts(Packager):  # type: ignore[misc]
    def _create_package(self) -> list[Any]:
        self.made = super()._create_package()
        return []


_column_name = cache(xl_col_to_name)


def _escaped(text: str) -> str:
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
