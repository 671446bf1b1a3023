"""Amounts, units, years and lists as text, alike in every output."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from calculators.engine.numbers import decimal_text, display
from calculators.engine.rounding import YEAR_NUMBER
from calculators.engine.units import PERCENT, pretty


def fixed(amount: Fraction, places: int) -> str:
    whole, _, part = display(amount, places).partition(".")
    return f"{whole}.{part:0<{places}}" if places else whole


def tonnes_text(amount: Fraction, signed: bool = False) -> str:
    """Two decimals, so that a column of them lines up."""
    return f"{'+' if signed and amount > 0 else ''}{fixed(amount, 2)}"


def percent_text(share: Fraction) -> str:
    """One decimal, and more where that would print a small share as nothing."""
    places = next((n for n in (1, 2, 3) if abs(share) * 100 * 10**n >= 10), 4)
    return f"{decimal_text(share * 100, places, ',').replace('-', '−')}\u00a0%"


def unit_text(unit: str) -> str:
    """A share carries its per cent sign with its number."""
    return "" if unit in (PERCENT, YEAR_NUMBER) else pretty(unit)


def years_text(years: Iterable[int]) -> str:
    ordered = sorted(set(years))
    if len(ordered) > 2 and ordered[-1] - ordered[0] == len(ordered) - 1:
        return f"{ordered[0]}–{ordered[-1]}"
    return ", ".join(map(str, ordered))


def capitalised(text: str) -> str:
    """Unlike `str.capitalize`, this leaves the other letters as they are."""
    return text[:1].upper() + text[1:]


def some_of(names: Sequence[str], most: int = 6) -> str:
    more = len(names) - most
    return ", ".join(names[:most]) + (f" and {more:,} more" if more > 0 else "")
