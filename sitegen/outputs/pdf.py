"""A period's report as PDF/A-3, with its inputs, results and manifest attached."""

import re
from collections.abc import Sequence
from datetime import UTC, datetime, time
from functools import partial
from hashlib import md5
from html import unescape
from typing import Any
from urllib.parse import unquote

from sitegen.inputs.folder import PublishedFile
from sitegen.outputs.figures import placed_figures
from sitegen.outputs.manifest import MANIFEST, attachment_names, manifest_json
from sitegen.outputs.maths import maths_html
from sitegen.outputs.templating import render
from sitegen.outputs.typesetter import typesetting
from sitegen.report.report import Report
from sitegen.report.values import LONG_TABLE
from sitegen.results.withheld import Withheld

# The manifest needs the pages' content, which exists only after the files are attached.
PLACEHOLDER = b"\0the manifest's place"
_BARE_ANCHOR = re.compile(r'<span id="([^"]*)"></span>')


def report_pdf(report: Report, files: Sequence[PublishedFile]) -> bytes:
    # The period's last day stands in for the clock, so that two builds give the same bytes.
    when = datetime.combine(report.period.span.last, time(), UTC)
    with typesetting(f"{report.period.name}/report.pdf") as typesetter:
        from sitegen.outputs.signature_fields import add_fields, field_boxes

        html = _html(report, files, when)
        document = typesetter.lay_out(html)
        boxes = field_boxes(document.pages[0])
        left, bottom, right, top = next(iter(boxes.values()))
        stamp = render("stamp.html", width=right - left, height=top - bottom, signer=None)
        figures = placed_figures(document.pages, report.values)

        def finish(_: object, pdf: Any) -> None:
            add_fields(pdf, boxes)
            _fill_placeholder(pdf, manifest_json(report.result, files, _contents(pdf), figures))
            _without_object_streams(pdf)

        whole = document.copy([*document.pages, *typesetter.lay_out(stamp).pages])
        data: bytes = whole.write_pdf(
            pdf_variant="pdf/a-3u",
            pdf_tags=True,
            attachments=_attachments(typesetter.weasyprint, report.withheld, files, when),
            finisher=finish,
        )
    return data


def _html(report: Report, files: Sequence[PublishedFile], when: datetime) -> str:
    unlinked = partial(maths_html, anchors=())
    html = render(
        "report.html",
        report=report,
        files=files,
        when=when,
        long_table=LONG_TABLE,
        unlinked=unlinked,
    )
    # Every box costs time, and shared lines have an empty one for each further id.
    targets = set(map(unquote, re.findall(r'href="#([^"]*)"', html)))
    return _BARE_ANCHOR.sub(lambda found: found[0] if unescape(found[1]) in targets else "", html)


def _attachments(
    weasyprint: Any, withheld: Withheld, files: Sequence[PublishedFile], when: datetime
) -> list[Any]:
    named = {
        name: file
        for name, file in zip(attachment_names(files), files, strict=True)
        if not withheld.hides_file(file)
    }
    named[MANIFEST] = PublishedFile(MANIFEST, "results", PLACEHOLDER)
    return [
        weasyprint.Attachment(
            string=file.data,
            name=name,
            description=file.role,
            relationship="Data" if file.role == "results" else "Source",
            created=when,
            modified=when,
        )
        for name, file in sorted(named.items())  # a PDF's list of names must be sorted
    ]


def _contents(pdf: Any) -> list[bytes]:
    """Each page's content stream, before it is compressed."""
    import pydyf

    pages = (pdf.objects[number] for number in pdf.pages["Kids"][::3])
    streams = (pdf.objects[int(page["Contents"].split()[0])] for page in pages)
    return [
        pydyf.Stream(one.stream).data.partition(b"stream\n")[2].removesuffix(b"\nendstream")
        for one in streams
    ]


def _fill_placeholder(pdf: Any, manifest: bytes) -> None:
    (stream,) = (one for one in pdf.objects if getattr(one, "stream", None) == [PLACEHOLDER])
    stream.stream = [manifest]
    checksum = md5(manifest, usedforsecurity=False).hexdigest()
    stream.extra["Params"].update(CheckSum=f"<{checksum}>", Size=len(manifest))


def _without_object_streams(pdf: Any) -> None:
    """With them, pyHanko needs quadratic time to validate a countersigned file."""
    write = pdf.write
    pdf.write = lambda output, version, identifier, compress: write(
        output, version, identifier, False
    )
