"""The readings that touched a period, and what the other reading would change."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from calculators.engine import Methodology, Reading
from sitegen.results.parts import PartResult
from sitegen.results.periods import PeriodResult


@dataclass(frozen=True)
class AppliedReading:
    methodology: Methodology
    reading: Reading
    years: tuple[int, ...]
    effect: Fraction | None  # on the net result, had the other reading been taken


def applied_readings(result: PeriodResult) -> Iterator[AppliedReading]:
    for methodology in result.methodologies:
        parts = [part for part in result.parts if part.methodology is methodology]
        touched: dict[Reading, list[PartResult]] = {}
        for part in parts:
            # A fork, so that asking adds no value to the period's results.
            aside = part.results.evaluation.fork()
            for reading in methodology.readings:
                if aside.value(reading.when) is True:
                    touched.setdefault(reading, []).append(part)
        for reading in methodology.readings:
            if reading in touched:
                years = tuple(part.year for part in touched[reading])
                yield AppliedReading(
                    methodology, reading, years, _effect(reading, touched[reading])
                )


def _effect(reading: Reading, parts: list[PartResult]) -> Fraction | None:
    if not reading.other:
        return None
    return sum((part.with_overrides(reading.other).net - part.net for part in parts), Fraction(0))
