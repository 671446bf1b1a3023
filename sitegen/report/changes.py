"""What changed since the previous period, and how the period stands against the estimate."""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate, pairwise
from typing import NamedTuple

from calculators.engine import Quantity
from calculators.engine.inputs import Stated
from calculators.engine.numbers import total
from calculators.project import estimate
from sitegen.report.bars import Extent, extents
from sitegen.report.values import Link, Values
from sitegen.results.attribution import Attribution, Cause, Effect, attribute
from sitegen.results.periods import PeriodResult
from sitegen.wording import percent_text, some_of, tonnes_text, years_text

MOST_LINES = 12
MOST_ALIKE = 6  # more causes of one family share a line
ALWAYS_NAMED = ("threshold", "version", "length")


class Line(NamedTuple):
    """One cause, or several that share a line."""

    label: str
    detail: str
    tonnes: Fraction
    id: str = ""
    when: str = ""
    is_always_named: bool = False
    kind: str = ""

    @property
    def in_words(self) -> tuple[str, str]:
        """A heading and its small print. A report leads with the meaning, and not with the key."""
        if self.kind in ("input", "model", "rows") and self.detail:
            meaning, _, change = self.detail.rpartition(": ")
            return (meaning, f"{self.label}: {change}") if meaning else (change, self.label)
        if self.kind == "row":
            table, _, rest = self.label.partition("[")
            row, _, what = rest.rpartition("] ")
            return f"“{row}” {what}", table
        return self.label, self.detail


class Step(NamedTuple):
    line: Line
    text: str
    extent: Extent
    is_total: bool
    is_gain: bool


class Waterfall(NamedTuple):
    previous: PeriodResult
    measure: str
    change: str
    years: str
    steps: list[Step]


class ComparedYear(NamedTuple):
    name: str
    days: str
    expected: Link
    achieved: Link
    expected_bar: Extent
    achieved_bar: Extent


class Comparison(NamedTuple):
    years: list[ComparedYear]
    expected: Link
    achieved: Link
    excess: Link
    share: str
    is_higher: bool
    is_net: bool
    days_not_covered: int
    explanation: Stated | None


def lines_of(effects: Sequence[Effect], most: int = MOST_LINES) -> list[Line]:
    """The largest causes and every flip. The rest share the last line, so all still adds up."""
    sizes = Counter(_family(one.cause) for one in effects)
    groups: dict[object, list[Effect]] = {}
    for one in effects:
        is_crowded = one.cause.family and sizes[_family(one.cause)] > MOST_ALIKE
        groups.setdefault(_family(one.cause) if is_crowded else one.cause.id, []).append(one)
    ranked = sorted(
        ((_line(group), len(group)) for group in groups.values()),
        key=lambda one: -abs(one[0].tonnes),
    )
    named, rest = [], []
    for place, (line, count) in enumerate(ranked):
        if place < most or line.is_always_named or len(ranked) == most + 1:
            named.append(line)
        else:
            rest.append((line.tonnes, count))
    if rest:
        label = f"{sum(count for _, count in rest):,} other causes"
        named.append(Line(label, "", total(tonnes for tonnes, _ in rest)))
    return named


def _family(cause: Cause) -> tuple[str, ...]:
    return cause.id.partition("/")[0], cause.kind, cause.family


def _year(cause: Cause) -> list[int]:
    return [int(part) for part in cause.id.split("/")[1:2] if part.isdigit()]


def _line(group: Sequence[Effect]) -> Line:
    cause, tonnes = group[0].cause, total(one.tonnes for one in group)
    when = years_text(year for one in group for year in _year(one.cause))
    is_named = cause.kind in ALWAYS_NAMED
    if len(group) > 1:
        largest = f"{cause.label}, {tonnes_text(group[0].tonnes, signed=True)}"
        detail = f"{len(group):,} changes. The largest: {largest}"
        return Line(cause.family, detail, tonnes, "", when, is_named)
    rows = f" Rows: {some_of(cause.rows)}." if cause.rows else ""
    return Line(cause.label, cause.detail + rows, tonnes, cause.id, when, is_named, cause.kind)


def period_name(name: str) -> str:
    """In quotation marks, unless it reads as a date."""
    return name if name[:1].isdigit() else f"“{name}”"


def years_compared(attribution: Attribution) -> str:
    pairs = dict.fromkeys((old.year, new.year) for old, new in attribution.pairs)
    return ", ".join(f"{new} with {old}" for old, new in pairs)


def waterfall(result: PeriodResult) -> Waterfall | None:
    if result.previous is None:
        return None
    found = attribute(result.previous, result, for_the_public=True)
    lines = lines_of(found.effects)
    levels = list(accumulate((line.tonnes for line in lines), initial=found.before))
    first, last = (
        Line(f"{found.measure.capitalize()} of {period_name(period.name)}", "", amount)
        for period, amount in ((result.previous, found.before), (result, found.after))
    )
    spans = [(Fraction(0), found.before), *pairwise(levels)]
    steps = []
    bars = extents([*spans, (Fraction(0), found.after)])
    for line, extent in zip([first, *lines, last], bars, strict=True):
        is_total = line is first or line is last
        text = tonnes_text(line.tonnes, signed=not is_total)
        steps.append(Step(line, text, extent, is_total, (line.tonnes > 0) == found.is_net))
    change = tonnes_text(found.change, signed=True)
    return Waterfall(result.previous, found.measure, change, years_compared(found), steps)


def against_estimate(values: Values) -> Comparison | None:
    result = values.result
    if result.estimate is None:
        return None
    run = result.estimate.evaluation

    def cell(quantity: Quantity, at: int = 0) -> Link:
        return Link(values.by_id[run.id(quantity, at)].text, run.id(quantity, at))

    days = run.column(estimate.shared_days, run.scope(estimate.years))
    expected, excess = run.value(estimate.total_expected), run.value(estimate.excess)
    years = run.scope(estimate.years)
    amounts = [*run.column(estimate.expected, years), *run.column(estimate.achieved, years)]
    bars = extents([(Fraction(0), amount) for amount in amounts])
    return Comparison(
        [
            ComparedYear(
                year,
                f"{days[at]}",
                cell(estimate.expected, at),
                cell(estimate.achieved, at),
                bars[at],
                bars[len(days) + at],
            )
            for at, year in enumerate(run.inputs.rows(estimate.years).ids)
        ],
        cell(estimate.total_expected),
        cell(estimate.total_achieved),
        cell(estimate.excess),
        percent_text(abs(excess / expected)) if expected else "",
        excess > 0,
        result.has_net_result,
        result.period.span.days - int(total(days)),
        run.stated(estimate.explanation),
    )
