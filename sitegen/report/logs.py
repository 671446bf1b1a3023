"""Logs and instruments as a reader is shown them: rows counted, months totalled, lapses dated."""

from collections.abc import Iterator, Sequence
from datetime import date
from fractions import Fraction
from itertools import groupby
from typing import NamedTuple

from calculators.engine import Expr
from calculators.engine import operators as op
from calculators.engine.expressions import Literal, Operation
from calculators.engine.marks import Marks, plain
from calculators.engine.notation import notation
from calculators.engine.rounding import compute, value_text, with_digits
from calculators.engine.units import PERCENT
from calculators.project.calendar import Span
from sitegen.inputs.monitoring.instruments import Instrument
from sitegen.inputs.monitoring.measurements import LogUse, Measured, Observation
from sitegen.results.calibration import instruments_of
from sitegen.results.periods import PeriodResult

MOST_TERMS = 12  # a longer sum is printed as its total


class Month(NamedTuple):
    name: str
    rows: int
    overdue: int
    amount: str


class MeasuredItem(NamedTuple):
    log: LogUse | None
    is_mean: bool
    instrument: str
    overdue: int
    direction: int
    as_read: str  # the value without any correction, where there is one
    working: Marks
    months: list[Month]
    rows: list[tuple[Observation, str]]  # where the working holds totals, and there is room


class CalibrationItem(NamedTuple):
    valid: Span
    error: str
    evidence: tuple[str, ...]


class InstrumentItem(NamedTuple):
    instrument: Instrument
    accuracy: str
    calibrations: list[CalibrationItem]
    lapses: list[tuple[Span, str]]  # each with the error that was found after it


def measured_item(value: Measured, row_limit: int | None) -> MeasuredItem:
    measurement, unit = value.measurement, value.input.unit
    rows = measurement.observations

    def line(working: Expr | None) -> Marks:
        return (
            notation(with_digits(working, value.value, unit))
            if isinstance(working, Operation)
            else ()
        )

    is_long = len(rows) > MOST_TERMS
    as_read = value.corrected(0).value
    return MeasuredItem(
        measurement.log,
        measurement.is_mean,
        measurement.instrument.name if measurement.instrument else "",
        len(measurement.overdue),
        value.direction,
        value_text(as_read, unit) if as_read != value.value else "",
        line(_folded(value.working) if is_long and value.working else value.working),
        list(_months(value)) if is_long else [],
        [(row, _term(row)) for row in rows] if is_long and row_limit is None else [],
    )


def _term(row: Observation) -> str:
    return plain(notation(row.amount * row.weight if row.weight else row.amount))


def _folded(node: Expr) -> Expr:
    if not isinstance(node, Operation):
        return node
    if node.operator is op.TERMS and all(node.labels):
        return Literal(compute(node), None)
    return Operation(node.operator, tuple(map(_folded, node.operands)), node.labels)


def _months(value: Measured) -> Iterator[Month]:
    measurement = value.measurement
    for name, group in groupby(measurement.observations, key=lambda row: str(row.day)[:7]):
        rows = list(group)
        amount = _mean(rows) if measurement.is_mean else _total(rows)
        text = ""
        if amount is not None:
            converted = compute(measurement.converted(Literal(amount, None)))
            text = value_text(converted, value.input.unit)
        yield Month(name, len(rows), sum(row.lapse is not None for row in rows), text)


def _total(rows: Sequence[Observation]) -> Fraction:
    return sum((compute(row.amount) for row in rows), Fraction(0))


def _mean(rows: Sequence[Observation]) -> Fraction | None:
    weights = [compute(row.weight) if row.weight else Fraction(1) for row in rows]
    products = (compute(row.amount) * weight for row, weight in zip(rows, weights, strict=True))
    return sum(products, Fraction(0)) / sum(weights) if any(weights) else None


def instrument_items(result: PeriodResult) -> Iterator[InstrumentItem]:
    span = result.period.span
    for instrument in instruments_of(result.parts):
        lapses = instrument.lapses_in(span)
        # A lapse that outlasts the period is settled by the first calibration after it.
        last = max([span.last, *(one.days.last for one in lapses if one.days.last < date.max)])
        shown = [
            CalibrationItem(one.valid, _share(one.error), one.evidence)
            for one in instrument.calibrations
            if (one.valid.first - last).days <= (1 if lapses else 0)
        ]
        yield InstrumentItem(
            instrument,
            _share(instrument.accuracy.value),
            shown,
            [(lapse.days & span, _share(lapse.found)) for lapse in lapses],
        )


def _share(value: Fraction | None) -> str:
    return "" if value is None else value_text(value, PERCENT, in_full=True)
