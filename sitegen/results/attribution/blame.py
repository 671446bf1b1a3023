"""Finds what lies behind a change that is no matter of degree: a rule, a choice, a member."""

from functools import cache
from typing import Any

from calculators.engine import Expr, Is, Quantity, Rows, Rule, Series, Sum
from calculators.engine import operators as op
from calculators.engine.evaluation import Evaluation, Scope, rank
from calculators.engine.expressions import ONE_ROW, Among, Operation
from sitegen.results.attribution.causes import LENGTH, Cause
from sitegen.results.attribution.sides import DAY_COUNTS, Sides, Spot, Subject
from sitegen.results.graph import register_of, shape


class Blame:
    """Each method takes one spot on each side. An empty answer means that it found no cause."""

    def __init__(self, sides: Sides) -> None:
        self.sides = sides
        self._column_differs = cache(self._compare_columns)
        self._counts: dict[object, list[Cause]] = {}

    def rules(self, before: Spot, after: Spot) -> list[Cause]:
        """Why another rule governs the quantity. The one that is tried first decides."""
        own = [(spot.rule, spot) for spot in (after, before) if spot.rule]
        rule, spot = min(own, key=lambda one: rank(one[0]))
        old, new = (_condition_like(rule, one) for one in (before, after))
        if old and new and {old.value, new.value} == {True, False}:
            subject = Subject(before, after, spot.run.methodology.statements[rule])
            return self.condition(old, new, subject)
        return []

    def condition(self, before: Spot, after: Spot, subject: Subject) -> list[Cause]:
        """Why a condition holds on one side only."""
        parts = _parts(before, after)
        match after.node:
            case Operation(operator=op.NOT | op.AND | op.OR):
                differing = (pair for pair in parts if pair[0].value != pair[1].value)
                return self.condition(*next(differing), subject)
            case Operation():
                return self._comparison(before, after, subject)
            case Is():
                return [self.sides.input(*parts[0])]
            case Among():
                return self.value(*parts[0])
        return self.value(before, after)

    def value(self, before: Spot, after: Spot) -> list[Cause]:
        """The inputs and thresholds behind a value that differs."""
        if shape(before.node) != shape(after.node):
            return []
        if isinstance(after.node, Series):
            return self._series(before, after)
        if before.value == after.value:
            return []
        if register := register_of(after.node):
            return [self.sides.rows(register)]
        if isinstance(after.node, Quantity):
            return self._quantity(before, after)
        if isinstance(after.node, Sum):
            return self._sum(before, after)
        return self.parts(before, after)

    def parts(self, before: Spot, after: Spot) -> list[Cause]:
        return _distinct([one for pair in _parts(before, after) for one in self.value(*pair)])

    def member(self, before: Spot, after: Spot, subject: Subject) -> list[Cause]:
        """Why a row that both sides have is in one side's sum only. The spots are in that row."""
        old, new = before.node, after.node
        assert isinstance(old, Sum) and isinstance(new, Sum)
        if old.where is not None and new.where is not None and shape(old.where) == shape(new.where):
            tests = before.at(old.where), after.at(new.where)
            if tests[0].value != tests[1].value:
                return self.condition(*tests, subject)
        if old.matching and new.matching:
            return self.value(before.at(old.matching[0]), after.at(new.matching[0]))
        return []

    def key(self, before: Spot, after: Spot) -> list[Cause]:
        """Why a sum looks for other rows."""
        old, new = before.node, after.node
        assert isinstance(old, Sum) and isinstance(new, Sum)
        if old.matching and new.matching:
            return self.value(before.at(old.matching[1]), after.at(new.matching[1]))
        return []

    def _quantity(self, before: Spot, after: Spot) -> list[Cause]:
        old, new = before.rule, after.rule
        if old is None or new is None:
            return [self.sides.input(before, after)]
        found = [] if old is new else self.rules(before, after)
        return found or self.value(before.at(old.value), after.at(new.value))

    def _sum(self, before: Spot, after: Spot) -> list[Cause]:
        old, new = before.node, after.node
        assert isinstance(old, Sum) and isinstance(new, Sum)
        if found := self.key(before, after):
            return found
        if not new.single:
            return [self.sides.rows(new.rows)]
        return self.value(_term(before, old), _term(after, new))

    def _series(self, before: Spot, after: Spot) -> list[Cause]:
        node = after.node
        assert isinstance(node, Series)
        if node.of in ("samples", "dates"):
            is_same = before.value == after.value
            return [] if is_same else [self.sides.input(*_parts(before, after)[0])]
        assert node.subject.per is not None
        return [self.sides.rows(node.subject.per)] * self._column_differs(before.node, node)

    def _compare_columns(self, old: Expr, new: Expr) -> bool:
        return _by_id(self.sides.a, old) != _by_id(self.sides.b, new)

    def _comparison(self, before: Spot, after: Spot, subject: Subject) -> list[Cause]:
        parts = _parts(before, after)
        if self.sides.differ_in_length and all(new.node in DAY_COUNTS for _, new in parts):
            return [LENGTH]
        (old, new), (_, limit) = parts
        if isinstance(new.node, Sum) and new.node.term is ONE_ROW and limit.value == 0:
            return self.key(old, new) or self._presence(old, new, subject)
        if isinstance(new.value, str):
            return self.parts(before, after)
        return [self.sides.threshold(before, after, subject)]

    def _presence(self, before: Spot, after: Spot, subject: Subject) -> list[Cause]:
        """Why one side has rows of some kind and the other has none."""
        old, new = before.node, after.node
        assert isinstance(old, Sum) and isinstance(new, Sum)
        members = before.run.members(old, before.scope)[0], after.run.members(new, after.scope)[0]
        key = (new, *map(id, members))
        if key not in self._counts:
            found: list[Cause] = []
            places = positions_by_id(before.run, old.rows), positions_by_id(after.run, new.rows)
            for spot, node, own in zip((before, after), (old, new), members, strict=True):
                for row in (spot.run.inputs.rows(node.rows).ids[at] for at in own):
                    if row in places[0] and row in places[1]:
                        left = Spot(before.run, old, old.rows, places[0][row])
                        right = Spot(after.run, new, new.rows, places[1][row])
                        found += self.member(left, right, subject)
                    else:
                        found.append(self.sides.row(new.rows, row, row in places[1]))
            is_one = len({cause.id for cause in found}) == 1
            self._counts[key] = found if is_one else [self.sides.rows(new.rows)]
        return self._counts[key]


