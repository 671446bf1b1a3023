"""The checks as a verifier reads them: failures first, declared ones with basis and evidence."""

from collections import Counter
from dataclasses import dataclass, field

from calculators.engine import Input
from calculators.engine.notation import Marks, plain
from calculators.engine.statements import Status
from calculators.engine.trace import Fact, Trace
from sitegen.report.values import Value, Values, check_name, years_text
from sitegen.report.working import reasons
from sitegen.results.checks import CheckResult

STATUSES: tuple[Status, ...] = ("fail", "warning", "pass", "not applicable")
MOST_FOLDED_CASES = 20


@dataclass(frozen=True)
class Testimony:
    """What the proponent declares. Its ids are anchored where it is first quoted."""

    value: Value
    text: str
    evidence: tuple[str, ...]
    is_first: bool


@dataclass
class Case:
    ids: list[str]
    years: list[int]
    row: str | None
    reasons: list[Marks]
    testimonies: list[Testimony]
    consequence: str
    grounds: object  # years with the same grounds share a case

    @property
    def when(self) -> str:
        return years_text(self.years)


@dataclass
class CheckItem:
    """One requirement, with the cases in which it has this status."""

    document: str
    clause: str
    name: str
    requirement: str
    status: Status
    is_declared: bool
    cases: list[Case] = field(default_factory=list)
    more: int = 0  # rows of a long table that are not printed


class Checks:
    def __init__(self, values: Values) -> None:
        self._values = values
        self.quoted: set[Value] = set()
        checks = sorted(values.result.checks, key=lambda check: STATUSES.index(check.status))
        counts = Counter(check.status for check in checks)
        self.tally = {status: counts[status] for status in STATUSES}
        items: dict[object, CheckItem] = {}
        for check in checks:
            outcome = check.outcome
            key = (outcome.evaluation.methodology, outcome.check, check.status)
            if key not in items:
                items[key] = _item(check)
            self._add(items[key], check)
        self.groups = {
            status: [item for item in items.values() if item.status == status]
            for status in STATUSES
            if counts[status]
        }

    @property
    def needing_attention(self) -> list[CheckItem]:
        return [*self.groups.get("fail", ()), *self.groups.get("warning", ())]

    @property
    def ids(self) -> list[str]:
        items = (item for group in self.groups.values() for item in group)
        return [id for item in items for case in item.cases for id in case.ids]

    def _add(self, item: CheckItem, check: CheckResult) -> None:
        outcome, trace = check.outcome, self._values.check_traces[check.id]
        if self._values.is_folded(outcome.evaluation, outcome.check.per) and outcome.row:
            is_public = not self._values.hides(outcome.evaluation, outcome.check.per)
            needs_attention = is_public and check.status in ("fail", "warning")
            if not needs_attention or len(item.cases) >= MOST_FOLDED_CASES:
                item.more += 1
                return
        years, said = [check.year] if check.year else [], reasons(trace)
        last = item.cases[-1] if item.cases else None
        grounds = (outcome.row, *map(plain, said), *map(self._values.by_id.get, trace.uses))
        if last and last.grounds == grounds:
            last.ids.append(check.id)
            last.years += years
            return
        testimonies = [] if outcome.position is None else self._testimonies(trace)
        item.cases.append(
            Case([check.id], years, outcome.row, said, testimonies, outcome.consequence, grounds)
        )

    def _testimonies(self, trace: Trace) -> list[Testimony]:
        found = []
        facts = (reason for reason in trace.reasons if isinstance(reason, Fact))
        for link in dict.fromkeys(fact.link for fact in facts if _is_testimony(fact.subject)):
            if link:
                value = self._values.by_id[link]
                stated = value.entry.stated
                assert stated is not None
                text = stated.source if stated.input.kind == "declaration" else stated.value
                found.append(Testimony(value, text, stated.evidence, value not in self.quoted))
                self.quoted.add(value)
        return found


def _item(check: CheckResult) -> CheckItem:
    outcome = check.outcome
    clause, methodology = outcome.clause, outcome.evaluation.methodology
    return CheckItem(
        document="Our check" if clause.ours else clause.document or methodology.label,
        clause=check_name(check)
        if clause.ours
        else clause.label.removeprefix(clause.document).strip(),
        name=check_name(check),
        requirement=outcome.check.requirement,
        status=check.status,
        is_declared=any(map(_is_testimony, outcome.check.test.walk())),
    )


def _is_testimony(node: object) -> bool:
    return isinstance(node, Input) and (node.kind == "declaration" or node.path[-1] == "none")
