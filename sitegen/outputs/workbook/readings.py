"""The sheet of samples and of logs' rows, and the formulas that make one value of them."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from datetime import date
from fractions import Fraction
from typing import Any

from calculators.engine import Expr
from calculators.engine import operators as op
from calculators.engine.expressions import Literal, Operation
from calculators.engine.inputs import Stated
from calculators.engine.rounding import compute
from sitegen.inputs.monitoring.instruments import Instrument
from sitegen.inputs.monitoring.measurements import LogUse, Measured, Observation
from sitegen.outputs.workbook.blocks import MOST_ROWS, Formula, joined, number
from sitegen.outputs.workbook.formulas import arithmetic, literal

SHEET = "Readings"
FIRST_ROW = 5
LEAF_COLUMNS, TERM, SAMPLE = "EFG", "H", "I"
MOST_READINGS = 10 * MOST_ROWS
_ERRORS = ("permissible error", "error found")

Cells = Callable[[Expr], Formula | None]  # the formula for a part of a working, if it has its own


def first_leaf(node: Expr) -> Literal:
    return next(one for one in node.walk() if isinstance(one, Literal))


def _is_one_and_more(node: Operation) -> bool:
    first = node.operands[0]
    is_one = isinstance(first, Literal) and first.value == 1
    return is_one and node.operator in (op.ADD, op.SUBTRACT)


def with_cells(node: Expr, cells: Cells) -> Formula:
    if own := cells(node):
        return own
    if isinstance(node, Operation):
        return arithmetic(node, lambda operand: with_cells(operand, cells))
    assert isinstance(node, Literal)
    return literal(node)


@dataclass(slots=True)
class Line:
    """Each cell is a value, with its formula if it has one."""

    id: str
    label: str
    day: date | None
    source: str
    cells: dict[str, tuple[Any, Formula | None]] = field(default_factory=dict)


@dataclass(frozen=True)
class Working:
    formula: Formula
    samples: str


class Readings:
    def __init__(self) -> None:
        self.lines: list[Line] = []
        self._workings: dict[tuple[Stated, str | None], Working] = {}
        self._errors: dict[Hashable, Formula] = {}
        self._homes: dict[Hashable, str] = {}  # a log's cell stands once, however many read it

    def working(self, stated: Stated, row: str | None, id: str) -> Working | None:
        """None where the sheet has no room, so that the value stands as a subtotal."""
        size = max(len(stated.samples), len(stated.dates))
        if (stated, row) not in self._workings:
            if size > MOST_ROWS or len(self.lines) + 2 * size > MOST_READINGS or not stated.working:
                return None
            self._workings[stated, row] = _Writer(self, stated, id).working(stated.working)
        return self._workings[stated, row]

    def holds(self, stated: Stated, row: str | None) -> bool:
        return (stated, row) in self._workings

    def errors(self, stated: Stated) -> Cells:
        """Gives the errors in a correction for late calibration, 1 ± error, cells of their own."""
        instrument = stated.measurement.instrument if isinstance(stated, Measured) else None

        def correction(node: Expr) -> Formula | None:
            if not (instrument and isinstance(node, Operation) and _is_one_and_more(node)):
                return None
            leaves = [one for one in node.operands[1].walk() if isinstance(one, Literal)]
            cells: dict[Expr, Formula] = {
                leaf: self._error(instrument, label, leaf.value)
                for leaf, label in zip(leaves, _ERRORS, strict=False)
            }
            return with_cells(node, cells.get)

        return correction

    def _error(self, instrument: Instrument, label: str, value: Fraction) -> Formula:
        key = (instrument.name, label, value)
        if key not in self._errors:
            place = instrument.accuracy.place.file
            self.lines.append(Line(f"instruments[{instrument.name}]", label, None, place))
            self._errors[key] = self.leaf(None, LEAF_COLUMNS[0], value)
        return self._errors[key]

    def leaf(self, key: Hashable, column: str, value: Fraction) -> Formula:
        """Puts a number in the last line, and gives a formula that refuses an empty cell."""
        address = f"{SHEET}!{column}{self.last_row}"
        home = self._homes.setdefault(key, address) if key else address
        link = None if home == address else (f'IF({home}="","",{home})',)
        self.lines[-1].cells[column] = (value, link)
        return (f"IF(ISNUMBER({address}),{address},NA())",)

    @property
    def last_row(self) -> int:
        return FIRST_ROW + len(self.lines) - 1


class _Writer:
    def __init__(self, sheet: Readings, stated: Stated, id: str) -> None:
        self.sheet, self.stated, self.id, self.errors = sheet, stated, id, sheet.errors(stated)
        measurement = stated.measurement if isinstance(stated, Measured) else None
        self.log = measurement.log if measurement else None
        rows = measurement.observations if measurement and self.log else ()
        self.rows = {row.label: (at, row) for at, row in enumerate(rows)}
        self.sampled: dict[int, tuple[int, Fraction]] = {}  # each sample's row, and its reading
        self.first_row = sheet.last_row + 1

    def working(self, expression: Expr) -> Working:
        formula = with_cells(expression, self._cells)
        for at, sample in enumerate(self.stated.samples):
            row, reading = self.sampled[at]
            scale = sample / reading if reading else self._scale()
            cell = f"{LEAF_COLUMNS[0]}{row}"
            value = f"IF(ISNUMBER({cell}),{cell},NA())" + (
                "" if scale == 1 else f"*{number(scale)}"
            )
            self.sheet.lines[row - FIRST_ROW].cells[SAMPLE] = (sample, (value,))
        return Working(formula, f"{SHEET}!{SAMPLE}{self.first_row}:{SAMPLE}{self.sheet.last_row}")

    def _scale(self) -> Fraction:
        """From a reading to its sample, for a reading of 0, which does not show it."""
        pairs = ((self.stated.samples[at], one) for at, (_, one) in self.sampled.items())
        return next((sample / reading for sample, reading in pairs if reading), Fraction(1))

    def _cells(self, node: Expr) -> Formula | None:
        if not (isinstance(node, Operation) and node.operator is op.TERMS):
            return self.errors(node)
        if self.log and not node.labels[0]:
            return None  # it adds up groups of rows
        first = self.sheet.last_row + 1
        for at, (label, term) in enumerate(zip(node.labels, node.operands, strict=True)):
            if self.log:
                self._logged(label, term, self.log)
            else:
                self._sample(at, term)
        return joined(f"SUM({SHEET}!{TERM}{first}:{TERM}{self.sheet.last_row})")

    def _sample(self, at: int, term: Expr) -> None:
        sheet, value = self.sheet, compute(term)
        sheet.lines.append(Line(self.id, f"sample {at + 1}", None, self.stated.place.brief()))
        sheet.lines[-1].cells[TERM] = (value, sheet.leaf(None, LEAF_COLUMNS[0], value))
        self.sampled[at] = (sheet.last_row, value)

    def _logged(self, label: str, term: Expr, log: LogUse) -> None:
        sheet, (at, row) = self.sheet, self.rows[label]
        headings = _headings(row, log)
        columns = iter(LEAF_COLUMNS)
        used: list[str] = []

        def cell(node: Expr) -> Formula | None:
            if node not in headings:
                return None
            assert isinstance(node, Literal)
            used.append(headings[node])
            key = (log.file, log.lines[at], headings[node], node.value)
            return sheet.leaf(key, next(columns), node.value)

        line = Line(self.id, label, row.day, "")
        sheet.lines.append(line)
        line.cells[TERM] = (compute(term), with_cells(term, cell))
        line.source = f"{log.file}, row {log.lines[at]}: {', '.join(used)}"
        self.sampled.setdefault(at, (sheet.last_row, first_leaf(row.amount).value))


def _headings(row: Observation, log: LogUse) -> dict[Expr, str]:
    """The leaves of a row that are cells of the log, with their columns."""
    found: dict[Expr, str] = {first_leaf(row.amount): log.column}
    if row.weight is not None:
        found[first_leaf(row.weight)] = log.weight
    if log.moisture:
        dry_share = row.amount.parts()[1]
        found[first_leaf(dry_share.parts()[1])] = log.moisture
    return found
