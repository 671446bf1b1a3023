"""A comparison in words and numbers, as it stands in one row."""

from calculators.engine import Check, Clause, Expr, Rows, Series, Sum
from calculators.engine.evaluation import Evaluation, Scope
from calculators.engine.notation import notation, plain
from calculators.engine.results import Outcome
from calculators.engine.rounding import with_digits
from calculators.engine.trace import Comparison, trace_check

MOST_TERMS = 8  # a longer sum is given as its total


def as_it_stands(run: Evaluation, test: Expr, table: Rows | None, position: int) -> Comparison:
    """The comparison itself if it holds, and otherwise its opposite."""
    outcome = Outcome("", Check("", test, per=table), Clause(""), "pass", position, None, "", run)
    (found,) = trace_check(outcome, MOST_TERMS).reasons
    assert isinstance(found, Comparison)
    return Comparison(found.symbols, with_digits(found.numbers, True))


def in_numbers(comparison: Comparison) -> str:
    return plain(notation(comparison.numbers))


def in_symbols(comparison: Comparison) -> str:
    return plain(notation(comparison.symbols))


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
