"""Our own Markdown in content/: the notes on each methodology, and its readings."""

import re
from functools import cache

import markdown
from markupsafe import Markup

from sitegen.resources import CONTENT


@cache
def methodology_note(key: str) -> Markup:
    path = CONTENT / "methodologies" / f"{key}.md"
    return _html(path.read_text(encoding="utf-8")) if path.is_file() else Markup()


@cache
def reading_texts(key: str) -> dict[str, str]:
    """The Markdown under each `## key` heading."""
    path = CONTENT / "readings" / f"{key}.md"
    text = path.read_text(encoding="utf-8") if path.is_file() else ""
    _, *parts = re.split(r"^## (.+)\n", text, flags=re.MULTILINE)
    return dict(zip(parts[::2], parts[1::2], strict=True))


def reading_text(key: str, reading: str) -> Markup:
    return _html(reading_texts(key)[reading])


@cache
def _html(text: str) -> Markup:
    return Markup(markdown.markdown(text.replace(" %", "\u00a0%")))
