"""The thresholds that a period passes narrowly, and the tonnes that hang on each."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from calculators.engine import Clause, Expr, Methodology, Rows, Statement, Sum
from calculators.engine import operators as op
from calculators.engine.evaluation import UNKNOWN, Evaluation, RuleClash, Scope, rank
from calculators.engine.expressions import Operation
from calculators.engine.methodology import nodes_of
from calculators.engine.trace import Comparison
from sitegen.results.comparisons import as_it_stands, reads_rows, row_tested
from sitegen.results.graph import is_at_hand, is_measured, reach, shape
from sitegen.results.parts import PartResult
from sitegen.results.periods import PeriodResult
from sitegen.results.withheld import Withheld

NARROW = Fraction(1, 10)  # of the larger side
MOST_TRIED_APART = 5  # rows at one threshold; more of them cross it together
ORDERINGS = (op.BELOW, op.AT_MOST, op.ABOVE, op.AT_LEAST)


@dataclass(frozen=True)
class Margin:
    methodology: Methodology
    year: int
    clause: Clause
    rows: tuple[str, ...]
    comparison: Comparison  # of the narrowest row
    is_withheld: bool  # its rows and numbers come from a confidential table
    margin: Fraction
    tonnes: Fraction | None  # lost beyond it; None where the other side needs further inputs
    fails_a_check: bool


@dataclass
class _Threshold:
    """One comparison, however many rules and checks make it."""

    test: Operation
    table: Rows | None
    clause: Clause
    margins: dict[int, Fraction] = field(default_factory=dict)
    guards: set[int] = field(default_factory=set)  # rows in which a check could fail by it


def narrow_margins(result: PeriodResult) -> list[Margin]:
    """Those beyond which the project would be worse off, the most tonnes first."""
    found: list[Margin] = []
    withheld = Withheld(result)
    for part in result.parts:
        run = part.results.evaluation.fork()
        for threshold in _thresholds(part, run):
            found += _margins(result, part, run, threshold, withheld)
    return sorted(found, key=lambda one: (-(one.tonnes or 0), one.year, one.clause.label, one.rows))


def _margins(
    result: PeriodResult,
    part: PartResult,
    run: Evaluation,
    threshold: _Threshold,
    withheld: Withheld,
) -> Iterator[Margin]:
    test, table = threshold.test, threshold.table
    by_row: dict[str, list[int]] = {}
    for at in threshold.margins:
        by_row.setdefault(row_tested(run, test, table, at) or "", []).append(at)
    is_crowded = len(by_row) > MOST_TRIED_APART
    for rows in [sorted(by_row)] if is_crowded else [[row] for row in by_row]:
        positions = [at for row in rows for at in by_row[row]]
        crossed = _Crossed(run, threshold, positions)
        fails, tonnes = crossed.fails_a_check(part), crossed.loss(part)
        if fails:
            tonnes = max(result.net, Fraction(0))
        if fails or tonnes is None or tonnes > 0:
            at = min(positions, key=threshold.margins.__getitem__)
            yield Margin(
                part.methodology,
                part.year,
                threshold.clause,
                tuple(filter(None, rows)),
                as_it_stands(run, test, table, at),
                reads_rows(test, table) and withheld.hides_any(part.results.evaluation),
                threshold.margins[at],
                tonnes,
                fails,
            )


def _key(test: Operation) -> Hashable:
    return tuple(map(shape, test.operands))


def _thresholds(part: PartResult, run: Evaluation) -> list[_Threshold]:
    found: dict[Hashable, _Threshold] = {}
    for condition, scope, clause, is_guard in _conditions(part, run):
        for test, tried in _comparisons(run, condition, scope):
            sides = zip(*(run.column(side, tried) for side in test.operands), strict=True)
            for at, (left, right) in zip(tried.positions, sides, strict=True):
                if not (
                    isinstance(left, Fraction) and isinstance(right, Fraction) and left and right
                ):
                    continue
                if (margin := abs(left - right) / max(abs(left), abs(right))) <= NARROW:
                    key = tried.table, _key(test)
                    threshold = found.setdefault(key, _Threshold(test, tried.table, clause))
                    threshold.margins[at] = margin
                    threshold.guards.update([at] if is_guard else [])
    return list(found.values())


def _conditions(part: PartResult, run: Evaluation) -> Iterator[tuple[Expr, Scope, Clause, bool]]:
    """Each condition with the rows on which it was tried, and whether it is a check's."""
    methodology = part.methodology
    for outcome in part.results.outcomes:
        check = outcome.check
        if outcome.position is not None and outcome.status != "fail" and check.otherwise == "fail":
            for test in [check.test] if check.when is None else [check.test, check.when]:
                yield test, Scope(check.per, (outcome.position,)), outcome.clause, True
    for quantity, governing in part.results.evaluation.governing.items():
        used = set(governing.values())
        for rule in methodology.rules.get(quantity, ()):
            clause = methodology.statements[rule]
            if rule.when is not None and is_measured(methodology, rule.when):
                later = {one for one in used if rank(one) >= rank(rule)}
                tried = [at for at, one in governing.items() if one in later]
                yield rule.when, Scope(quantity.per, tried), clause, False
            for node in nodes_of(rule) if rule in used else ():
                if isinstance(node, Sum) and node.where is not None:
                    rows = run.scope(node.rows)
                    if is_measured(methodology, node.where) and is_at_hand(run, node.where, rows):
                        yield node.where, rows, clause, False


