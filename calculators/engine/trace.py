"""The provenance of a value: its rule with the numbers put in, and why that rule governs."""

from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from calculators.engine import operators as op
from calculators.engine.clauses import Clause
from calculators.engine.evaluation import Evaluation, Scope, rank
from calculators.engine.expressions import (
    ONE_ROW,
    Among,
    Constant,
    Expr,
    Is,
    Literal,
    Lookup,
    Operation,
    Output,
    Series,
    Sum,
)
from calculators.engine.inputs import DEFAULT
from calculators.engine.phrases import name_in_words, state_in_words
from calculators.engine.quantities import Quantity, Rows
from calculators.engine.results import Entry, Outcome
from calculators.engine.rounding import value_text
from calculators.engine.tables import Cell, Table

MOST_LISTS = 2  # a procedure that takes more names them, and each name leads to its values


@dataclass(frozen=True)
class Fact:
    """A true statement in words about one value."""

    subject: Quantity
    says: str
    link: str | None


@dataclass(frozen=True)
class Comparison:
    """A true comparison, in symbols and in numbers."""

    symbols: Expr
    numbers: Expr


Reason = Fact | Comparison


@dataclass(frozen=True)
class Default:
    """A constant or a table's cell, with the citation under which it was used."""

    id: str
    content: Literal
    unit: str
    source: str
    meaning: str = ""
    row: str = ""
    column: str = ""


@dataclass
class Trace:
    working: Expr | None = None
    reasons: list[Reason] = field(default_factory=list)
    uses: dict[str, None] = field(default_factory=dict)  # ids, in order, without repeats
    defaults: list[Default] = field(default_factory=list)


def trace_value(entry: Entry, row_limit: int | None = None) -> Trace:
    """A sum over a table of more than `row_limit` rows is given as its total."""
    if entry.rule is None:
        return Trace(entry.stated.working if entry.stated else None)
    tracer = _Tracer(entry.evaluation, entry.clause, row_limit)
    table, position, rule = entry.quantity.per, entry.position, entry.rule
    if rule.when is not None:
        tracer.trace.reasons += tracer.reasons(rule.when, table, position)
    tracer.trace.working = tracer.bind(rule.value, table, position)
    # The exceptions that did not apply decided the value too.
    for other in entry.evaluation.methodology.rules[entry.quantity]:
        if other.when is not None and rank(other) < rank(rule):
            tracer.depend_on(other.when, table, position)
    return tracer.trace


def trace_check(outcome: Outcome, row_limit: int | None = None) -> Trace:
    tracer, check = _Tracer(outcome.evaluation, outcome.clause, row_limit), outcome.check
    if outcome.position is not None:
        tracer.trace.reasons += tracer.reasons(check.test, check.per, outcome.position)
        if check.when is not None:
            tracer.depend_on(check.when, check.per, outcome.position)
    elif check.when is not None and check.per is None:
        tracer.trace.reasons += tracer.reasons(check.when, None, 0)
    return tracer.trace


def shown(run: Evaluation, quantity: Quantity, position: int) -> Literal:
    """A value as a leaf. One that was stated or printed keeps its digits; others may be rounded."""
    value = run.value(quantity, quantity.per, position)
    stated, rule = run.stated(quantity, position), run.governing.get(quantity, {}).get(position)
    text = None
    if rule and isinstance(rule.value, Literal):
        text = rule.value.text
    elif rule and isinstance(rule.value, Lookup):
        text = _cell(run, rule.value, quantity.per, position).content.text
    elif not isinstance(value, Fraction) or (not rule and stated and not stated.working):
        is_number = isinstance(value, Fraction) and value.denominator > 1
        is_carried = stated and (stated.link or (is_number and stated.layer == "supplied"))
        text = None if is_carried else value_text(value, quantity.unit, in_full=not rule)
    link = run.id(quantity, position) if stated or rule else None
    return Literal(value, text, quantity.unit, link)


