"""Calculates a project's periods in order of time, each handing its history to the next."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache, cached_property
from pathlib import Path

from calculators.engine import Methodology, Quantity
from calculators.engine.inputs import InputError, Inputs
from calculators.engine.results import Entry, Results, evaluate
from calculators.project import crediting
from sitegen.inputs.load import load_project
from sitegen.inputs.periods.reuse import reused_tables
from sitegen.inputs.problems import Problems
from sitegen.inputs.project import Period, Project
from sitegen.progress import step
from sitegen.results.accounting import account
from sitegen.results.calibration import calibration_checks, corrected_result, measured_values
from sitegen.results.checks import CheckResult, checks_of
from sitegen.results.estimate import compare_with_estimate
from sitegen.results.facts import supplied_facts
from sitegen.results.parts import PartResult
from sitegen.results.seals import Numbers, SealState, as_decimal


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
    seals: tuple[SealState, ...] = ()  # of the periods up to this one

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

    @property
    def numbers(self) -> Numbers:
        """Without what later rows or a new forecast change, as neither alters the period."""
        tallies = {quantity for one in self.methodologies for quantity in one.tallies}
        compared = self.estimate and self.estimate.evaluation
        held = {
            id: entry
            for id, entry in self.entries.items()
            if isinstance(entry.value, Fraction)
            and entry.quantity not in tallies
            and entry.evaluation is not compared
        }
        given = (id for id, entry in held.items() if entry.citation == "Input")
        return Numbers(
            as_decimal(self.net),
            self.credits,
            self.accounted(crediting.issuable),
            self.accounted(crediting.deficit_out),
            {id: float(held[id].value) for id in sorted(held)},
            # A finding names new inputs, which must not give a confidential row away.
            frozenset() if self.project.settings.about.confidential else frozenset(given),
        )

    def accounted(self, quantity: Quantity) -> int:
        """One of the period's totals in whole tonnes, or 0 where it has none."""
        return int(self.accounting.evaluation.values.get(quantity, {}).get(0, 0))


@cache
def annex_of(methodology: Methodology) -> Results:
    return evaluate(methodology.annexed, Inputs(), f"{methodology.key}/v{methodology.version}")


@step("Calculating")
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
    carried = _Carried()
    results: list[PeriodResult] = []
    for period, parts in zip(periods, evaluated, strict=True):
        estimate = compare_with_estimate(period, parts, forecast)
        previous = results[-1] if results else None
        results.append(_accounted(project, period, parts, estimate, previous, carried))
    return results


@dataclass
class _Carried:
    """What the periods so far hand to the next. A sealed one hands on what it was sealed with."""

    deficit: Fraction = Fraction(0)
    restated: int = 0  # differences that no period has taken over yet
    seals: tuple[SealState, ...] = ()


def _accounted(
    project: Project,
    period: Period,
    parts: tuple[PartResult, ...],
    estimate: Results | None,
    previous: PeriodResult | None,
    carried: _Carried,
) -> PeriodResult:
    own, calibration = list(checks_of(parts)), calibration_checks(parts)
    failed, deficit = sum(check.status == "fail" for check in own), carried.deficit
    reused = list(reused_tables(project, period))

    def result_with(restated: int, seals: tuple[SealState, ...] = ()) -> PeriodResult:
        accounting = account(
            project.settings, period, parts, failed, deficit, restated, seals, reused
        )
        ours = (
            one
            for results in (calibration, accounting, estimate)
            if results
            for one in results.outcomes
        )
        checks = (*own, *(CheckResult(outcome.id, (outcome,)) for outcome in ours))
        return PeriodResult(
            project, period, parts, accounting, checks, calibration, estimate, previous, seals
        )

    seal = period.seal
    taken = seal.sealed.restated_in if seal else carried.restated
    result = result_with(taken)
    # A gain waits for a period that can issue it.
    if not seal and taken and (not result.has_net_result or (taken > 0 and not result.passes)):
        result = result_with(taken := 0)
    carried.restated -= taken
    if seal:
        carried.restated += seal.standing.balance - seal.sealed.balance
        carried.seals += (SealState(period, seal, result.numbers, _rerun),)
    if seal and seal.sealed.credits is not None:
        carried.deficit = Fraction(seal.sealed.deficit)
    elif not seal and result.has_net_result:
        carried.deficit = result.accounting.evaluation.value(crediting.deficit_out)
    return result_with(taken, carried.seals) if carried.seals else result


def _rerun(folder: Path, name: str) -> Numbers | None:
    """What this program makes of sealed inputs."""
    try:
        return calculate_period(load_project(folder), name).numbers
    except InputError:
        return None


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
