"""The PDF's pages: whether they are the manifest's, and what their figures read."""

from hashlib import sha256

from pypdf import PageObject, PdfReader

from sitegen.audit.verify.findings import Part
from sitegen.audit.verify.manifest import ListedFigure, Manifest
from sitegen.audit.verify.page_text import PageReader, Run
from sitegen.audit.verify.printed import Reference
from sitegen.outputs.figures import HEADLINE, Figure


def check_page_hashes(reader: PdfReader, manifest: Manifest, part: Part) -> None:
    """Finds any edit between the build and the signature that left the manifest as it was."""
    found = Part()
    if len(reader.pages) != len(manifest.pages):
        found.fault(f"There are {len(reader.pages)} pages, not the {len(manifest.pages)} built.")
    for number, (page, built) in enumerate(zip(reader.pages, manifest.pages, strict=False), 1):
        content = page.get_contents()
        if content is None or sha256(content.get_data()).hexdigest() != built:
            found.fault(f"Page {number} is not as it was built.")
        if _has_overlay(page):
            found.fault(f"Page {number} has an annotation that can cover its text.")
    part.join(found, f"All {len(manifest.pages):,} pages match their hashes.")


def _has_overlay(page: PageObject) -> bool:
    annotations = (one.get_object() for one in page.annotations or ())
    return any(
        one.get("/FT") != "/Sig" and (one.get("/Subtype") != "/Link" or "/AP" in one)
        for one in annotations
    )


def check_figures(reader: PdfReader, manifest: Manifest, reference: Reference, part: Part) -> None:
    text = PageReader()
    runs = {number: text.runs(page) for number, page in enumerate(reader.pages, 1)}
    read = [(one.boxes[0][0], _read(one, runs)) for one in manifest.figures]
    figures = [(f"page {page}", figure) for page, figure in read if reference.covers(figure)]
    found = reference.check(figures, map(str, reader.named_destinations))
    if not any(page == 1 and figure.ids == [HEADLINE] for page, figure in read):
        found.fault("The cover does not show the result.", HEADLINE)
    source = "the recomputation" if reference.is_recomputed else "results.json"
    part.join(found, f"{len(figures):,} figures on the pages agree with {source}.")


def _read(figure: ListedFigure, runs: dict[int, list[Run]]) -> Figure:
    """All the text that starts in its boxes, so that a number laid over another shows."""
    texts = (
        run.text
        for page, left, bottom, right, top in figure.boxes
        for run in runs.get(page, ())
        if bottom <= run.y <= top and left <= run.x <= right
    )
    return Figure(figure.ids, figure.link, "".join(texts))
