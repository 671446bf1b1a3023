"""The calculation, in each document's order: an equation once, then a line for each case."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from calculators.engine import Clause, Exhibit, Methodology, Quantity, Rule, Section
from calculators.engine import operators as op
from calculators.engine.expressions import Literal, Lookup, Operation
from calculators.engine.marks import Marks
from calculators.engine.methodology import WAIVED
from calculators.engine.notation import notation, sum_ranges
from sitegen.report.exhibits import Exhibits, Shown
from sitegen.report.flow import Flow, flow_of
from sitegen.report.values import LONG_TABLE, PDF_ROW_LIMIT, Link, Total, Value, Values, totals
from sitegen.report.working import reasons, substituted

MOST_LINES_KEPT_TOGETHER = 5
MOST_TERMS_IN_A_CELL = 15


@dataclass(frozen=True)
class Line:
    value: Value
    working: Marks
    origin: str | None  # where the value is only taken over, the id that it comes from
    reasons: list[Marks]

    @property
    def row_origin(self) -> str | None:
        """The first value that the line takes from its own row."""
        own = (id for id in self.value.trace.uses if f"[{self.value.entry.row}]" in id)
        return self.origin or (next(own, None) if self.value.entry.row else None)

    @cached_property
    def terms(self) -> int:
        """Of the longest sum that it writes out."""
        working = self.value.trace.working
        nodes = working.walk() if working else ()
        sums = (one for one in nodes if isinstance(one, Operation) and one.operator is op.TERMS)
        return max((len(one.operands) for one in sums), default=0)


class Term(NamedTuple):
    """A symbol of a formula, with where its values stand, for a reader who cannot click."""

    quantity: Quantity
    origins: list[Link]


class Formula(NamedTuple):
    target: Quantity
    symbols: Marks  # empty where the rule is only a number or a table's cell
    legend: list[Term]
    ranges: list[Marks]
    lines: list[Line]
    totals: list[Total]

    @property
    def has_many_lines(self) -> bool:
        return len(self.lines) > LONG_TABLE

    @property
    def is_long(self) -> bool:
        """Then the PDF sets plain lines in the place of a table."""
        return self.has_many_lines or any(one.terms > MOST_TERMS_IN_A_CELL for one in self.lines)

    @property
    def links_each_value(self) -> bool:
        """In the PDF, where every link costs time."""
        return not self.has_many_lines and all(one.terms <= PDF_ROW_LIMIT for one in self.lines)

    @property
    def may_break(self) -> bool:
        """Whether it is too tall to be kept on one page."""
        lists_rows = any(line.value.has_many_rows for line in self.lines)
        return len(self.lines) > MOST_LINES_KEPT_TOGETHER or self.is_long or lists_rows


class Step(NamedTuple):
    clause: Clause
    formulas: list[Formula]
    exhibits: list[Shown]


class Topic(NamedTuple):
    id: str
    section: Section
    steps: list[Step]


class Chapter(NamedTuple):
    id: str
    methodology: Methodology
    topics: list[Topic]
    flow: Flow | None


def chapters(values: Values) -> Iterator[Chapter]:
    result = values.result
    exhibits = Exhibits(result, values.row_limit)
    ours = (one.methodology for one in (result.accounting, result.estimate) if one)
    for methodology in [*result.methodologies, *ours]:
        id = f"calculation-{methodology.key}-{methodology.version}".rstrip("-")
        sections = [(methodology, section) for section in methodology.sections]
        sections += [(methodology.annexed, section) for section in methodology.annex]
        topics = [
            Topic(f"{id}-{number}", section, steps)
            for number, (owner, section) in enumerate(sections, start=1)
            if (steps := list(_steps(owner, section, values, exhibits)))
        ]
        if topics:
            yield Chapter(id, methodology, topics, flow_of(values, methodology))


def _steps(
    methodology: Methodology, section: Section, values: Values, exhibits: Exhibits
) -> Iterator[Step]:
    for clause in section.clauses:
        rules = [
            statement
            for statement, home in methodology.statements.items()
            if home is clause and isinstance(statement, Rule)
        ]
        rules.sort(key=lambda rule: rule.target.name.endswith(WAIVED))
        formulas = [
            _formula(rule, governed, values)
            for rule in rules
            if (
                governed := [v for v in values.of(methodology, rule.target) if v.entry.rule is rule]
            )
        ]
        shown = [
            one
            for statement in clause.statements
            if isinstance(statement, Exhibit)
            for one in exhibits.of(methodology, statement)
        ]
        if formulas or shown:
            yield Step(clause, formulas, shown)


def _formula(rule: Rule, governed: list[Value], values: Values) -> Formula:
    is_plain = isinstance(rule.value, Literal | Lookup)
    mentioned = () if is_plain else rule.value.walk()
    legend = dict.fromkeys(n for n in mentioned if isinstance(n, Quantity) and n.symbol)
    origins: dict[Quantity, dict[str, Link]] = {}
    for id in (id for value in governed for id in value.trace.uses) if legend else ():
        if used := values.by_id.get(id):
            home = values.home_of(used)
            origins.setdefault(used.quantity, {}).setdefault(home, Link(home, id))
    return Formula(
        rule.target,
        () if is_plain else notation(rule.value),
        [Term(one, list(origins.get(one, {}).values())) for one in legend],
        list(dict.fromkeys(sum_ranges(rule.value))),
        [_line(value, is_plain) for value in governed if not value.is_folded],
        totals(governed),
    )


def _line(value: Value, is_plain: bool) -> Line:
    working = value.trace.working
    if is_plain and isinstance(working, Literal):
        return Line(value, (), working.link, reasons(value.trace))
    return Line(value, substituted(value), None, reasons(value.trace))
