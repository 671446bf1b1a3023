"""A value from a log: the sum or mean of the rows that fall in one part of a year."""

import unicodedata
from collections.abc import Callable, Mapping, Sequence
from datetime import date
from itertools import zip_longest

from calculators.engine import Expr, Input
from calculators.engine.expressions import as_expr
from calculators.engine.units import PERCENT
from calculators.project.calendar import Span
from sitegen.inputs.models import LogReference, LogRows
from sitegen.inputs.monitoring.instruments import Instrument, Lapse
from sitegen.inputs.monitoring.log_file import MOISTURE, WEIGHTS, LogFile
from sitegen.inputs.monitoring.measurements import LogUse, Measurement, Observation
from sitegen.inputs.problems import Invalid, Problems
from sitegen.inputs.tables.cells import spreadsheet_fault
from sitegen.inputs.tables.headings import refuse_near_misses
from sitegen.inputs.values.amounts import Amount


def read_log(
    twins: Sequence[Input],
    reference: LogReference,
    log: LogFile,
    span: Span,
    instrument: Instrument | None,
) -> tuple[Input, Measurement]:
    """Which of the twins the log's unit measures, and the readings."""
    _refuse_odd_keys(twins[0], reference)
    log.keep_private(reference.private)
    days, labels = log.days(reference.date), log.labels(reference.id)
    inside, rows = rows_within(log, reference, span)
    column, where = log.column(reference.sum or reference.mean or ""), _in_words(reference.where)
    numbers = [column, *map(log.column, filter(None, (reference.weight, reference.moisture)))]
    log.plainly([(one, "number") for one in numbers])  # together, so that they settle each other
    log.refuse_totals(column)
    if not rows:
        raise Invalid(
            f'"{log.name}" has no row from {span}{where and f" where {where}"}.',
            "Check the dates and where. If there was nothing to log, state the value itself.",
        )
    problems = Problems()
    refuse_near_misses(log.table, log.other_columns(), (), reference.ignore, problems)
    with problems.at(log.name):
        amounts = log.amounts(column, rows, twins, reference.unit)
    with problems.at(log.name):
        shares = (
            log.amounts(log.column(reference.moisture), rows, MOISTURE)
            if reference.moisture
            else []
        )
    with problems.at(log.name):
        weights = _weights(log, reference.weight, rows)
    problems.raise_any()
    leaves, converted = _leaves(amounts)
    if shares:
        leaves = [
            leaf * (1 - one.converted(one.leaf)) for leaf, one in zip(leaves, shares, strict=True)
        ]

    lapses = {day: _lapse_on(day, instrument) for day in {days[row] for row in rows}}
    observations = tuple(
        Observation(labels[row], days[row], leaf, weight, *lapses[days[row]])
        for row, leaf, weight in zip(rows, leaves, weights, strict=True)
    )
    earlier = sum(day < span.first for day in days)
    use = LogUse(
        file=log.name,
        column=column.heading,
        weight=log.column(reference.weight).heading if reference.weight else "",
        moisture=log.column(reference.moisture).heading if reference.moisture else "",
        where=where,
        lines=tuple(log.table.lines[row] for row in rows),
        earlier=earlier,
        later=len(days) - len(inside) - earlier,
        filtered_out=len(inside) - len(rows),
    )
    is_mean = reference.mean is not None
    return amounts[0].subject, Measurement(observations, instrument, use, is_mean, converted)


def rows_within(log: LogFile, reference: LogRows, span: Span) -> tuple[list[int], list[int]]:
    """The rows dated in the span, and those of them that match, in order of time."""
    days = log.days(reference.date)
    inside = [row for row, day in enumerate(days) if span.first <= day <= span.last]
    return inside, sorted(_matching(log, inside, reference), key=days.__getitem__)


def _lapse_on(day: date, instrument: Instrument | None) -> tuple[Lapse | None, bool]:
    """The lapse that the day falls in, and whether its error is still unknown."""
    lapses = instrument.lapses_in(Span(day, day)) if instrument else []
    return (lapses[0], lapses[0].found is None) if lapses else (None, False)


