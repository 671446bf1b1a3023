"""Results that no formula can give, such as a model's. They enter as labelled inputs."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from datetime import date
from fractions import Fraction
from math import fsum
from typing import TYPE_CHECKING

from calculators.engine import Expr, Input, Quantity, Series, Sum
from calculators.engine.evaluation import UNKNOWN
from calculators.engine.expressions import Literal, Output
from sitegen.outputs.workbook.blocks import (
    MISSING,
    TRUE,
    Block,
    Formula,
    by_row,
    function,
    joined,
    number,
    quoted,
)
from sitegen.outputs.workbook.cells import serial
from sitegen.outputs.workbook.words import in_symbols

if TYPE_CHECKING:
    from sitegen.outputs.workbook.formulas import Translator

COMPUTED = "Computed by sitegen. If a value that it rests on changes, type the new result here."
SUBTOTAL = "A subtotal of rows that this workbook does not hold."
MOST_WATCHED_ROWS = 40


def block(node: Output | Sum, translator: Translator) -> Block:
    """It turns into an error when what it was computed from changes, until it is retyped."""
    calculation, table, clause = translator.calculation, translator.table, translator.clause
    run, stored = calculation.run, calculation.stored.of(node, translator.table)
    is_sum = isinstance(node, Sum)
    name = f"sum over {node.rows.key}" if isinstance(node, Sum) else node.name
    found = Block(
        run=run,
        table=table,
        role="input",
        name=name,
        meaning=in_symbols(node),
        id=lambda at: f"({run.prefix}/{name}{f'[{run.row(table, at)}]' if table else ''})",
        unit=node.procedure.outputs[node.name] if isinstance(node, Output) else "",
        order=translator.order,
        stored=stored,
        stated=[None if value is UNKNOWN else value for value in stored],
        describe=lambda _: (clause.label if clause else "", "", SUBTOTAL if is_sum else COMPUTED),
    )
    cell = found.cell("stated")
    found.formula = function("IF", joined(cell, '=""'), MISSING, cell)
    if unchanged := [test for test in _unchanged(node, translator) if test != TRUE]:
        is_ours = _holds(cell, found.stated)
        still_good = function("IF", is_ours, function("AND", *unchanged), joined(cell, '<>""'))
        found.formula = function("IF", still_good, found.formula, MISSING)
    return found


def _unchanged(node: Output | Sum, translator: Translator) -> Iterator[Formula]:
    calculation = translator.calculation
    arguments = node.procedure.inputs if isinstance(node, Output) else _of_the_year(node)
    for argument in dict.fromkeys(arguments):
        if isinstance(argument, Series):
            yield from _column_unchanged(argument, translator)
        elif not isinstance(argument, Literal):
            values = calculation.stored.of(argument, translator.table)
            yield _holds(translator.formula(argument), values)


def _of_the_year(node: Sum) -> list[Expr]:
    return [one for one in node.walk() if isinstance(one, Quantity) and one.per is None]


def _column_unchanged(series: Series, translator: Translator) -> Iterator[Formula]:
    calculation, subject = translator.calculation, series.subject
    table = subject.per
    if series.of in ("samples", "dates") or table is None or subject is table.id:
        return
    size = len(calculation.run.scope(table).positions)
    if not (size and calculation.lists(table)):
        return
    if series.of == "column" and size <= MOST_WATCHED_ROWS:
        for at, value in enumerate(calculation.stored.of(subject, table)):
            yield _holds(calculation.block(subject).cell(at=at), [value])
    elif table.register and isinstance(subject, Input) and _adds_up(subject):
        # Too many rows to watch each, so their total stands for them.
        values = calculation.run.inputs.rows(table).values_of(subject)
        if checksum := fsum(serial(value) for value in values if value is not None):
            yield _holds(function("SUM", calculation.block(subject).cells()), [Fraction(checksum)])


def _adds_up(subject: Input) -> bool:
    return subject.kind in ("number", "date") and not subject.length


def _holds(cell: Formula, values: Sequence[object]) -> Formula:
    """Whether the cell still has each row's value."""
    return by_row([_equals(cell, value) or TRUE for value in values])


def _equals(cell: Formula, value: object) -> Formula | None:
    if isinstance(value, Fraction | date):
        size = Fraction(serial(value))
        return joined("ABS(", cell, f"-{number(size)})<={1e-10 * (1 + abs(float(size))):.0E}")
    if isinstance(value, bool):
        return joined("(", cell, f")={str(value).upper()}")
    if not isinstance(value, str | tuple):
        return None
    text = serial(value)
    # A formula's text may have 255 characters.
    is_fit = text.isprintable() and len(text) <= 255
    return joined(cell, "=", quoted(text)) if is_fit else None
