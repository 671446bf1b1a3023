"""One reverse pass over two paired calculations, from the result down to the inputs.

A pair of nodes has a weight, and owes weight × (new − old) tonnes. It hands all of that on to the
pairs below it or to named causes, which is why the effects add up.
"""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import repeat

from calculators.engine import Clause, Expr, Quantity, Rule, Sum
from calculators.engine import operators as op
from calculators.engine.expressions import Lookup, Operation, Output
from calculators.engine.numbers import total
from sitegen.results.attribution.blame import Blame, positions_by_id
from sitegen.results.attribution.causes import Cause, Tally
from sitegen.results.attribution.frames import (
    Frame,
    Pair,
    Weights,
    are_counterparts,
    bridged,
    matched_terms,
)
from sitegen.results.attribution.sides import Sides, Spot, Subject, amount_text
from sitegen.results.graph import order_of, register_of, shape, terms_of


class ReversePass:
    def __init__(self, sides: Sides, tally: Tally) -> None:
        self.sides = sides
        self.tally = tally
        self.blame = Blame(sides)
        self._pending: dict[tuple[Quantity, Quantity], Weights] = {}
        self._positions = cache(positions_by_id)

    def run(self, old: Expr, new: Expr, otherwise: Cause) -> None:
        subject = Subject(Spot(self.sides.a, old), Spot(self.sides.b, new), Clause("The result"))
        weights = {(0, 0): Fraction(1)}
        self._descend(
            Frame(
                self.sides,
                old,
                new,
                (None, None),
                weights,
                lambda _: subject,
                lambda _: [otherwise],
            )
        )
        order = order_of(self.sides.b.methodology)
        while self._pending:
            last = max(self._pending, key=lambda pair: order.get(pair[1], 0))
            self._quantity(*last, self._pending.pop(last))

    def _quantity(self, old: Quantity, new: Quantity, weights: Weights) -> None:
        a, b = self.sides.a, self.sides.b
        by_rules: dict[tuple[Rule, Rule], Weights] = {}
        for pair, weight in weights.items():
            before, after = Spot(a, old, old.per, pair[0]), Spot(b, new, new.per, pair[1])
            is_same = before.value == after.value
            if not weight or (is_same and new.per and self.sides.is_same_row(new.per, *pair)):
                continue
            if before.rule and after.rule:
                by_rules.setdefault((before.rule, after.rule), {})[pair] = weight
            elif not is_same:
                change = weight * (after.value - before.value)
                self.tally.add([self.sides.input(before, after)], change)
        for rules, own in by_rules.items():
            self._rules(old, new, rules, own)

    def _rules(self, old: Quantity, new: Quantity, rules: tuple[Rule, Rule], own: Weights) -> None:
        sides, clause = self.sides, self.sides.b.methodology.statements[rules[1]]

        def subject(pair: Pair) -> Subject:
            return Subject(
                Spot(sides.a, old, old.per, pair[0]), Spot(sides.b, new, new.per, pair[1]), clause
            )

        def otherwise(pair: Pair) -> list[Cause]:
            value = subject(pair)
            found = [] if rules[0] is rules[1] else self.blame.rules(value.before, value.after)
            return found or [sides.version() if sides.differ_in_version else self._model(value)]

        formulas = rules[0].value, rules[1].value
        frame = Frame(sides, *formulas, (old.per, new.per), own, subject, otherwise)
        if not sides.differ_in_version and shape(formulas[0]) != shape(formulas[1]):
            jumps, frame = bridged(frame)
            for pair, jump in jumps.items():
                self.tally.add(otherwise(pair), jump)
        self._descend(frame)

    def _descend(self, frame: Frame) -> None:
        old, new = frame.old, frame.new
        if not frame.weights:
            return
        if len(terms_of(old)) > 1 or len(terms_of(new)) > 1:
            self._terms(frame)
        elif not are_counterparts(old, new):
            self._remainder(frame)
        elif isinstance(old, Quantity) and isinstance(new, Quantity):
            self._defer(old, new, frame.weights)
        elif isinstance(new, Lookup | Output) or register_of(new):
            self._opaque(frame)
        elif isinstance(old, Sum) and isinstance(new, Sum):
            self._sum(frame, old, new)
        elif isinstance(new, Operation):
            self._operation(frame, new.operator)
        else:
            self._remainder(frame)

    def _remainder(self, frame: Frame) -> None:
        for pair, amount in frame.changes():
            self.tally.add(frame.otherwise(pair), amount)

    def _defer(self, old: Quantity, new: Quantity, weights: Weights) -> None:
        """A quantity waits until all that read it have added their weights."""
        pending = self._pending.setdefault((old, new), {})
        for pair, weight in (weights if new.per else {(0, 0): total(weights.values())}).items():
            pending[pair] = pending[pair] + weight if pair in pending else weight

    def _terms(self, frame: Frame) -> None:
        matched, gone, added = matched_terms(frame)
        for sign, old, new in matched:
            term = frame.of(old, new)
            self._descend(term if sign > 0 else term.times(repeat(-1)))
        for side, run, terms in ((0, frame.sides.a, gone), (1, frame.sides.b, added)):
            for sign, node in terms:
                values = run.column(node, frame.scope(side))
                for (pair, weight), value in zip(frame.weights.items(), values, strict=True):
                    if value:
                        amount = (sign if side else -sign) * weight * value
                        self.tally.add(frame.otherwise(pair), amount)

    def _operation(self, frame: Frame, operator: op.Operator) -> None:
        operands = frame.operands()
        if operator is op.MULTIPLY:
            for one, other in (operands, reversed(operands)):
                self._descend(one.times(_mean(old, new) for old, new in other.values()))
        elif operator is op.DIVIDE:
            top, bottom = operands
            self._descend(top.times(_mean(1 / old, 1 / new) for old, new in bottom.values()))
            both = zip(top.values(), bottom.values(), strict=True)
            self._descend(bottom.times(-_mean(*tops) / (old * new) for tops, (old, new) in both))
        elif operator in (op.MAX, op.MIN):
            self._extreme(frame, operands)
        elif operator is op.ROOT:
            both = zip(frame.values(), operands[0].values(), strict=True)
            self._descend(
                operands[0].times(b != a and (y - x) / (b - a) for (x, y), (a, b) in both)
            )
        else:
            rounding = Cause(f"{self.sides.prefix}/rounding", "rounding", "Rounding")
            inner = total(amount for _, amount in operands[0].changes())
            self.tally.add([rounding], total(amount for _, amount in frame.changes()) - inner)
            self._descend(operands[0])

    def _extreme(self, frame: Frame, operands: Sequence[Frame]) -> None:
        """The change follows the operand that counted before. If another takes over, it flips."""
        followed: list[list[Pair]] = [[] for _ in operands]
        rows = zip(frame.weights, frame.values(), *(one.values() for one in operands), strict=True)
        for pair, (old, new), *values in rows:
            counted = [at for at, value in enumerate(values) if value[0] == old]
            at = min(counted, key=lambda at: values[at][1] != new)
            followed[at].append(pair)
            if jump := new - values[at][1]:
                winner = operands[[value[1] for value in values].index(new)]
                ours, theirs = (operands[at].old, operands[at].new), (winner.old, winner.new)
                tests = frame.of(theirs[0] > ours[0], theirs[1] > ours[1])
                cause = self.sides.threshold(*tests.spots(pair), frame.subject(pair))
                self.tally.add([cause], frame.weights[pair] * jump)
        for operand, pairs in zip(operands, followed, strict=True):
            self._descend(operand.only(pairs))

    def _opaque(self, frame: Frame) -> None:
        """A table's cell or a procedure has no slope, so its change goes to what it reads."""
        for pair, amount in frame.changes():
            causes = self.blame.value(*frame.spots(pair))
            if len(causes) > 1 and not isinstance(frame.new, Lookup):
                causes = [self._model(frame.subject(pair), causes)]
            self.tally.add(causes or frame.otherwise(pair), amount)

    def _model(self, subject: Subject, causes: Sequence[Cause] = ()) -> Cause:
        quantity = subject.after.quantity
        if quantity.per and self.sides.is_taken_whole(quantity.per):
            return self.sides.rows(quantity.per)
        name = quantity.local_id(subject.after.row)
        old, new = (
            amount_text(one.value, quantity.unit) for one in (subject.before, subject.after)
        )
        behind = f", from {', '.join(sorted(one.label for one in causes))}" if causes else ""
        detail = f"{quantity.meaning}: {old} to {new}{behind}"
        return Cause(f"{self.sides.prefix}/{name}", "model", name, detail, quantity.name)

    def _sum(self, frame: Frame, old: Sum, new: Sum) -> None:
        """Rows that sum over the same members do so once, with their weights added up."""
        a, b = frame.sides.a, frame.sides.b
        members = zip(a.members(old, frame.scope(0)), b.members(new, frame.scope(1)), strict=True)
        groups: dict[object, tuple[Sequence[int], Sequence[int], list[Pair]]] = {}
        for pair, (before, after) in zip(frame.weights, members, strict=True):
            if new.matching and (causes := self.blame.key(*frame.spots(pair))):
                for _, amount in frame.only([pair]).changes():
                    self.tally.add(causes, amount)
            else:
                groups.setdefault((id(before), id(after)), (before, after, []))[2].append(pair)
        shared: Weights = {}
        owners: dict[Pair, Pair] = {}
        for before, after, pairs in groups.values():
            weight = total(frame.weights[pair] for pair in pairs)
            owner = min(pairs, key=lambda pair: b.row(frame.tables[1], pair[1]) or "")
            for pair in self._shared_members(frame, owner, weight, before, after):
                shared[pair] = shared[pair] + weight if pair in shared else weight
                owners[pair] = owner
        self._descend(
            replace(
                frame.of(old.term, new.term),
                tables=(old.rows, new.rows),
                weights=shared,
                subject=lambda pair: frame.subject(owners[pair]),
                otherwise=lambda pair: frame.otherwise(owners[pair]),
            )
        )

    def _shared_members(
        self, frame: Frame, owner: Pair, weight: Fraction, *members: Sequence[int]
    ) -> list[Pair]:
        """A row in one side's sum only gives its term to whatever put it in or took it out."""
        old, new, a, b = frame.old, frame.new, frame.sides.a, frame.sides.b
        assert isinstance(old, Sum) and isinstance(new, Sum)
        ids = a.inputs.rows(old.rows).ids, b.inputs.rows(new.rows).ids
        before, after = ({ids[side][at]: at for at in members[side]} for side in (0, 1))
        places = self._positions(a, old.rows), self._positions(b, new.rows)
        for sign, run, node, own, other in (
            (-1, a, old, before, after),
            (1, b, new, after, before),
        ):
            for row in own.keys() - other.keys():
                if not (term := run.value(node.term, node.rows, own[row])):
                    continue
                if row in places[0] and row in places[1]:
                    left = Spot(a, old, old.rows, places[0][row])
                    right = Spot(b, new, new.rows, places[1][row])
                    causes = self.blame.member(left, right, frame.subject(owner))
                else:
                    causes = [self.sides.row(new.rows, row, is_added=sign > 0)]
                if new.rows.supplied:
                    causes = [self.sides.rows(new.rows)]
                self.tally.add(causes or frame.otherwise(owner), sign * weight * term)
        return [(at, after[row]) for row, at in before.items() if row in after]


def _mean(old: Fraction, new: Fraction) -> Fraction:
    return old if old == new else (old + new) / 2
