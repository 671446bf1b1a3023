"""One version of a document, and all that follows from its outline: rules, inputs and checks."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING

from calculators.engine.clauses import Clause, Reading, Section
from calculators.engine.exhibits import Exhibit
from calculators.engine.expressions import Expr, Sum
from calculators.engine.quantities import Input, Quantity, Rows
from calculators.engine.statements import Check, Refusal, Report, Rule, Statement, Waiver

if TYPE_CHECKING:
    from calculators.engine.evaluation import Evaluation
    from calculators.engine.inputs import Inputs

WAIVER_PRIORITY = 100
WAIVED = "_waived"


@dataclass(frozen=True, eq=False)
class Contribution:
    """What a methodology adds to a year: `net` where it is computed, or else less `emissions`.

    `removals` are the net removals, from which a buffer is taken. The other fields are the columns
    of the vintage table: net = baseline − baseline_sinks − project + sinks − leakage.
    """

    net: Quantity | None = None
    emissions: tuple[Quantity, ...] = ()
    removals: Quantity | None = None
    baseline: tuple[Quantity, ...] = ()
    baseline_sinks: tuple[Quantity, ...] = ()
    project: tuple[Quantity, ...] = ()
    sinks: tuple[Quantity, ...] = ()
    leakage: tuple[Quantity, ...] = ()


@dataclass(frozen=True, eq=False, kw_only=True)
class Methodology:
    key: str  # its table in the project's files, and the start of its ids
    name: str
    version: str
    title: str
    status: str = ""
    sections: tuple[Section, ...]
    contribution: Contribution = field(default_factory=Contribution)
    readings: tuple[Reading, ...] = ()
    # Workings that depend on no input, such as the derivation of a factor.
    annex: tuple[Section, ...] = ()
    # What this part of a year hands to the next, as supplied inputs.
    carry: Callable[[Evaluation], Inputs] | None = None
    # Further supplied inputs for this part, from how its inputs first stood. It sees no override.
    recall: Callable[[Evaluation], Inputs] | None = None
    allows_gaps: bool = True
    # Counts over a whole file. Rows for later years change them, so no seal holds them.
    tallies: tuple[Quantity, ...] = ()

    @property
    def label(self) -> str:
        return f"{self.name} v{self.version}" if self.version else self.name

    def cite(self, clause: Clause) -> str:
        return clause.label if clause.document or clause.ours else f"{self.label}, {clause.label}"

    @cached_property
    def annexed(self) -> Methodology:
        return replace(self, sections=self.annex, annex=(), readings=(), carry=None, recall=None)

    @cached_property
    def statements(self) -> dict[Statement, Clause]:
        """Every statement with its clause, in the document's order, and with waivers spelt out."""
        written = {
            statement: clause
            for section in self.sections
            for clause in section.clauses
            for statement in clause.statements
        }
        spelt: dict[Statement, Clause] = {}
        twins: dict[Quantity, Quantity] = {}
        for statement, clause in written.items():
            if not isinstance(statement, Waiver):
                spelt[statement] = clause
                continue
            target = statement.target
            spelt[target.equals(0, statement.when, WAIVER_PRIORITY)] = clause
            if target not in twins:
                twins[target] = _waived(target)
                for rule, home in written.items():
                    if isinstance(rule, Rule) and rule.target is target:
                        spelt[replace(rule, target=twins[target])] = home
            spelt[Report(twins[target], statement.when)] = clause
        return spelt

    @cached_property
    def rules(self) -> dict[Quantity, list[Rule]]:
        found: dict[Quantity, list[Rule]] = {}
        for statement in self.statements:
            if isinstance(statement, Rule):
                found.setdefault(statement.target, []).append(statement)
        return found

    @cached_property
    def quantities(self) -> tuple[Quantity, ...]:
        """Every quantity, in the order in which the document first mentions it."""
        return tuple(
            dict.fromkeys(n for n in nodes_of(*self.statements) if isinstance(n, Quantity))
        )

    @cached_property
    def tables(self) -> tuple[Rows, ...]:
        summed = [node.rows for node in nodes_of(*self.statements) if isinstance(node, Sum)]
        return tuple(dict.fromkeys([*(q.per for q in self.quantities if q.per), *summed]))

    @cached_property
    def inputs(self) -> tuple[Input, ...]:
        return tuple(q for q in self.quantities if isinstance(q, Input))


def expressions_of(statement: Statement) -> list[Expr]:
    match statement:
        case Rule():
            parts = [statement.target, statement.value, statement.when]
        case Check():
            said = statement.consequence
            parts = [statement.when, statement.test, said if isinstance(said, Expr) else None]
        case Refusal():
            parts = [statement.subject, statement.when]
        case Report() | Waiver():
            parts = [statement.target, statement.when]
        case Exhibit():
            parts = [statement.when, *statement.reads]
    return [part for part in parts if part is not None]


def nodes_of(*statements: Statement) -> Iterator[Expr]:
    for statement in statements:
        for expression in expressions_of(statement):
            yield from expression.walk()


def _waived(target: Quantity) -> Quantity:
    return replace(
        target,
        name=target.name + WAIVED,
        symbol=f"{target.symbol},waived" if "_" in target.symbol else f"{target.symbol}_waived",
        meaning=f"{target.meaning}, had it not been waived (for information, not counted)",
    )
