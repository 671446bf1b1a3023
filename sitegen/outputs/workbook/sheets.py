"""Writes the sheets of inputs, equations, checks, long tables, defaults and readings."""

from fractions import Fraction
from typing import Any

from xlsxwriter.utility import xl_cell_to_rowcol

from calculators.engine.units import pretty
from sitegen.outputs.workbook import defaults, readings
from sitegen.outputs.workbook.blocks import Block, Field, written, written_down
from sitegen.outputs.workbook.cells import DATE, TEXT, Sheet, numbers_for
from sitegen.outputs.workbook.checks import REFUSED, ranges
from sitegen.outputs.workbook.layout import Page

AGREES, DIFFERS = "agrees", "DIFFERS"
FAILED = {False: Fraction(0), True: Fraction(1)}
_COMPARED = [(">Report", 22), (">Agreement", 14)]
_GREY = "Grey rows are not needed with the present inputs, and #N/A there means a missing input."
_LISTS: dict[str, tuple[str, list[tuple[str, float]]]] = {
    "input": (
        f"Change the yellow cells. An empty one is an input that is not stated. {_GREY}",
        [("Id", 44), ("Symbol", 14), ("Meaning", 42), (">Stated", 22), ("In", 10), (">Used", 22),
         ("Unit", 16), *_COMPARED, ("Source", 56)],
    ),
    "value": (
        f"A formula holds every exception. Equation shows the rule that was applied. {_GREY}",
        [("Id", 40), ("Clause", 20), ("Symbol", 14), ("Meaning", 38), ("Equation", 54),
         (">Value", 20), ("Unit", 16), *_COMPARED],
    ),
    "check": (
        "One check that fails leaves the period without credits. A warning does not.",
        [("Id", 42), ("Clause", 20), ("Requirement", 56), ("Test", 46), (">Status", 18),
         *_COMPARED, (">Failed", 10)],
    ),
}  # fmt: skip
_HEADINGS: dict[Field, str] = {
    "stated": "stated",
    "value": "",
    "ours": "report",
    "agreement": "agreement",
    "failed": "failed",
}
_VALUES = (str, bool, tuple, Fraction)
MOST_LISTED_OPTIONS = 255  # characters, in a cell's drop-down list


def write_page(sheet: Sheet, page: Page) -> None:
    if page.kind == "rows":
        _long_table(sheet, page)
    else:
        note, columns = _LISTS[page.kind]
        sheet.begin(page.title, note, columns)
        for row, band in page.bands.items():
            sheet.band(row, band, len(columns))
        for block in page.blocks:
            _describe(sheet, block)
    for block in page.blocks:
        _numbers(sheet, block)
    for cells in ranges(page.blocks, "agreement"):
        sheet.highlight(cells.rpartition("!")[2], DIFFERS)
    for cells in ranges([one for one in page.blocks if one.role == "check"], "value"):
        sheet.highlight(cells.rpartition("!")[2], "fail", REFUSED)


def _is_used(block: Block, at: int) -> bool:
    """A step has no value in the report to tell by, so it is used wherever it has one itself."""
    if block.ours:
        return block.ours[at] is not None
    return not block.stored or isinstance(block.stored[at], _VALUES)


def _describe(sheet: Sheet, block: Block) -> None:
    symbol, unit = block.quantity.symbol if block.quantity else "", pretty(block.unit)
    for at in range(block.size):
        clause, how, source = block.describe(at)
        if block.role == "input":
            source = "; ".join(filter(None, (clause, source)))
            texts = {1: symbol, 2: block.meaning, 4: how, 6: unit, 9: source}
        elif block.role == "value":
            texts = {1: clause, 2: symbol, 3: block.meaning, 4: how, 6: unit}
        else:
            texts = {1: clause, 2: block.meaning, 3: how}
        style = "text" if _is_used(block, at) else "faint"
        for column, text in {0: block.id(at), **texts}.items():
            sheet.put(block.top + at, column, text, style)


def _long_table(sheet: Sheet, page: Page) -> None:
    first = page.blocks[0]
    assert first.table is not None
    columns: list[tuple[str, float]] = [("Row", 22)]
    for block in page.blocks:
        for part in block.columns:
            clause, as_written, _ = block.describe(0)
            unit = as_written if part == "stated" and as_written else pretty(block.unit)
            about = [unit] if part in ("stated", "ours") else []
            about = [unit, block.meaning, clause] if part == "value" else about
            columns.append(
                (">" + "\n".join(filter(None, (block.name, _HEADINGS[part], *about))), 22)
            )
    run, key = first.run, first.table.key
    rows = run.inputs.rows(first.table)
    note = (
        f"Ids are {run.prefix}/{key}[ROW].NAME for inputs, and {run.prefix}/NAME[ROW] for results."
    )
    sheet.begin(page.title, f"From {rows.places[0].file or 'earlier years'}. {note}", columns)
    sheet.worksheet.fit_to_pages(0, 0)
    for at, name in enumerate(rows.ids):
        sheet.put(first.top + at, 0, name, "line")


