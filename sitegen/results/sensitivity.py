"""How far the result moves with each input: one reverse pass over each year's calculation."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from calculators.engine import Expr, Input, Quantity, Rows, Rule, Sum
from calculators.engine import operators as op
from calculators.engine.evaluation import Scope
from calculators.engine.expressions import Lookup, Operation, Output
from calculators.engine.numbers import total
from sitegen.results.graph import is_measured, order_of, register_of
from sitegen.results.parts import PartResult
from sitegen.results.periods import PeriodResult
from sitegen.results.withheld import Withheld

LONG_TABLE = 50  # rows; a longer table's column is ranked as a whole
Weights = dict[int, Fraction]  # tonnes for one unit, by the row's position


@dataclass
class Influence:
    """`tonnes` is the value times the result's slope in it: a hundred times the effect of 1 %."""

    id: str  # of its first value
    name: str
    meaning: str
    years: set[int] = field(default_factory=set)
    tonnes: Fraction = Fraction(0)


def influences(result: PeriodResult) -> list[Influence]:
    """On the net result or else the emissions, the largest first."""
    found: dict[Hashable, Influence] = {}
    withheld = Withheld(result)
    for part in result.parts:
        _Slopes(part, found, withheld).run(1 if result.has_net_result else -1)
    moving = (one for one in found.values() if one.tonnes)
    return sorted(moving, key=lambda one: (-abs(one.tonnes), one.name, one.id))


class _Slopes:
    def __init__(
        self, part: PartResult, found: dict[Hashable, Influence], withheld: Withheld
    ) -> None:
        self.withheld = withheld
        self.part = part
        self.values = part.results.evaluation.fork()
        self.found = found
        self._pending: dict[Quantity, Weights] = {}

    def run(self, direction: int) -> None:
        self._pending = {term: {0: Fraction(direction * sign)} for sign, term in self.part.terms}
        order = order_of(self.part.methodology)
        while self._pending:
            quantity = max(self._pending, key=order.__getitem__)
            rules = self.values.governing.get(quantity, {})
            by_rule: dict[Rule | None, Weights] = {}
            for at, weight in self._pending.pop(quantity).items():
                by_rule.setdefault(rules.get(at), {})[at] = weight
            for rule, weights in by_rule.items():
                if rule is None:
                    self._note(quantity, quantity, quantity.per, weights)
                else:
                    self._descend(quantity, rule.value, quantity.per, weights)

    def _column(self, node: Expr, table: Rows | None, weights: Weights) -> list[Fraction]:
        return self.values.column(node, Scope(table, list(weights)))

    def _descend(self, owner: Quantity, node: Expr, table: Rows | None, weights: Weights) -> None:
        if not (weights and is_measured(self.part.methodology, node)) or isinstance(node, Lookup):
            return
        if isinstance(node, Quantity):
            own = weights if node.per else {0: total(weights.values())}
            _add(self._pending.setdefault(node, {}), own.items())
        elif isinstance(node, Output) or register_of(node):
            self._note(owner, node, table, weights)
        elif isinstance(node, Sum):
            self._descend(owner, node.term, node.rows, self._of_members(node, table, weights))
        elif isinstance(node, Operation):
            for index, operand in enumerate(node.operands):
                if is_measured(self.part.methodology, operand):
                    self._descend(owner, operand, table, self._chained(node, index, table, weights))

    def _chained(
        self, node: Operation, index: int, table: Rows | None, weights: Weights
    ) -> Weights:
        def column(part: Expr) -> list[Fraction]:
            return self._column(part, table, weights)

        slopes: list[Fraction]
        match node.operator:
            case op.SUBTRACT if index:
                return {at: -weight for at, weight in weights.items()}
            case op.MULTIPLY:
                slopes = column(node.operands[1 - index])
            case op.DIVIDE:
                both = zip(*map(column, node.operands), strict=True)
                slopes = [-top / bottom**2 if index else 1 / bottom for top, bottom in both]
            case op.MAX | op.MIN:
                rows = zip(*map(column, node.operands), strict=True)
                slopes = [Fraction(row.index(node.operator.apply(*row)) == index) for row in rows]
            case op.ROOT:
                slopes = [root and 1 / (2 * root) for root in column(node)]
            case _:  # rounding follows its operand, taken over many steps
                return weights
        return {
            at: w * slope for (at, w), slope in zip(weights.items(), slopes, strict=True) if slope
        }

    def _of_members(self, node: Sum, table: Rows | None, weights: Weights) -> Weights:
        """Rows that sum over the same members do so once, with their weights added up."""
        groups: dict[int, tuple[Sequence[int], list[Fraction]]] = {}
        all_members = self.values.members(node, Scope(table, list(weights)))
        for members, weight in zip(all_members, weights.values(), strict=True):
            groups.setdefault(id(members), (members, []))[1].append(weight)
        found: Weights = {}
        for members, own in groups.values():
            _add(found, dict.fromkeys(members, total(own)).items())
        return found

    def _note(self, owner: Quantity, node: Expr, table: Rows | None, weights: Weights) -> None:
        """An input, or the result of a procedure, which has no slope of its own."""
        if node is owner and isinstance(owner, Input) and owner.supplied:
            return
        values = self._column(node, table, weights)
        amounts = {at: w * value for (at, w), value in zip(weights.items(), values, strict=True)}
        if register := register_of(node):
            meaning = f"Totals of the {register.meaning}, all wrong alike"
            self._record(register, register.key, meaning, "", amounts.values())
        elif table and (table is not owner.per or self._is_taken_whole(table)):
            name, meaning = f"{table.key}.{owner.name}", f"{owner.meaning}, all rows wrong alike"
            self._record(name, name, meaning, "", amounts.values())
        else:
            for at, amount in amounts.items():
                name = owner.local_id(self.values.row(table, at))
                # One statement that serves several years would be wrong in all of them.
                origin = self.values.stated(owner, at) or self.values.value(owner, table, at)
                self._record(
                    (name, origin), name, owner.meaning, self.values.id(owner, at), [amount]
                )

    def _is_taken_whole(self, table: Rows) -> bool:
        run = self.part.results.evaluation
        is_long = len(run.scope(table).positions) > LONG_TABLE
        return is_long or table.register or self.withheld.hides(run, table)

    def _record(
        self, key: Hashable, name: str, meaning: str, id: str, amounts: Iterable[Fraction]
    ) -> None:
        found = self.found.setdefault(
            (self.part.methodology.key, key), Influence(id, name, meaning)
        )
        found.years.add(self.part.year)
        found.tonnes += total(amounts)


def _add(weights: Weights, more: Iterable[tuple[int, Fraction]]) -> None:
    for at, weight in more:
        weights[at] = weights[at] + weight if at in weights else weight
