"""How a methodology's equations feed each other, laid out in rows from the result down."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from calculators.engine import Methodology, Quantity
from calculators.engine.expressions import Literal, Lookup
from calculators.engine.marks import Mark, symbol
from sitegen.report.values import Link, Value, Values

WIDTH, BOX_WIDTH, BOX_HEIGHT, ROW_HEIGHT = 640, 84, 32, 58
MOST_IN_A_ROW = 7
BEND = 16  # how far a line runs straight down before it turns
SMALL, SMALLER, MOST_LETTERS = 8, 6.5, 14  # a subscript's sizes, and the symbol that fits the first
TONNES = ("t CO2e", "t CO2", "t C")


class Lettering(NamedTuple):
    """WeasyPrint centres each span of a text by itself, so base and subscript meet at `joint`."""

    joint: float
    size: float
    subscript_size: float
    baseline: float
    subscript_baseline: float
    clause_baseline: float


@dataclass(eq=False)
class Box:
    quantity: Quantity
    clause: Link
    feeds: list["Box"] = field(default_factory=list)  # the boxes that feed this one
    x: float = 0  # of its centre
    y: float = 0  # of its top

    @property
    def symbol(self) -> Mark:
        return symbol(self.quantity)

    @property
    def left(self) -> float:
        return round(self.x - BOX_WIDTH / 2, 1)

    @property
    def caption(self) -> str:
        return self.clause.text.replace("Equation", "Eq.")

    @property
    def lettering(self) -> Lettering:
        base, subscript = len(self.symbol.text), len(self.symbol.subscript)
        small = SMALL if base + subscript <= MOST_LETTERS else SMALLER
        # A letter's mean width, in the subscript's size, is 0.85 in the base and 0.52 below it.
        joint = round(self.x + (base * small * 0.85 - subscript * small * 0.52) / 2, 1)
        return Lettering(
            joint, round(small * 1.4, 1), small, self.y + 14, self.y + 16.5, self.y + 27
        )

    @property
    def paths(self) -> Iterator[str]:
        """An SVG curve to each box that feeds this one."""
        bottom = self.y + BOX_HEIGHT
        for to in self.feeds:
            yield f"M{self.x} {bottom} C{self.x} {bottom + BEND} {to.x} {to.y - BEND} {to.x} {to.y}"


class Flow(NamedTuple):
    boxes: list[Box]
    height: int
    width: int = WIDTH
    box_width: int = BOX_WIDTH
    box_height: int = BOX_HEIGHT


def flow_of(values: Values, methodology: Methodology) -> Flow | None:
    """Only what this period computed, and only numbered equations and amounts in tonnes."""
    boxes: dict[Quantity, Box] = {}

    def box_for(quantity: Quantity) -> Box:
        if quantity not in boxes:
            own = [value for value in values.of(methodology, quantity) if _is_drawn(value)]
            first = min(own, key=lambda value: not _is_numbered(value)).entry
            box = boxes[quantity] = Box(quantity, Link(first.citation, first.id))
            feeding = dict.fromkeys(_feeding(values, own, set(own)))
            box.feeds = [box_for(one) for one in feeding if one is not quantity]
        return boxes[quantity]

    parts = (part for part in values.result.parts if part.methodology is methodology)
    for quantity in dict.fromkeys(quantity for part in parts for _, quantity in part.terms):
        if any(map(_is_drawn, values.of(methodology, quantity))):
            box_for(quantity)
    if len(boxes) < 3:
        return None
    rows = _rows(list(boxes.values()))
    for level, row in enumerate(rows):
        for place, box in enumerate(row):
            box.x, box.y = round(WIDTH * (place + 0.5) / len(row), 1), 2 + level * ROW_HEIGHT
    height = (len(rows) - 1) * ROW_HEIGHT + BOX_HEIGHT + 4
    return Flow([box for row in rows for box in row], height)


def _is_numbered(value: Value) -> bool:
    return value.entry.citation.startswith("Equation")


def _is_drawn(value: Value) -> bool:
    rule = value.entry.rule
    if rule is None or isinstance(rule.value, Literal | Lookup):
        return False
    return _is_numbered(value) or value.quantity.unit in TONNES


def _feeding(values: Values, users: list[Value], seen: set[Value]) -> Iterator[Quantity]:
    """The nearest drawn quantities under these values."""
    for user in users:
        for id in user.trace.uses:
            used = values.by_id.get(id)
            if used and used.entry.rule and used not in seen:
                seen.add(used)
                if _is_drawn(used):
                    yield used.quantity
                else:
                    yield from _feeding(values, [used], seen)


def _rows(boxes: list[Box]) -> list[list[Box]]:
    """Each box lies below all that it feeds, and as near to them as its row allows."""
    fed = {box: [other for other in boxes if box in other.feeds] for box in boxes}
    rows: list[list[Box]] = []
    across: dict[Box, float] = {}
    while waiting := [box for box in boxes if box not in across]:
        # Two years can take two quantities in opposite orders. Then either may come first.
        ready = [box for box in waiting if all(one in across for one in fed[box])] or waiting[:1]
        ready.sort(
            key=lambda box: sum(across.get(one, 0) for one in fed[box]) / (len(fed[box]) or 1)
        )
        row = sorted(ready, key=lambda box: not box.feeds)[:MOST_IN_A_ROW]
        row.sort(key=ready.index)
        across |= {box: (place + 0.5) / len(row) for place, box in enumerate(row)}
        rows.append(row)
    return rows
