"""A value that is made of dated readings, and its working with or without a correction."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import date
from fractions import Fraction
from functools import cached_property
from typing import Literal as OneOf

from calculators.engine import Expr, Max, Min
from calculators.engine import operators as op
from calculators.engine.expressions import Literal, Operation, as_expr
from calculators.engine.inputs import Stated
from calculators.engine.rounding import compute, value_text
from calculators.engine.units import PERCENT
from sitegen.inputs.monitoring.instruments import Instrument, Lapse

Direction = OneOf[-1, 0, 1]  # in which overdue readings are corrected


@dataclass(frozen=True, slots=True)
class Observation:
    """One row of a log, or a value that is stated for the year as a whole."""

    label: str
    day: date | None
    amount: Expr
    weight: Expr | None = None
    lapse: Lapse | None = None
    is_untested: bool = False  # overdue, and no test has found the error yet


@dataclass(frozen=True)
class LogUse:
    """What a value takes from a log. The rows read are those used and the three kinds left out."""

    file: str
    column: str
    weight: str
    moisture: str
    where: str
    lines: tuple[int, ...]
    earlier: int
    later: int
    filtered_out: int

    @property
    def outside(self) -> int:
        return self.earlier + self.later

    @property
    def read(self) -> int:
        return len(self.lines) + self.outside + self.filtered_out


@dataclass(frozen=True, eq=False)
class Measurement:
    observations: tuple[Observation, ...]
    instrument: Instrument | None = None
    log: LogUse | None = None
    is_mean: bool = False
    converted: Callable[[Expr], Expr] = as_expr  # into the input's own unit

    @cached_property
    def overdue(self) -> list[Observation]:
        return [one for one in self.observations if one.lapse]

    def factor(self, lapse: Lapse | None, direction: Direction) -> Expr | None:
        if not (lapse and direction and self.instrument):
            return None
        error: Expr = _share(self.instrument.accuracy.value)
        if lapse.found is not None:
            error = Max(error, _share(lapse.found))
        return 1 + error if direction > 0 else 1 - error


@dataclass(frozen=True, eq=False, kw_only=True)
class Measured(Stated):
    measurement: Measurement
    direction: Direction = 0

    def corrected(self, direction: Direction, weights: "Measured | None" = None) -> "Measured":
        """`weights` is the corrected sum of the very rows that weight this mean."""
        measurement, most = self.measurement, self.input.maximum
        working = measurement.converted(_working(measurement, direction, weights))
        value = compute(working)
        if direction and most is not None and value > most:
            limit = Literal(most, value_text(most, self.input.unit, in_full=True))
            working, value = Min(working, limit), most
        return replace(
            self,
            value=value,
            working=working,
            samples=self._samples(direction),
            direction=direction,
        )

    def _samples(self, direction: Direction) -> tuple[Fraction, ...]:
        measurement = self.measurement
        if measurement.log is None:
            factor = measurement.factor(measurement.observations[0].lapse, direction)
            return tuple(sample * compute(factor or as_expr(1)) for sample in self.samples)
        # One row is a value, and has no spread to test.
        if not (measurement.is_mean and self.input.sampled and len(measurement.observations) > 1):
            return ()
        amounts = (
            _times(one.amount, measurement.factor(one.lapse, direction))
            for one in measurement.observations
        )
        return tuple(compute(measurement.converted(amount)) for amount in amounts)

    def is_weighted_by(self, other: "Measured") -> bool:
        mine, theirs = self.measurement.log, other.measurement.log
        if mine is None or theirs is None or other.measurement.is_mean:
            return False
        return (mine.file, mine.weight, mine.lines) == (theirs.file, theirs.column, theirs.lines)


def _working(measurement: Measurement, direction: Direction, weights: Measured | None) -> Expr:
    """Rows that share a correction share a bracket, so the depth never grows with the log."""
    rows = measurement.observations
    if measurement.log is None:
        return _times(rows[0].amount, measurement.factor(rows[0].lapse, direction))
    weighed = weights.measurement.observations if weights and weights.direction else None
    groups: dict[tuple[Lapse | None, Lapse | None], list[Observation]] = {}
    for at, row in enumerate(rows):
        key = (row.lapse if direction else None, weighed[at].lapse if weighed else None)
        groups.setdefault(key, []).append(row)
    tops, bottoms = [], []
    for (lapse, weight_lapse), group in groups.items():
        scale = weights.measurement.factor(weight_lapse, weights.direction) if weights else None
        total = over_rows(group, (_times(row.amount, row.weight) for row in group))
        tops.append(_times(total, measurement.factor(lapse, direction), scale))
        if rows[0].weight:
            bottoms.append(_times(over_rows(group, (_times(row.weight) for row in group)), scale))
    if not measurement.is_mean:
        return _added(tops)
    return _added(tops) / (_added(bottoms) if bottoms else len(rows))


def over_rows(rows: Sequence[Observation], terms: Iterable[Expr]) -> Expr:
    """A sum whose terms carry their rows' names, by which a report knows that it may fold it."""
    return Operation(op.TERMS, tuple(terms), tuple(row.label for row in rows))


def _added(terms: Sequence[Expr]) -> Expr:
    return terms[0] if len(terms) == 1 else Operation(op.TERMS, tuple(terms), ("",) * len(terms))


def _times(*factors: Expr | None) -> Expr:
    product, *others = filter(None, factors)
    for factor in others:
        product *= factor
    return product


def _share(value: Fraction) -> Literal:
    return Literal(value, value_text(value, PERCENT, in_full=True))