def _refuse_odd_keys(subject: Input, reference: LogReference) -> None:
    if reference.columns:
        advice = "Remove columns, and give your own headings as date, id, sum or mean."
        raise Invalid("A value from a log names its columns itself.", advice)
    if (reference.sum is None) == (reference.mean is None):
        raise Invalid("A log needs either sum or mean.", "Give one of them, with a column's name.")
    if reference.sum and subject.unit == PERCENT:
        raise Invalid(f"{subject.name} is a share, which does not add up.", "Write mean for sum.")
    if reference.sum and reference.weight:
        raise Invalid("Only a mean is weighted.", "Remove weight, or write mean for sum.")
    if reference.moisture and not (reference.sum and "d.m." in subject.unit.partition("/")[0]):
        cause = f"moisture turns a sum into dry matter, and this {subject.name} is no such sum."
        raise Invalid(cause, "Remove moisture.")


def _matching(log: LogFile, rows: list[int], reference: LogRows) -> list[int]:
    problems = Problems()
    for name, values in reference.where.items():
        column, wanted = log.column(name), set(map(_loosely, values))
        loose = {cell: _loosely(cell) for cell in ("", *column.distinct)}
        others = set(loose.values()) - wanted - set(map(_loosely, reference.ignore))
        slips = {other: one for other in others for one in values if _is_slip(other, _loosely(one))}
        for row in rows:
            if not column.cells[row]:
                cause = "The cell is empty, so the row cannot be assigned."
                problems.add(log.place(row, column), cause, "Fill it in.")
            elif fault := spreadsheet_fault(column.cells[row]):
                problems.add(log.place(row, column), fault.cause, fault.advice)
            elif meant := slips.get(loose[column.cells[row]]):
                cell = column.cells[row]
                cause = f'"{cell}" is so like "{meant}" that the row is not left out unasked.'
                advice = f'Correct it or, if it is something else, write ignore = ["{cell}"].'
                problems.add(log.place(row, column), cause, advice)
        rows = [row for row in rows if loose[column.cells[row]] in wanted]
    problems.raise_any()
    return rows


def _loosely(text: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split()).rstrip(".")


def _is_slip(one: str, other: str) -> bool:
    """One letter more, fewer, changed or swapped, in a word that is too long to be a code."""
    differing = [(a, b) for a, b in zip_longest(one.split(), other.split(), fillvalue="") if a != b]
    if len(differing) != 1:
        return one.replace(" ", "") == other.replace(" ", "")
    short, long = sorted(differing[0], key=len)
    if len(long) < 5 or len(long) - len(short) > 1 or not (short + long).isalpha():
        return False
    shortened = [{word[:at] + word[at + 1 :] for at in range(len(word))} for word in (short, long)]
    return short in shortened[1] or bool(shortened[0] & shortened[1])


def _in_words(where: Mapping[str, Sequence[str]]) -> str:
    return " and ".join(f"{name} is {' or '.join(values)}" for name, values in where.items())


def _weights(log: LogFile, name: str | None, rows: Sequence[int]) -> Sequence[Expr | None]:
    if name is None:
        return [None] * len(rows)
    amounts = log.amounts(log.column(name), rows, WEIGHTS)
    if not any(amount.number for amount in amounts):
        raise Invalid(f'The weights in the column "{name}" are all 0.', "Correct them.")
    return _leaves(amounts)[0]  # a conversion that they all share cancels


def _leaves(amounts: Sequence[Amount]) -> tuple[list[Expr], Callable[[Expr], Expr]]:
    """The cells as they are written, and the conversion where one serves them all."""
    distinct = {id(amount): amount for amount in amounts}
    is_uniform = len({amount.factor for amount in distinct.values()}) == 1
    leaves = {k: one.leaf if is_uniform else one.converted(one.leaf) for k, one in distinct.items()}
    converted: Callable[[Expr], Expr] = amounts[0].converted if is_uniform else as_expr
    return [leaves[id(amount)] for amount in amounts], converted
