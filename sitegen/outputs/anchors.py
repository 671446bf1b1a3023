"""The PDF's link targets, placed after layout.

WeasyPrint computes the style of an element with an id afresh, and so of all within it, where it
would otherwise share one style among thousands of lines.
"""

import re
from collections.abc import Iterator
from html import unescape
from typing import Any
from urllib.parse import unquote

_BARE_ANCHOR = re.compile(r'<span id="([^"]*)"></span>')


def without_unused_anchors(html: str) -> str:
    """Every box costs time, and a shared line has an empty one for each further id."""
    targets = set(map(unquote, re.findall(r'href="#([^"]*)"', html)))
    return _BARE_ANCHOR.sub(lambda found: found[0] if unescape(found[1]) in targets else "", html)


def lift_ids(root: Any) -> dict[Any, str]:
    """Takes off the ids of values, checks and files. No style names one, for each has a slash."""
    return {
        element: element.attrib.pop("id") for element in root.iter() if "/" in element.get("id", "")
    }


def place_anchors(pages: list[Any], lifted: dict[Any, str]) -> None:
    """An element that runs over several pages is anchored on the first."""
    for page in pages:
        for box in boxes_of(page):
            if id := lifted.pop(box.element, None):
                left, top, width, height = box.hit_area()
                page.anchors.setdefault(id, (left, top, left + width, top + height))


def boxes_of(page: Any) -> Iterator[Any]:
    """In the order of the HTML."""
    waiting = [page._page_box]
    while waiting:
        box = waiting.pop()
        box = vars(box).get("_box", box)  # a placeholder stands for its box
        yield box
        waiting += reversed(list(box.all_children()))
