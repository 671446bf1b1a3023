"""A published site against the PDF: its files by their hashes, and its pages by their values."""

from collections.abc import Container
from dataclasses import dataclass
from hashlib import sha256
from html.parser import HTMLParser
from pathlib import Path

from sitegen.audit.verify.findings import Part
from sitegen.audit.verify.manifest import Manifest
from sitegen.audit.verify.printed import Reference
from sitegen.audit.verify.signatures import check_signatures
from sitegen.outputs.figures import CREDITS, Figure, figure_of, squeezed

VOID = {"br", "col", "hr", "img", "input", "link", "meta", "source", "wbr"}


@dataclass
class _Element:
    tag: str
    attributes: dict[str, str | None]
    start: int  # in the page's pieces of text


class Page(HTMLParser):
    def __init__(self, html: str, known: Container[str]) -> None:
        super().__init__()
        self.figures: list[Figure] = []
        self.anchors: set[str] = set()
        self._known = known
        self._open: list[_Element] = []
        self._texts: list[str] = []
        self._sharing: dict[str, list[str]] = {}
        self.feed(html)
        for figure in self.figures:
            if not figure.is_link:
                figure.ids += self._sharing.get(figure.ids[0], [])

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        # A browser takes the first of two attributes with one name.
        attributes = dict(reversed(attrs))
        if id := attributes.get("id"):
            self.anchors.add(id)
            # A value's anchor within another's shares that one's line.
            outer = (one.attributes.get("id") or "" for one in reversed(self._open))
            if id in self._known and (first := next(filter(None, outer), "")) in self._known:
                self._sharing.setdefault(first, []).append(id)
        if tag not in VOID:
            self._open.append(_Element(tag, attributes, len(self._texts)))

    def handle_data(self, data: str) -> None:
        self._texts.append(data)

    def handle_endtag(self, tag: str) -> None:
        while any(one.tag == tag for one in reversed(self._open)):
            element = self._open.pop()
            if element.tag == "a" or "data-value" in element.attributes:
                text = "".join(self._texts[element.start :])
                if figure := figure_of(element.attributes, text, self._known):
                    self.figures.append(figure)
            if element.tag == tag:
                break


def period_folder(site: Path, manifest: Manifest) -> Path:
    """The user may name the site, or the period's folder in it."""
    return site if (site / "results.json").is_file() else site / manifest.period


def check_files(folder: Path, manifest: Manifest, pdf: bytes, part: Part) -> None:
    found = Part()
    public = [file for file in manifest.files if file.attachment]
    for file in public:
        path = folder / file.site
        if not path.is_file():
            found.fault(f"{file.site} is not on the site.", file.name)
        elif sha256(path.read_bytes()).hexdigest() != file.sha256:
            found.fault(f"{file.site} does not match its hash.", file.name)
    for file in manifest.files:
        if not file.attachment and (folder / file.site).exists():
            found.warn(f"{file.site} is confidential, but is on the site.", file.name)
    theirs = folder / "report.pdf"
    if not theirs.is_file():
        found.warn("The site has no report.pdf.")
    elif not _is_same_report(pdf, theirs.read_bytes()):
        found.fault("The site's report.pdf is neither this report nor a signed state of it.")
    part.join(found, f"All {len(public):,} files match their hashes.")


def _is_same_report(ours: bytes, theirs: bytes) -> bool:
    """Signing only appends, so either may be the other with a further signature."""
    if ours.startswith(theirs):
        return theirs.rstrip().endswith(b"%%EOF")
    if not theirs.startswith(ours):
        return False
    integrity = Part()
    check_signatures(theirs, (), integrity, Part())
    return integrity.status == "pass"


def check_page(folder: Path, reference: Reference, part: Part) -> None:
    path = folder / "index.html"
    if not path.is_file():
        part.fault("index.html is not on the site.")
        return
    page = Page(path.read_text("utf-8", "replace"), reference.values)
    figures = [("index.html", figure) for figure in page.figures if reference.covers(figure)]
    part.join(
        reference.check(figures, page.anchors), f"{len(figures):,} figures on its page agree."
    )


def check_front_page(folder: Path, period: str, credits: object, part: Part) -> None:
    path = folder.resolve().parent / "index.html"
    page = Page(path.read_text("utf-8", "replace") if path.is_file() else "", ())
    said = [squeezed(one.text) for one in page.figures if one.ids == [CREDITS + period]]
    expected = f"{credits:,}" if isinstance(credits, int) else "none"
    if not said:
        part.warn("The front page is missing, or gives no credits for this period.")
    for text in set(said) - {expected}:
        part.fault(f"credits: the front page shows {text[:80]}, not {expected}.", "credits")
