"""The proponent's Markdown as sanitised HTML, in pieces that a report can fill in."""

import re
from dataclasses import dataclass
from html.parser import HTMLParser
from typing import Any
from urllib.parse import quote
from xml.etree.ElementTree import Element

HEADINGS = ("h1", "h2", "h3", "h4", "h5", "h6")
TAGS = {
    *HEADINGS, "p", "br", "hr", "div", "blockquote", "pre", "code", "em", "strong", "b", "i",
    "sub", "sup", "del", "ul", "ol", "li", "table", "thead", "tbody", "tr", "th", "td", "a", "img",
}  # fmt: skip
ATTRIBUTES = {
    "*": set(),
    "a": {"href"},
    "img": {"src", "alt", "title"},
    "ol": {"start"},
    "li": {"id"},
    "sup": {"id"},
    "th": {"align"},
    "td": {"align"},
}
# Shown as text, since sanitising alone would silently drop a word such as <name>.
_OTHER_TAG = re.compile(rf"<(?!!--|/?(?:{'|'.join(sorted(TAGS))})[\s/>])", re.IGNORECASE)
QUOTATION = r"\{\{\s*([^\W\d][^{}\n]*?)\s*\}\}"
_AFTER_CODE = 185  # among Markdown's inline patterns, so that a quotation in backticks stays text


@dataclass(frozen=True)
class Tag:
    name: str
    attributes: dict[str, str]


@dataclass(frozen=True)
class End:
    name: str


Piece = Tag | End | str


def pieces_of(source: str) -> tuple[Piece, ...]:
    """A quotation comes out as a link with no text. Addresses are left for the caller to judge."""
    import nh3

    html = nh3.clean(
        _OTHER_TAG.sub("&lt;", _markdown().convert(source)),
        tags=TAGS,
        attributes=ATTRIBUTES,
        allowed_classes={"div": {"footnote"}},
        url_schemes={"http", "https", "mailto", "data", "file"},
        link_rel=None,
    )
    reader = _Reader()
    reader.feed(html)
    reader.close()
    return tuple(reader.pieces)


def _markdown() -> Any:
    from markdown import Markdown
    from markdown.inlinepatterns import InlineProcessor

    class Quotation(InlineProcessor):
        def handleMatch(self, m: re.Match[str], data: str) -> tuple[Element, int, int]:  # type: ignore[override]
            return Element("a", href="#" + quote(m[1])), m.start(), m.end()

    converter = Markdown(
        extensions=["tables", "footnotes", "fenced_code", "sane_lists"],
        extension_configs={
            "tables": {"use_align_attribute": True},
            "footnotes": {"BACKLINK_TEXT": "↑", "SEPARATOR": "-"},
        },
    )
    converter.inlinePatterns.register(Quotation(QUOTATION), "quotation", _AFTER_CODE)
    return converter


class _Reader(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.pieces: list[Piece] = []

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.pieces.append(Tag(tag, {key: value or "" for key, value in attrs}))

    def handle_endtag(self, tag: str) -> None:
        self.pieces.append(End(tag))

    def handle_data(self, data: str) -> None:
        self.pieces.append(data)
