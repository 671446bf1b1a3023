"""A comparison in words and numbers, as it stands in one row."""

from dataclasses import replace

from calculators.engine import Check, Clause, Expr, Quantity, Rows, Series, Sum
from calculators.engine import operators as op
from calculators.engine.evaluation import Evaluation, Scope
from calculators.engine.expressions import Literal, Operation
from calculators.engine.marks import plain
from calculators.engine.notation import notation
from calculators.engine.results import Outcome
from calculators.engine.rounding import with_digits
from calculators.engine.trace import Comparison, trace_check
from calculators.engine.units import pretty

MOST_TERMS = 8  # a longer sum is given as its total
VERBS = {
    op.BELOW: "is below",
    op.AT_MOST: "is at most",
    op.ABOVE: "is above",
    op.AT_LEAST: "is at least",
    op.EQUAL: "is",
    op.UNEQUAL: "is not",
}


def as_it_stands(run: Evaluation, test: Expr, table: Rows | None, position: int) -> Comparison:
    """The comparison itself if it holds, and otherwise its opposite."""
    outcome = Outcome("", Check("", test, per=table), Clause(""), "pass", position, None, "", run)
    (found,) = trace_check(outcome, MOST_TERMS).reasons
    assert isinstance(found, Comparison)
    return Comparison(found.symbols, with_digits(found.numbers, True))


def in_numbers(comparison: Comparison) -> str:
    return plain(notation(comparison.numbers))


def in_words(comparison: Comparison) -> str:
    """With each symbol's meaning in its place, since no key stands beside it."""
    assert isinstance(comparison.symbols, Operation)
    left, right = _sides(_spelt_out(comparison.symbols))
    return f"{left} {VERBS[comparison.symbols.operator]} {right}"


def flip_in_words(old: Comparison, new: Comparison) -> str:
    """Against a plain number, the two figures say it all."""
    (was, old_limit), (now, limit) = _sides(old.numbers), _sides(new.numbers)
    if old_limit == limit == _sides(new.symbols)[1]:
        assert isinstance(new.symbols, Operation)
        figure = "" if new.symbols.operator is op.EQUAL else f": it is {now}"
        return f"Now {in_words(new)}{figure}. Before, it was {was}."
    return f"Now {in_words(new)}: {in_numbers(new)}. Before, {in_numbers(old)}."


def _sides(comparison: Expr) -> list[str]:
    return [plain(notation(side)) for side in comparison.parts()]


def _spelt_out(node: Expr) -> Expr:
    if isinstance(node, Quantity):
        return Literal(None, f"“{pretty(node.meaning)}”")
    if isinstance(node, Operation):
        return replace(node, operands=tuple(map(_spelt_out, node.operands)))
    if isinstance(node, Sum) and node.single:
        return _spelt_out(node.term)
    return node


def reads_rows(test: Expr, table: Rows | None) -> bool:
    return table is not None or any(isinstance(node, Sum | Series) for node in test.walk())


def row_tested(run: Evaluation, test: Expr, table: Rows | None, position: int) -> str | None:
    """The row whose figures decide: the one that the test looks up, or else its own."""
    for node in _outside_sums(test):
        if isinstance(node, Sum) and node.single:
            (members,) = run.members(node, Scope(table, (position,)))
            return run.row(node.rows, members[0])
    return run.row(table, position)


def _outside_sums(node: Expr) -> list[Expr]:
    parts = () if isinstance(node, Sum) else node.parts()
    return [node, *(inner for part in parts for inner in _outside_sums(part))]
