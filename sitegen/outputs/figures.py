"""Which pieces of a page print a value, and where the PDF has set them.

A figure is an element with `data-value`, or a link whose text is a number. Signed reports rest on
that rule, so it holds for every layout.
"""

import re
from collections.abc import Container, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import unquote

from sitegen.outputs.anchors import boxes_of
from sitegen.report.values import Values

HEADLINE = "headline"
SHARE = "share/"  # and the id of a term of the result, added up over the years
CREDITS = "credits/"  # and a period's name, on the site's front page
POINTS_PER_PIXEL = 0.75
# Pasting leaves these in a text. No font has them, so the PDF sets a space.
CONTROL = re.compile("[\x00-\x08\x0b\x0e-\x1f]")
_NUMBER = r"[−-]?\d[\d,]*(?:\.\d+)?(?:/\d+)?%?"
_NUMBERS = re.compile(rf"(?:is)?{_NUMBER}(?:,[−\d][\d,.%−]*)?(?:throughout)?")


@dataclass
class Figure:
    ids: list[str]  # several where years or rows share a line
    is_link: bool
    text: str = ""
    boxes: list[list[float]] = field(default_factory=list)  # page, left, bottom, right, top


def squeezed(text: str) -> str:
    return "".join(CONTROL.sub("", text).split())


def figure_of(attributes: Mapping[str, Any], text: str, known: Container[str]) -> Figure | None:
    if id := attributes.get("data-value"):
        return Figure([id], is_link=False, text=text)
    target = attributes.get("href") or ""
    if target[:1] == "#" and _NUMBERS.fullmatch(squeezed(text)) and unquote(target[1:]) in known:
        return Figure([unquote(target[1:])], is_link=True, text=text)
    return None


def placed_figures(pages: list[Any], values: Values) -> list[Figure]:
    """The figures of a document that WeasyPrint has laid out, in the order of its HTML."""
    known = values.by_id.keys() | values.defaults.keys()
    figures: list[Figure] = []
    owners: dict[Any, list[Figure]] = {}
    for element in pages[0]._page_box.children[0].element.iter():
        if element.tag != "a" and "data-value" not in element.attrib:
            continue
        if figure := figure_of(element.attrib, "".join(element.itertext()), known):
            if not figure.is_link and figure.ids[0] in values.by_id:
                figure.ids = values.by_id[figure.ids[0]].ids
            figures.append(figure)
            for inner in element.iter():
                owners.setdefault(inner, []).append(figure)
    unset = {id(figure): len(squeezed(figure.text)) for figure in figures}
    for number, page in enumerate(pages, start=1):
        for box in _text_boxes(page):
            for figure in owners.get(box.element, ()):
                if unset[id(figure)] > 0:  # a table's heading is set again on each page
                    unset[id(figure)] -= len(squeezed(box.text))
                    figure.boxes.append([number, *_around_baseline(box, page.height)])
    return [figure for figure in figures if figure.boxes]


def _text_boxes(page: Any) -> Iterator[Any]:
    for box in boxes_of(page):
        if getattr(box, "text", "").strip() and "::" not in (box.element_tag or ""):
            yield box


def _around_baseline(box: Any, height: float) -> list[float]:
    """Wide enough for the start of the box's own text, and for no neighbour's."""
    baseline, reach = height - box.position_y - box.baseline, box.style["font_size"] / 4
    left, right = box.position_x - 0.3, box.position_x + box.width - 0.3
    corners = (left, baseline - reach, right, baseline + reach)
    return [round(corner * POINTS_PER_PIXEL, 2) for corner in corners]
