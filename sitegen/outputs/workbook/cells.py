"""Writes cells. Text is always text, and a formula always holds its value."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from datetime import date
from fractions import Fraction
from typing import Any

from calculators.engine.evaluation import UNKNOWN
from calculators.engine.rounding import value_text
from sitegen.outputs.workbook.blocks import MOST_CHARACTERS

_DAY_ZERO = date(1899, 12, 30).toordinal()
_CONTROLS = re.compile("[\x00-\x08\x0b-\x1f\ufffe\uffff]")
_TOP = {"valign": "top", "align": "left", "indent": 1}
_WRAPPED = {**_TOP, "text_wrap": True}
_RIGHT = {**_WRAPPED, "align": "right"}
_HEADING = {"bold": True, "font_color": "#FFFFFF", "bg_color": "#24493A"}
STYLES: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 14},
    "note": {"font_color": "#555555"},
    "heading": {**_WRAPPED, **_HEADING},
    "heading of numbers": {**_RIGHT, **_HEADING},
    "section": {"bold": True, "bg_color": "#DDE8E1"},
    "text": _WRAPPED,
    "line": _TOP,
    "faint": {**_WRAPPED, "font_color": "#808080"},
    "stated": {**_RIGHT, "font_color": "#0000C0", "bg_color": "#FFF8DC"},
    "value": _RIGHT,
    "unused": {**_RIGHT, "font_color": "#808080"},
    "result": {**_RIGHT, "bold": True},
    "alarm": {"bold": True, "font_color": "#9C0006", "bg_color": "#FFC7CE"},
}
LINE_HEIGHT, MOST_LINES = 15, 12
DATE, TEXT, SHARE, WHOLE, DECIMAL = "yyyy-mm-dd", "@", "0.00##%", "#,##0", "#,##0.00##"


def serial(value: Any) -> Any:
    """A value as a spreadsheet holds it."""
    if type(value) is Fraction:
        return value.numerator / value.denominator
    if isinstance(value, date):
        return value.toordinal() - _DAY_ZERO
    if isinstance(value, tuple):
        return ", ".join(value_text(item) for item in value)
    return "#N/A" if value is UNKNOWN else value


class Styles(dict[tuple[str, str], Any]):
    """By a style's name and a format for numbers. Each is made when it is first used."""

    def __init__(self, workbook: Any) -> None:
        self._workbook = workbook

    def __missing__(self, key: tuple[str, str]) -> Any:
        name, numbers = key
        extra = {"num_format": numbers} if numbers else {}
        return self.setdefault(key, self._workbook.add_format({**STYLES[name], **extra}))


