"""Two expressions over paired rows, each pair with the tonnes that one unit of change is worth."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from calculators.engine import Expr, Quantity, Rows, Sum
from calculators.engine.evaluation import UNKNOWN, Evaluation, Scope
from calculators.engine.expressions import Operation
from sitegen.results.attribution.causes import Cause
from sitegen.results.attribution.sides import Sides, Spot, Subject
from sitegen.results.graph import Terms, is_at_hand, name_of, shape, terms_of

Pair = tuple[int, int]  # a row's position on each side
Weights = dict[Pair, Fraction]
Match = tuple[int, Expr, Expr]  # a term's sign, and the term on each side


@dataclass(frozen=True)
class Frame:
    sides: Sides
    old: Expr
    new: Expr
    tables: tuple[Rows | None, Rows | None]
    weights: Weights
    subject: Callable[[Pair], Subject]
    otherwise: Callable[[Pair], list[Cause]]  # takes whatever the two formulas do not share

    def spots(self, pair: Pair) -> tuple[Spot, Spot]:
        return (
            Spot(self.sides.a, self.old, self.tables[0], pair[0]).at(self.old),
            Spot(self.sides.b, self.new, self.tables[1], pair[1]).at(self.new),
        )

    def scope(self, side: int) -> Scope:
        return Scope(self.tables[side], [pair[side] for pair in self.weights])

    def values(self) -> Iterator[tuple[Any, Any]]:
        before = self.sides.a.column(self.old, self.scope(0))
        return zip(before, self.sides.b.column(self.new, self.scope(1)), strict=True)

    def changes(self) -> Iterator[tuple[Pair, Fraction]]:
        """The tonnes that each pair accounts for, where it accounts for any."""
        for (pair, weight), (old, new) in zip(self.weights.items(), self.values(), strict=True):
            if old != new:
                yield pair, weight * (new - old)

    def of(self, old: Expr, new: Expr) -> "Frame":
        return replace(self, old=old, new=new)

    def operands(self) -> list["Frame"]:
        return [self.of(*pair) for pair in zip(self.old.parts(), self.new.parts(), strict=True)]

    def times(self, factors: Iterable[Fraction | int]) -> "Frame":
        both = zip(self.weights.items(), factors, strict=False)
        return replace(self, weights={pair: w * factor for (pair, w), factor in both if factor})

    def only(self, pairs: Iterable[Pair]) -> "Frame":
        return replace(self, weights={pair: self.weights[pair] for pair in pairs})


def bridged(frame: Frame) -> tuple[dict[Pair, Fraction], Frame]:
    """Where one of two rules can be worked on both sides: the tonnes that jump, and that rule."""
    bridges = []
    for formula, side, run in ((frame.old, 1, frame.sides.b), (frame.new, 0, frame.sides.a)):
        scope = frame.scope(side)
        if is_at_hand(run, formula, scope) and UNKNOWN not in run.column(formula, scope):
            bridge, jumps = frame.of(formula, formula), dict(frame.changes())
            for pair, amount in bridge.changes():
                jumps[pair] = jumps.get(pair, 0) - amount
            bridges.append(({pair: jump for pair, jump in jumps.items() if jump}, bridge))
    return min(bridges, key=lambda one: bool(one[0]), default=({}, frame))


def matched_terms(frame: Frame) -> tuple[list[Match], Terms, Terms]:
    """The terms that two sums share, and those left on each side.

    Subtotals that two versions make up differently are opened, so that a term which has only
    moved from one to another is still found.
    """
    kept: list[Match] = []
    left, right = terms_of(frame.old), terms_of(frame.new)
    while matched := _take_matches(left, right):
        for sign, old, new in matched:
            before, after = _subtotal(frame.sides.a, old), _subtotal(frame.sides.b, new)
            if before is None or after is None or shape(before) == shape(after):
                kept.append((sign, old, new))
            else:
                left += terms_of(before, sign)
                right += terms_of(after, sign)
    return kept, left, right


def _subtotal(run: Evaluation, node: Expr) -> Expr | None:
    if not isinstance(node, Quantity) or node.per:
        return None
    rule = run.governing.get(node, {}).get(0)
    return rule.value if rule and rule.when is None and len(terms_of(rule.value)) > 1 else None


def _take_matches(left: Terms, right: Terms) -> list[Match]:
    """Removes them from both lists, the closest likeness first."""
    matched = []
    for likeness in (shape, _outline):
        for sign, term in list(left):
            alike = (one for one in right if (one[0], likeness(one[1])) == (sign, likeness(term)))
            if twin := next(alike, None):
                matched.append((sign, term, twin[1]))
                left.remove((sign, term))
                right.remove(twin)
    return matched


def _outline(node: Expr) -> object:
    """A version may split a quantity into X[a] and X[b], or narrow the rows of a sum."""
    if isinstance(node, Quantity):
        table, name = name_of(node)
        return table, name.partition("[")[0]
    if isinstance(node, Sum):
        return node.rows.key, node.single
    return node.operator if isinstance(node, Operation) else type(node)


def are_counterparts(old: Expr, new: Expr) -> bool:
    return _outline(old) == _outline(new) and (
        not isinstance(old, Operation) or len(old.parts()) == len(new.parts())
    )
