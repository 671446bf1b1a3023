"""Word's XML for runs, paragraphs and tables. python-docx's objects are too slow by the thousand.

Text enters only through `run`, which escapes it.
"""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from html import escape

from calculators.engine import Quantity
from calculators.engine.marks import Mark, Marks, symbol

BOLD, ITALIC, SUBSCRIPT = "<w:b/>", "<w:i/>", '<w:vertAlign w:val="subscript"/>'
TEXT_WIDTH = 9600  # twentieths of a point, on either paper
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_LOWERED = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
_SHADE = '<w:shd w:val="clear" w:color="auto" w:fill="E6E6E6"/>'
_SIDES = ("top", "left", "bottom", "right", "insideH", "insideV")
# Set on each table, so that they survive pasting into a form with other styles.
_BORDERS = "".join(f'<w:{side} w:val="single" w:sz="4" w:color="808080"/>' for side in _SIDES)


@lru_cache(maxsize=1 << 14)
def run(text: str, style: str = "") -> str:
    """The digits of CO₂ and the like become real subscripts."""
    found = []
    for at, part in enumerate(re.split("([₀-₉]+)", _NOT_IN_XML.sub(" ", text))):
        own = style.removesuffix(SUBSCRIPT) + SUBSCRIPT if at % 2 else style
        properties = f"<w:rPr>{own}</w:rPr>" if own else ""
        if part:
            written = escape(part.translate(_LOWERED), quote=False)
            found.append(f'<w:r>{properties}<w:t xml:space="preserve">{written}</w:t></w:r>')
    return "".join(found)


def maths(marks: Iterable[Mark]) -> str:
    runs, waiting = [], ""
    for text, style in _linear(tuple(marks)):
        if style:
            runs += [run(waiting), run(text, style)]
        waiting = "" if style else waiting + text
    return "".join([*runs, run(waiting)])


def name_of(quantity: Quantity) -> str:
    return maths([symbol(quantity)])


def _linear(marks: Marks) -> Iterable[tuple[str, str]]:
    """A fraction is written with a slash, and with the brackets that this needs."""
    for mark in marks:
        match mark.kind:
            case "symbol":
                yield from ((mark.text, ITALIC), (mark.subscript, SUBSCRIPT))
            case "operator":
                yield f" {mark.text}\u00a0", ""
            case "fraction":
                line = (*_side(mark.inner), Mark("text", "/"), *_side(mark.below))
                yield from _linear(line if len(marks) == 1 else _bracketed(line))
            case "group":
                yield from ((mark.text[0], ""), *_linear(mark.inner), (mark.text[1], ""))
            case "sum":
                yield from (("Σ", ""), (mark.text, SUBSCRIPT), (" ", ""))
            case "row" | "break":
                pass
            case _:
                yield mark.text.replace(" %", "\u00a0%"), ""


def _side(marks: Marks) -> Marks:
    is_one_term = len(marks) == 1 and marks[0].kind != "fraction" and "/" not in marks[0].text
    return marks if is_one_term else _bracketed(marks)


def _bracketed(marks: Marks) -> Marks:
    return (Mark("group", "()", inner=marks),)


def paragraph(runs: str, style: str = "", keeps_next: bool = False) -> str:
    properties = (f'<w:pStyle w:val="{style}"/>' if style else "") + "<w:keepNext/>" * keeps_next
    return f"<w:p><w:pPr>{properties}</w:pPr>{runs}</w:p>"


def heading(text: str, level: int) -> str:
    return paragraph(run(text), f"Heading{level}" if level else "Title")


def cell_text(*lines: str, keeps_next: bool = False) -> str:
    return "".join(paragraph(line, "Cell", keeps_next) for line in lines or ("",))


def row(cells: Sequence[str], is_head: bool = False, is_labelled: bool = False) -> str:
    shaded = len(cells) if is_head else int(is_labelled)
    written = "".join(
        f"<w:tc><w:tcPr>{_SHADE * (at < shaded)}</w:tcPr>{cell}</w:tc>"
        for at, cell in enumerate(cells)
    )
    return f"<w:tr>{'<w:trPr><w:tblHeader/></w:trPr>' * is_head}{written}</w:tr>"


def table(rows: Iterable[str], shares: Sequence[int]) -> str:
    """A paragraph follows, or else Word would join it to the next table."""
    grid = "".join(f'<w:gridCol w:w="{TEXT_WIDTH * one // sum(shares)}"/>' for one in shares)
    margins = '<w:left w:w="70" w:type="dxa"/><w:right w:w="70" w:type="dxa"/>'
    return (
        f'<w:tbl><w:tblPr><w:tblW w:w="{TEXT_WIDTH}" w:type="dxa"/>'
        f'<w:tblBorders>{_BORDERS}</w:tblBorders><w:tblLayout w:type="fixed"/>'
        f"<w:tblCellMar>{margins}</w:tblCellMar></w:tblPr>"
        f"<w:tblGrid>{grid}</w:tblGrid>{''.join(rows)}</w:tbl>{cell_text()}"
    )
