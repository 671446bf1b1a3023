"""The nodes of an expression. Each reading (value, unit, notation, trace) handles all of them."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any
from typing import Literal as OneOf

from calculators.engine import operators as op
from calculators.engine.numbers import exact
from calculators.engine.units import PERCENT

if TYPE_CHECKING:
    from calculators.engine.quantities import Input, Quantity, Rows
    from calculators.engine.tables import Table


class Expr:
    """Python's operators build the tree. Conditions combine with &, | and ~."""

    def __add__(self, other: Operand) -> Expr:
        return operation(op.ADD, self, other)

    def __radd__(self, other: Operand) -> Expr:
        return operation(op.ADD, other, self)

    def __sub__(self, other: Operand) -> Expr:
        return operation(op.SUBTRACT, self, other)

    def __rsub__(self, other: Operand) -> Expr:
        return operation(op.SUBTRACT, other, self)

    def __mul__(self, other: Operand) -> Expr:
        return operation(op.MULTIPLY, self, other)

    def __rmul__(self, other: Operand) -> Expr:
        return operation(op.MULTIPLY, other, self)

    def __truediv__(self, other: Operand) -> Expr:
        return operation(op.DIVIDE, self, other)

    def __rtruediv__(self, other: Operand) -> Expr:
        return operation(op.DIVIDE, other, self)

    def __lt__(self, other: Operand) -> Expr:
        return operation(op.BELOW, self, other)

    def __le__(self, other: Operand) -> Expr:
        return operation(op.AT_MOST, self, other)

    def __gt__(self, other: Operand) -> Expr:
        return operation(op.ABOVE, self, other)

    def __ge__(self, other: Operand) -> Expr:
        return operation(op.AT_LEAST, self, other)

    def same_as(self, other: Operand) -> Expr:
        return operation(op.EQUAL, self, other)

    def __and__(self, other: Expr) -> Expr:
        return operation(op.AND, self, other)

    def __or__(self, other: Expr) -> Expr:
        return operation(op.OR, self, other)

    def __invert__(self) -> Expr:
        return operation(op.NOT, self)

    def __bool__(self) -> bool:
        # `a < b < c` or `a and b` would silently drop half of the condition.
        if self.is_condition:
            raise TypeError("A condition has no truth value: combine conditions with &, | and ~.")
        return True

    @property
    def is_condition(self) -> bool:
        if isinstance(self, Operation):
            return self.operator.units in ("compare", "logic")
        return isinstance(self, Among | Is)

    def parts(self) -> Sequence[Expr]:
        return ()

    def walk(self) -> Iterator[Expr]:
        """Each node before its parts, from left to right."""
        waiting = [self]
        while waiting:
            yield (node := waiting.pop())
            waiting += node.parts()[::-1]


Operand = Expr | int


@dataclass(frozen=True, eq=False)
class Literal(Expr):
    """A value in the expression. `text` is how it prints, and None leaves that to rounding."""

    value: Any
    text: str | None
    unit: str = ""
    link: str | None = None


@dataclass(frozen=True, eq=False)
class Constant(Literal):
    """A number that a document fixes. The report cites the clause whose rule uses it."""

    name: str = ""
    meaning: str = ""


@dataclass(frozen=True, eq=False)
class Operation(Expr):
    operator: op.Operator
    operands: tuple[Expr, ...]
    labels: tuple[str, ...] = ()

    def parts(self) -> Sequence[Expr]:
        return self.operands


@dataclass(frozen=True, eq=False)
class Sum(Expr):
    """The term added up over the rows that meet `where`.

    `matching` is (a key of those rows, a key of the row being computed), and keeps the rows whose
    keys agree. With `single`, exactly one row must match, and its term is taken as it is.
    """

    rows: Rows
    term: Expr
    where: Expr | None = None
    matching: tuple[Quantity, Quantity] | None = None
    single: bool = False

    def parts(self) -> Sequence[Expr]:
        return [self.term, *([] if self.where is None else [self.where]), *(self.matching or ())]


@dataclass(frozen=True, eq=False)
class Lookup(Expr):
    table: Table
    keys: tuple[Expr, ...]

    def parts(self) -> Sequence[Expr]:
        return self.keys


@dataclass(frozen=True, eq=False)
class Among(Expr):
    """Whether a choice is one of the options, or a list of choices holds one."""

    subject: Quantity
    options: tuple[str, ...]

    def parts(self) -> Sequence[Expr]:
        return (self.subject,)


@dataclass(frozen=True, eq=False)
class Is(Expr):
    """How an input was stated. It never demands the input."""

    subject: Input
    state: OneOf[
        "given",
        "measured",
        "sampled",
        "logged",
        "fixed at validation",
        "changed",
        "stated for the year",
    ]

    def parts(self) -> Sequence[Expr]:
        return (self.subject,)


