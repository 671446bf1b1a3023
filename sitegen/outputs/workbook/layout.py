"""Gives every block its sheet and its cells."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal

from xlsxwriter.utility import xl_col_to_name

from calculators.engine import Rows
from sitegen.outputs.workbook import defaults, readings
from sitegen.outputs.workbook.blocks import Block, Field
from sitegen.outputs.workbook.cells import reference
from sitegen.outputs.workbook.model import Book, Calculation

SUMMARY = "Summary"
FIRST_ROW = 5
MOST_LISTED_ROWS = 24  # a longer table has a sheet of its own, with a column for each quantity
Kind = Literal["input", "value", "check", "rows"]
COLUMNS: dict[str, dict[Field, str]] = {
    "input": {"stated": "D", "value": "F", "ours": "H", "agreement": "I"},
    "value": {"value": "F", "ours": "H", "agreement": "I"},
    "check": {"value": "E", "ours": "F", "agreement": "G", "failed": "H"},
}


@dataclass
class Page:
    name: str
    title: str
    kind: Kind
    blocks: list[Block] = field(default_factory=list)
    bands: dict[int, str] = field(default_factory=dict)
    next_row: int = FIRST_ROW

    def add(self, band: str, blocks: list[Block]) -> None:
        if blocks:
            self.bands[self.next_row] = band
            self.next_row += 1
        for block in blocks:
            block.sheet, block.top = reference(self.name), self.next_row
            block.columns = {p: c for p, c in COLUMNS[self.kind].items() if p in _fields(block)}
            self.blocks.append(block)
            self.next_row += block.size

    def add_columns(self, blocks: list[Block]) -> None:
        used = 1
        for block in blocks:
            block.sheet, block.top = reference(self.name), FIRST_ROW
            for part in _fields(block, compares_all=False):
                block.columns[part] = xl_col_to_name(used)
                used += 1
        self.blocks = blocks


def _fields(block: Block, compares_all: bool = True) -> list[Field]:
    """In a long table, an input that is used as it is stated is not compared."""
    is_compared = any(one is not None for one in block.ours) and (
        compares_all or block.role != "input" or block.ours != block.stated
    )
    has: dict[Field, object] = {
        "stated": block.role == "input",
        "value": block.formula,
        "ours": is_compared,
        "agreement": is_compared,
        "failed": block.failed,
    }
    return [part for part, present in has.items() if present]


def lay_out(book: Book) -> list[Page]:
    names = _Names()
    inputs = Page(names.new("Inputs"), "Inputs", "input")
    checks = Page(names.new("Checks"), "Checks", "check")
    documents: dict[str, Page] = {}
    tables: list[Page] = []
    unstated: list[tuple[str, list[Block]]] = []
    for calculation in book.calculations:
        methodology, title = calculation.run.methodology, _title(calculation)
        listed = [block for block in calculation.blocks if not _is_long(block)]
        given = _in_order(calculation, [block for block in listed if block.role == "input"])
        inputs.add(title, [block for block in given if _has_content(block)])
        unstated.append((f"{title}: not stated", [one for one in given if not _has_content(one)]))
        checks.add(title, [block for block in listed if block.role == "check"])
        if values := [block for block in listed if block.role == "value"]:
            if methodology.label not in documents:
                name = "Credits" if calculation.results is book.result.accounting else ""
                heading = f"{methodology.label}: {methodology.title}"
                documents[methodology.label] = Page(
                    names.new(name or methodology.label), heading, "value"
                )
            for section, blocks in _by_section(calculation, values):
                documents[methodology.label].add(f"{title}: {section}", blocks)
        tables += _long_tables(calculation, names)
    for band, blocks in unstated:
        inputs.add(band, blocks)
    return [inputs, *documents.values(), checks, *tables]


def _title(calculation: Calculation) -> str:
    label = calculation.run.methodology.label
    parts = (one for one in calculation.book.result.parts if one.results is calculation.results)
    return next((f"{label}, {part.part.span}" for part in parts), label)


def _is_long(block: Block) -> bool:
    return block.table is not None and (block.size > MOST_LISTED_ROWS or block.table.register)


def _has_content(block: Block) -> bool:
    return any(one is not None for one in (*block.stated, *block.ours))


def _in_order(calculation: Calculation, blocks: list[Block]) -> list[Block]:
    """Inputs by their table, as the document first mentions them. Given results come last."""
    methodology = calculation.run.methodology
    tables = {table: at for at, table in enumerate((None, *methodology.tables))}
    place = {quantity: at for at, quantity in enumerate(methodology.quantities)}
    return sorted(
        blocks,
        key=lambda one: (
            (0, tables[one.table], place.get(one.quantity, -1))
            if one.quantity
            else (1, one.order, 0)
        ),
    )


def _by_statement(blocks: list[Block]) -> list[Block]:
    return sorted(blocks, key=lambda block: (block.order, block.quantity is not None))


def _by_section(calculation: Calculation, blocks: list[Block]) -> Iterator[tuple[str, list[Block]]]:
    methodology = calculation.run.methodology
    titles = {
        clause: f"{section.number} {section.title}".strip()
        for section in methodology.sections
        for clause in section.clauses
    }
    clauses = list(methodology.statements.values())
    found: dict[str, list[Block]] = {}
    for block in _by_statement(blocks):
        found.setdefault(titles[clauses[block.order]], []).append(block)
    return iter(found.items())


def _long_tables(calculation: Calculation, names: "_Names") -> Iterator[Page]:
    tables: dict[Rows, list[Block]] = {}
    for block in calculation.blocks:
        if block.table and _is_long(block):
            tables.setdefault(block.table, []).append(block)
    for table, blocks in tables.items():
        name = f"{table.key} {calculation.run.prefix.rpartition('/')[2]}"
        page = Page(
            names.new(table.key if table.register else name),
            f"{calculation.run.methodology.label if table.register else _title(calculation)}: "
            f"{table.meaning}",
            "rows",
        )
        inputs, values, checks = (
            [block for block in blocks if block.role == role] for role in COLUMNS
        )
        page.add_columns([*_in_order(calculation, inputs), *_by_statement(values), *checks])
        yield page


class _Names:
    """A sheet's name has 31 characters at most, lacks some signs, and differs from every other."""

    def __init__(self) -> None:
        reserved = (SUMMARY, defaults.SHEET, readings.SHEET, "History")
        self._taken = {name.casefold() for name in reserved}

    def new(self, wanted: str) -> str:
        name = base = re.sub(r"[\[\]:*?/\\'!]", "", wanted)[:27].strip()
        count = 1
        while name.casefold() in self._taken:
            count += 1
            name = f"{base} {count}"
        self._taken.add(name.casefold())
        return name
