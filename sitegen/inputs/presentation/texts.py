"""The proponent's own text: content/*.md, each with its section, its period and its images."""

import posixpath
import re
import unicodedata
from collections.abc import Collection, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from difflib import get_close_matches
from pathlib import PurePosixPath
from urllib.parse import unquote

from sitegen.inputs.folder import ProjectFolder, PublishedFile, decode
from sitegen.inputs.presentation.images import Image, read_image
from sitegen.inputs.presentation.text_markup import Piece, Tag, pieces_of
from sitegen.inputs.problems import Invalid, Problems, nearest

DESCRIPTION = "description"  # the section of any text that names no other
SECTIONS = (
    "summary", DESCRIPTION, "checks", "calculation", "parameters", "defaults", "readings",
    "changes", "files",
)  # fmt: skip
KEYS = ("section", "period", "title")
_HEAD = re.compile(r"---[ \t]*\n((?:[\w-]+[ \t]*:.*\n|[ \t]*\n)+)---[ \t]*(?:\n|\Z)")


@dataclass(frozen=True)
class OwnText:
    file: PublishedFile
    source: str
    section: str
    period: str | None
    title: str
    pieces: tuple[Piece, ...]
    images: dict[str, Image] = field(default_factory=dict)  # by their addresses as written

    def place_of(self, written: str) -> str:
        """The line that holds an id or an address. Markdown keeps no positions."""
        forms = "|".join(map(re.escape, {written, unquote(written)}))
        marked = rf"""(?:\{{\{{\s*|[(<"']#?|\]:\s*#?)(?:{forms})(?=[\s)>"'}}]|$)"""
        found = re.search(marked, self.source) or re.search(forms, self.source)
        line = self.source.count("\n", 0, found.end()) + 1 if found else 1
        return f"{self.file.name}, line {line}"

    def paths_for(self, address: str) -> list[str]:
        """An address starts at the text's own folder, or else at the project's."""
        path = unquote(address).replace("\\", "/")
        beside = posixpath.join(posixpath.dirname(self.file.name), path)
        return [posixpath.normpath(beside), posixpath.normpath(path)]


def read_texts(
    folder: ProjectFolder, periods: Collection[str], problems: Problems
) -> Iterator[OwnText]:
    found = (path.relative_to(folder.root) for path in folder.root.glob("content/**/*"))
    names = [
        path.as_posix()
        for path in found
        if path.suffix.lower() in (".md", ".markdown")
        # Editors and operating systems leave hidden files beside the user's.
        and not any(part.startswith((".", "~")) for part in path.parts)
    ]
    for name in sorted(names, key=_in_counting_order):
        with problems.at(name):
            yield _read_text(folder, name, periods, problems)


def _in_counting_order(name: str) -> tuple[str, str]:
    return re.sub(r"\d+", lambda digits: digits[0].zfill(12), name.casefold()), name


def _read_text(
    folder: ProjectFolder, name: str, periods: Collection[str], problems: Problems
) -> OwnText:
    data = folder.read(name)
    source = re.sub(r"\r\n?", "\n", decode(data))
    head = _HEAD.match(source)
    stated = _read_head(name, head[1] if head else "", periods, problems)
    path = PurePosixPath(unicodedata.normalize("NFC", name))
    words = re.sub(r"^\d{1,3}[-_. ]+(?=\D)", "", path.stem)  # a leading number only gives the order
    try:
        pieces = pieces_of(source[head.end() :] if head else source)
    except RecursionError:
        raise Invalid("Lists or quotations are nested too deeply.", "Flatten them.") from None
    text = OwnText(
        PublishedFile(name, "input", data),
        source,
        stated.get("section", words.lower() if words.lower() in SECTIONS else DESCRIPTION),
        stated.get(
            "period", next((n for n in (*path.parts[1:-1], path.stem) if n in periods), None)
        ),
        stated.get("title", ""),
        pieces,
    )
    for piece in pieces:
        if isinstance(piece, Tag) and piece.name == "img":
            address = piece.attributes.get("src", "")
            with problems.at(text.place_of(address or "![")):
                text.images[address] = _image(folder, text, address)
    return text


def _read_head(
    name: str, head: str, periods: Collection[str], problems: Problems
) -> dict[str, str]:
    stated = {}
    for number, line in enumerate(head.split("\n"), start=2):
        key, _, value = (part.strip().strip("\"'") for part in line.partition(":"))
        key, place = key.lower(), f"{name}, line {number}"
        value = value.lower() if key == "section" else unicodedata.normalize("NFC", value)
        valid = {"section": SECTIONS, "period": periods}.get(key)
        if valid is not None and value not in valid:
            problems.add(place, f'There is no {key} "{value}".', nearest(value, valid))
        elif key in KEYS:
            stated[key] = value
        elif get_close_matches(key, KEYS, cutoff=0.7):  # other programs' keys are left alone
            problems.add(place, f'"{key}" is not a key here.', nearest(key, KEYS))
    return stated


def _image(folder: ProjectFolder, text: OwnText, address: str) -> Image:
    if not address or re.match(r"[A-Za-z][A-Za-z0-9+.-]*:|//", address):
        cause = f'The image "{address[:60]}" is not a file of the project, and nothing is fetched.'
        raise Invalid(cause, "Copy it into the project, and give its path.")
    beside, from_root = text.paths_for(address)
    with suppress(OSError, ValueError):
        if from_root.startswith("..") or (folder.root / beside).exists():
            return read_image(folder, beside)
    return read_image(folder, from_root)
