"""Two parts side by side, and the names of the causes that lie between them."""

from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

from calculators.engine import Clause, Expr, Quantity, Rows, Rule
from calculators.engine.evaluation import Evaluation, Scope
from calculators.engine.expressions import Literal, Lookup
from calculators.engine.rounding import value_text
from calculators.engine.units import PERCENT, pretty
from calculators.project import facts
from sitegen.results.attribution.causes import LENGTH, Cause
from sitegen.results.comparisons import (
    as_it_stands,
    flip_in_words,
    in_words,
    reads_rows,
    row_tested,
)
from sitegen.results.parts import PartResult
from sitegen.results.withheld import Withheld

DAY_COUNTS = (facts.days, facts.days_in_year, facts.days_in_first_crediting_period)


class Spot(NamedTuple):
    """An expression in one row on one side."""

    run: Evaluation
    node: Expr
    table: Rows | None = None
    position: int = 0

    @property
    def value(self) -> Any:
        return self.run.value(self.node, self.table, self.position)

    @property
    def scope(self) -> Scope:
        return Scope(self.table, (self.position,))

    @property
    def row(self) -> str | None:
        return self.run.row(self.table, self.position)

    @property
    def quantity(self) -> Quantity:
        assert isinstance(self.node, Quantity)
        return self.node

    @property
    def rule(self) -> Rule | None:
        return self.run.governing.get(self.quantity, {}).get(self.position)

    def at(self, node: Expr) -> "Spot":
        if isinstance(node, Quantity) and node.per is None:
            return Spot(self.run, node)
        return Spot(self.run, node, self.table, self.position)


@dataclass(frozen=True)
class Subject:
    """The value whose rule is in question, by which a threshold is named."""

    before: Spot
    after: Spot
    clause: Clause


class Sides:
    def __init__(self, before: PartResult, after: PartResult, withheld: list[Withheld]) -> None:
        # Forks, so that asking adds no value to either report.
        self.a, self.b = before.results.evaluation.fork(), after.results.evaluation.fork()
        self.prefix = after.part.prefix
        self.differ_in_length = before.part.span.days != after.part.span.days
        self.differ_in_version = before.methodology is not after.methodology
        self.cells = cache(_cells)
        self._hidden = {
            table.key
            for part in (before, after)
            for table in part.methodology.tables
            if any(one.hides(part.results.evaluation, table) for one in withheld)
        }

    def is_taken_whole(self, table: Rows) -> bool:
        """No cause names one of its rows."""
        return table.supplied or table.register or table.key in self._hidden

    def version(self) -> Cause:
        old, new = self.a.methodology, self.b.methodology
        detail = "Terms and defaults that the two versions state differently"
        return Cause(f"{new.key}/version", "version", f"{old.label} to v{new.version}", detail)

    def input(self, before: Spot, after: Spot) -> Cause:
        quantity = after.quantity
        if quantity in DAY_COUNTS:
            return LENGTH
        if quantity.per and self.is_taken_whole(quantity.per):
            return self.rows(quantity.per)
        name = quantity.local_id(after.row)
        detail = f"{quantity.meaning}: {_stated_text(before)} to {_stated_text(after)}"
        family = quantity.key if quantity.per else name
        return Cause(f"{self.prefix}/{name}", "input", name, detail, family)

    def row(self, table: Rows, row: str, is_added: bool) -> Cause:
        if self.is_taken_whole(table):
            return self.rows(table)
        name, what = f"{table.key}[{row}]", "added" if is_added else "removed"
        return Cause(f"{self.prefix}/{name}", "row", f"{name} {what}", "", f"{table.key} {what}")

    def rows(self, table: Rows) -> Cause:
        id = f"{self.prefix}/{table.key}"
        if table.supplied:
            return Cause(id, "history", f"Carried over: {table.meaning}")
        what = "Totals of" if table.register else "Changes in"
        return Cause(id, "rows", table.key, f"{what} the {table.meaning}")

    def threshold(self, before: Spot, after: Spot, subject: Subject) -> Cause:
        old, new = (as_it_stands(*spot) for spot in (before, after))
        clause, moved = subject.clause, subject.after
        id, label = f"{self.prefix}/{clause.key}", f"Threshold of {clause.label}"
        if self._hidden and (moved.table or reads_rows(after.node, after.table)):
            return Cause(id, "threshold", label, f"Now {in_words(new)}.", label)
        detail = f"{clause.says} {flip_in_words(old, new)}"
        if moved.quantity.kind != "number":
            detail += f" {moved.quantity.meaning} is now {value_text(moved.value)}."
        row = row_tested(*after)
        return Cause(
            f"{id}[{row}]" if row else id,
            "threshold",
            f"{label}, {row}" if row else label,
            detail.strip(),
            label,
            (moved.row,) if moved.row and moved.row != row else (),
        )

    def is_same_row(self, table: Rows, before: int, after: int) -> bool:
        return self.cells(self.a, table)[before] == self.cells(self.b, table)[after]


def _cells(run: Evaluation, table: Rows) -> list[dict[str, Any]]:
    data = run.inputs.rows(table)
    rows: list[dict[str, Any]] = [{} for _ in data.ids]
    for name, column in data.columns.items():
        for row, stated in zip(rows, column, strict=True):
            if stated:
                row[name] = stated.value
    return rows


def _stated_text(spot: Spot) -> str:
    stated, known = spot.run.stated(spot.quantity, spot.position), spot.run.values
    if stated and not stated.is_default:
        if isinstance(stated.value, bool):
            return "yes" if stated.value else "no"
        return amount_text(stated.value, spot.quantity.unit)
    if spot.rule is None:
        return "not given"
    text = amount_text(known[spot.quantity][spot.position], spot.quantity.unit)
    is_default = stated or isinstance(spot.rule.value, Literal | Lookup)
    return f"{text} ({'default' if is_default else 'computed'})"


def amount_text(value: object, unit: str) -> str:
    return value_text(value, unit) + _after_a_number(unit)


@cache
def _after_a_number(unit: str) -> str:
    return "" if unit in ("", PERCENT) else f" {pretty(unit)}"
