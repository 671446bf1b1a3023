"""An expression as a spreadsheet's formula."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction
from string import Formatter
from typing import TYPE_CHECKING

from calculators.engine import Clause, Expr, Is, Quantity, Rows, Series, Sum
from calculators.engine import operators as op
from calculators.engine.expressions import Among, Constant, Literal, Lookup, Operation, Output
from calculators.engine.numbers import INEXACT_PLACES
from sitegen.outputs.workbook.blocks import (
    FALSE,
    MISSING,
    TRUE,
    Formula,
    by_row,
    either,
    function,
    joined,
    number,
    quoted,
    separated,
)
from sitegen.outputs.workbook.cells import serial

if TYPE_CHECKING:
    from sitegen.outputs.workbook.model import Calculation

SIGNS = {
    op.ADD: "+", op.SUBTRACT: "-", op.MULTIPLY: "*", op.DIVIDE: "/", op.BELOW: "<",
    op.AT_MOST: "<=", op.ABOVE: ">", op.AT_LEAST: ">=", op.EQUAL: "=", op.UNEQUAL: "<>",
}  # fmt: skip
SURE_DIGITS = 13  # of a double's 15 or 16, after a long chain of operations


def literal(node: Literal) -> Formula:
    value = node.value
    if isinstance(value, bool):
        return TRUE if value else FALSE
    if not isinstance(value, Fraction):
        return (quoted(value) if isinstance(value, str) else str(serial(value)),)
    if "/" in (node.text or ""):
        return (f"({(node.text or '').replace(',', '')})",)
    return (number(value),)


def arithmetic(node: Operation, of: Callable[[Expr], Formula]) -> Formula:
    """Sums, products, least and greatest. `of` gives an operand's formula."""
    operator = node.operator
    if operator in (op.MAX, op.MIN):
        return function(operator.sign.upper(), *map(of, node.operands))
    if operator is op.TERMS:
        return joined("(", separated("+", map(of, node.operands)), ")")
    left, right = node.operands
    return joined(
        _within(left, operator.precedence, of),
        SIGNS[operator],
        _within(right, operator.precedence + 1, of),
    )


def _within(node: Expr, least: int, of: Callable[[Expr], Formula]) -> Formula:
    is_loose = isinstance(node, Operation) and node.operator.precedence < least
    return joined("(", of(node), ")") if is_loose else of(node)


def plain_name(name: Formula) -> Formula:
    """As the engine matches names: without case, spaces, commas, hyphens or underscores."""
    for mark in " ,_-‐‑–":
        name = function("SUBSTITUTE", name, quoted(mark), '""')
    return function("LOWER", name)


def is_text(node: Expr) -> bool:
    if isinstance(node, Sum):
        return is_text(node.term)
    if isinstance(node, Quantity):
        return node.kind not in ("number", "date")
    return isinstance(node, Literal) and isinstance(node.value, str)


