"""The runs of text on a PDF's page, each with the point where it starts."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from pypdf import PageObject, Transformation
from pypdf.generic import ByteStringObject, ContentStream, TextStringObject

Matrix = tuple[float, float, float, float, float, float]
Text = TextStringObject | ByteStringObject
IDENTITY: Matrix = (1, 0, 0, 1, 0, 0)
DEEPEST, MOST_FORMS = 4, 2000  # forms within forms, and on one page
INVISIBLE = (3, 7)  # the rendering modes that paint nothing
_PAIRS = re.compile(rb"beginbfchar(.*?)endbfchar", re.DOTALL)
_PAIR = re.compile(rb"<([0-9a-fA-F]{4})>\s*<((?:[0-9a-fA-F]{4})*)>")


@dataclass
class Run:
    x: float
    y: float
    text: str = ""


class PageReader:
    """Reads text as WeasyPrint writes it: placed by a matrix, in fonts of two bytes a glyph."""

    def __init__(self) -> None:
        self._fonts: dict[int, dict[bytes, str]] = {}
        self._forms = 0

    def runs(self, page: PageObject) -> list[Run]:
        self._forms = 0
        return list(self._read(page.get_contents(), page["/Resources"], IDENTITY, 0))

    def _read(self, content: Any, resources: Any, matrix: Matrix, depth: int) -> Iterator[Run]:
        line, font, mode = IDENTITY, dict[bytes, str](), 0
        run: Run | None = None
        saved = []
        for operands, operator in content.operations if content is not None else ():
            if operator == b"q":
                saved.append((matrix, font, mode))
            elif operator == b"Q" and saved:
                matrix, font, mode = saved.pop()
            elif operator == b"cm":
                matrix = _times(operands, matrix)
            elif operator in (b"BT", b"Tm"):
                line, run = _times(operands or IDENTITY, IDENTITY), None
            elif operator in (b"Td", b"TD"):
                line, run = _times((1, 0, 0, 1, *operands), line), None
            elif operator == b"Tf":
                font = self._characters(resources["/Font"][operands[0]])
            elif operator == b"Tr":
                mode = operands[0]
            elif operator in (b"Tj", b"TJ", b"'", b'"') and mode not in INVISIBLE:
                if run is None:
                    yield (run := Run(*_times(line, matrix)[4:]))
                run.text += _decoded(operands[-1], font)
            elif operator == b"Do":
                yield from self._form(resources["/XObject"][operands[0]], matrix, depth + 1)

    def _form(self, form: Any, matrix: Matrix, depth: int) -> Iterator[Run]:
        self._forms += 1
        if depth > DEEPEST or self._forms > MOST_FORMS:
            raise ValueError("a page draws too many forms")
        if form["/Subtype"] == "/Form" and "/Resources" in form:
            inner = _times(form.get("/Matrix", IDENTITY), matrix)
            yield from self._read(ContentStream(form, None), form["/Resources"], inner, depth)

    def _characters(self, font: Any) -> dict[bytes, str]:
        if "/ToUnicode" not in font:
            return {}
        table = font["/ToUnicode"]
        if id(table) not in self._fonts:
            pairs = _PAIR.findall(b"".join(_PAIRS.findall(table.get_data())))
            self._fonts[id(table)] = {
                bytes.fromhex(code.decode()): bytes.fromhex(text.decode()).decode(
                    "utf-16-be", "replace"
                )
                for code, text in pairs
            }
        return self._fonts[id(table)]


def _times(first: Any, second: Matrix) -> Matrix:
    a, b, c, d, e, f = map(float, first)
    return Transformation((a, b, c, d, e, f)).transform(Transformation(second)).ctm


def _decoded(shown: Any, font: dict[bytes, str]) -> str:
    items = shown if isinstance(shown, list) else [shown]
    codes = b"".join(item.original_bytes for item in items if isinstance(item, Text))
    if not font:
        return codes.decode("latin-1")
    return "".join(font.get(codes[at : at + 2], "\ufffd") for at in range(0, len(codes), 2))
