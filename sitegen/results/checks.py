"""The checks of a period. One that holds for the whole project is listed once, not each year."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from calculators.engine import Check, Input
from calculators.engine.methodology import nodes_of
from calculators.engine.results import Outcome
from calculators.engine.statements import Status
from sitegen.results.parts import PartResult


@dataclass(frozen=True)
class CheckResult:
    """`outcomes` has one item, or one for each year where they all say the same."""

    id: str
    outcomes: tuple[Outcome, ...]
    year: int | None = None

    @property
    def outcome(self) -> Outcome:
        return self.outcomes[0]

    @property
    def status(self) -> Status:
        return self.outcome.status


def checks_of(parts: Sequence[PartResult]) -> Iterator[CheckResult]:
    by_name: dict[tuple[str, str], list[tuple[int, Outcome]]] = {}
    for part in parts:
        for outcome in part.results.outcomes:
            name = outcome.id.removeprefix(f"{part.part.prefix}/")
            by_name.setdefault((part.methodology.key, name), []).append((part.year, outcome))
    for (key, name), yearly in by_name.items():
        applying = [one for _, one in yearly if one.position is not None]
        outcomes = applying or [one for _, one in yearly]
        if outcomes[0].check.whole_project and _say_the_same(outcomes):
            yield CheckResult(f"{key}/{name}", tuple(outcomes))
        else:
            yield from (CheckResult(outcome.id, (outcome,), year) for year, outcome in yearly)


def _say_the_same(outcomes: Sequence[Outcome]) -> bool:
    grounds = {
        (one.check, one.status, *(one.evaluation.stated(subject) for subject in _tested(one.check)))
        for one in outcomes
    }
    if len(grounds) > 1:
        return False
    stated = (outcomes[0].evaluation.stated(subject) for subject in _tested(outcomes[0].check))
    return not any(one and one.layer == "year" for one in stated)


def _tested(check: Check) -> list[Input]:
    return [node for node in nodes_of(check) if isinstance(node, Input) and node.per is None]
