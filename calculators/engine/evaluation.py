"""The value of each quantity: an override, what the project states, or the rule that governs it."""

from collections.abc import Sequence
from itertools import groupby
from typing import Any

from calculators.engine.columns import ONLY, UNKNOWN, Columns, Scope
from calculators.engine.expressions import Expr
from calculators.engine.inputs import DEFAULT, Inputs
from calculators.engine.methodology import Methodology
from calculators.engine.quantities import Input, Quantity, Rows
from calculators.engine.statements import Rule

__all__ = ["UNKNOWN", "Evaluation", "RuleClash", "Scope", "rank"]

_WHEN_ABSENT: dict[str, Any] = {"declaration": False, "choices": ()}


class RuleClash(Exception):
    """Two exceptions govern one value: a fault of the calculator, not of the input."""


class Evaluation(Columns):
    """The values of one methodology for one set of inputs, computed on demand and remembered."""

    def __init__(
        self, methodology: Methodology, inputs: Inputs, prefix: str, overrides: Sequence[Rule] = ()
    ) -> None:
        super().__init__(methodology, inputs)
        self.methodology = methodology
        self.prefix = prefix
        self.overrides = overrides
        self.values: dict[Quantity, dict[int, Any]] = {}
        self.governing: dict[Quantity, dict[int, Rule]] = {}

    def fork(self) -> "Evaluation":
        """A copy that knows what is computed so far, and keeps what it computes to itself."""
        twin = Evaluation(self.methodology, self.inputs, self.prefix, self.overrides)
        twin.values = {quantity: dict(known) for quantity, known in self.values.items()}
        twin.governing = {quantity: dict(rules) for quantity, rules in self.governing.items()}
        twin._outputs = {procedure: dict(known) for procedure, known in self._outputs.items()}
        return twin

    def id(self, quantity: Quantity, position: int = 0) -> str:
        stated = self.stated(quantity, position)
        if stated and stated.link:
            return stated.link
        return f"{self.prefix}/{quantity.local_id(self.row(quantity.per, position))}"

    def value(self, expression: Expr, table: Rows | None = None, position: int = 0) -> Any:
        if isinstance(expression, Quantity):
            known, at = self.values.get(expression, {}), position if expression.per else 0
            if at in known:
                return known[at]
        return self.column(expression, Scope(table, (position,)))[0]

    def without_statement(self, subject: Input, position: int) -> tuple[Any, Rule | None]:
        """What the input's own rules would give had it not been stated. For use on a fork."""
        known = self.values.setdefault(subject, {})
        stated = self.value(subject, subject.per, position)
        self._apply(self.methodology.rules.get(subject, []), Scope(subject.per, (position,)))
        value, known[position] = known[position], stated
        rule = self.governing.get(subject, {}).pop(position, None)
        return value, None if value is UNKNOWN else rule

    def _quantity(self, quantity: Quantity, scope: Scope) -> list[Any]:
        if quantity.per is not None and quantity is quantity.per.id:
            ids = self.inputs.rows(quantity.per).ids
            return [ids[position] for position in scope.positions]
        known = self.values.setdefault(quantity, {})
        wanted = scope.positions if quantity.per else ONLY
        if pending := [position for position in wanted if position not in known]:
            self._define(quantity, Scope(quantity.per, pending))
        return [known[p] for p in wanted] if quantity.per else [known[0]] * len(scope.positions)

    def _define(self, quantity: Quantity, scope: Scope) -> None:
        scope = self._apply([r for r in self.overrides if r.target is quantity], scope)
        if isinstance(quantity, Input):
            scope = self._take_stated(quantity, scope)
        scope = self._apply(self.methodology.rules.get(quantity, []), scope)
        for position in scope.positions:
            self._lack(quantity, position)

    def _take_stated(self, subject: Input, scope: Scope) -> Scope:
        """Take what the project states, and return the rows that are left to the rules."""
        left = []
        for position in scope.positions:
            stated = self.inputs.stated(subject, position)
            if stated is None and subject.default_on_request:
                self._lack(subject, position)
            elif stated is None or stated.value is DEFAULT:
                left.append(position)
            else:
                self.values[subject][position] = stated.value
        return scope.only(left)

    def _lack(self, quantity: Quantity, position: int) -> None:
        if not isinstance(quantity, Input):
            # No rule governs because an input that chooses between them is already at fault.
            if not self.faults.problems:
                raise RuleClash(f"No rule defines {self.id(quantity, position)}")
        elif quantity.kind in _WHEN_ABSENT:
            self.values[quantity][position] = _WHEN_ABSENT[quantity.kind]
            return
        else:
            self.faults.missing(quantity, position, self.clause)
        self.values[quantity][position] = UNKNOWN

    def _apply(self, rules: Sequence[Rule], scope: Scope) -> Scope:
        """Let the rules govern their rows, exceptions first. Return the rows that none governs."""
        for _, tier in groupby(sorted(rules, key=rank), key=rank):
            taken: dict[int, Rule] = {}
            for rule in tier:
                for position in self._govern(rule, scope):
                    if taken.setdefault(position, rule) is not rule and not self.faults.problems:
                        raise RuleClash(f"Two rules define {self.id(rule.target, position)}")
            scope = scope.only([p for p in scope.positions if p not in taken])
        return scope

    def _govern(self, rule: Rule, scope: Scope) -> list[int]:
        outer = self.clause, self._target
        self.clause, self._target = self.methodology.statements.get(rule), rule.target
        results: dict[int, Any] = {}
        if rule.when is not None:
            verdicts = zip(scope.positions, self.column(rule.when, scope), strict=True)
            results = {p: UNKNOWN for p, verdict in verdicts if verdict is not False}
            scope = self.where(rule.when, scope.only(list(results)))
        results.update(zip(scope.positions, self.column(rule.value, scope), strict=True))
        self.values[rule.target].update(results)
        self.governing.setdefault(rule.target, {}).update(dict.fromkeys(scope.positions, rule))
        self.clause, self._target = outer
        return list(results)


def rank(rule: Rule) -> tuple[bool, int]:
    """The order in which rules are tried."""
    return rule.when is None, -rule.priority
