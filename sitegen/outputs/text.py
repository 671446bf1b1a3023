"""Results for the terminal: a period's summary, and one value down to its sources."""

from collections.abc import Iterator

from calculators.engine import Input
from calculators.engine.inputs import InputError
from calculators.engine.marks import plain, symbol
from calculators.engine.notation import notation
from calculators.engine.results import Outcome
from calculators.engine.trace import Trace, trace_value
from sitegen.inputs.problems import nearest
from sitegen.report.checks import STATUSES
from sitegen.report.summary import composition
from sitegen.report.values import Value, Values
from sitegen.report.working import reasons, substituted
from sitegen.results.periods import PeriodResult

INDENT = "    "


def headline(result: PeriodResult) -> str:
    if not result.passes:
        return "a check fails, so there are no credits"
    if result.credits is None:
        return "no check fails; emissions only, so there are no credits"
    kind = "credits forecast" if result.period.is_forecast else "credits"
    return f"no check fails; {result.credits:,} {kind}"


def summary_text(result: PeriodResult) -> str:
    lines = [f"{result.name} ({result.period.span}): {headline(result)}", ""]
    for bar in composition(result):
        total = "Net result" if result.has_net_result else "Emissions"
        label = f"{bar.quantity.name}: {bar.quantity.meaning}" if bar.quantity else total
        lines.append(f"{bar.text:>16} t CO2e  {label}")
    statuses = [check.status for check in result.checks]
    lines += ["", "  Checks: " + ", ".join(f"{statuses.count(one)} {one}" for one in STATUSES)]
    return "\n".join(lines + list(attention(result, "fail")) + list(attention(result, "warning")))


def attention(result: PeriodResult, status: str) -> Iterator[str]:
    """A line for each requirement with this status. Its further rows are counted."""
    groups: dict[object, list[str]] = {}
    said: dict[object, str] = {}
    for check in result.checks:
        if check.status == status:
            outcome = check.outcome
            groups.setdefault(outcome.check, []).append(check.id)
            said.setdefault(outcome.check, f"{outcome.check.requirement} {_next_step(outcome)}")
    for key, (first, *others) in groups.items():
        more = f" and {len(others):,} more" if others else ""
        yield f"  {status}: {first}{more}\n{INDENT}  {said[key].strip()}"


def _next_step(outcome: Outcome) -> str:
    test = outcome.check.test
    if outcome.consequence or not isinstance(test, Input) or test.kind != "declaration":
        return outcome.consequence
    if outcome.evaluation.stated(test):
        return "It is declared not met."
    return f'If that holds, add conditions."{test.name}" = {{ met = true, basis = "..." }}.'


def explanation(result: PeriodResult, id: str) -> str:
    values = Values(result, row_limit=None)
    checks = {check.id: check for check in result.checks}
    if id in values.by_id:
        return "\n".join(_value_lines(values, id, set()))
    if id not in checks:
        ids = [*values.by_id, *checks]
        ending = [known for known in ids if known.partition("[")[0].endswith(f"/{id}")]
        advice = f"Use a whole id: {', '.join(ending[:5])}." if ending else nearest(id, ids)
        raise InputError.at(f"period {result.name}", f'Nothing has the id "{id}".', advice)
    outcome, trace = checks[id].outcome, values.check_traces[id]
    lines = [f"{id}: {outcome.status}", f"  {outcome.clause.label}: {outcome.check.requirement}"]
    lines += [f"  {outcome.consequence}"] if outcome.consequence else []
    return "\n".join([*lines, *_grounds(values, trace, set())])


def _value_lines(values: Values, id: str, seen: set[str]) -> Iterator[str]:
    value = values.by_id[id]
    amount = f"{id} = {value.text} {value.unit}".rstrip()
    if id in seen:
        yield f"{amount} (see above)"
        return
    seen.add(id)
    yield amount
    entry = values.result.entries[id]
    if entry.rule and entry.clause:
        yield f"  {entry.quantity.meaning}. {entry.evaluation.methodology.cite(entry.clause)}"
        yield f"  {plain([symbol(entry.quantity)])} = {plain(notation(entry.rule.value))}"
    # Years that share a printed line have ids of their own, and this is the one that was asked for.
    own = Value([entry], [], trace_value(entry), is_folded=False)
    if working := substituted(own):
        yield f"  = {plain(working)}"
    if stated := entry.stated:
        yield f"  from {stated.place.brief(entry.row)}" + (stated.written and f": {stated.written}")
        if stated.source:
            yield f"  source: {stated.source}"
        yield from (f"  evidence: {name}" for name in stated.evidence)
    yield from _grounds(values, own.trace, seen)


def _grounds(values: Values, trace: Trace, seen: set[str]) -> Iterator[str]:
    yield from (f"  because {plain(reason)}" for reason in reasons(trace))
    for default in {default.id: default for default in trace.defaults}.values():
        what = default.meaning or "; ".join(filter(None, (default.row, default.column)))
        yield f"  {default.content.text}: {what} ({default.source})"
    for used in trace.uses:
        if used in values.by_id:
            yield from (INDENT + line for line in _value_lines(values, used, seen))
