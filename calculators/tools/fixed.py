"""A figure that a document fixes, and yet writes as a symbol in its equation."""

from calculators.engine import Quantity, Rule, constant


def fixed(symbol: str, text: str, unit: str, meaning: str) -> tuple[Quantity, Rule]:
    """The symbol, and the rule that gives it its value. No project can set it."""
    quantity = Quantity(symbol, unit, meaning, symbol=symbol)
    return quantity, quantity.equals(constant(symbol, text, unit, meaning))
