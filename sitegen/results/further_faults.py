"""Adds to the faults of reading those that only evaluation finds, where they are beyond doubt."""

from collections.abc import Iterator, Sequence
from datetime import date

from calculators.engine.faults import KeyProblem
from calculators.engine.inputs import InputError, Inputs, Problem
from calculators.project.calendar import DAY
from sitegen.inputs.problems import SummedUp
from sitegen.inputs.project import PartlyRead, Period, Project
from sitegen.results.calibration import corrected_result
from sitegen.results.facts import supplied_facts


def with_further_faults(error: InputError) -> InputError:
    if not isinstance(error, PartlyRead):
        return error
    project = error.project
    forecast = [project.forecast] if project.forecast else []
    return SummedUp([*error.every, *_faults(project, project.periods), *_faults(project, forecast)])


def _faults(project: Project, periods: Sequence[Period]) -> Iterator[Problem]:
    history: dict[str, Inputs] = {}
    due: dict[str, date] = {}  # the first day that each methodology's history lacks
    for period in periods:
        for part in period.parts:
            methodology, key = part.methodology, part.methodology.key
            has_gap = part.span.first > due.get(key, project.settings.calendar.start)
            if has_gap and methodology.carry and not methodology.allows_gaps:
                continue
            if not all(isinstance(fault, KeyProblem) for fault in part.faults):
                continue
            facts = supplied_facts(project.settings, period, part)
            try:
                result = corrected_result(part, facts.joined(history.get(key, Inputs())))
            except InputError as error:
                yield from _beyond_doubt(error.problems, part.faults)
            except Exception:
                # A calculator may rely on what reading guarantees, such as ids that differ.
                if not part.faults:
                    raise
            else:
                if not part.faults:
                    history[key], due[key] = result.results.carried, part.span.last + DAY


def _beyond_doubt(found: Sequence[Problem], read: Sequence[Problem]) -> list[Problem]:
    """A value that could not be read was evaluated as absent, which may itself cause faults."""
    if not read:
        return list(found)
    spoilt = {(one.key, one.row) for one in read if isinstance(one, KeyProblem)}
    own = [one for one in found if isinstance(one, KeyProblem)]
    # A key that was not missed is optional, and its absence may have chosen another branch.
    if {key for key, row in spoilt if row is None} - {one.key for one in own}:
        return []
    return [one for one in own if (one.key, one.row) not in spoilt]
