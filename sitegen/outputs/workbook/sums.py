"""A sum over rows: a cell for each row's term, and a formula that adds the right ones."""

from __future__ import annotations

from fractions import Fraction
from typing import TYPE_CHECKING, Any

from calculators.engine import Expr, Input, Quantity, Sum
from calculators.engine.evaluation import UNKNOWN
from calculators.engine.expressions import ONE_ROW, Literal
from calculators.engine.quantities import plain_name
from sitegen.outputs.workbook import formulas
from sitegen.outputs.workbook.blocks import (
    FALSE,
    MISSING,
    Block,
    Formula,
    by_row,
    either,
    function,
    joined,
    quoted,
)
from sitegen.outputs.workbook.cells import serial
from sitegen.outputs.workbook.words import in_symbols

if TYPE_CHECKING:
    from sitegen.outputs.workbook.model import Calculation

ZERO: Formula = ("0",)
MOST_NAMED_CELLS = 60  # in one formula. Beyond that, a sum finds its rows by their keys.
# SUMIF and MATCH would read these as wildcards.
_TAMED = {"*": "∗", "?": "？", "~": "∼"}


def is_settled(node: Expr, calculation: Calculation) -> bool:
    """Whether the value follows from which rows the tables have."""
    if not isinstance(node, Sum):
        return type(node) is Literal
    if not calculation.run.scope(node.rows).positions:
        return not node.single
    return node.term is ONE_ROW and node.where is None and _has_fixed_keys(node)


def _has_fixed_keys(node: Sum) -> bool:
    return all(isinstance(key, Input) and key.supplied for key in node.matching or ())


def total(node: Sum, translator: formulas.Translator) -> Formula:
    calculation = translator.calculation
    size = len(calculation.run.scope(node.rows).positions)
    if not size:
        return MISSING if node.single else ZERO
    if not calculation.lists(node.rows):
        return calculation.taken_as_given(node, translator).cell()
    terms = _terms(node, translator)
    if terms is None:
        return MISSING if node.single else ZERO
    if node.matching is None:
        return function("SUM", terms.cells())
    if _has_fixed_keys(node) and (node.single or size <= MOST_NAMED_CELLS):
        fork = calculation.stored.fork
        members = fork.members(
            Sum(node.rows, ONE_ROW, None, node.matching), fork.scope(translator.table)
        )
        return by_row([_named(terms, rows, node.single) for rows in members])
    theirs, mine = (_keys(key, translator) for key in node.matching)
    if node.single:
        return function("INDEX", terms.cells(), function("MATCH", mine.cell(), theirs.cells(), "0"))
    # SUMIF would pass over a row whose key is missing, and LEN does not.
    unreadable = function("SUMPRODUCT", function("LEN", theirs.cells()))
    found = function("SUMIF", theirs.cells(), mine.cell(), terms.cells())
    if node.where is not None:
        return found
    return function("IF", joined(unreadable, "+LEN(", mine.cell(), ")>0"), found, MISSING)


def _named(terms: Block, rows: Any, single: bool) -> Formula:
    if rows is UNKNOWN or (single and len(rows) != 1):
        return MISSING
    cells = [terms.cell(at=at) for at in rows]
    return function("SUM", *cells) if len(cells) > 1 else cells[0] if cells else ZERO


def _terms(node: Sum, translator: formulas.Translator) -> Block | None:
    """None where no row can count."""
    calculation, term = translator.calculation, node.term
    if node.where is None and isinstance(term, Quantity) and term.per is node.rows:
        return calculation.block(term)
    key = (node.rows, term, node.where)
    if key not in calculation.steps:
        inner = translator.over(node.rows)
        counts = inner.condition(node.where)
        if counts == FALSE:
            return None
        stored = calculation.stored.of(term, node.rows, node.where)
        what = "1 for each row" if term is ONE_ROW else in_symbols(term)
        calculation.step(
            key,
            inner,
            "Term of a count" if term is ONE_ROW else "Term of a sum",
            what if node.where is None else f"{what}, where {in_symbols(node.where)}",
            either(counts, inner.formula(term), ZERO),
            [Fraction(0) if value is None else value for value in stored],
        )
    return calculation.steps[key]


def _keys(key: Quantity, translator: formulas.Translator) -> Block:
    """With a letter in front, so that 00123 and 123 stay apart."""
    calculation = translator.calculation
    if key not in calculation.steps:
        inner = translator.over(key.per)
        formula = formulas.plain_name(inner.formula(key))
        for wild, tame in _TAMED.items():
            formula = function("SUBSTITUTE", formula, quoted(wild), quoted(tame))
        stored = [_key_text(value) for value in calculation.stored.of(key, key.per)]
        meaning = "The name by which rows are matched"
        calculation.step(key, inner, meaning, key.name, joined('"k:"&', formula), stored)
    return calculation.steps[key]


def _key_text(value: Any) -> Any:
    if value is UNKNOWN:
        return value
    text = value if isinstance(value, str) else f"{serial(value):.15g}"
    return "k:" + plain_name(text).translate(str.maketrans(_TAMED))