def _numbers(sheet: Sheet, block: Block) -> None:
    columns = {part: xl_cell_to_rowcol(f"{name}1")[1] for part, name in block.columns.items()}
    if "stated" in columns:
        _stated(sheet, block, columns["stated"])
    if block.formula is None:
        return
    is_date = block.quantity is not None and block.quantity.kind == "date"
    top, rows = block.top, range(len(block.stored))

    def numbers(value: Any) -> str:
        return DATE if is_date else numbers_for(block.unit, value)

    styles = ["value" if _is_used(block, at) else "unused" for at in rows]
    formulas = written_down(block.formula, len(rows))
    sheet.down(top, columns["value"], block.stored, styles, numbers, formulas)
    if "ours" in columns:
        styles = ["" if ours is None else "value" for ours in block.ours]
        sheet.down(top, columns["ours"], block.ours, styles, numbers)
        live, report = block.columns["value"], block.columns["ours"]
        tests = [
            agreement(f"{live}{row}", f"{report}{row}", ours) if ours is not None else ""
            for row, ours in enumerate(block.ours, top)
        ]
        sheet.down(top, columns["agreement"], [AGREES] * len(rows), styles, _as_it_is, tests)
    if block.failed:
        failed = [FAILED[stored == "fail"] for stored in block.stored]
        formulas = written_down(block.failed, len(rows))
        sheet.down(top, columns["failed"], failed, ["value"] * len(rows), _as_it_is, formulas)


def _as_it_is(_: Any) -> str:
    return ""


def agreement(live: str, ours: str, value: Any) -> str:
    same = f"ABS({live}-{ours})<=1E-9*(1+ABS({ours}))"
    test = same if type(value) is Fraction else f"{live}={ours}"
    return f'IFERROR(IF({test},"{AGREES}","{DIFFERS}"),"{DIFFERS}")'


def _stated(sheet: Sheet, block: Block, column: int) -> None:
    kind = block.quantity.kind if block.quantity else "number"
    plain = {"date": DATE, "text": TEXT}.get(kind, "")
    # A share that still needs converting is shown as it was written.
    rows = range(len(block.stated))
    shares = {at for at in rows if not block.describe(at)[1]} if block.unit == "%" else set()
    styles = ["" if at in shares or at in block.links else "stated" for at in rows]
    sheet.down(block.top, column, block.stated, styles, lambda _: plain)
    for at in sorted({*shares, *block.links}):
        row, value = block.top + at, block.stated[at]
        numbers = numbers_for("%", value) if at in shares else plain
        if link := block.links.get(at):
            numbers = "" if numbers == TEXT else numbers  # Excel shows such a formula as text
            sheet.compute(row, column, written(link, at), value, "value", numbers)
        else:
            sheet.put(row, column, value, "stated", numbers)
    options = list(block.quantity.options) if block.quantity and kind == "choice" else []
    listed = "".join(options)
    if options and "," not in listed and len(listed) + len(options) <= MOST_LISTED_OPTIONS:
        rule = {"validate": "list", "source": options}
        sheet.worksheet.data_validation(
            block.top - 1, column, block.top + block.size - 2, column, rule
        )


def write_defaults(sheet: Sheet, lines: list[defaults.Line]) -> None:
    note = "Constants, and then whole tables, so that another choice in Inputs finds its default."
    columns = [("Id", 70), ("Meaning", 56), (">Value", 14), ("Unit", 16), ("Citation", 52)]
    sheet.begin("Defaults", note, [*columns, ("Key", 56)])
    for row, line in enumerate(lines, defaults.FIRST_ROW):
        texts = {0: line.id, 1: line.meaning, 3: pretty(line.unit), 4: line.source, 5: line.key}
        for column, text in texts.items():
            sheet.put(row, column, text, "text")
        sheet.put(row, 2, line.value, "stated", numbers_for("%", 0) if line.unit == "%" else "")


def write_readings(sheet: Sheet, lines: list[readings.Line]) -> None:
    note = "Samples, and the rows of logs. Inputs adds up the terms. Shares are fractions here."
    columns = [("Id of the value", 48), ("Row", 20), ("Date", 14), ("Source and columns", 60)]
    numbers = ["Reading", "Second column", "Third column", "Term", "As a sample"]
    sheet.begin("Readings", note, [*columns, *((f">{name}", 18) for name in numbers)])
    for row, line in enumerate(lines, readings.FIRST_ROW):
        for column, text in enumerate((line.id, line.label, line.day, line.source)):
            sheet.put(row, column, text, "line")
        for name, (value, formula) in line.cells.items():
            if formula:
                sheet.compute(row, ord(name) - ord("A"), written(formula), value, "value")
            else:
                sheet.put(row, ord(name) - ord("A"), value, "stated")
