"""A period's report as PDF/A-3, with its inputs and results attached."""

from collections.abc import Sequence
from datetime import UTC, datetime, time
from typing import Any

from sitegen.inputs.folder import PublishedFile
from sitegen.outputs.templating import render
from sitegen.outputs.typesetter import typesetting
from sitegen.report.report import Report


def report_pdf(report: Report, files: Sequence[PublishedFile]) -> bytes:
    # The period's last day stands in for the clock, so that two builds give the same bytes.
    when = datetime.combine(report.period.span.last, time(), UTC)
    with typesetting(f"{report.period.name}/report.pdf") as typesetter:
        from sitegen.outputs.signature_fields import add_fields, field_boxes

        document = typesetter.lay_out(render("report.html", report=report, files=files, when=when))
        boxes = field_boxes(document.pages[0])
        left, bottom, right, top = next(iter(boxes.values()))
        stamp = render("stamp.html", width=right - left, height=top - bottom, signer=None)
        attachments = [
            typesetter.weasyprint.Attachment(
                string=file.data,
                name=file.name,
                description=file.role,
                relationship="Data" if file.role == "results" else "Source",
                created=when,
                modified=when,
            )
            # A PDF's list of names must be sorted.
            for file in sorted(files, key=lambda file: file.name)
        ]

        def finish(_: object, pdf: Any) -> None:
            add_fields(pdf, boxes)
            _without_object_streams(pdf)

        whole = document.copy([*document.pages, *typesetter.lay_out(stamp).pages])
        data: bytes = whole.write_pdf(
            pdf_variant="pdf/a-3u", attachments=attachments, finisher=finish
        )
    return data


def _without_object_streams(pdf: Any) -> None:
    """With them, pyHanko needs quadratic time to validate a countersigned file."""
    write = pdf.write
    pdf.write = lambda output, version, identifier, compress: write(
        output, version, identifier, False
    )
