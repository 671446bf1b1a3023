"""Mutants of what the calculators build on import: expressions, tables and the bounds of inputs."""

import re
import sys
from collections import UserDict
from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from fractions import Fraction
from functools import cache, partial
from itertools import islice
from types import FrameType
from typing import Any
from unittest.mock import patch
from weakref import WeakKeyDictionary

from calculators.engine import operators as op
from calculators.engine.evaluation import UNKNOWN, Evaluation, Scope
from calculators.engine.expressions import Expr, Literal, Operation
from calculators.engine.quantities import Input
from calculators.engine.tables import Cell, Table
from scripts.mutation.mutant import Mutant, touched

_PAIRS = [
    (op.ADD, op.SUBTRACT), (op.MULTIPLY, op.DIVIDE), (op.MAX, op.MIN), (op.FLOOR, op.CEILING),
    (op.AND, op.OR), (op.BELOW, op.AT_MOST), (op.ABOVE, op.AT_LEAST),
    (op.BELOW, op.AT_LEAST), (op.ABOVE, op.AT_MOST), (op.EQUAL, op.UNEQUAL),
]  # fmt: skip
SWAPS = [
    *_PAIRS,
    *((new, old) for old, new in _PAIRS),
    *((old, replace(old, sign="nothing", apply=lambda x: x)) for old in (op.NOT, op.ROOT)),
]
Fields = dict[str, Any]
Place = tuple[str, int, int]  # the file, the line and the instruction
MOST_ROWS = 50  # of a table, that are looked at to choose a mutant's tests
_places: WeakKeyDictionary[Any, Place] = WeakKeyDictionary()
# The source that makes a node: its file, first and last line, and first and last column.
spans: set[tuple[Any, ...]] = set()


