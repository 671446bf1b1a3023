"""Gathers the blocks of a period: all that the report computes, and all that it could come to."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from functools import partial
from typing import Any

from calculators.engine import Expr, Input, Quantity, Report, Rows, Rule, Sum
from calculators.engine.evaluation import Evaluation, rank
from calculators.engine.expressions import Output
from calculators.engine.results import Results
from calculators.project import crediting
from sitegen.outputs.workbook import checks, given, inputs, sums
from sitegen.outputs.workbook.blocks import (
    FALSE,
    MISSING,
    MOST_ROWS,
    TRUE,
    Block,
    Formula,
    either,
)
from sitegen.outputs.workbook.defaults import Defaults
from sitegen.outputs.workbook.formulas import Translator
from sitegen.outputs.workbook.readings import Readings
from sitegen.outputs.workbook.stored import Stored
from sitegen.outputs.workbook.words import rule_in_symbols
from sitegen.results.periods import PeriodResult
from sitegen.results.withheld import Withheld


class Book:
    def __init__(self, result: PeriodResult) -> None:
        self.result = result
        self.withheld = Withheld(result)
        self.defaults = Defaults()
        self.readings = Readings()
        # The first cell that holds each statement of the project. Later years refer to it.
        self.homes: dict[Hashable, tuple[Block, int]] = {}
        self.registers: dict[Hashable, Block] = {}
        self.pending: list[Callable[[], None]] = []
        self.calculations = [Calculation(self, results) for results in result.all_results]
        for calculation in self.calculations:
            calculation.gather()
            self._define_pending()
        self.of(result.accounting).block(crediting.failed_checks)  # the summary reads it
        self._define_pending()

    def _define_pending(self) -> None:
        while self.pending:
            self.pending.pop()()

    def of(self, results: Results) -> Calculation:
        return next(one for one in self.calculations if one.results is results)

    @property
    def parts(self) -> list[Calculation]:
        return [self.of(part.results) for part in self.result.parts]


class Calculation:
    """The blocks of one methodology in one year. Each is made when a formula first refers to it."""

    def __init__(self, book: Book, results: Results) -> None:
        self.book = book
        self.results = results
        self.run: Evaluation = results.evaluation
        self.stored = Stored(self.run)
        self.blocks: list[Block] = []
        self.steps: dict[Hashable, Block] = {}
        self._quantities: dict[Quantity, Block] = {}
        self._order = {one: at for at, one in enumerate(self.run.methodology.statements)}

    def gather(self) -> None:
        run = self.run
        for quantity in dict.fromkeys(entry.quantity for entry in self.results.entries.values()):
            if self.lists(quantity.per):
                self.block(quantity)
        for quantity, values in run.values.items():
            if values and quantity.per is None:
                self.block(quantity)
        for statement in run.methodology.statements:
            if isinstance(statement, Report) and self._has_cells(statement.target.per):
                if (
                    self.translator(statement, statement.target.per).condition(statement.when)
                    != FALSE
                ):
                    self.block(statement.target)
            else:
                checks.add(statement, self)

    def lists(self, table: Rows | None) -> bool:
        """Whether the table's rows are written. If not, its totals enter as inputs."""
        fits = len(self.run.scope(table).positions) <= MOST_ROWS
        return fits and not self.book.withheld.hides(self.run, table)

    def _has_cells(self, table: Rows | None) -> bool:
        return self.lists(table) and bool(self.run.scope(table).positions)

    def translator(self, statement: Any, table: Rows | None) -> Translator:
        clause = self.run.methodology.statements.get(statement)
        return Translator(self, table, clause, self._order.get(statement, 0))

    def block(self, quantity: Quantity) -> Block:
        if quantity not in self._quantities:
            if quantity.per and quantity.per.register and isinstance(quantity, Input):
                # Years that have the same register share its sheet.
                key = (quantity, id(self.run.inputs.rows(quantity.per)))
                if key not in self.book.registers:
                    self.book.registers[key] = self._new(quantity)
                self._quantities[quantity] = self.book.registers[key]
            else:
                self._quantities[quantity] = self._new(quantity)
        return self._quantities[quantity]

    def total(self, node: Sum, translator: Translator) -> Formula:
        return sums.total(node, translator)

    def is_settled(self, node: Expr) -> bool:
        return sums.is_settled(node, self)

    def samples(self, subject: Quantity) -> list[Formula] | None:
        """For each row, the range of its samples. None where some are not written."""
        ranges = []
        for at in self.run.scope(subject.per).positions:
            stated = self.run.stated(subject, at)
            if not (stated and stated.samples):
                ranges.append(MISSING)
            elif working := inputs.working(stated, self.block(subject), at, self):
                ranges.append((working.samples,))
            else:
                return None
        return ranges

    def step(
        self,
        key: Hashable,
        translator: Translator,
        meaning: str,
        symbols: str,
        formula: Formula,
        stored: Sequence[Any],
    ) -> Block:
        """A column that a formula needs, and that has no name in the report."""
        table, clause = translator.table, translator.clause
        block = Block(
            run=self.run,
            table=table,
            role="value",
            name=symbols,
            meaning=meaning,
            id=lambda at: f"({table.key}[{self.run.row(table, at)}])" if table else "",
            order=translator.order,
            formula=formula,
            stored=stored,
            describe=lambda _: (clause.label if clause else "", symbols, ""),
        )
        self.steps[key] = block
        self.blocks.append(block)
        return block

    def taken_as_given(self, node: Output | Sum, translator: Translator) -> Block:
        key = (node, translator.table)
        if key not in self.steps:
            self.steps[key] = given.block(node, translator)
            self.blocks.append(self.steps[key])
        return self.steps[key]

    def by_rules(self, quantity: Quantity) -> Formula:
        """The exceptions in the order in which they are tried, and then the general rule."""
        branches: list[tuple[Formula, Formula]] = []
        for rule in self._rules(quantity):
            translator = self.translator(rule, quantity.per)
            test = translator.condition(rule.when)
            if test != FALSE:
                branches.append((test, translator.formula(rule.value)))
            if test == TRUE:
                break
        formula = {"declaration": FALSE, "choices": ('""',)}.get(quantity.kind, MISSING)
        for test, value in reversed(branches):
            formula = either(test, value, formula)
        return formula

    def _rules(self, quantity: Quantity) -> list[Rule]:
        return sorted(self.run.methodology.rules.get(quantity, []), key=rank)

    def _new(self, quantity: Quantity) -> Block:
        run, rules = self.run, self._rules(quantity)
        block = Block(
            run=run,
            table=quantity.per,
            role="input" if isinstance(quantity, Input) else "value",
            name=quantity.name,
            meaning=quantity.meaning,
            id=lambda at: f"{run.prefix}/{quantity.local_id(run.row(quantity.per, at))}",
            quantity=quantity,
            unit=quantity.unit,
            order=self._order[rules[-1]] if rules else 0,
            describe=partial(self.describe_rule, quantity),
        )
        self.blocks.append(block)
        self.book.pending.append(partial(self._define, block, quantity))
        return block

    def _define(self, block: Block, quantity: Quantity) -> None:
        if isinstance(quantity, Input):
            inputs.define(block, quantity, self)
            return
        block.formula = self.by_rules(quantity)
        block.stored = self.stored.of(quantity, quantity.per)
        block.ours = list(map(self.run.values.get(quantity, {}).get, range(block.size)))

    def describe_rule(self, quantity: Quantity, at: int) -> tuple[str, str, str]:
        """The rule that governs the row or, in a row that nothing needs, the general one."""
        rules = self._rules(quantity)
        rule = self.stored.fork.governing.get(quantity, {}).get(at) or (rules and rules[-1])
        if not rule:
            return "", "", ""
        return self.run.methodology.statements[rule].label, rule_in_symbols(rule), ""