class Sheet:
    """Rows count from 1, as in an address, and columns from 0."""

    def __init__(self, worksheet: Any, styles: Styles) -> None:
        self.worksheet = worksheet
        self.styles = styles
        self._own = f"{reference(worksheet.name)}!"
        self._widths: dict[int, float] = {}
        self._lines: dict[int, int] = {}  # by row
        self._tall_cells: dict[tuple[int, int], int] = {}  # their lines, by row and column

    def widths(self, widths: Iterable[float]) -> None:
        self._widths = dict(enumerate(widths))
        for column, width in self._widths.items():
            self.worksheet.set_column(column, column, width)

    def begin(self, title: str, note: str, columns: Sequence[tuple[str, float]]) -> None:
        """A title, a note, and in row 4 the headings, which stay in view.

        A heading that begins with ">" stands over numbers.
        """
        self.put(1, 0, title, "title")
        self.put(2, 0, note, "note")
        self.widths(width for _, width in columns)
        self.headings(4, [heading for heading, _ in columns])
        self.worksheet.freeze_panes(4, 1)
        self.worksheet.repeat_rows(3)

    def headings(self, row: int, headings: Sequence[str]) -> None:
        for column, heading in enumerate(headings):
            style = "heading of numbers" if heading.startswith(">") else "heading"
            self.put(row, column, heading.removeprefix(">"), style)

    def _make_room(self, row: int, column: int, text: str) -> None:
        """Not every viewer fits a row's height to its wrapped text."""
        room = int(self._widths[column]) - 3
        if len(text) > room or "\n" in text:
            lines = min(sum(-(-len(line) // room) for line in text.split("\n")), MOST_LINES)
            self._tall_cells[row, column] = lines
            self._heighten(row, lines)

    def _heighten(self, row: int, lines: int) -> None:
        if lines > self._lines.get(row, 1):
            self._lines[row] = lines
            self.worksheet.set_row(row - 1, lines * LINE_HEIGHT)

    def band(self, row: int, text: str, width: int) -> None:
        for column in range(width):
            self.put(row, column, None if column else text, "section")

    def put(self, row: int, column: int, value: Any, style: str, numbers: str = "") -> None:
        worksheet, held = self.worksheet, serial(value)
        look = self.styles[style, DATE if isinstance(value, date) else numbers]
        if held is None or held == "":
            if style in ("stated", "section"):
                worksheet.write_blank(row - 1, column, None, look)
        elif isinstance(held, bool):
            worksheet.write_boolean(row - 1, column, held, look)
        elif isinstance(held, str):
            if "text_wrap" in STYLES[style]:
                self._make_room(row, column, held)
            if held.startswith("<r>") and held.endswith("</r>"):
                # In one piece, XlsxWriter would take this for its own markup.
                worksheet.write_rich_string(row - 1, column, "<", "r", held[2:], look)
            else:
                worksheet.write_string(row - 1, column, held, look)
        else:
            worksheet.write_number(row - 1, column, held, look)

    def compute(
        self, row: int, column: int, formula: str, value: Any, style: str, numbers: str = ""
    ) -> None:
        formula, held = formula.replace(self._own, ""), serial(value)
        if len(formula) >= MOST_CHARACTERS and value is UNKNOWN:
            formula = "NA()"
        elif len(formula) >= MOST_CHARACTERS:
            self.put(row, column, value, "stated", numbers)
            self.worksheet.write_comment(row - 1, column, "A subtotal: its formula is too long.")
            return
        look = self.styles[style, DATE if isinstance(value, date) else numbers]
        if isinstance(held, str) and not held.isprintable():
            held = _CONTROLS.sub("\ufffd", held)
        self.worksheet.write_formula(row - 1, column, formula, look, "" if held is None else held)

    def down(
        self,
        top: int,
        column: int,
        values: Sequence[Any],
        styles: Sequence[str],
        numbers: Callable[[Any], str],
        formulas: Sequence[str] | None = None,
    ) -> None:
        """Fills a column, but for the rows that have no style. Cells that are alike are copied."""

        def write(at: int) -> None:
            value = values[at]
            if formulas is None:
                self.put(top + at, column, value, styles[at], numbers(value))
            else:
                self.compute(top + at, column, formulas[at], value, styles[at], numbers(value))

        # By identity, which is quicker than a fraction's hash: rows share the values they look up.
        alike: defaultdict[tuple[int, str], list[int]] = defaultdict(list)
        for at, key in enumerate(zip(map(id, values), styles, strict=True)):
            alike[key].append(at)
        may_copy = formulas is None or max(map(len, formulas), default=0) < MOST_CHARACTERS
        for (_, style), (first, *others) in alike.items():
            if style:
                write(first)
                if not (others and may_copy and self._copy(top, column, first, others, formulas)):
                    for at in others:
                        write(at)

    def _copy(
        self, top: int, column: int, first: int, others: list[int], formulas: Sequence[str] | None
    ) -> bool:
        rows, own = [top + at - 1 for at in others], self._own
        texts = (formulas[at].replace(own, "") for at in others) if formulas else [""] * len(rows)
        if not self.worksheet.copy_down(top + first - 1, column, rows, texts):
            return False
        if lines := self._tall_cells.get((top + first, column)):
            for row in rows:
                self._heighten(row + 1, lines)
        return True

    def highlight(self, cells: str, *words: str) -> None:
        for word in words:
            rule = {"type": "cell", "criteria": "==", "value": f'"{word}"'}
            self.worksheet.conditional_format(cells, {**rule, "format": self.styles["alarm", ""]})


def reference(sheet: str) -> str:
    return sheet if sheet.isalpha() else f"'{sheet}'"


def numbers_for(unit: str, value: Any) -> str:
    """Thousands are grouped in large amounts, and no small value is shown as zero."""
    if unit == "%":
        return SHARE
    if not unit or type(value) is not Fraction or abs(value.numerator) < value.denominator:
        return ""
    return "" if value.denominator == 1 and unit in ("days", "years", "yr") else DECIMAL
