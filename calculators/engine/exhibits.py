"""Tables and plots that a clause shows beside its formulas. They change no result."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Literal

from calculators.engine.expressions import Expr

if TYPE_CHECKING:
    from calculators.engine.evaluation import Evaluation

Point = tuple[Fraction, Fraction]


@dataclass(frozen=True)
class Listing:
    """A table. Its first cell names each row, and a Fraction prints as any value does."""

    title: str
    headings: tuple[str, ...]
    rows: tuple[tuple[str | Fraction, ...], ...]
    note: str = ""


@dataclass(frozen=True)
class Curve:
    name: str
    points: tuple[Point, ...]
    style: Literal["line", "dashed", "points"] = "line"


@dataclass(frozen=True)
class Band:
    """A range of y across the whole plot, such as a confidence interval."""

    name: str
    low: Fraction
    high: Fraction


@dataclass(frozen=True)
class Plot:
    """The report prints its points as a table too."""

    title: str
    x_label: str
    y_label: str
    curves: tuple[Curve, ...]
    band: Band | None = None
    note: str = ""


@dataclass(frozen=True, eq=False)
class Exhibit:
    """A statement. `make` runs only for a report, on a fork of each year's evaluation.

    Years that give equal tables or plots share them. `reads` names the inputs that nothing else
    in the document mentions, so that they become keys.
    """

    make: Callable[[Evaluation], Iterable[Listing | Plot]]
    when: Expr | None = None
    reads: tuple[Expr, ...] = ()
