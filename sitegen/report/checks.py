"""The checks as a verifier reads them: failures first, declared ones with basis and evidence."""

import re
from collections import Counter
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from calculators.engine import Input
from calculators.engine.marks import Marks, plain
from calculators.engine.statements import Status
from calculators.engine.trace import Fact, Trace
from sitegen.report.values import Value, Values, check_name
from sitegen.report.working import NOT_GIVEN, UNDECLARED, reasons
from sitegen.results.checks import CheckResult
from sitegen.wording import capitalised, some_of, years_text

STATUSES: tuple[Status, ...] = ("fail", "warning", "pass", "not applicable")
MOST_FOLDED_CASES = 20
OUR_CHECK = "Our check"
# What to write in the project's files is for its author, to whom the command line says it.
_ADVICE = re.compile(
    r"^(Add|Answer|Correct|Declare|End|Explain|Give|Keep|Remove|State|Withdraw|If so, write)\b"
    r"|answer (it )?with"
)


class Testimony(NamedTuple):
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
    is_tested: bool
    alike: list["Case"] = field(default_factory=list)  # other rows of which the same is said

    @property
    def when(self) -> str:
        return years_text(self.years)

    @property
    def words(self) -> object:
        """All that it says, or None where it quotes a value or a text of its own."""
        links = (mark.link or mark.inner for reason in self.reasons for mark in reason)
        if not self.row or self.testimonies or any(links):
            return None
        return self.reasons, self.consequence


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
    is_unanswered: bool = True  # in every case, the proponent has left something unsaid

    @property
    def title(self) -> str:
        if self.document == OUR_CHECK:
            return f"{OUR_CHECK} “{self.clause}”"
        return self.heading

    @property
    def heading(self) -> str:
        return capitalised(self.clause)

    @property
    def demand(self) -> str:
        """The requirement, to follow "It requires that"."""
        return re.sub(r"^[A-Z](?=[a-z']*[ ,-])", lambda first: first[0].lower(), self.requirement)

    @property
    def findings(self) -> list[Case]:
        """The cases, with those that would say the same put together."""
        found: list[Case] = []
        for case in self.cases:
            if found and case.words and case.words == found[-1].words:
                found[-1].ids.extend(case.ids)
                found[-1].alike.append(case)
            else:
                found.append(replace(case, ids=[*case.ids], alike=[]))
        return found

    @property
    def rows(self) -> str:
        return some_of(list(dict.fromkeys(case.row for case in self.cases if case.row)))

    @property
    def when(self) -> str:
        return years_text(year for case in self.cases for year in case.years)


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
        years, said = [check.year] if check.year else [], reasons(trace, outcome.check)
        is_tested = outcome.position is not None
        if said and is_tested:
            said[0] = _capitalised(said[0])
        item.is_unanswered &= any(
            isinstance(one, Fact) and one.says in (NOT_GIVEN, UNDECLARED) for one in trace.reasons
        )
        last = item.cases[-1] if item.cases else None
        grounds = (outcome.row, *map(plain, said), *map(self._values.by_id.get, trace.uses))
        if last and last.grounds == grounds:
            last.ids.append(check.id)
            last.years += years
            return
        testimonies = self._testimonies(trace) if is_tested else []
        consequence = without_advice(outcome.consequence)
        item.cases.append(
            Case([check.id], years, outcome.row, said, testimonies, consequence, grounds, is_tested)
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


def without_advice(consequence: str) -> str:
    sentences = re.split(r"(?<=\.) (?=[A-Z])", consequence)
    return " ".join(one for one in sentences if not _ADVICE.search(one))


def _capitalised(marks: Marks) -> Marks:
    first = marks[0]
    is_word = first.kind != "symbol" and re.match(r"[a-z]+( |$)", first.text)
    if not is_word or (first.kind == "text" and " " not in first.text):  # max is a function
        return marks
    return (first._replace(text=capitalised(first.text)), *marks[1:])


def _item(check: CheckResult) -> CheckItem:
    outcome = check.outcome
    clause, methodology = outcome.clause, outcome.evaluation.methodology
    return CheckItem(
        document=OUR_CHECK if clause.ours else clause.document or methodology.label,
        clause=check_name(check).replace("_", " ")
        if clause.ours
        else clause.label.removeprefix(clause.document).strip(),
        name=check_name(check),
        requirement=outcome.check.requirement,
        status=check.status,
        is_declared=any(map(_is_testimony, outcome.check.test.walk())),
    )


def _is_testimony(node: object) -> bool:
    return isinstance(node, Input) and (node.kind == "declaration" or node.path[-1] == "none")