def positions_by_id(run: Evaluation, table: Rows) -> dict[str, int]:
    return {row: position for position, row in enumerate(run.inputs.rows(table).ids)}


def _parts(before: Spot, after: Spot) -> list[tuple[Spot, Spot]]:
    pairs = zip(before.node.parts(), after.node.parts(), strict=True)
    return [(before.at(old), after.at(new)) for old, new in pairs]


def _term(spot: Spot, node: Sum) -> Spot:
    (members,) = spot.run.members(node, spot.scope)
    return Spot(spot.run, node, node.rows, members[0]).at(node.term)


def _condition_like(rule: Rule, spot: Spot) -> Spot | None:
    """The rule's condition as this side's version states it."""
    for own in spot.run.methodology.rules.get(spot.quantity, ()):
        if own.when is not None and rule.when is not None and shape(own.when) == shape(rule.when):
            return spot.at(own.when)
    return None


def _by_id(run: Evaluation, node: Expr) -> dict[str, Any]:
    assert isinstance(node, Series) and node.subject.per is not None
    return dict(
        zip(run.inputs.rows(node.subject.per).ids, run.column(node, Scope())[0], strict=True)
    )


def _distinct(causes: list[Cause]) -> list[Cause]:
    return list({cause.id: cause for cause in causes}.values())