def _comparisons(run: Evaluation, node: Expr, scope: Scope) -> Iterator[tuple[Operation, Scope]]:
    if not (isinstance(node, Operation) and scope.positions and is_measured(run.methodology, node)):
        return
    if node.operator in ORDERINGS:
        yield node, scope
    elif node.operator.units == "logic":
        first = node.operands[0]
        yield from _comparisons(run, first, scope)
        if node.operator is not op.NOT:
            still_open = run.where(first if node.operator is op.AND else ~first, scope)
            yield from _comparisons(run, node.operands[1], still_open)


class _Crossed(Evaluation):
    """The same year with some rows just beyond a threshold. Only what depends on it is redone."""

    def __init__(self, run: Evaluation, threshold: _Threshold, positions: list[int]) -> None:
        super().__init__(run.methodology, run.inputs, run.prefix, run.overrides)
        self._threshold, self._positions = threshold, set(positions)
        deciding = {q for q, rules in run.methodology.rules.items() if any(map(self._tests, rules))}
        for quantity, known in run.values.items():
            if not deciding & reach(run.methodology, quantity):
                self.values[quantity] = dict(known)

    def _is_threshold(self, node: Expr) -> bool:
        is_ordering = isinstance(node, Operation) and node.operator in ORDERINGS
        return is_ordering and tuple(map(shape, node.parts())) == _key(self._threshold.test)

    def _tests(self, rule: Statement) -> bool:
        return any(map(self._is_threshold, nodes_of(rule)))

    def column(self, expression: Expr, scope: Scope) -> list[Any]:
        found = super().column(expression, scope)
        if not (isinstance(expression, Operation) and self._is_threshold(expression)):
            return found
        test = self._threshold.test
        holds = super().column(test, scope)
        for index, at in enumerate(scope.positions):
            if self._threshold.table is None or at in self._positions:
                is_high = holds[index] == (test.operator in (op.ABOVE, op.AT_LEAST))
                found[index] = expression.operator.apply(-1 if is_high else 1, 0)
        return found

    def fails_a_check(self, part: PartResult) -> bool:
        guarded = self._threshold.guards & self._positions
        for outcome in part.results.outcomes if guarded else ():
            check, at = outcome.check, outcome.position
            if at in guarded and check.otherwise == "fail" and self._tests(check):
                applies = self.where(check.when, Scope(check.per, (at,)))
                if False in self.column(check.test, applies):
                    return True
        return False

    def loss(self, part: PartResult) -> Fraction | None:
        try:
            values = [(sign, self.value(term)) for sign, term in part.terms]
        except RuleClash:
            return None  # one side of this threshold cannot be crossed without another
        if any(value is UNKNOWN for _, value in values):
            return None
        return part.net - sum((sign * value for sign, value in values), Fraction(0))
