"""Marks: maths ready to print, which each output writes in its own way."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

from calculators.engine.phrases import name_in_words
from calculators.engine.quantities import Quantity

MarkKind = Literal[
    "symbol", "name", "value", "operator", "text", "fraction", "group", "sum", "row", "break"
]


class Mark(NamedTuple):
    """`text` is a symbol's base, a value, an operator, a group's two brackets or a sum's index."""

    kind: MarkKind
    text: str = ""
    subscript: str = ""
    link: str | None = None
    inner: tuple["Mark", ...] = ()  # a group's content, or a numerator
    below: tuple["Mark", ...] = ()

    @property
    def tall(self) -> bool:
        return self.kind in ("fraction", "sum") or any(mark.tall for mark in self.inner)


Marks = tuple[Mark, ...]


def symbol(quantity: Quantity) -> Mark:
    if not quantity.symbol:
        return Mark("name", name_in_words(quantity))
    base, _, subscript = quantity.symbol.partition("_")
    return Mark("symbol", base, subscript)


def plain(marks: Iterable[Mark]) -> str:
    """One line of text, for the terminal."""
    return "".join(map(_plain, marks))


def _plain(mark: Mark) -> str:
    match mark.kind:
        case "symbol":
            return f"{mark.text}_{mark.subscript}" if mark.subscript else mark.text
        case "operator":
            return f" {mark.text} "
        case "fraction":
            sides = (mark.inner, mark.below)
            return "/".join(plain(s) if _is_one_term(s) else f"({plain(s)})" for s in sides)
        case "group":
            return mark.text[0] + plain(mark.inner) + mark.text[1]
        case "sum":
            return f"Σ_{mark.text} "
        case "row" | "break":
            return ""
    return mark.text


def _is_one_term(marks: Marks) -> bool:
    return len(marks) == 1 and "/" not in marks[0].text
