"""What differs between two versions of a document. It is found from their rules, never listed."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Generic, NamedTuple, TypeVar

from calculators.engine import Check, Input, Methodology, Quantity, Rule, Waiver
from calculators.engine.expressions import Lookup
from calculators.engine.marks import plain
from calculators.engine.methodology import nodes_of
from sitegen.report.reference.document import (
    Case,
    Definition,
    Document,
    Requirement,
    stated_inputs,
)

T = TypeVar("T")


class Stated(NamedTuple):
    """All the rules that one version has for a quantity, each with its clause."""

    target: Quantity
    definitions: list[tuple[str, Definition]]

    @property
    def clauses(self) -> list[str]:
        return list(dict.fromkeys(label for label, _ in self.definitions))

    @property
    def cases(self) -> list[Case]:
        return [case for _, definition in self.definitions for case in definition.cases]


@dataclass(frozen=True)
class Sides(Generic[T]):
    only_old: list[T]
    only_new: list[T]
    both: list[tuple[T, T]]


class Differences:
    def __init__(self, old: Document, new: Document) -> None:
        self.old, self.new = old, new
        before, after = old.methodology, new.methodology
        self.page = f"{before.key}-{before.version}-to-{after.version}.html"
        self.rules = _sides(_stated(old), _stated(new), lambda one: one.target.key)
        self.changed, self.renumbered = [], []
        for was, now in self.rules.both:
            if _content(before, was) != _content(after, now):
                self.changed.append((was, now))
            elif was.clauses != now.clauses:
                self.renumbered.append((was, now))
        self.inputs: Sides[Input] = _sides(
            stated_inputs(before), stated_inputs(after), lambda one: one.key
        )
        self.checks: Sides[Requirement] = _sides(
            old.requirements, new.requirements, lambda one: _check_content(one.check, one)
        )


def _sides(old: Iterable[T], new: Iterable[T], key: Callable[[T], object]) -> Sides[T]:
    was, now = ({key(one): one for one in side} for side in (old, new))
    return Sides(
        [one for name, one in was.items() if name not in now],
        [one for name, one in now.items() if name not in was],
        [(was[name], one) for name, one in now.items() if name in was],
    )


def _stated(document: Document) -> list[Stated]:
    found: dict[str, Stated] = {}
    for topic in document.topics:
        if topic.section in document.methodology.sections:
            for clause, definitions in topic.steps:
                for one in definitions:
                    stated = found.setdefault(one.target.key, Stated(one.target, []))
                    stated.definitions.append((clause.label, one))
    return list(found.values())


def _content(methodology: Methodology, stated: Stated) -> tuple[object, object]:
    """The rules as they print, and the cells of the tables that they read."""
    targets = {definition.target for _, definition in stated.definitions}
    own = (
        s for s in methodology.statements if isinstance(s, Rule | Waiver) and s.target in targets
    )
    tables = (node.table for node in nodes_of(*own) if isinstance(node, Lookup))
    cells = {(key, cell.content.value) for table in tables for key, cell in table.cells.items()}
    ranges = {plain(one) for _, definition in stated.definitions for one in definition.ranges}
    return {(plain(case.symbols), plain(case.when)) for case in stated.cases} | ranges, cells


def _check_content(check: Check, requirement: Requirement) -> object:
    """A declaration's name is its clause's number, which is no difference in substance."""
    is_declared = any(isinstance(n, Input) and n.kind == "declaration" for n in check.test.walk())
    return check.requirement, check.otherwise, "" if is_declared else plain(requirement.test)