@dataclass(frozen=True, eq=False)
class Series(Expr):
    """Many values as one argument of a procedure: an input's samples or dates, or a whole column.

    "stated" is a column as it was written, with None for an empty cell. It demands nothing, and is
    the same object in every year in which the table is, so a procedure can cache on its identity.
    """

    subject: Quantity
    of: OneOf["samples", "dates", "column", "stated"]

    def parts(self) -> Sequence[Expr]:
        return (self.subject,)


@dataclass(frozen=True, eq=False)
class Procedure:
    """A computation that is no formula: a quantile, a regression, a model, a register's totals.

    The function takes a list for each input, with an item for each row, and returns a list for
    each output. `outputs` gives their units.

    `spreadsheet` is the same computation as a workbook's formula, with {0}, {1}… for the inputs,
    and {0:name} for a name as `plain_name` gives it. Without it, the result is an input.

    `says` is the text of its `Phrase`. Without it, it is printed as a function of its inputs.
    """

    function: Callable[..., Mapping[str, Sequence[Any]]]
    inputs: tuple[Expr, ...]
    outputs: Mapping[str, str]
    spreadsheet: str = ""
    says: str = ""

    @cached_property
    def phrase(self) -> op.Phrase | None:
        if not self.says:
            return None
        series = [at for at, one in enumerate(self.inputs) if isinstance(one, Series)]
        others = len(self.inputs) - len(series)
        slots = {*map(str, range(others)), *(["rows"] if series else [])}
        # An input that is left out would lose its link to where it came from.
        if set(re.findall(r"\{(\w+)\}", self.says)) != slots:
            raise ValueError(f'"{self.says}" must name each of {sorted(slots)}, and nothing else.')
        if series and series[-1] - series[0] >= len(series):
            raise ValueError(f'The series of "{self.says}" must stand together.')
        before = series[0] if series else others
        return op.Phrase(self.says, before, others - before)

    def output(self, name: str) -> Output:
        return Output(self, name)


@dataclass(frozen=True, eq=False)
class Output(Expr):
    procedure: Procedure
    name: str

    def parts(self) -> Sequence[Expr]:
        return self.procedure.inputs


def as_expr(operand: Operand) -> Expr:
    if isinstance(operand, Expr):
        return operand
    if not isinstance(operand, int):
        raise TypeError(f"{operand!r} is not exact: write number('{operand}').")
    return Literal(Fraction(operand), f"{operand:,}")


def operation(operator: op.Operator, *operands: Operand) -> Expr:
    return Operation(operator, tuple(map(as_expr, operands)))


def number(text: str, unit: str = "") -> Literal:
    """A number as it prints: "1.00", "44/12", or "10" with the unit "%"."""
    top, _, bottom = text.replace(",", "").partition("/")
    value = exact(top) / exact(bottom or 1)
    return (
        Literal(value / 100, f"{text} %", unit) if unit == PERCENT else Literal(value, text, unit)
    )


def constant(name: str, text: str, unit: str, meaning: str) -> Constant:
    plain = number(text, unit)
    return Constant(plain.value, plain.text, unit, name=name, meaning=meaning)


def percent(amount: int) -> Literal:
    return number(str(amount), PERCENT)


def word(text: str) -> Literal:
    return Literal(text, text)


def call(
    name: str,
    function: Callable[..., Any],
    *inputs: Expr,
    unit: str = "",
    spreadsheet: str = "",
    says: str = "",
) -> Output:
    """A procedure with one output, from a function of one row's values."""

    def by_row(*columns: Sequence[Any]) -> dict[str, list[Any]]:
        return {name: [function(*row) for row in zip(*columns, strict=True)]}

    return Procedure(by_row, inputs, {name: unit}, spreadsheet, says).output(name)


def Max(*operands: Operand) -> Expr:
    return operation(op.MAX, *operands)


def Min(*operands: Operand) -> Expr:
    return operation(op.MIN, *operands)


def Floor(operand: Operand) -> Expr:
    return operation(op.FLOOR, operand)


def Ceiling(operand: Operand) -> Expr:
    return operation(op.CEILING, operand)


def Root(operand: Operand) -> Expr:
    return operation(op.ROOT, operand)


def Given(subject: Input) -> Expr:
    return Is(subject, "given")


ONE_ROW = as_expr(1)


def Count(
    rows: Rows, where: Expr | None = None, matching: tuple[Quantity, Quantity] | None = None
) -> Expr:
    return Sum(rows, ONE_ROW, where, matching)


def Related(quantity: Quantity, key: Quantity) -> Expr:
    """The quantity in the row of its table whose id is `key`."""
    assert quantity.per is not None
    return Sum(quantity.per, quantity, matching=(quantity.per.id, key), single=True)
