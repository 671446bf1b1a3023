"""Calculates a project's periods in order of time, each handing its history to the next."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache, cached_property

from calculators.engine import Methodology
from calculators.engine.inputs import Inputs
from calculators.engine.results import Entry, Results, evaluate
from calculators.project import crediting
from sitegen.inputs.problems import Problems
from sitegen.inputs.project import Period, Project
from sitegen.results.accounting import account
from sitegen.results.calibration import calibration_checks, corrected_result, measured_values
from sitegen.results.checks import CheckResult, checks_of
from sitegen.results.estimate import compare_with_estimate
from sitegen.results.facts import supplied_facts
from sitegen.results.parts import PartResult


@dataclass(frozen=True, eq=False)
class PeriodResult:
    project: Project
    period: Period
    parts: tuple[PartResult, ...]
    accounting: Results
    checks: tuple[CheckResult, ...]
    calibration: Results | None = None  # where any value names its instrument
    estimate: Results | None = None  # where the forecast covers any of its days
    previous: "PeriodResult | None" = field(default=None, repr=False)

    @property
    def name(self) -> str:
        return self.period.name

    @property
    def methodologies(self) -> list[Methodology]:
        return list(dict.fromkeys(part.methodology for part in self.parts))

    @property
    def passes(self) -> bool:
        return all(check.status != "fail" for check in self.checks)

    @property
    def status(self) -> str:
        return "pass" if self.passes else "fail"

    @property
    def has_net_result(self) -> bool:
        return self.accounting.has(crediting.total)

    @property
    def net(self) -> Fraction:
        """Unrounded. Without a net result it is the emissions, with a minus sign."""
        return sum((part.net for part in self.parts), Fraction(0))

    @property
    def credits(self) -> int | None:
        if not (self.passes and self.has_net_result):
            return None
        return int(self.accounting.evaluation.value(crediting.total))

    @property
    def longest_log(self) -> int:
        """The most rows that any one value takes from a log."""
        values = (one for part in self.parts for one, _ in measured_values(part.part.inputs))
        return max((len(one.dates) for one in values), default=0)

    @property
    def all_results(self) -> list[Results]:
        annexes = [annex_of(one) for one in self.methodologies if one.annex]
        ours = filter(None, (self.calibration, self.accounting, self.estimate))
        return [*(part.results for part in self.parts), *annexes, *ours]

    @cached_property
    def entries(self) -> dict[str, Entry]:
        return {id: entry for one in self.all_results for id, entry in one.entries.items()}


@cache
def annex_of(methodology: Methodology) -> Results:
    return evaluate(methodology.annexed, Inputs(), f"{methodology.key}/v{methodology.version}")


def calculate(project: Project, through: str | None = None) -> list[PeriodResult]:
    """Every period, or those up to the one named. InputError holds the faults of them all."""
    periods = project.periods
    if through is not None:
        periods = periods[: periods.index(project.period(through)) + 1]
    problems = Problems()
    history: dict[str, Inputs | None] = {}
    evaluated = [tuple(_parts(project, period, history, problems)) for period in periods]
    forecast: tuple[PartResult, ...] = ()
    if project.forecast and not any(period.is_forecast for period in periods):
        forecast = tuple(_parts(project, project.forecast, {}, problems))
    problems.raise_any()
    results: list[PeriodResult] = []
    deficit = Fraction(0)
    for period, parts in zip(periods, evaluated, strict=True):
        checks = list(checks_of(parts))
        failed = sum(check.status == "fail" for check in checks)
        accounting = account(project.settings, period, parts, failed, deficit)
        calibration = calibration_checks(parts)
        estimate = compare_with_estimate(period, parts, forecast)
        for ours in filter(None, (calibration, accounting, estimate)):
            checks += [CheckResult(outcome.id, (outcome,)) for outcome in ours.outcomes]
        previous = results[-1] if results else None
        results.append(
            PeriodResult(
                project, period, parts, accounting, tuple(checks), calibration, estimate, previous
            )
        )
        if accounting.has(crediting.deficit_out):
            deficit = accounting.evaluation.value(crediting.deficit_out)
    return results


def calculate_period(project: Project, name: str) -> PeriodResult:
    return calculate(project, through=name)[-1]


def _parts(
    project: Project, period: Period, history: dict[str, Inputs | None], problems: Problems
) -> Iterator[PartResult]:
    """`history` holds what each methodology carries, or None once bad input has broken it."""
    for part in period.parts:
        key = part.methodology.key
        carried = history.get(key, Inputs())
        if carried is None:
            continue
        # One that allows gaps can go on without this part, and find the later faults too.
        if part.methodology.carry and not part.methodology.allows_gaps:
            history[key] = None
        with problems.at(part.inputs.place):
            result = corrected_result(
                part, supplied_facts(project.settings, period, part).joined(carried)
            )
            history[key] = result.results.carried
            yield result