@dataclass(frozen=True)
class Translator:
    """For the rows of `table`, under one clause. What the tables' shape settles is left out."""

    calculation: Calculation
    table: Rows | None
    clause: Clause | None
    order: int

    def over(self, table: Rows | None) -> Translator:
        return replace(self, table=table)

    def condition(self, node: Expr | None) -> Formula:
        return TRUE if node is None else self.formula(node)

    def formula(self, node: Expr) -> Formula:
        calculation = self.calculation
        match node:
            case Constant():
                return (calculation.book.defaults.constant(node, calculation.run, self.clause),)
            case Literal():
                return literal(node)
            case Quantity():
                return calculation.block(node).cell()
            case Operation():
                return self._operation(node)
            case Sum():
                return calculation.total(node, self)
            case Lookup():
                keys = [self.formula(key) for key in node.keys]
                return calculation.book.defaults.lookup(node, keys, calculation.run, self.clause)
            case Among():
                return self._among(node)
            case Is():
                return self._is(node)
            case Series():
                return self._series(node)
            case Output():
                return self._output(node)
        raise TypeError(f"No formula for {type(node).__name__}")

    def settled(self, node: Expr) -> Formula:
        """A condition that no cell can change."""
        verdicts = self.calculation.stored.of(node, self.table)
        known = {True: TRUE, False: FALSE}
        return by_row([known.get(verdict, MISSING) for verdict in verdicts])

    def _operation(self, node: Operation) -> Formula:
        operator, first = node.operator, node.operands[0]
        if operator.units == "logic":
            return self._logic(node)
        if operator.units == "compare":
            return self._comparison(node)
        if operator is op.ROOT:
            return function("ROUND", function("SQRT", self.formula(first)), str(INEXACT_PLACES))
        if operator is op.FLOOR:
            return function("INT", self._cleaned(first, first))
        if operator is op.CEILING:
            return joined("(0-INT(0-", self._cleaned(first, first), "))")
        return arithmetic(node, self.formula)

    def _logic(self, node: Operation) -> Formula:
        """With IF, since AND and OR would read an input that the left side makes needless."""
        left = self.formula(node.operands[0])
        if node.operator is op.NOT:
            return either(left, FALSE, TRUE) if left in (TRUE, FALSE) else function("NOT", left)
        decisive = FALSE if node.operator is op.AND else TRUE
        if left == decisive:
            return left
        right = self.formula(node.operands[1])
        if right == decisive:
            return right
        if right in (TRUE, FALSE):
            return left
        return either(left, right, FALSE) if node.operator is op.AND else either(left, TRUE, right)

    def _comparison(self, node: Operation) -> Formula:
        left, right = node.operands
        if all(self.calculation.is_settled(side) for side in node.operands):
            return self.settled(node)
        sign = SIGNS[node.operator]
        if is_text(left):
            return joined(self.formula(left), sign, self.formula(right))
        is_zero = type(right) is Literal and right.value == 0
        return joined(self._cleaned(left if is_zero else left - right, left), sign, "0")

    def _cleaned(self, node: Expr, like: Expr) -> Formula:
        """Rounded, so that binary noise crosses no threshold. Large values have coarser noise."""
        values = self.calculation.stored.of(like, self.table)
        sizes = (abs(v.numerator) // v.denominator for v in values if isinstance(v, Fraction))
        places = min(INEXACT_PLACES, SURE_DIGITS - len(str(max(sizes, default=0))))
        return function("ROUND", self.formula(node), str(max(places, 2)))

    def _among(self, node: Among) -> Formula:
        subject = self.formula(node.subject)
        if node.subject.kind == "choices":
            listed = joined('", "&', subject, '&","')
            tests = [
                function("ISNUMBER", function("SEARCH", quoted(f", {option},"), listed))
                for option in node.options
            ]
        else:
            tests = [joined(subject, "=", quoted(option)) for option in node.options]
        return tests[0] if len(tests) == 1 else function("OR", *tests)

    def _is(self, node: Is) -> Formula:
        if node.subject.supplied or node.state not in ("given", "measured"):
            return self.settled(node)
        cell = self.calculation.block(node.subject).cell("stated")
        given = joined(cell, '<>""')
        return (
            given if node.state == "given" else function("AND", given, joined(cell, '<>"default"'))
        )

    def _series(self, node: Series) -> Formula:
        calculation, subject = self.calculation, node.subject
        if node.of == "samples":
            return by_row(calculation.samples(subject) or [MISSING])
        if not calculation.run.scope(subject.per).positions:
            return MISSING
        return calculation.block(subject).cells()

    def _is_written(self, node: Series) -> bool:
        if node.of == "samples":
            return self.calculation.samples(node.subject) is not None
        return node.of != "dates" and self.calculation.lists(node.subject.per)

    def _output(self, node: Output) -> Formula:
        procedure, calculation = node.procedure, self.calculation
        series = [one for one in procedure.inputs if isinstance(one, Series)]
        if not (procedure.spreadsheet and all(map(self._is_written, series))):
            return calculation.taken_as_given(node, self).cell()
        arguments = [_within(one, op.ATOM, self.formula) for one in procedure.inputs]
        pieces: list[Formula] = []
        for text, index, form, _ in Formatter().parse(procedure.spreadsheet):
            pieces.append((text,))
            if index:
                argument = arguments[int(index)]
                pieces.append(plain_name(argument) if form == "name" else argument)
        is_call = procedure.spreadsheet[0].isalpha() and procedure.spreadsheet[-1] == ")"
        return joined(*pieces) if is_call else joined("(", *pieces, ")")
