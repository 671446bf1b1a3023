"""The project over all its periods: running totals, and each vintage against the estimate."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import accumulate
from math import floor
from typing import NamedTuple

from calculators.engine.numbers import display
from calculators.project import crediting
from calculators.project.calendar import Span, calendar_year
from sitegen.report.bars import Extent, extents
from sitegen.results.periods import PeriodResult


class Line(NamedTuple):
    """A period's place in the running totals. One with a failed check adds no credits."""

    running: int
    issuable: int | None
    estimate: int | None  # of the days monitored so far
    is_as_sealed: bool  # the issuable tonnes are the seal's, and would now be others


class Bar(NamedTuple):
    text: str  # whole tonnes
    extent: Extent


class Vintage(NamedTuple):
    year: int
    credits: Bar | None
    expected: Bar | None  # for the days monitored
    planned: Bar | None  # for all the days of the forecast


class Overview(NamedTuple):
    lines: dict[str, Line]
    credits: int
    issuable: int
    has_estimate: bool
    vintages: list[Vintage]

    @property
    def has_credits(self) -> bool:
        return any(line.issuable is not None for line in self.lines.values())

    @property
    def estimate(self) -> int | None:
        """For all the days monitored."""
        return next((line.estimate for line in reversed(self.lines.values())), None)


def overview(results: Iterable[PeriodResult]) -> Overview:
    every = list(results)
    periods = [one for one in every if not one.period.is_forecast]
    forecast = next((one for one in every if one.period.is_forecast and one.has_net_result), None)
    running = accumulate(one.credits or 0 for one in periods)
    lines = {
        one.name: Line(
            total,
            _issuable(one),
            _estimate(forecast, [p.period.span for p in periods[: at + 1]]),
            one.period.seal is not None and one.period.seal.sealed.issuable != one.numbers.issuable,
        )
        for at, (one, total) in enumerate(zip(periods, running, strict=True))
    }
    return Overview(
        lines,
        sum(one.credits or 0 for one in periods),
        sum(line.issuable or 0 for line in lines.values()),
        forecast is not None,
        _by_vintage(periods, forecast),
    )


def _issuable(result: PeriodResult) -> int | None:
    """A sealed period keeps what it was sealed with, since a later one carries the difference."""
    if not result.has_net_result:
        return None
    seal = result.period.seal
    return seal.sealed.issuable if seal else result.accounted(crediting.issuable)


def _estimate(forecast: PeriodResult | None, spans: Sequence[Span]) -> int | None:
    """In whole tonnes, with each year spread evenly over its days. None unless it covers them."""
    if forecast is None or any(span & forecast.period.span != span for span in spans):
        return None
    shares = (
        part.net * Fraction((part.part.span & span).days, part.part.span.days)
        for part in forecast.parts
        for span in spans
    )
    return floor(sum(shares, Fraction(0)))


def _wholes(result: PeriodResult) -> dict[int, Fraction]:
    run = result.accounting.evaluation
    years = run.inputs.rows(crediting.vintages).ids
    return {int(years[at]): whole for at, whole in run.values.get(crediting.whole, {}).items()}


def _by_vintage(periods: Sequence[PeriodResult], forecast: PeriodResult | None) -> list[Vintage]:
    credits: dict[int, Fraction] = {}
    for result in periods:
        for year, whole in _wholes(result).items():
            credits[year] = credits.get(year, Fraction(0)) + (whole if result.passes else 0)
    same_days = {
        year: _estimate(forecast, [span for span in _spans_in(year, periods) if span.days])
        for year in credits
    }
    planned = _wholes(forecast) if forecast else {}
    years = sorted(credits.keys() | planned.keys())
    expected = {year: Fraction(amount) for year, amount in same_days.items() if amount is not None}
    amounts = [*credits.values(), *planned.values(), *expected.values()]
    placed = dict(zip(amounts, extents([(Fraction(0), one) for one in amounts]), strict=True))

    def bar(amount: Fraction | None) -> Bar | None:
        return None if amount is None else Bar(display(amount), placed[amount])

    return [
        Vintage(year, bar(credits.get(year)), bar(expected.get(year)), bar(planned.get(year)))
        for year in years
    ]


def _spans_in(year: int, periods: Sequence[PeriodResult]) -> list[Span]:
    return [one.period.span & calendar_year(year) for one in periods]
