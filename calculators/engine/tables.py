"""Tables of default values, each cell with the row and column under which it is printed."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from calculators.engine.expressions import Expr, Literal, Lookup


@dataclass(frozen=True, eq=False)
class Cell:
    content: Literal
    row: str
    column: str = ""


@dataclass(frozen=True, eq=False)
class Table:
    """A key without a cell has no value, and looking it up is an input error.

    A table of the methodology itself has no `source`: the clause that reads it cites it, since
    versions number their tables differently.
    """

    unit: str
    cells: Mapping[tuple[Any, ...], Cell]
    source: str = ""

    def at(self, *keys: Expr) -> Lookup:
        return Lookup(self, keys)
