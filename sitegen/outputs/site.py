"""The files of the site, by their paths in the output folder."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from sitegen.audit.signer import Signer
from sitegen.inputs.folder import PublishedFile
from sitegen.inputs.project import Project
from sitegen.outputs.reference import project_reference
from sitegen.outputs.templating import assets, render
from sitegen.outputs.word import word_tables
from sitegen.report.report import Report
from sitegen.results.periods import PeriodResult

Files = dict[str, bytes]


@dataclass(frozen=True)
class Pdf:
    data: bytes
    signer: Signer | None = None


@dataclass(frozen=True)
class Listing:
    """A period on the front page. Its pages may be from an earlier build, or absent."""

    result: PeriodResult
    pages: Literal["current", "stale", "absent"]
    has_pdf: bool


def period_files(report: Report, files: Sequence[PublishedFile], pdf: Pdf | None) -> Files:
    withheld = report.withheld
    withheld.refuse_unknown_names()
    page = render("period.html", report=report, files=files, pdf=pdf)
    public = {file.site_path: file.data for file in files if not withheld.hides_file(file)}
    found = {"index.html": page.encode(), "tables.docx": word_tables(report), **public}
    if pdf:
        found["report.pdf"] = pdf.data
    return {f"{report.period.name}/{path}": data for path, data in found.items()}


def front_files(project: Project, listings: Sequence[Listing]) -> Files:
    page = render("index.html", project=project, about=project.settings.about, listings=listings)
    shared = {f"assets/{name}": path.read_bytes() for name, path in assets().items()}
    return {"index.html": page.encode(), **shared, **project_reference(project)}
