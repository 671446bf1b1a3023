"""Checks, and refusals of input, as cells that give a status."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from calculators.engine import Check, Expr, Refusal, Rows, Statement
from calculators.engine.evaluation import UNKNOWN
from sitegen.outputs.workbook.blocks import (
    FALSE,
    Block,
    Field,
    Formula,
    either,
    function,
    joined,
    quoted,
)
from sitegen.outputs.workbook.words import in_symbols

if TYPE_CHECKING:
    from sitegen.outputs.workbook.model import Book, Calculation

NOT_APPLICABLE, ACCEPTED, REFUSED = "not applicable", "accepted", "refused"


def add(statement: Statement, calculation: Calculation) -> None:
    if isinstance(statement, Check):
        _check(statement, calculation)
    elif isinstance(statement, Refusal) and statement.cause:
        _refusal(statement, calculation)


def _word(status: str) -> Formula:
    return (quoted(status),)


def _check(check: Check, calculation: Calculation) -> None:
    run, table = calculation.run, check.per
    outcomes = [one for one in calculation.results.outcomes if one.check is check]
    translator = calculation.translator(check, table)
    assert translator.clause is not None
    name = f"{run.prefix}/{check.name or translator.clause.key}"
    has_rows = bool(run.scope(table).positions)
    if has_rows and not calculation.lists(table):
        return
    applies = translator.condition(check.when) if has_rows else FALSE
    if applies == FALSE:
        if outcomes:
            block = _block(check, name, None, check.requirement, check.test, calculation)
            block.formula, block.stored = _word(NOT_APPLICABLE), [NOT_APPLICABLE]
            block.ours = block.stored
        return
    verdict = either(translator.formula(check.test), _word("pass"), _word(check.otherwise))
    block = _block(check, name, table, check.requirement, check.test, calculation)
    block.formula = either(applies, verdict, _word(NOT_APPLICABLE))
    statuses = {True: "pass", False: check.otherwise, None: NOT_APPLICABLE, UNKNOWN: UNKNOWN}
    block.stored = [statuses[one] for one in calculation.stored.of(check.test, table, check.when)]
    block.ours = block.stored
    if check.otherwise == "fail":
        block.failed = _counts(check, block, calculation)
    if table and outcomes and outcomes[0].position is None:
        # The report lists it once, as applying to no row.
        whole = _block(check, name, None, check.requirement, check.test, calculation)
        idle = function("COUNTIF", block.cells(), _word(NOT_APPLICABLE))
        whole.formula = either(
            joined(idle, f"={block.size}"), _word(NOT_APPLICABLE), _word("by row")
        )
        whole.stored = whole.ours = [NOT_APPLICABLE]


def _counts(check: Check, block: Block, calculation: Calculation) -> Formula:
    """A check that the report lists once for all years fails once."""
    fails = function("IF", joined(block.cell(), '="fail"'), "1", "0")
    parts = calculation.book.parts
    calculation.steps[check] = block
    if not check.whole_project or calculation not in parts:
        return fails
    listed = (one.outcomes for one in calculation.book.result.checks if len(one.outcomes) > 1)
    runs = {one.evaluation for group in listed for one in group if one.check is check}
    earlier = [
        part.steps[check].cell("failed")
        for part in parts[: parts.index(calculation)]
        if part.run in runs and calculation.run in runs and part.steps[check].size == block.size
    ]
    return function("IF", joined(function("SUM", *earlier), ">0"), "0", fails) if earlier else fails


def _refusal(refusal: Refusal, calculation: Calculation) -> None:
    run, table = calculation.run, refusal.subject.per
    if not (run.scope(table).positions and calculation.lists(table)) or (table and table.register):
        return
    applies = calculation.translator(refusal, table).formula(refusal.when)
    if applies == FALSE:
        return
    name = f"{run.prefix}/input {refusal.subject.name}"
    block = _block(refusal, name, table, f"Refused if: {refusal.cause}", refusal.when, calculation)
    block.formula = either(applies, _word(REFUSED), _word(ACCEPTED))
    block.stored = block.ours = [ACCEPTED] * block.size


def _block(
    statement: Any, name: str, table: Rows | None, says: str, test: Expr, calculation: Calculation
) -> Block:
    run = calculation.run
    description = (run.methodology.statements[statement].label, in_symbols(test), "")
    block = Block(
        run=run,
        table=table,
        role="check",
        name=name.removeprefix(f"{run.prefix}/"),
        meaning=says,
        id=lambda at: f"{name}[{run.row(table, at)}]" if table else name,
        describe=lambda _: description,
    )
    calculation.blocks.append(block)
    return block


def failures(book: Book) -> Formula:
    """The number of the methodologies' checks that fail."""
    blocks = [block for part in book.parts for block in part.blocks if block.failed]
    unlisted = sum(
        outcome.status == "fail"
        for part in book.parts
        for outcome in part.results.outcomes
        if not part.lists(outcome.check.per)
    )

    def formula(_: int) -> str:
        terms = [f"SUM({cells})" for cells in ranges(blocks, "failed")]
        return "+".join([*terms, str(unlisted)] if unlisted or not terms else terms)

    return (formula,)


def ranges(blocks: list[Block], part: Field) -> list[str]:
    """One range for each column in which the blocks stand."""
    rows: dict[tuple[str, str], list[int]] = {}
    for block in blocks:
        if part in block.columns:
            ends = rows.setdefault((block.sheet, block.columns[part]), [])
            ends += [block.top, block.top + block.size - 1]
    return [f"{sheet}!{c}{min(ends)}:{c}{max(ends)}" for (sheet, c), ends in rows.items()]
