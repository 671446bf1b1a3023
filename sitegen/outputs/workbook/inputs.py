"""An input's two cells: what the project states, and the value that the equations use."""

from __future__ import annotations

from collections.abc import Hashable
from fractions import Fraction
from functools import partial
from typing import TYPE_CHECKING, Any

from calculators.engine import Input
from calculators.engine import operators as op
from calculators.engine.evaluation import Evaluation
from calculators.engine.expressions import Operation
from calculators.engine.inputs import Stated
from calculators.project import crediting
from sitegen.outputs.workbook import checks
from sitegen.outputs.workbook.blocks import (
    MISSING,
    Block,
    Formula,
    by_row,
    function,
    joined,
    number,
    separated,
)
from sitegen.outputs.workbook.readings import Working, first_leaf, with_cells

if TYPE_CHECKING:
    from sitegen.outputs.workbook.model import Calculation


def define(block: Block, subject: Input, calculation: Calculation) -> None:
    run, table = calculation.run, subject.per
    if table and subject is table.id:
        block.stated = list(run.inputs.rows(table).ids)
        block.describe = lambda _: ("", "", "The row's name")
        return
    column = [run.stated(subject, at) for at in range(block.size)]
    block.describe = partial(_describe, subject, column, calculation)
    if sum((one.per, one.path) == (table, subject.path) for one in run.methodology.inputs) > 1:
        # Inputs that share a key, as a mass and a volume do, leave its id to the one in use.
        id = block.id
        block.id = lambda at: (
            id(at) if _is_in_use(subject, at, run) else f"{id(at)} in {subject.unit}"
        )
    if table and table.register:
        # Only its totals read a register, and to them an empty cell has a meaning.
        block.stated = [one and one.value for one in column]
        return
    block.stated = [one and _as_stated(one) for one in column]
    for at, stated in enumerate(column):
        if stated and (link := _link(stated, block, at, calculation)):
            block.links[at] = link
    cell = block.cell("stated")
    values = by_row([_used(one, cell, calculation) for one in column])
    block.formula = _or_else(subject, cell, values, calculation.by_rules(subject))
    block.stored = calculation.stored.of(subject, table)
    known = run.values.get(subject, {})
    block.ours = [
        known.get(at, one.value if one and not one.is_default else None)
        for at, one in enumerate(column)
    ]


def _is_in_use(subject: Input, at: int, run: Evaluation) -> bool:
    return bool(run.stated(subject, at)) or at in run.governing.get(subject, {})


def _or_else(subject: Input, cell: Formula, value: Formula, default: Formula) -> Formula:
    if subject.kind == "number" and not subject.length:
        value = function("IF", function("ISNUMBER", cell), value, MISSING)
        if default == MISSING:
            return value
    if default != MISSING and subject.kind not in ("declaration", "choices"):
        if subject.default_on_request:
            value = function("IF", joined(cell, '=""'), MISSING, value)
            return function("IF", joined(cell, '="default"'), default, value)
        is_absent = function("OR", joined(cell, '=""'), joined(cell, '="default"'))
        return function("IF", is_absent, default, value)
    return function("IF", joined(cell, '=""'), default, value)


def _has_rows(stated: Stated) -> bool:
    """Whether it is worked out from samples or a log, and not from one number."""
    nodes = stated.working.walk() if stated.working else ()
    return any(isinstance(node, Operation) and node.operator is op.TERMS for node in nodes)


def _as_stated(stated: Stated) -> Any:
    if stated.is_default:
        return "default"
    if stated.working is None or _has_rows(stated):
        return stated.value
    return first_leaf(stated.working).value


def _used(stated: Stated | None, cell: Formula, calculation: Calculation) -> Formula:
    """The stated number with its conversion, and its correction for a late calibration."""
    if stated is None or stated.working is None or _has_rows(stated):
        return cell
    leaf, errors = first_leaf(stated.working), calculation.book.readings.errors(stated)
    return with_cells(stated.working, lambda node: cell if node is leaf else errors(node))


def working(stated: Stated, block: Block, at: int, calculation: Calculation) -> Working | None:
    """None where the rows that give the value are not written."""
    book, row = calculation.book, block.run.row(block.table, at)
    if book.withheld.hides_log(stated):
        return None
    return book.readings.working(stated, row, block.id(at))


def _link(stated: Stated, block: Block, at: int, calculation: Calculation) -> Formula | None:
    """The formula of a stated cell that repeats another, or adds others up."""
    book = calculation.book
    if stated.link:
        return next(
            part.block(quantity).cell()
            for part in book.parts
            for quantity in part.run.values
            if quantity.per is None and part.run.id(quantity) == stated.link
        )
    if stated.input is crediting.failed_checks:
        return checks.failures(book)
    if stated.carried_from:
        return _carried(stated, calculation)
    if key := _identity(stated, calculation.run.row(block.table, at)):
        home, row = book.homes.setdefault(key, (block, at))
        if home is not block:
            cell = home.cell("stated", row)
            return function("IF", joined(cell, '=""'), '""', cell)
    if _has_rows(stated) and (rows := working(stated, block, at, calculation)):
        return rows.formula
    return None


def _identity(stated: Stated, row: str | None) -> Hashable:
    """The same for one statement of the project, in however many years it holds."""
    if stated.layer == "supplied" and stated.place.file:
        return stated.input, stated.place.describe(row), stated.value
    # Rows of a file that have equal cells share one Stated, and must not share a cell here.
    return (stated, row) if stated.layer != "supplied" else None


def _carried(stated: Stated, calculation: Calculation) -> Formula | None:
    """Years of this period stay live. What earlier periods add is a number."""
    terms, rest = [], stated.value
    for read, expression in stated.carried_from:
        for part in calculation.book.parts:
            if part.run.inputs is read:
                terms.append(part.translator(None, None).formula(expression))
                rest -= part.stored.of(expression, None)[0]
    if terms and rest:
        terms.append((number(Fraction(rest)),))
    return separated("+", terms) or None


def _describe(
    subject: Input, column: list[Stated | None], calculation: Calculation, at: int
) -> tuple[str, str, str]:
    stated, run = column[at], calculation.run
    if stated is None or stated.is_default:
        clause, rule, _ = calculation.describe_rule(subject, at)
        is_used = at in run.governing.get(subject, {})
        return clause if is_used else "", "", f"Default: {rule}" if is_used else "Not stated"
    is_converted = stated.working and not _has_rows(stated)
    row = run.row(subject.per, at)
    place = stated.place.brief(row)
    source = "; ".join(filter(None, (stated.source, *stated.evidence, place)))
    if _has_rows(stated) and not calculation.book.readings.holds(stated, row):
        source += ". A subtotal of rows that this workbook does not hold."
    return "", stated.written.partition(" ")[2] if is_converted else "", source
