"""Marks as plain HTML, which browsers and WeasyPrint both set. WeasyPrint has no MathML."""

from collections.abc import Container, Iterable
from functools import lru_cache
from urllib.parse import quote

from markupsafe import Markup, escape

from calculators.engine.marks import Mark
from calculators.engine.units import pretty
from sitegen.report.values import Link


def maths_html(marks: Iterable[Mark], anchors: Container[str]) -> Markup:
    return Markup(_joined(marks, anchors))


def links_html(targets: Iterable[Link], anchors: Container[str]) -> Markup:
    """A target that the page does not print is only named."""
    linked = (_linked(_escaped(target.text), target.id, anchors) for target in targets)
    return Markup("; ".join(linked))


def _linked(html: str, id: str | None, anchors: Container[str]) -> str:
    return f'<a href="{fragment(id)}">{html}</a>' if id and id in anchors else html


@lru_cache(maxsize=1 << 16)
def fragment(id: str) -> str:
    return "#" + quote(id, safe="/[]().,;:")


def _joined(marks: Iterable[Mark], anchors: Container[str]) -> str:
    return "".join([_html(mark, anchors) for mark in marks])


@lru_cache(maxsize=1 << 12)
def _escaped(text: str) -> str:
    return str(escape(text))


def _html(mark: Mark, anchors: Container[str]) -> str:
    text = _escaped(mark.text)
    match mark.kind:
        case "value":
            return _linked(text.replace(" %", "\u00a0%"), mark.link, anchors)
        case "operator":
            # A line may break before an operator, and never after it.
            return f" {text}\u00a0"
        case "symbol":
            subscript = f"<sub>{escape(pretty(mark.subscript))}</sub>" if mark.subscript else ""
            return f"<i>{text}</i>{subscript}"
        case "name":
            return f"<var>{text}</var>"
        case "fraction":
            top, bottom = _joined(mark.inner, anchors), _joined(mark.below, anchors)
            return (
                f'<span class="fraction"><span class="top">{top}</span>'
                f'<span class="bottom">{bottom}</span></span>'
            )
        case "group":
            left, right = map(('<span class="tall">{}</span>' if mark.tall else "{}").format, text)
            return left + _joined(mark.inner, anchors) + right
        case "sum":
            return f'<span class="sum"><span class="sigma">∑</span><span>{text}</span></span>'
        case "row":
            return f'<span class="row"> {text}</span>'
        case "break":
            return "<br>"
    return text
