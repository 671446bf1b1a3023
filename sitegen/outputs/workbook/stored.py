"""The values that cells hold for viewers that do not calculate, in untaken branches too."""

from typing import Any

from calculators.engine import Expr, Quantity, Rows
from calculators.engine.evaluation import UNKNOWN, Evaluation
from calculators.engine.expressions import Output
from calculators.engine.inputs import Problem


class Stored:
    """Gives UNKNOWN where the workbook gives an error."""

    def __init__(self, run: Evaluation) -> None:
        self.fork = run.fork()
        # With a fault on record, a value that no rule defines is unknown and stops nothing.
        self.fork.faults.problems.append(Problem("", "", ""))

    def of(self, expression: Expr, table: Rows | None, where: Expr | None = None) -> list[Any]:
        """None in a row where `where` does not hold."""
        scope = self.fork.scope(table)
        if where is None:
            return self._at(expression, table, list(scope.positions))
        verdicts = self.of(where, table)
        chosen = [at for at, holds in enumerate(verdicts) if holds is True]
        values = iter(self._at(expression, table, chosen))
        return [next(values) if one is True else one or None for one in verdicts]

    def _calls(self, expression: Expr) -> bool:
        rules = (
            self.fork.methodology.rules.get(expression, [])
            if isinstance(expression, Quantity)
            else []
        )
        sources = [expression, *(rule.value for rule in rules)]
        return any(isinstance(node, Output) for one in sources for node in one.walk())

    def _at(self, expression: Expr, table: Rows | None, positions: list[int]) -> list[Any]:
        if len(positions) > 1 and self._calls(expression):
            # Row by row, or one row's missing input would spoil the procedure for them all.
            return [self._at(expression, table, [at])[0] for at in positions]
        try:
            return self.fork.column(expression, self.fork.scope(table).only(positions))
        except Exception:
            # A procedure on an untaken branch meets what its rule's condition would keep from it,
            # such as no samples, and may fail in any way.
            if len(positions) == 1:
                return [UNKNOWN]
            return [self._at(expression, table, [at])[0] for at in positions]
