"""The unit audit: every rule and condition of a version, checked once, without any values."""

from functools import cache, reduce

from calculators.engine.exhibits import Exhibit
from calculators.engine.expressions import (
    Among,
    Expr,
    Is,
    Literal,
    Lookup,
    Operation,
    Output,
    Series,
    Sum,
)
from calculators.engine.methodology import Methodology, expressions_of
from calculators.engine.quantities import Quantity, Rows
from calculators.engine.statements import Check, Refusal, Rule
from calculators.engine.units import Unit, held_in, parse


class UnitError(Exception):
    """A calculator whose units or tables do not agree."""


@cache
def audit(methodology: Methodology) -> int:
    """Raise UnitError at the first clause at fault. Return the number of rules that agree."""
    for statement, clause in methodology.statements.items():
        if isinstance(statement, Exhibit):
            continue
        if isinstance(statement, Check):
            table = statement.per
        else:
            table = (statement.subject if isinstance(statement, Refusal) else statement.target).per
        try:
            units = [_unit(expression, table) for expression in expressions_of(statement)]
            if isinstance(statement, Rule):
                _common(units[:2])
        except UnitError as fault:
            raise UnitError(f"{methodology.cite(clause)}: {fault}") from None
    rules = sum(map(len, methodology.rules.values()))
    return rules + (audit(methodology.annexed) if methodology.annex else 0)


def _unit(expression: Expr, table: Rows | None) -> Unit | None:
    """None stands for a bare zero, which fits any unit."""
    match expression:
        case Literal():
            fits_any = expression.value == 0 and not expression.unit
            return None if fits_any else parse(held_in(expression.unit))
        case Quantity():
            if expression.per not in (None, table):
                raise UnitError(f"{expression.name} belongs to a row, and needs a sum here")
            return parse(held_in(expression.unit))
        case Operation():
            return _of_operation(expression, [_unit(o, table) for o in expression.operands])
        case Sum():
            if expression.where is not None:
                _unit(expression.where, expression.rows)
            if expression.matching:
                _unit(expression.matching[0], expression.rows)
                _unit(expression.matching[1], table)
            return _unit(expression.term, expression.rows)
        case Series():
            whole = expression.of != "samples"
            return _unit(expression.subject, expression.subject.per if whole else table)
        case Lookup() | Output() | Among() | Is():
            for part in expression.parts():
                _unit(part, table)
            if isinstance(expression, Lookup):
                return parse(held_in(expression.table.unit))
            if isinstance(expression, Output):
                return parse(held_in(expression.procedure.outputs[expression.name]))
            return Unit()
    raise TypeError(f"No unit for {type(expression).__name__}")


def _of_operation(node: Operation, units: list[Unit | None]) -> Unit | None:
    known = [unit or Unit() for unit in units]
    match node.operator.units:
        case "same":
            return _common(units)
        case "product":
            return reduce(Unit.__mul__, known)
        case "quotient":
            return known[0] / known[1]
        case "compare":
            _common(units)
        case "pure" | "logic":
            _common([*units, Unit()])
    return Unit()


def _common(units: list[Unit | None]) -> Unit | None:
    distinct = list(dict.fromkeys(unit for unit in units if unit))
    if len(distinct) > 1:
        raise UnitError(f"{distinct[0]} does not agree with {distinct[1]}")
    return distinct[0] if distinct else None
