"""A period's report as PDF/A-3, with its inputs, results and manifest attached."""

from collections.abc import Sequence
from datetime import UTC, datetime, time
from typing import Any

from sitegen.inputs.folder import PublishedFile
from sitegen.outputs import pdf_streams
from sitegen.outputs.anchors import without_unused_anchors
from sitegen.outputs.figures import placed_figures
from sitegen.outputs.manifest import MANIFEST, attachment_names, manifest_json
from sitegen.outputs.templating import render
from sitegen.outputs.typesetter import typesetting
from sitegen.report.report import Report
from sitegen.results.withheld import Withheld

# The manifest needs the pages' content, which exists only after the files are attached.
PLACEHOLDER = b"\0the manifest's place"


def report_pdf(report: Report, files: Sequence[PublishedFile]) -> bytes:
    # The period's last day stands in for the clock, so that two builds give the same bytes.
    when = datetime.combine(report.period.span.last, time(), UTC)
    with typesetting(f"{report.period.name}/report.pdf") as typesetter:
        from sitegen.outputs.signature_fields import add_fields, field_boxes

        html = render("report.html", report=report, files=files, when=when)
        document = typesetter.lay_out(without_unused_anchors(html))
        boxes = field_boxes(document.pages[0])
        left, bottom, right, top = next(iter(boxes.values()))
        stamp = render("stamp.html", width=right - left, height=top - bottom, signer=None)
        figures = placed_figures(document.pages, report.values)

        def finish(_: object, pdf: Any) -> None:
            add_fields(pdf, boxes)
            manifest = manifest_json(report.result, files, pdf_streams.page_contents(pdf), figures)
            pdf_streams.replace_attachment(pdf, PLACEHOLDER, manifest)
            pdf_streams.compress(pdf)
            pdf_streams.forgo_object_streams(pdf)

        whole = document.copy([*document.pages, *typesetter.lay_out(stamp).pages])
        data: bytes = whole.write_pdf(
            pdf_variant="pdf/a-3u",
            pdf_tags=True,
            attachments=_attachments(typesetter.weasyprint, report.withheld, files, when),
            finisher=finish,
        )
    return data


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
