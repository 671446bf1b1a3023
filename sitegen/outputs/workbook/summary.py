"""The first sheet: the result, the vintages, and whether each sheet agrees with the report."""

from fractions import Fraction
from typing import Any

from calculators.engine import Quantity
from calculators.project import crediting
from sitegen.outputs.workbook.blocks import Block
from sitegen.outputs.workbook.cells import DECIMAL, WHOLE, Sheet
from sitegen.outputs.workbook.checks import REFUSED, ranges
from sitegen.outputs.workbook.layout import Page
from sitegen.outputs.workbook.model import Book
from sitegen.outputs.workbook.sheets import AGREES, DIFFERS, agreement

NONE = "none"
_NOTES = (
    "Every value is a formula that goes back to the yellow cells of Inputs, Defaults and Readings.",
    "Beside it stands the report's value. Change a yellow cell, and what depends on it differs.",
    "#N/A means that an input is missing, or that a result which sitegen computed is out of date.",
    "Inputs labels those results, such as a model's, and the values from earlier periods.",
    "New rows, other dates of the period and another version need a new build.",
)


def write_summary(sheet: Sheet, book: Book, pages: list[Page]) -> None:
    _Summary(sheet, book, pages).write()


class _Summary:
    def __init__(self, sheet: Sheet, book: Book, pages: list[Page]) -> None:
        self.sheet, self.book, self.pages = sheet, book, pages
        self.result = book.result
        self.accounting = book.of(book.result.accounting)
        self.row = 3

    def write(self) -> None:
        sheet, result = self.sheet, self.result
        about, period = result.project.settings.about, result.period
        sheet.widths((56, 20, 20, 16, 32))
        kind = "Forecast (ex-ante estimate)" if period.is_forecast else f"Period {period.name}"
        sheet.put(1, 0, about.title, "title")
        sheet.put(2, 0, f"{about.id}. {kind}, {period.span}.", "note")
        self._result()
        if result.has_net_result:
            self._vintages()
        self._parts()
        self._agreement()
        sheet.highlight(f"B4:D{self.row}", DIFFERS, "fail", REFUSED)
        for row, note in enumerate(_NOTES, self.row + 1):
            sheet.put(row, 0, note, "note")

    def _headings(self, *headings: str) -> None:
        first, *numbers = headings[:4]
        self.sheet.headings(self.row + 1, [first, *(f">{one}" for one in numbers), *headings[4:]])
        self.row += 2

    def _line(self, label: str, formula: str, ours: Any, numbers: str = "", id: str = "") -> None:
        sheet, row = self.sheet, self.row
        sheet.put(row, 0, label, "text")
        sheet.compute(row, 1, formula, ours, "result", numbers)
        sheet.put(row, 2, ours, "value", numbers)
        sheet.compute(row, 3, agreement(f"B{row}", f"C{row}", ours), AGREES, "value")
        sheet.put(row, 4, id, "faint")
        self.row += 1

    def _value(self, block: Block, label: str = "", at: int = 0, numbers: str = WHOLE) -> None:
        self._line(
            label or block.meaning, block.address(at), block.stored[at], numbers, block.id(at)
        )

    def _result(self) -> None:
        result = self.result
        checks = [one for page in self.pages for one in page.blocks if one.role == "check"]
        refused = "+".join(f'COUNTIF({cells},"{REFUSED}")' for cells in ranges(checks, "value"))
        ours = [block for block in self.accounting.blocks if block.failed]
        failed = [f"SUM({cells})" for cells in ranges(ours, "failed")]
        failed.append(self.accounting.block(crediting.failed_checks).address())
        self._headings("Result, in t CO₂e", "Workbook", "Report", "Agreement", "Id")
        status = f"B{self.row}"
        verdict = f'IF({refused}>0,"{REFUSED}",IF({"+".join(failed)}>0,"fail","pass"))'
        self._line("Checks", verdict, result.status)
        if not result.has_net_result:
            terms = [
                f"{'+' if sign < 0 else '-'}{self.book.of(part.results).block(one).address()}"
                for part in result.parts
                for sign, one in part.terms
            ]
            self._line("Emissions", "".join(terms).lstrip("+") or "0", -result.net, DECIMAL)
            return
        total = self.accounting.block(crediting.total).address()
        credits = NONE if result.credits is None else Fraction(result.credits)
        self._line("Credits", f'IF({status}="pass",{total},"{NONE}")', credits, WHOLE)
        for quantity in (crediting.total_buffer, crediting.deficit_in, crediting.issuable):
            self._value(self.accounting.block(quantity))
        self._value(self.accounting.block(crediting.deficit_out))

    def _vintages(self) -> None:
        run = self.accounting.run
        columns: list[tuple[Quantity, str, str]] = [
            (crediting.vintage, "Net result", DECIMAL),
            (crediting.whole, "Whole tonnes", WHOLE),
        ]
        if self.result.accounting.has(crediting.buffer):
            columns.append((crediting.buffer, "Buffer", WHOLE))
        self._headings("Vintage", *(heading for _, heading, _ in columns))
        first, years = self.row, run.inputs.rows(crediting.vintages).ids
        for at, year in enumerate([*years, "Total"]):
            self.sheet.put(first + at, 0, year, "text")
        for column, (quantity, _, numbers) in enumerate(columns, 1):
            block, letter = self.accounting.block(quantity), "ABCD"[column]
            for at, value in enumerate(block.stored):
                self.sheet.compute(first + at, column, block.address(at), value, "value", numbers)
            added = f"SUM({letter}{first}:{letter}{first + len(years) - 1})"
            total = sum(block.stored, Fraction(0))
            self.sheet.compute(first + len(years), column, added, total, "result", numbers)
        self.row += len(years) + 1

    def _parts(self) -> None:
        self._headings("By methodology and year", "Workbook", "Report", "Agreement", "Id")
        for part in self.result.parts:
            for _, quantity in part.terms:
                label = f"{part.methodology.label}, {part.year}: {quantity.meaning}"
                self._value(self.book.of(part.results).block(quantity), label, numbers=DECIMAL)

    def _agreement(self) -> None:
        self._headings("Sheet", "Values compared", "Of which differ", "Agreement")
        for page in self.pages:
            if not (columns := ranges(page.blocks, "agreement")):
                continue
            sheet, row = self.sheet, self.row
            compared = [block for block in page.blocks if "ours" in block.columns]
            count = sum(one is not None for block in compared for one in block.ours)
            agree, differ = (
                "+".join(f'COUNTIF({cells},"{word}")' for cells in columns)
                for word in (AGREES, DIFFERS)
            )
            sheet.put(row, 0, page.name, "text")
            sheet.compute(row, 1, f"{agree}+C{row}", Fraction(count), "value", WHOLE)
            sheet.compute(row, 2, differ, Fraction(0), "value", WHOLE)
            sheet.compute(row, 3, f'IF(C{row}=0,"{AGREES}","{DIFFERS}")', AGREES, "value")
            self.row += 1