def note_places() -> None:
    """From now on, remember the line of a calculator that makes each node."""

    def noting(make: Callable[..., None]) -> Callable[..., None]:
        def init(node: object, *arguments: Any, **named: Any) -> None:
            make(node, *arguments, **named)
            frame: FrameType | None = sys._getframe()
            while frame := frame and frame.f_back:
                if found := re.search(r"calculators/(?!engine/).*", frame.f_code.co_filename):
                    _places[node] = found[0], frame.f_lineno, frame.f_lasti
                    span = next(islice(frame.f_code.co_positions(), frame.f_lasti // 2, None))
                    spans.add((found[0], *span))
                    return

        return init

    for kind in (*Literal.__subclasses__(), Literal, Operation, Table, Input):
        kind.__init__ = noting(kind.__init__)  # type: ignore[misc]


def mutants() -> Iterator[Mutant]:
    """One piece of source may make several nodes, as for each version. They change together."""
    nodes = dict(_places)
    tables = [node for node in nodes if isinstance(node, Table)]
    in_cells = {cell.content for table in tables for cell in table.cells.values()}
    compared = {
        operand
        for node in nodes
        if isinstance(node, Operation) and node.operator.units == "compare"
        for operand in node.operands
    }
    copies: dict[Any, list[Any]] = {}
    for node, place in nodes.items():
        if isinstance(node, Table):
            yield from _cells(node, place)
        elif node not in in_cells:
            copies.setdefault((place, type(node), getattr(node, "text", "")), []).append(node)
    for alike in copies.values():
        first = alike[0]
        for kind, change, fields, sign in _changes(first, first in compared):
            signs = tuple((node, sign) for node in alike)
            yield _mutant(kind, nodes[first], change, alike, fields, signs)


def _changes(node: Any, is_compared: bool) -> Iterator[tuple[str, str, Fields, Hashable]]:
    match node:
        case Operation(operator=operator):
            kind = "comparison" if operator.units == "compare" else "operator"
            for new in (new for old, new in SWAPS if old is operator):
                yield (
                    kind,
                    f"{operator.sign} to {new.sign} in {_words(node)}",
                    {"operator": new},
                    new,
                )
        case Literal(value=Fraction()):
            for step in (1, -1) if is_compared and node.value else (1,):
                value, text = _mistyped(node, step)
                yield "constant", f"{node.text} to {text}", {"value": value, "text": text}, step
        case Literal(value=bool()):
            yield "constant", f"not {node.text}", {"value": not node.value}, 1
        case Input(supplied=False):
            for bound in ("minimum", "maximum", "positive", "whole"):
                if getattr(node, bound) != (usual := getattr(Input, bound)):
                    yield "bound", f"no {bound} for {node.name}", {bound: usual}, "bound"


def _mutant(
    kind: str, place: Place, change: str, nodes: list[Any], fields: Fields, signs: tuple[Any, ...]
) -> Mutant:
    return Mutant(kind, place[0], place[1], change, partial(_set, *nodes, **fields), signs)


def _words(node: Operation) -> str:
    names = (getattr(one, "name", "") or getattr(one, "text", "") or "…" for one in node.operands)
    return f"({', '.join(names)})"


def _set(*nodes: object, **fields: object) -> None:
    for node in nodes:
        vars(node).update(fields)


@cache
def _mistyped(node: Literal, step: int) -> tuple[Fraction, str]:
    """The number with its last printed digit one higher or lower; in a ratio, the numerator's."""
    found = re.match(r"([\d,]+(?:\.(\d+))?)(.*)", node.text or "")
    if not found:
        return node.value + step, str(node.value + step)
    decimals, old = len(found[2] or ""), Fraction(found[1].replace(",", ""))
    new = old + Fraction(step, 10**decimals)
    scale = node.value / old if old else Fraction(1, 100 if "%" in found[3] else 1)
    return new * scale, f"{float(new):,.{decimals}f}{found[3]}"


def _cells(table: Table, place: Place) -> Iterator[Mutant]:
    contents = {cell.content: key for key, cell in reversed(list(table.cells.items()))}
    for content, key in contents.items():
        others = ((one.value, one.text) for one in contents if one.value != content.value)
        is_number = isinstance(content.value, Fraction)
        value, text = _mistyped(content, 1) if is_number else next(others, ("other", "other"))
        change, fields = f"{content.text} to {text} at {key}", {"value": value, "text": text}
        yield _mutant("cell", place, change, [content], fields, (content,))


class _WatchedCells(UserDict[Any, Cell]):
    def __init__(self, cells: Any) -> None:
        self.data = cells

    def __getitem__(self, key: Any) -> Cell:
        touched[self.data[key].content] = ""
        return self.data[key]


@contextmanager
def watching() -> Iterator[None]:
    """Note in `touched` the mutants that would change a value that is now computed or read."""
    from sitegen.inputs.values import amounts

    column, refuse = Evaluation.column, amounts.refuse_out_of_range
    open_nodes: list[tuple[Expr | None, list[list[Any]]]] = [(None, [])]

    def watched_column(run: Evaluation, node: Expr, scope: Scope) -> list[Any]:
        open_nodes.append((node, []))
        try:
            values = column(run, node, scope)
        finally:
            _, operands = open_nodes.pop()
        above, siblings = open_nodes[-1]
        if isinstance(above, Operation):
            siblings.append(values)
        name = run._target.name if run._target else run.clause.key if run.clause else ""
        if values:
            touched.update(dict.fromkeys(_signs(node, above, operands, values), name))
        return values

    def watched_refusal(subject: Input, *arguments: Any) -> None:
        touched[subject, "bound"] = subject.name
        refuse(subject, *arguments)

    for table in (node for node in _places if isinstance(node, Table)):
        _set(table, cells=_WatchedCells(table.cells))
    with (
        patch.object(Evaluation, "column", watched_column),
        patch.object(amounts, "refuse_out_of_range", watched_refusal),
    ):
        yield


def _signs(
    node: Expr, above: Expr | None, operands: list[list[Any]], values: list[Any]
) -> Iterator[Hashable]:
    if isinstance(node, Literal) and not isinstance(above, Operation):
        yield from ((node, 1), (node, -1))
    elif isinstance(node, Operation):
        is_logic = node.operator.units == "logic"
        rows = [] if is_logic else list(zip(values, *operands, strict=True))[:MOST_ROWS]
        for new in (new for old, new in SWAPS if old is node.operator):
            if is_logic or any(_differs(new, row, value) for value, *row in rows):
                yield node, new
        for at, operand in enumerate(node.operands):
            if isinstance(operand, Literal) and isinstance(operand.value, Fraction):
                for step in (1, -1):
                    wrong = _mistyped(operand, step)[0]
                    changed = ((v, [*row[:at], wrong, *row[at + 1 :]]) for v, *row in rows)
                    if any(_differs(node.operator, row, value) for value, row in changed):
                        yield operand, step


def _differs(operator: op.Operator, operands: Sequence[Any], value: Any) -> bool:
    try:
        return value is not UNKNOWN and bool(operator.apply(*operands) != value)
    except (ArithmeticError, TypeError, ValueError):
        return True
