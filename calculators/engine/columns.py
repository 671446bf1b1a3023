"""The value of each kind of node: exact, by the column, and only on the rows that need it."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, Final

from calculators.engine import operators as op
from calculators.engine.clauses import Clause
from calculators.engine.expressions import (
    ONE_ROW,
    Among,
    Expr,
    Is,
    Literal,
    Lookup,
    Operation,
    Output,
    Procedure,
    Series,
    Sum,
)
from calculators.engine.faults import Faults, Refused
from calculators.engine.inputs import DEFAULT, Inputs, Stated
from calculators.engine.methodology import Methodology
from calculators.engine.numbers import total
from calculators.engine.quantities import Input, Quantity, Rows, plain_name

# Stands for a value that bad input kept from being computed, so that one run finds every problem.
UNKNOWN: Final = object()
ONLY: Final = (0,)  # the positions of a value that belongs to no table


@dataclass(frozen=True)
class Scope:
    """Some rows of a table, or with no table the year itself."""

    table: Rows | None = None
    positions: Sequence[int] = ONLY

    def only(self, positions: Sequence[int]) -> "Scope":
        return Scope(self.table, positions)


class Columns(ABC):
    """Works out expressions, and leaves to a subclass what value a quantity has."""

    def __init__(self, methodology: Methodology, inputs: Inputs) -> None:
        self.inputs = inputs
        self.faults = Faults(methodology, inputs)
        self.clause: Clause | None = None  # being evaluated, for messages
        self._target: Quantity | None = None
        self._outputs: dict[Procedure, dict[int, Mapping[str, Any]]] = {}
        self._groups: dict[Sum, _Groups] = {}

    @abstractmethod
    def _quantity(self, quantity: Quantity, scope: Scope) -> list[Any]: ...

    def scope(self, table: Rows | None) -> Scope:
        return Scope(table, range(len(self.inputs.rows(table).ids))) if table else Scope()

    def row(self, table: Rows | None, position: int) -> str | None:
        return self.inputs.rows(table).ids[position] if table else None

    def stated(self, quantity: Quantity, position: int = 0) -> Stated | None:
        return self.inputs.stated(quantity, position) if isinstance(quantity, Input) else None

    def where(self, condition: Expr | None, scope: Scope) -> Scope:
        if condition is None:
            return scope
        verdicts = zip(scope.positions, self.column(condition, scope), strict=True)
        return scope.only([position for position, verdict in verdicts if verdict is True])

    def column(self, expression: Expr, scope: Scope) -> list[Any]:
        if not scope.positions:
            return []
        match expression:
            case Literal():
                return [expression.value] * len(scope.positions)
            case Quantity():
                return self._quantity(expression, scope)
            case Operation(operator=op.AND | op.OR):
                return self._logic(expression, scope)
            case Operation():
                return self._operation(expression, scope)
            case Sum():
                return self._sum(expression, scope)
            case Lookup():
                return self._lookup(expression, scope)
            case Among():
                return [
                    _among(v, expression.options) for v in self.column(expression.subject, scope)
                ]
            case Is():
                subject = expression.subject
                stated = [self.inputs.stated(subject, p) for p in scope.positions]
                return [_is(one, expression.state) for one in stated]
            case Series():
                return self._series(expression, scope)
            case Output():
                return self._output(expression, scope)
        raise TypeError(f"No value for {type(expression).__name__}")

    def members(self, node: Sum, scope: Scope) -> list[Any]:
        """For each row of the scope, the positions that the sum covers."""
        if node not in self._groups:
            chosen = self.where(node.where, self.scope(node.rows))
            keys = self.column(node.matching[0], chosen) if node.matching else []
            self._groups[node] = _Groups(chosen.positions, keys)
        groups = self._groups[node]
        if node.matching is None:
            return [groups.positions] * len(scope.positions)
        return [groups.matching(key) for key in self.column(node.matching[1], scope)]

    def _logic(self, node: Operation, scope: Scope) -> list[Any]:
        """The right side is evaluated only where the left leaves the answer open."""
        left, right = node.operands
        undecided = node.operator is op.AND
        verdicts = dict(zip(scope.positions, self.column(left, scope), strict=True))
        rest = [position for position, verdict in verdicts.items() if verdict is undecided]
        verdicts.update(zip(rest, self.column(right, scope.only(rest)), strict=True))
        return list(verdicts.values())

    def _operation(self, node: Operation, scope: Scope) -> list[Any]:
        columns = [self.column(operand, scope) for operand in node.operands]
        results = []
        for position, row in zip(scope.positions, zip(*columns, strict=True), strict=True):
            try:
                results.append(UNKNOWN if self._spoilt(row) else node.operator.apply(*row))
            except ZeroDivisionError:
                self.faults.division_by_zero(node.operands[1], scope.table, position, self.clause)
                results.append(UNKNOWN)
        return results

    def _sum(self, node: Sum, scope: Scope) -> list[Any]:
        totals: dict[int, Any] = {}  # rows that share their members share the total
        results = []
        for position, members in zip(scope.positions, self.members(node, scope), strict=True):
            if members is UNKNOWN:
                results.append(UNKNOWN)
            elif node.single and len(members) != 1:
                name = node.matching and self.column(node.matching[1], scope.only((position,)))[0]
                self.faults.no_such_row(node, position, name)
                results.append(UNKNOWN)
            else:
                if id(members) not in totals:
                    totals[id(members)] = self._total(node, members)
                results.append(totals[id(members)])
        return results

    def _total(self, node: Sum, members: Sequence[int]) -> Any:
        if node.term is ONE_ROW:
            return Fraction(len(members))
        terms = self.column(node.term, Scope(node.rows, members))
        if self._spoilt(terms):
            return UNKNOWN
        return terms[0] if node.single else total(terms)

    def _lookup(self, node: Lookup, scope: Scope) -> list[Any]:
        columns = [self.column(key, scope) for key in node.keys]
        results = []
        for position, keys in zip(scope.positions, zip(*columns, strict=True), strict=True):
            cell = node.table.cells.get(keys)
            if cell is None and not self._spoilt(keys):
                self.faults.empty_cell(node, keys, self._target, scope.table, position, self.clause)
            results.append(cell.content.value if cell else UNKNOWN)
        return results

    def _series(self, node: Series, scope: Scope) -> list[Any]:
        if node.of in ("samples", "dates"):
            stated = [self.stated(node.subject, position) for position in scope.positions]
            return [getattr(one, node.of) if one else () for one in stated]
        if node.of == "stated":
            assert isinstance(node.subject, Input) and node.subject.per is not None
            written = self.inputs.rows(node.subject.per).values_of(node.subject)
            return [written] * len(scope.positions)
        whole = tuple(self.column(node.subject, self.scope(node.subject.per)))
        return [UNKNOWN if self._spoilt(whole) else whole] * len(scope.positions)

    def _output(self, node: Output, scope: Scope) -> list[Any]:
        procedure = node.procedure
        known = self._outputs.setdefault(procedure, {})
        pending = scope.only([position for position in scope.positions if position not in known])
        columns = [self.column(argument, pending) for argument in procedure.inputs]
        if any(map(self._spoilt, columns)):
            return [UNKNOWN] * len(scope.positions)
        if pending.positions:
            try:
                outputs = procedure.function(*columns)
            except Refused as refused:
                self.faults.found(refused)
                outputs = dict.fromkeys(procedure.outputs, [UNKNOWN] * len(pending.positions))
            for index, position in enumerate(pending.positions):
                known[position] = {name: outputs[name][index] for name in procedure.outputs}
        return [known[position][node.name] for position in scope.positions]

    def _spoilt(self, values: Sequence[Any]) -> bool:
        return bool(self.faults.problems) and any(value is UNKNOWN for value in values)


@dataclass
class _Groups:
    """Rows by their key. Keys that are names match as the names of choices do."""

    positions: Sequence[int]
    keys: Sequence[Any]

    @cached_property
    def _by_key(self) -> dict[Any, list[int]]:
        found: dict[Any, list[int]] = {}
        for position, key in zip(self.positions, self.keys, strict=True):
            found.setdefault(_loosely(key), []).append(position)
        return found

    def matching(self, key: Any) -> Any:
        return UNKNOWN if key is UNKNOWN else self._by_key.get(_loosely(key), ())


def _loosely(key: Any) -> Any:
    return plain_name(key) if isinstance(key, str) else key


def _among(value: Any, options: tuple[str, ...]) -> Any:
    if value is UNKNOWN:
        return UNKNOWN
    return any(v in options for v in value) if isinstance(value, tuple) else value in options


def _is(stated: Stated | None, state: str) -> bool:
    if stated is None:
        return False
    match state:
        case "measured":
            return stated.value is not DEFAULT
        case "sampled":
            return bool(stated.samples)
        case "logged":
            return bool(stated.dates)
        case "fixed at validation":
            return stated.first.layer == "project"
        case "stated for the year":
            return stated.layer == "year"
        case "changed":
            return bool(stated.first.value != stated.value)
    return True
