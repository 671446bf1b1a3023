"""The project over all its periods: running totals, and each vintage against the estimate."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate

from calculators.engine import Plot
from calculators.engine.exhibits import Curve
from calculators.project import crediting
from calculators.project.calendar import Span, calendar_year
from sitegen.report.exhibits import Shown, shown
from sitegen.results.periods import PeriodResult


@dataclass(frozen=True)
class Line:
    """A period's place in the running totals. One with a failed check adds no credits."""

    running: int
    issuable: int | None
    estimate: Fraction | None  # of the days monitored so far


@dataclass(frozen=True)
class Overview:
    lines: dict[str, Line]
    credits: int
    issuable: int
    has_estimate: bool
    by_vintage: Shown | None


def overview(results: Iterable[PeriodResult]) -> Overview:
    every = list(results)
    periods = [one for one in every if not one.period.is_forecast]
    forecast = next((one for one in every if one.period.is_forecast and one.has_net_result), None)
    running = accumulate(one.credits or 0 for one in periods)
    lines = {
        one.name: Line(
            total, _issuable(one), _estimate(forecast, [p.period.span for p in periods[: at + 1]])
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


def _estimate(forecast: PeriodResult | None, spans: Sequence[Span]) -> Fraction | None:
    """Each year's estimate, spread evenly over its days. None unless it covers them all."""
    if forecast is None or any(span & forecast.period.span != span for span in spans):
        return None
    shares = (
        part.net * Fraction((part.part.span & span).days, part.part.span.days)
        for part in forecast.parts
        for span in spans
    )
    return sum(shares, Fraction(0))


def _wholes(result: PeriodResult) -> dict[int, Fraction]:
    run = result.accounting.evaluation
    years = run.inputs.rows(crediting.vintages).ids
    return {int(years[at]): whole for at, whole in run.values.get(crediting.whole, {}).items()}


def _by_vintage(periods: Sequence[PeriodResult], forecast: PeriodResult | None) -> Shown | None:
    credits: dict[int, Fraction] = {}
    for result in periods:
        for year, whole in _wholes(result).items():
            credits[year] = credits.get(year, Fraction(0)) + (whole if result.passes else 0)
    same_days = {
        year: _estimate(forecast, [span for span in _spans_in(year, periods) if span.days])
        for year in credits
    }
    amounts = {
        "Credits": credits,
        "Estimate for the days monitored": {
            year: Fraction(amount // 1) for year, amount in same_days.items() if amount is not None
        },
        "Estimate for the whole vintage": _wholes(forecast) if forecast else {},
    }
    curves = tuple(
        Curve(
            name,
            _points(by_year),
            "dashed" if name.endswith("vintage") and len(by_year) > 1 else "points",
        )
        for name, by_year in amounts.items()
        if by_year
    )
    title = "Credits by vintage" + (", against the ex-ante estimate" if forecast else "")
    note = "In whole tonnes. A period with a failed check counts for nothing."
    return shown(Plot(title, "Vintage", "t CO2e", curves, note=note)) if curves else None


def _spans_in(year: int, periods: Sequence[PeriodResult]) -> list[Span]:
    return [one.period.span & calendar_year(year) for one in periods]


def _points(by_year: dict[int, Fraction]) -> tuple[tuple[Fraction, Fraction], ...]:
    return tuple((Fraction(year), amount) for year, amount in sorted(by_year.items()))
