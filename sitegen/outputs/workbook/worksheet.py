"""XlsxWriter's sheet with a short way for our common kinds of cell.

Its general way takes half of a long workbook's time. A test holds both ways to the same bytes.
"""

from functools import cache
from typing import Any

from xlsxwriter.utility import xl_col_to_name
from xlsxwriter.worksheet import (
    CellBlankTuple,
    CellFormulaTuple,
    CellNumberTuple,
    CellStringTuple,
    Worksheet,
)


class QuickWorksheet(Worksheet):  # type: ignore[misc]
    # The public ones first try each row as an address such as "A1".
    write_string = Worksheet._write_string
    write_number = Worksheet._write_number
    write_blank = Worksheet._write_blank

    def write_formula(self, row: int, column: int, formula: str, look: Any, value: Any) -> None:
        """Ours use no array and no function newer than Excel 2007, so none is looked for."""
        if not self._check_dimensions(row, column):
            self.table[row][column] = CellFormulaTuple(formula, look, value)

    def _write_cell(self, row: int, column: int, cell: Any) -> None:
        kind = type(cell)
        if kind is CellFormulaTuple and type(cell.value) is float:
            rest = f"><f>{_escaped(cell.formula)}</f><v>{cell.value}</v></c>"
        elif kind is CellFormulaTuple and type(cell.value) is str and cell.value[:1].isalpha():
            rest = f' t="str"><f>{_escaped(cell.formula)}</f><v>{_escaped(cell.value)}</v></c>'
        elif kind is CellFormulaTuple and cell.value == "#N/A":
            rest = f' t="e"><f>{_escaped(cell.formula)}</f><v>#N/A</v></c>'
        elif kind is CellNumberTuple:
            rest = f"><v>{cell.number:.16G}</v></c>"
        elif kind is CellStringTuple:
            rest = f' t="s"><v>{cell.string}</v></c>'
        elif kind is CellBlankTuple:
            rest = "/>"
        else:
            super()._write_cell(row, column, cell)
            return
        style = cell.format.xf_index or cell.format._get_xf_index()
        self.fh.write(f'<c r="{_column_name(column)}{row + 1}" s="{style}"{rest}')


_column_name = cache(xl_col_to_name)


def _escaped(text: str) -> str:
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
