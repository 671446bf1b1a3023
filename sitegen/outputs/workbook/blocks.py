"""The workbook before it has addresses: blocks of cells, and formulas that refer to them."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache, partial
from itertools import repeat
from typing import Any, Final, Literal

from calculators.engine import Quantity, Rows
from calculators.engine.evaluation import Evaluation

# A piece that is not yet text is asked for it, with a row's position, once all cells are placed.
Piece = str | Callable[[int], str]
Formula = tuple[Piece, ...]
Field = Literal["stated", "value", "ours", "agreement", "failed"]

TRUE: Final[Formula] = ("TRUE",)
FALSE: Final[Formula] = ("FALSE",)
MISSING: Final[Formula] = ("NA()",)
MOST_ROWS = 100_000  # of one table. A sheet takes ten times that, but a build would crawl.
MOST_CHARACTERS = 8_192  # Excel's limit for a formula


@dataclass(frozen=True)
class Fixed:
    """A piece that is the same in every row."""

    text: Callable[[], str]

    def __call__(self, _: int) -> str:
        return self.text()


def joined(*parts: Piece | Formula) -> Formula:
    return tuple(
        piece for part in parts for piece in (part if isinstance(part, tuple) else (part,))
    )


def function(name: str, *arguments: Piece | Formula) -> Formula:
    return joined(f"{name}(", separated(",", arguments), ")")


def separated(sign: str, items: Iterable[Piece | Formula]) -> Formula:
    return joined(*(part for item in items for part in (sign, item)))[1:]


def either(test: Formula, then: Formula, otherwise: Formula) -> Formula:
    if test in (TRUE, FALSE):
        return then if test == TRUE else otherwise
    return function("IF", test, then, otherwise)


def by_row(formulas: Sequence[Formula]) -> Formula:
    """Another formula for each row of a table."""
    if len(set(formulas)) == 1:
        return formulas[0]
    return (lambda at: written(formulas[at], at),)


def written(formula: Formula, at: int = 0) -> str:
    return "".join([piece if isinstance(piece, str) else piece(at) for piece in formula])


def written_down(formula: Formula, rows: int) -> list[str]:
    """The formula in each row. Working by the column is several times as quick."""
    pieces = (piece.text() if isinstance(piece, Fixed) else piece for piece in formula)
    columns = [repeat(p, rows) if isinstance(p, str) else map(p, range(rows)) for p in pieces]
    return list(map("".join, zip(*columns, strict=True)))


def quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


def number(value: Fraction) -> str:
    text = str(value.numerator) if value.denominator == 1 else repr(float(value)).upper()
    return f"({text})" if value < 0 else text


@dataclass(eq=False, kw_only=True)
class Block:
    """One cell for each row of a table, or one for the year. They stand below each other."""

    run: Evaluation
    table: Rows | None
    role: Literal["input", "value", "check"]
    name: str
    meaning: str
    id: Callable[[int], str]
    quantity: Quantity | None = None
    unit: str = ""
    order: int = 0  # of its statement in the document
    formula: Formula | None = None
    stored: Sequence[Any] = ()  # what the formula gives with the inputs as they are
    ours: Sequence[Any] = ()  # None in a row that the report does not compute
    stated: Sequence[Any] = ()  # what stands in the cells that a user may change
    links: dict[int, Formula] = field(default_factory=dict)  # stated cells that have a formula
    failed: Formula | None = None  # 1 where a check counts as failed
    # By row: the clause, the equation or the unit as written, and the source.
    describe: Callable[[int], tuple[str, str, str]] = lambda _: ("", "", "")

    sheet: str = ""
    top: int = 0  # counted from 1, as in an address
    columns: dict[Field, str] = field(default_factory=dict)
    _in_row: dict[Field, Piece] = field(default_factory=dict)  # many formulas ask for one address

    @property
    def size(self) -> int:
        return len(self.run.scope(self.table).positions)

    def address(self, at: int = 0, part: Field = "value") -> str:
        column = self.columns.get(part) or self.columns["stated"]
        return f"{self.sheet}!{column}{self.top + at}"

    def cell(self, part: Field = "value", at: int | None = None) -> Formula:
        """In the row that is being computed, unless `at` names one."""
        if at is None and self.table is not None:
            return (self._in_row.setdefault(part, cache(partial(self.address, part=part))),)
        return (Fixed(lambda: self.address(at or 0, part)),)

    def cells(self, part: Field = "value") -> Formula:
        def whole() -> str:
            first = self.address(0, part)
            column = first.rpartition("!")[2].rstrip("0123456789")
            return f"{first}:{column}{self.top + self.size - 1}" if self.size > 1 else first

        return (Fixed(whole),)
