"""Digits for a printed line, such that keying the line in gives the printed result."""

from dataclasses import replace
from fractions import Fraction
from typing import Any

from calculators.engine.expressions import Expr, Literal, Operation
from calculators.engine.numbers import display, display_in_full, rounded, shown_places
from calculators.engine.units import PERCENT

MOST_EXTRA_PLACES = 12
YEAR_NUMBER = "yr"  # the unit of a year such as 2023, which takes no thousands separator


def value_text(value: Any, unit: str = "", in_full: bool = False) -> str:
    """Any value as the report prints it, without its unit unless that is per cent."""
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, tuple):
        if len(value) > 2 and value.count(value[0]) == len(value):
            return f"{value_text(value[0], unit, in_full)} throughout"
        return ", ".join(value_text(item, unit, in_full) for item in value) or "empty"
    if not isinstance(value, Fraction):
        return str(value)
    if unit == YEAR_NUMBER:
        return str(value)
    write = display_in_full if in_full else display
    return f"{write(value * 100)} %" if unit == PERCENT else write(value)


def with_digits(working: Expr, result: Any, unit: str = "") -> Expr:
    """Give each rounded leaf the fewest extra digits with which the line still holds."""
    if all(node.text is not None for node in working.walk() if isinstance(node, Literal)):
        return working
    for extra in range(MOST_EXTRA_PLACES + 1):
        line = _round_leaves(working, extra)
        try:
            if _prints_as(compute(line), result, unit):
                return line
        except ZeroDivisionError:
            continue
    # The result sits exactly on an edge, and only the exact fractions reach it.
    return _round_leaves(working, None)


def compute(line: Expr) -> Any:
    """The value of an expression that holds no symbols."""
    if isinstance(line, Operation):
        return line.operator.apply(*map(compute, line.operands))
    assert isinstance(line, Literal)
    return line.value


def _prints_as(keyed_in: Any, result: Any, unit: str) -> bool:
    if not isinstance(result, Fraction):
        return bool(keyed_in == result)
    places = _places(result, unit)
    return rounded(keyed_in, places) == rounded(result, places)


def _places(value: Fraction, unit: str) -> int:
    return shown_places(value * 100) + 2 if unit == PERCENT else shown_places(value)


def _round_leaves(node: Expr, extra: int | None) -> Expr:
    if isinstance(node, Operation):
        operands = tuple(_round_leaves(operand, extra) for operand in node.operands)
        return Operation(node.operator, operands, node.labels)
    assert isinstance(node, Literal)
    if node.text is not None:
        return node
    if extra is None:
        return replace(node, text=str(node.value).replace("-", "−"))
    places = _places(node.value, node.unit) + extra
    if node.unit == PERCENT:
        text = f"{display(node.value * 100, places - 2)} %"
    else:
        text = display(node.value, places)
    return Literal(rounded(node.value, places), text, node.unit, node.link)
