"""A period's tables and equations as a Word file, to paste into a registry's form."""

from sitegen.outputs.word import markup as w
from sitegen.outputs.word.equations import equations
from sitegen.outputs.word.parameters import parameter_tables
from sitegen.report.report import Report


def word_tables(report: Report) -> bytes:
    from sitegen.outputs.word.package import packaged  # python-docx is slow to import

    settings = report.result.project.presentation.table
    body = [
        *_heading(report),
        *parameter_tables(report, settings.form),
        *_vintages(report),
        *equations(report),
    ]
    return packaged("".join(body), report, settings.paper)


def _heading(report: Report) -> list[str]:
    about, span = report.about, report.period.span
    documents = ", ".join(one.methodology.label for one in report.documents)
    lines = [
        f"{about.id}. {about.proponent}. {report.kind}, {span.first} to {span.last}. {documents}.",
        "These tables are for pasting into a registry's form. The PDF is the record.",
    ]
    found = [w.heading(about.title, 0), *(w.paragraph(w.run(line)) for line in lines)]
    if not report.result.passes:
        warning = "A check fails, so there are no credits. The figures are for information only."
        found.append(w.paragraph(w.run(warning, w.BOLD)))
    return found


def _vintages(report: Report) -> list[str]:
    table = report.vintages
    if table is None:
        return []

    def row(name: str, figures: list[str], style: str = "", is_head: bool = False) -> str:
        numbers = [w.paragraph(w.run(one, style), "Figure") for one in figures]
        return w.row([w.cell_text(w.run(name, style)), *numbers], is_head=is_head)

    rows = [row("Vintage", table.headings, w.BOLD, is_head=True)]
    rows += [row(year, [one.text for one in links]) for year, links in table.vintages.items()]
    rows.append(row("Total", [one.text for one in table.sums], w.BOLD))
    closing = [("Total, in whole tonnes", table.total, False), *table.closing]
    return [
        w.heading("Vintages, in t CO₂e", 1),
        w.table(rows, [2, *[3] * len(table.headings)]),
        w.table([row(name, [one.text], w.BOLD * bold) for name, one, bold in closing], [3, 1]),
    ]
