"""Corrects overdue readings against the project. Evaluating both ways shows which way that is."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction

from calculators.engine.inputs import Elsewhere, InputError, Inputs, RowData, Stated
from calculators.engine.results import Results, evaluate
from calculators.project import calibration
from sitegen.inputs.monitoring.instruments import Instrument
from sitegen.inputs.monitoring.measurements import Direction, Measured
from sitegen.inputs.project import Part
from sitegen.results.parts import PartResult

Directions = Mapping[Measured, Direction]
Row = tuple[str, int] | None  # a table and a position in it
DIRECTIONS: tuple[Direction, ...] = (1, -1, 0)  # where the result is the same, the first is taken
MOST_ROUNDS = 3


def corrected_result(part: Part, supplied: Inputs) -> PartResult:
    """The part's results, with each overdue value moved the way that gives the lowest result."""
    as_read = best = PartResult.of(part, supplied)
    values = dict(measured_values(part.inputs))
    overdue = [value for value in values if value.measurement.overdue]
    chosen: dict[Measured, Direction] = dict.fromkeys(overdue, 0)

    def attempts(value: Measured) -> Iterator[tuple[Direction, PartResult]]:
        for direction in DIRECTIONS:
            if direction == chosen[value]:
                yield direction, best
                continue
            inputs = _with(part.inputs, _corrections(values, {**chosen, value: direction}))
            try:
                yield direction, PartResult.of(replace(part, inputs=inputs), supplied)
            except InputError:
                continue  # the other inputs rule out an error on this side

    # One correction can turn another's effect round, so several are tried until none moves.
    for _ in range(MOST_ROUNDS if len(overdue) > 1 else 1):
        before = dict(chosen)
        for value in overdue:
            chosen[value], best = min(attempts(value), key=_severity(as_read))
        if chosen == before:
            break
    return best


def _severity(
    as_read: PartResult,
) -> Callable[[tuple[Direction, PartResult]], tuple[bool, Fraction, int]]:
    """No correction may lift a failed check. Then the lowest result wins, then most warnings."""

    def rank(attempt: tuple[Direction, PartResult]) -> tuple[bool, Fraction, int]:
        result = attempt[1]
        lifts_a_failure = not _with_status(as_read, "fail") <= _with_status(result, "fail")
        return lifts_a_failure, result.net, -len(_with_status(result, "fail", "warning"))

    return rank


def _with_status(result: PartResult, *statuses: str) -> set[str]:
    return {outcome.id for outcome in result.results.outcomes if outcome.status in statuses}


def measured_values(inputs: Inputs) -> Iterator[tuple[Measured, Row]]:
    for stated in inputs.values.values():
        if isinstance(stated, Measured):
            yield stated, None
    for key, rows in inputs.tables.items():
        for cell, position in rows.special_cells:
            if isinstance(cell, Measured):
                yield cell, (key, position)


def _corrections(values: Mapping[Measured, Row], directions: Directions) -> dict[Stated, Stated]:
    """A mean follows its corrected weights, so that mass × (1 − moisture) holds batch by batch."""
    moved = {value: value.corrected(way) for value, way in directions.items() if way}
    found: dict[Stated, Stated] = dict(moved.items())
    for mean, row in values.items():
        for total, corrected in moved.items():
            if values[total] == row and mean.is_weighted_by(total):
                found[mean] = mean.corrected(directions.get(mean, 0), corrected)
    return found


def _with(inputs: Inputs, corrections: Mapping[Stated, Stated]) -> Inputs:
    values = {path: corrections.get(stated, stated) for path, stated in inputs.values.items()}
    tables = dict(inputs.tables)
    for key in {stated.input.per.key for stated in corrections if stated.input.per}:
        columns = {
            name: [cell and corrections.get(cell, cell) for cell in column]
            for name, column in tables[key].columns.items()
        }
        tables[key] = replace(tables[key], columns=columns)
    return replace(inputs, values=values, tables=tables)


def instruments_of(parts: Sequence[PartResult]) -> dict[Instrument, list[Measured]]:
    found: dict[Instrument, list[Measured]] = {}
    for part in parts:
        for value, _ in measured_values(part.part.inputs):
            if value.measurement.instrument:
                found.setdefault(value.measurement.instrument, []).append(value)
    return found


def calibration_checks(parts: Sequence[PartResult]) -> Results | None:
    rows = {}
    for instrument, values in instruments_of(parts).items():
        # A ticket that serves two values is one reading.
        late = {
            (value.measurement.log.file, one.label) if value.measurement.log else value: one
            for value in values
            for one in value.measurement.overdue
        }
        untested = sum(one.is_untested for one in late.values())
        place = Elsewhere("The dates of the readings and of the calibrations")
        rows[instrument.name] = [
            Stated(calibration.overdue, Fraction(len(late)), place),
            Stated(calibration.untested, Fraction(untested), place),
        ]
    if not rows:
        return None
    inputs = Inputs(tables={calibration.instruments.key: RowData.of(rows)})
    return evaluate(calibration.CALIBRATION, inputs, calibration.CALIBRATION.key)
