"""Hands a period's results, and the forecast's for the same years, to the comparison."""

from collections.abc import Sequence
from fractions import Fraction

from calculators.engine import Input
from calculators.engine.inputs import Elsewhere, Inputs, RowData, Stated
from calculators.engine.results import Results, evaluate
from calculators.project import estimate
from sitegen.inputs.project import Period
from sitegen.results.facts import days_of
from sitegen.results.parts import PartResult

Parts = Sequence[PartResult]


def compare_with_estimate(period: Period, parts: Parts, forecast: Parts) -> Results | None:
    """None where the forecast covers no day of the period."""
    rows = {}
    for year in dict.fromkeys(part.year for part in parts):
        own, planned = ([one for one in side if one.year == year] for side in (parts, forecast))
        if planned and (shared := own[0].part.span & planned[0].part.span).days:
            rows[str(year)] = [
                _net(estimate.actual, own, "This report"),
                days_of(estimate.actual_days, own[0].part.span),
                _net(estimate.forecast, planned, "The report on ex-ante.toml"),
                days_of(estimate.forecast_days, planned[0].part.span),
                days_of(estimate.shared_days, shared),
            ]
    if not rows:
        return None
    has_net_result = any(part.has_net_result for part in parts)
    inputs = Inputs.of(
        Stated(estimate.earns_credits, has_net_result, Elsewhere("This report")),
        *period.conditions,
        tables={estimate.years.key: RowData.of(rows)},
    )
    return evaluate(estimate.ESTIMATE, inputs, estimate.ESTIMATE.key)


def _net(subject: Input, parts: Parts, place: str) -> Stated:
    terms = [
        (sign, part.results.evaluation.id(term)) for part in parts for sign, term in part.terms
    ]
    is_one_value = subject is estimate.actual and [sign for sign, _ in terms] == [1]
    net = sum((part.net for part in parts), Fraction(0))
    return Stated(subject, net, Elsewhere(place), link=terms[0][1] if is_one_value else None)