def _cell(run: Evaluation, lookup: Lookup, table: Rows | None, position: int) -> Cell:
    keys = [
        k.value if isinstance(k, Literal) else run.value(k, table, position) for k in lookup.keys
    ]
    return lookup.table.cells[tuple(keys)]


class _Tracer:
    def __init__(self, run: Evaluation, clause: Clause | None, row_limit: int | None) -> None:
        self.run = run
        self.clause = clause
        self.row_limit = row_limit
        self.trace = Trace()

    def bind(self, node: Expr, table: Rows | None, position: int) -> Expr:
        """The expression with a value in the place of each symbol."""
        match node:
            case Constant():
                return self._cited(node, node.name, node.unit, meaning=node.meaning)
            case Literal():
                return node
            case Quantity():
                return self._leaf(node, position)
            case Operation():
                bound = tuple(self.bind(operand, table, position) for operand in node.operands)
                return Operation(node.operator, bound)
            case Sum():
                return self._sum(node, table, position)
            case Lookup():
                cell = _cell(self.run, node, table, position)
                keys = [key for key in node.keys if isinstance(key, Quantity)]
                self.trace.reasons += [self._fact(key, position) for key in keys]
                return self._cited_cell(node.table, cell)
            case Output():
                return self._call(node, table, position)
        raise TypeError(f"{type(node).__name__} has no place in a formula")

    def reasons(self, condition: Expr, table: Rows | None, position: int) -> list[Reason]:
        """The statements that decided the condition, whichever way it went. Each is true."""
        holds = self.run.value(condition, table, position)
        match condition:
            case Operation(operator=op.NOT):
                return self.reasons(condition.operands[0], table, position)
            case Operation(operator=op.AND | op.OR):
                left, right = condition.operands
                if holds is (condition.operator is op.AND):
                    both = self.reasons(left, table, position) + self.reasons(
                        right, table, position
                    )
                    return distinct(both)
                decisive = left if self.run.value(left, table, position) is holds else right
                return self.reasons(decisive, table, position)
            case Operation():
                operator = condition.operator if holds else op.OPPOSITE[condition.operator]
                true = Operation(operator, condition.operands)
                return [Comparison(true, self.bind(true, table, position))]
            case Is():
                link = self._link(condition.subject, position)
                return [Fact(condition.subject, state_in_words(condition.state, holds), link)]
            case Among():
                return [self._fact(condition.subject, position)]
            case Quantity():
                return [self._fact(condition, position)]
        raise TypeError(f"{type(condition).__name__} is not a condition")

    def depend_on(self, condition: Expr, table: Rows | None, position: int) -> None:
        aside = _Tracer(self.run, self.clause, self.row_limit)
        aside.reasons(condition, table, position)
        self.trace.uses.update(aside.trace.uses)

    def _cited(
        self, content: Literal, name: str, unit: str, source: str = "", **said: str
    ) -> Literal:
        methodology = self.run.methodology
        id = f"{methodology.key}/v{methodology.version}/{name}"
        source = source or (methodology.cite(self.clause) if self.clause else methodology.label)
        self.trace.defaults.append(Default(id, content, unit, source, **said))
        return Literal(content.value, content.text, content.unit, id)

    def _cited_cell(self, table: Table, cell: Cell) -> Literal:
        if not cell.row:  # a mapping of our own, printed in no document
            return cell.content
        name = table.source or (self.clause.label if self.clause else "")
        where = "; ".join(filter(None, (cell.row, cell.column)))
        said = {"row": cell.row, "column": cell.column}
        return self._cited(cell.content, f"{name}[{where}]", table.unit, table.source, **said)

    def _leaf(self, quantity: Quantity, position: int) -> Literal:
        leaf = shown(self.run, quantity, position if quantity.per else 0)
        if leaf.link:
            self.trace.uses[leaf.link] = None
        return leaf

    def _link(self, quantity: Quantity, position: int) -> str | None:
        stated = self.run.stated(quantity, position)
        if stated is None:
            return None
        link = self.run.id(quantity, position)
        if stated.value is not DEFAULT or quantity in self.run.governing:
            self.trace.uses[link] = None
        return link

    def _fact(self, quantity: Quantity, position: int) -> Fact:
        leaf = self._leaf(quantity, position)
        if quantity.kind == "declaration":
            met = "is declared met" if leaf.value else "is declared not met"
            return Fact(quantity, met if leaf.link else "is not declared", leaf.link)
        return Fact(quantity, f"is {leaf.text or value_text(leaf.value, leaf.unit)}", leaf.link)

    def _sum(self, node: Sum, table: Rows | None, position: int) -> Expr:
        everything = self.run.scope(node.rows).positions
        if self._is_long(node.rows) and not node.single:
            return Literal(self.run.value(node, table, position), None)
        members = self.run.members(node, Scope(table, (position,)))[0]
        if node.matching:
            self._leaf(node.matching[1], position)
        if node.where is not None:
            for member in members if node.matching else everything:
                self.depend_on(node.where, node.rows, member)
        if node.term is ONE_ROW or not members:
            return Literal(Fraction(len(members)), f"{len(members):,}")
        terms = tuple(self.bind(node.term, node.rows, member) for member in members)
        ids = self.run.inputs.rows(node.rows).ids
        return (
            terms[0] if node.single else Operation(op.TERMS, terms, tuple(ids[m] for m in members))
        )

    def _call(self, node: Output, table: Rows | None, position: int) -> Expr:
        result = self.run.value(node, table, position)
        arguments: list[Expr] = []
        counted: set[Rows] = set()
        names: dict[int, Literal] = {}
        for argument in node.procedure.inputs:
            if isinstance(argument, Series) and (rows := self._long_table_of(argument)):
                # The formula names its columns, so the line counts the table once.
                if rows not in counted:
                    counted.add(rows)
                    size = len(self.run.inputs.rows(rows).ids)
                    arguments.append(Literal(None, f"{rows.key}[{size:,} rows]"))
            elif isinstance(argument, Series):
                arguments += self._series(argument, table, position)
            else:
                arguments.append(bound := self.bind(argument, table, position))
                named = argument.term if isinstance(argument, Sum) else argument
                if isinstance(bound, Literal) and _is_list(bound) and isinstance(named, Quantity):
                    names[len(arguments) - 1] = Literal(None, name_in_words(named), link=bound.link)
        if len(names) > MOST_LISTS:
            arguments = [names.get(at, one) for at, one in enumerate(arguments)]

        def recall(*_: Any) -> Any:
            return result

        made = op.Operator(node.name, recall, "pure", form="function", phrase=node.procedure.phrase)
        return Operation(made, tuple(arguments))

    def _series(self, node: Series, table: Rows | None, position: int) -> list[Literal]:
        values, subject = self.run.value(node, table, position), node.subject
        if node.of in ("samples", "dates"):
            link = self._link(subject, position)
            if self.row_limit is not None and len(values) > self.row_limit:
                return [Literal(None, f"{len(values):,} {node.of}", link=link)]
            return [
                Literal(v, value_text(v, subject.unit, in_full=True), link=link) for v in values
            ]
        return [self._leaf(subject, at) for at, value in enumerate(values) if value is not None]

    def _long_table_of(self, node: Series) -> Rows | None:
        rows = node.subject.per if node.of in ("column", "stated") else None
        return rows if rows and self._is_long(rows) else None

    def _is_long(self, table: Rows) -> bool:
        rows = len(self.run.inputs.rows(table).ids)
        return table.register or (self.row_limit is not None and rows > self.row_limit)


def _is_list(leaf: Literal) -> bool:
    return isinstance(leaf.value, tuple)


def distinct(reasons: list[Reason]) -> list[Reason]:
    """Without repeats, and without "x is given" where another fact gives its value."""
    valued = {r.subject for r in reasons if isinstance(r, Fact) and r.says != "is given"}
    return [
        reason
        for reason in dict.fromkeys(reasons)
        if not (isinstance(reason, Fact) and reason.says == "is given" and reason.subject in valued)
    ]
