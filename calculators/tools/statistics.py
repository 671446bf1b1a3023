"""Sample statistics. Whatever is not rational is rounded to nine decimals."""

import math
from collections.abc import Sequence
from fractions import Fraction
from functools import cache

from calculators.engine.numbers import from_float, square_root


def size(values: Sequence[Fraction]) -> Fraction:
    return Fraction(len(values))


def standard_deviation(values: Sequence[Fraction]) -> Fraction:
    """Of a sample: the sum of squares is divided by n − 1."""
    mean = sum(values, Fraction(0)) / len(values)
    return square_root(sum(((v - mean) ** 2 for v in values), Fraction(0)) / (len(values) - 1))


@cache
def student_t(confidence: Fraction, freedom: Fraction) -> Fraction:
    """The two-sided critical value, by bisection. SciPy would triple the time that `calc` takes."""
    low, high = 0.0, math.pi / 2
    for _ in range(60):
        angle = (low + high) / 2
        if _coverage(angle, int(freedom)) < confidence:
            low = angle
        else:
            high = angle
    return from_float(math.sqrt(freedom) * math.tan(low))


def _coverage(angle: float, freedom: int) -> float:
    """P(|t| ≤ √freedom × tan(angle)): a finite series for whole degrees of freedom."""
    odd = freedom % 2
    term, series = math.cos(angle) if odd else 1.0, 0.0
    for k in range(odd, freedom - 1, 2):
        series += term
        term *= math.cos(angle) ** 2 * (k + 1) / (k + 2)
    series *= math.sin(angle)
    return 2 / math.pi * (angle + series) if odd else series
