"""Runs each part of a verification, and goes on wherever an earlier fault allows."""

import io
import logging
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import pypdf

from calculators.engine.inputs import InputError
from sitegen.audit.verify import pages, recomputation, site
from sitegen.audit.verify.attachments import (
    Contents,
    Unreadable,
    check_contents,
    read_contents,
    reading_limits,
)
from sitegen.audit.verify.findings import Part, Verdict
from sitegen.audit.verify.printed import Reference, attached_values, recomputed_values
from sitegen.audit.verify.signatures import Trust, check_signatures

PARTS = ("integrity", "identity", "contents", "recomputation")
logging.getLogger("pypdf").addHandler(logging.NullHandler())


@dataclass(frozen=True)
class Options:
    trust: Trust = ()
    site: Path | None = None
    copies: Sequence[Path] = ()
    extract: Path | None = None


def verify(path: Path, options: Options) -> Verdict:
    data = path.read_bytes()
    if b"%PDF-" not in data[:1024]:
        raise InputError.at(path, "This is not a PDF.", "Name a report.pdf from sitegen build.")
    if options.extract and any(options.extract.glob("*")):
        cause = "The folder is not empty."
        raise InputError.at(options.extract, cause, "Give --extract a new or empty folder.")
    parts = {name: Part() for name in (*PARTS, *(["site"] if options.site else []))}
    verdict = Verdict(parts)
    verdict.signatures = check_signatures(
        data, options.trust, parts["integrity"], parts["identity"]
    )
    with reading_limits():
        contents = None
        with _reading(parts["contents"]):
            reader = pypdf.PdfReader(io.BytesIO(data))
            contents = read_contents(reader)
        if contents:
            _check(reader, data, contents, options, verdict)
    for part in parts.values():
        if not part.findings:
            part.fault("Not checked, since the attachments cannot be read.")
    return verdict


@contextmanager
def _reading(part: Part) -> Iterator[None]:
    try:
        yield
    except Unreadable as fault:
        part.fault(str(fault))
    except Exception as error:  # a damaged file fails in any way that a parser can
        part.fault(f"The PDF is damaged ({type(error).__name__}: {str(error)[:200]}).")


def _check(
    reader: pypdf.PdfReader, data: bytes, contents: Contents, options: Options, verdict: Verdict
) -> None:
    manifest, parts = contents.manifest, verdict.parts
    verdict.period = manifest.period
    check_contents(contents, parts["contents"])
    with _reading(parts["contents"]):
        pages.check_page_hashes(reader, manifest, parts["contents"])
    copies = recomputation.own_copies(contents, options.copies, parts["contents"])
    reference, credits = _reference(contents, copies, parts["recomputation"])
    if reference:
        verdict.is_recomputed = reference.is_recomputed
        with _reading(parts["recomputation"]):
            pages.check_figures(reader, manifest, reference, parts["recomputation"])
    if options.site:
        folder = site.period_folder(options.site, manifest)
        site.check_files(folder, manifest, data, parts["site"])
        if reference:
            site.check_page(folder, reference, parts["site"])
            site.check_front_page(folder, manifest.period, credits, parts["site"])
    if options.extract and parts["contents"].status == "fault":
        parts["contents"].fault("Nothing was extracted.")
    elif options.extract:
        recomputation.write_project({**copies, **contents.sources}, options.extract)
        parts["contents"].confirm(f"The project is written out in {options.extract}.")


def _reference(
    contents: Contents, copies: dict[str, bytes], part: Part
) -> tuple[Reference | None, object]:
    """What the pages should show, and the period's credits."""
    attached = recomputation.attached_results(contents, part)
    result = recomputation.recompute(contents, copies, part)
    ids = frozenset(attached["values"] if attached else ())
    if result:
        if attached:
            recomputation.compare_results(attached, result, contents.manifest.program, part)
        return Reference(recomputed_values(result), ids, is_recomputed=True), result.credits
    if attached:
        reference = Reference(attached_values(attached), ids, is_recomputed=False)
        return reference, attached.get("credits")
    return None, None
