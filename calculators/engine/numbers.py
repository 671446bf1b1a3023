"""Exact numbers: reading them from text, rounding them and printing them."""

import re
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from math import isqrt, lcm

NUMBER = r"[+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]{1,12})?"
MAX_DIGITS = 40
MAX_EXPONENT = 30
# Whatever cannot be exact is rounded here, so that every machine prints the same ledger.
INEXACT_PLACES = 9
SHOWN_PLACES = 4
SHOWN_DIGITS = 5


def exact(number: str | int | Decimal) -> Fraction:
    """Read a decimal without passing through a float. ValueError says what is wrong with it."""
    if isinstance(number, str) and not re.fullmatch(NUMBER, number):
        raise ValueError(f'"{number}" is not a number')
    decimal = Decimal(number)
    if not decimal.is_finite():
        raise ValueError(f"{number} is not a finite number")
    if len(decimal.as_tuple().digits) > MAX_DIGITS:
        raise ValueError(f"the number has more than {MAX_DIGITS} digits")
    if not decimal:
        return Fraction(0)
    if abs(decimal.adjusted()) > MAX_EXPONENT:
        raise ValueError(f"{number} is outside 1e-{MAX_EXPONENT} to 1e{MAX_EXPONENT}")
    return Fraction(decimal)


def _scaled(value: Fraction, places: int) -> int:
    top: int = 2 * abs(value.numerator) * 10**places + value.denominator
    size = top // (2 * value.denominator)
    return size if value.numerator >= 0 else -size


def rounded(value: Fraction, places: int) -> Fraction:
    """Round as a pocket calculator does: halves go away from zero."""
    return Fraction(_scaled(value, places), 10**places)


def total(terms: Iterable[Fraction]) -> Fraction:
    """Exact, and far quicker than `sum`, which reduces a fraction after every term."""
    numerators: dict[int, int] = {}
    for term in terms:
        numerators[term.denominator] = numerators.get(term.denominator, 0) + term.numerator
    common = lcm(*numerators)
    return Fraction(sum(top * (common // bottom) for bottom, top in numerators.items()), common)


def from_float(value: float) -> Fraction:
    return rounded(Fraction(value), INEXACT_PLACES)


def square_root(value: Fraction) -> Fraction:
    guard = 10 ** (INEXACT_PLACES + 3)
    root = isqrt(value.numerator * guard**2 // value.denominator)
    return rounded(Fraction(root, guard), INEXACT_PLACES)


def exact_places(value: Fraction) -> int | None:
    """The decimals that write the value in full, or None where they never end."""
    return _places_for(value.denominator)


@lru_cache(maxsize=1 << 12)
def _places_for(denominator: int) -> int | None:
    rest, counts = denominator, []
    for prime in (2, 5):
        count = 0
        while rest % prime == 0:
            rest, count = rest // prime, count + 1
        counts.append(count)
    return max(counts) if rest == 1 else None


def shown_places(value: Fraction) -> int:
    """Four decimals, and more where a small value would keep under five digits."""
    places = SHOWN_PLACES
    while value and abs(value.numerator) * 10**places < value.denominator * 10 ** (
        SHOWN_DIGITS - 1
    ):
        places += 1
    return places


def decimal_text(value: Fraction, places: int, thousands: str = "") -> str:
    """The value to at most `places` decimals. Trailing zeros stay only where it was rounded."""
    needed = exact_places(value)
    if needed is not None:
        places = min(places, needed)
    scaled = _scaled(value, places)
    whole, part = divmod(abs(scaled), 10**places)
    digits = f"{whole:{thousands}}" + (f".{part:0{places}}" if places else "")
    return f"-{digits}" if scaled < 0 else digits


def display(value: Fraction, places: int | None = None) -> str:
    """The value as a report prints it."""
    places = shown_places(value) if places is None else places
    return decimal_text(value, places, ",").replace("-", "−")


def display_in_full(value: Fraction) -> str:
    return display(value, exact_places(value))
