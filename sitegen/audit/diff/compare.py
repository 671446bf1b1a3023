"""Finds the two sides that the user names, and all that differs between them."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

from calculators.engine.inputs import InputError
from sitegen.audit.diff.differences import Difference, differences
from sitegen.audit.diff.git import checked_out
from sitegen.inputs.load import load_project
from sitegen.results.attribution import Attribution, attribute
from sitegen.results.forecast import calculate_one
from sitegen.results.periods import PeriodResult, calculate


@dataclass(frozen=True)
class Side:
    name: str  # as the user wrote it
    result: PeriodResult


@dataclass(frozen=True)
class Diff:
    before: Side
    after: Side
    attribution: Attribution
    differences: list[Difference]


def compare(project: Path, before: str, after: str) -> Diff:
    wanted: dict[str, list[str]] = {}
    for revision, period in map(_split, (before, after)):
        wanted.setdefault(revision, []).append(period)
    found = {revision: _results(project, revision, names) for revision, names in wanted.items()}
    old, new = (found[revision][period] for revision, period in map(_split, (before, after)))
    attribution = attribute(old, new)
    listed = list(differences(old, new, attribution.pairs))
    return Diff(Side(before, old), Side(after, new), attribution, listed)


def _split(side: str) -> tuple[str, str]:
    """A period's name holds no colon, though a revision may."""
    revision, colon, period = side.rpartition(":")
    if not period or (colon and not revision):
        advice = "Write PERIOD or REVISION:PERIOD, as in HEAD~1:2023."
        raise InputError.at(f'"{side}"', "This names no period, or no revision.", advice)
    return revision, period


def _results(root: Path, revision: str, names: Sequence[str]) -> dict[str, PeriodResult]:
    with _folder(root, revision) as folder:
        project = load_project(folder)
        monitored = [one for one in map(project.period, names) if not one.is_forecast]
        last = max(monitored, key=lambda period: period.span.first, default=None)
        found = {one.name: one for one in calculate(project, last.name)} if last else {}
        return {name: found.get(name) or calculate_one(project, name) for name in names}


@contextmanager
def _folder(root: Path, revision: str) -> Iterator[Path]:
    """A fault in a revision's files is placed in that revision."""
    if not revision:
        yield root
        return
    with checked_out(root, revision) as folder:
        try:
            yield folder
        except InputError as error:
            placed = (replace(one, place=f"{revision}:{one.place}") for one in error.problems)
            raise InputError(placed) from None
