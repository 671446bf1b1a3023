"""Where the bars of a chart lie."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple


class Extent(NamedTuple):
    """A bar's place, in per cent of its chart's width."""

    start: float
    width: float
    zero: float


def extents(spans: Sequence[tuple[Fraction, Fraction]]) -> list[Extent]:
    """Bars from one amount to another, on one scale that includes zero."""
    ends = [Fraction(0), *(end for span in spans for end in span)]
    low, width = min(ends), max(ends) - min(ends) or Fraction(1)

    def across(amount: Fraction) -> float:
        return round(float(100 * amount / width), 2)

    return [Extent(across(min(a, b) - low), across(abs(b - a)), across(-low)) for a, b in spans]
