"""One version of a document: its rules, inputs, checks and readings, in its own order."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from markupsafe import Markup

from calculators.engine import Check, Clause, Input, Methodology, Quantity, Rule, Section, Waiver
from calculators.engine.expressions import Expr, Lookup
from calculators.engine.marks import Mark, Marks
from calculators.engine.notation import notation, sum_ranges
from sitegen.report import prose
from sitegen.report.reference.defaults import Defaults


class Case(NamedTuple):
    """One rule. `table` is the id of the default table that it reads."""

    symbols: Marks
    when: Marks
    is_fallback: bool  # it governs where no exception does
    table: str | None


class Definition(NamedTuple):
    id: str
    target: Quantity
    cases: list[Case]
    legend: list[Quantity]
    ranges: list[Marks]


class Topic(NamedTuple):
    id: str
    section: Section
    steps: list[tuple[Clause, list[Definition]]]


class Requirement(NamedTuple):
    id: str
    clause: Clause
    check: Check
    test: Marks
    when: Marks


def page_of(methodology: Methodology) -> str:
    return f"{methodology.key}-{methodology.version}.html"


def marks_of(expression: Expr | None) -> Marks:
    return () if expression is None else notation(expression)


def stated_inputs(methodology: Methodology) -> list[Input]:
    return [one for one in methodology.inputs if not one.supplied and one.kind != "declaration"]


class Document:
    def __init__(self, methodology: Methodology) -> None:
        self.methodology = methodology
        self.page = page_of(methodology)
        self.note = prose.methodology_note(methodology.key)
        self.defaults = Defaults(methodology)
        self.homes: dict[Quantity, str] = {}  # where each symbol is explained
        self.defined: dict[Quantity, dict[str, str]] = {}  # each clause that has a rule for it
        self._taken: Counter[str] = Counter()
        self.parameters: dict[str, list[Input]] = {}
        for subject in stated_inputs(methodology):
            group = subject.per.meaning if subject.per else "the project"
            self.parameters.setdefault(group, []).append(subject)
            self.homes[subject] = self._id(f"key/{subject.key}")
        self.topics = [
            Topic(f"section-{number}", section, steps)
            for number, section in enumerate((*methodology.sections, *methodology.annex), start=1)
            if (steps := [(c, d) for c in section.clauses if (d := list(self._definitions(c)))])
        ]
        self.requirements = [
            Requirement(
                self._id(f"check/{one.name or clause.key}"),
                clause,
                one,
                notation(one.test),
                marks_of(one.when),
            )
            for one, clause in methodology.statements.items()
            if isinstance(one, Check)
        ]

    @property
    def readings(self) -> list[tuple[str, str, Markup]]:
        clauses = {reading.key: reading.clause for reading in self.methodology.readings}
        key = self.methodology.key
        return [(name, clause, prose.reading_text(key, name)) for name, clause in clauses.items()]

    def _id(self, wanted: str) -> str:
        wanted = "-".join(wanted.split())
        self._taken[wanted] += 1
        return wanted if self._taken[wanted] == 1 else f"{wanted}/{self._taken[wanted]}"

    def _definitions(self, clause: Clause) -> Iterator[Definition]:
        by_target: dict[Quantity, list[Rule | Waiver]] = {}
        for statement in clause.statements:
            if isinstance(statement, Rule | Waiver):
                by_target.setdefault(statement.target, []).append(statement)
        for target, own in by_target.items():
            id = self._id(f"rule/{target.key}")
            self.defined.setdefault(target, {}).setdefault(clause.label, id)
            if not isinstance(target, Input) and any(one.when is None for one in own):
                self.homes[target] = id
            self.homes.setdefault(target, id)
            rules = [one for one in own if isinstance(one, Rule)]
            read = [
                *(rule.value for rule in rules),
                *(one.when for one in own if one.when is not None),
            ]
            nodes = (node for expression in read for node in expression.walk())
            named = [n for n in nodes if isinstance(n, Quantity) and n.kind != "declaration"]
            ranges = (one for expression in read for one in sum_ranges(expression))
            cases = [self._case(one) for one in sorted(own, key=_order_tried)]
            yield Definition(
                id,
                target,
                cases,
                [one for one in dict.fromkeys(named) if one is not target and one.name != "id"],
                list(dict.fromkeys(ranges)),
            )

    def _case(self, statement: Rule | Waiver) -> Case:
        if isinstance(statement, Waiver):
            return Case((Mark("value", "0"),), notation(statement.when), False, None)
        tables = (node.table for node in statement.value.walk() if isinstance(node, Lookup))
        has_rivals = len(self.methodology.rules.get(statement.target, ())) > 1
        return Case(
            notation(statement.value),
            marks_of(statement.when),
            statement.when is None and has_rivals,
            next(filter(None, map(self.defaults.ids.get, tables)), None),
        )


def _order_tried(statement: Rule | Waiver) -> tuple[bool, bool, int]:
    priority = statement.priority if isinstance(statement, Rule) else 0
    return isinstance(statement, Rule), statement.when is None, -priority
