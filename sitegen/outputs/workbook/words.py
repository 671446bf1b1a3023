"""What stands beside a formula, for the person who reads it."""

from dataclasses import replace
from functools import cache

from calculators.engine import Expr, Rule, Sum
from calculators.engine.expressions import Literal, Operation
from calculators.engine.marks import plain
from calculators.engine.notation import notation
from calculators.engine.rounding import value_text


def in_symbols(expression: Expr) -> str:
    return plain(notation(_printable(expression)))


def _printable(node: Expr) -> Expr:
    """A literal may leave its digits to the line that it is printed in."""
    if isinstance(node, Literal) and node.text is None:
        return replace(node, text=value_text(node.value, node.unit))
    if isinstance(node, Operation):
        return replace(node, operands=tuple(map(_printable, node.operands)))
    return replace(node, term=_printable(node.term)) if isinstance(node, Sum) else node


@cache
def rule_in_symbols(rule: Rule) -> str:
    value = in_symbols(rule.value)
    return value if rule.when is None else f"{value}, where {in_symbols(rule.when)}"
