"""The files of the site, by their paths in the output folder."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from sitegen.inputs.folder import PublishedFile
from sitegen.inputs.project import Project
from sitegen.outputs.signer import Signer
from sitegen.outputs.templating import asset_files, render
from sitegen.report.report import Report
from sitegen.results.periods import PeriodResult

Files = dict[str, bytes]
WORD_FILE = "tables.docx"


@dataclass(frozen=True)
class Pdf:
    awaited: Callable[[], bytes]  # the page says only who signs, so it need not wait
    signer: Signer | None = None


@dataclass(frozen=True)
class Listing:
    """A period on the front page. Its pages may be from an earlier build, or absent."""

    result: PeriodResult
    pages: Literal["current", "stale", "absent"]
    has_pdf: bool


@dataclass(frozen=True)
class Published:
    """A period's files. A page lists them last, so those that we make need not be ready before."""

    inputs: Sequence[PublishedFile]
    results: Callable[[], PublishedFile]
    workbook: Callable[[], PublishedFile] | None = None
    word: Callable[[], PublishedFile] | None = None
    sealed: Mapping[str, PublishedFile] = field(default_factory=dict)  # these stand in for ours

    def __iter__(self) -> Iterator[PublishedFile]:
        yield from self.inputs
        made = (awaited() for awaited in (self.results, self.workbook, self.word) if awaited)
        yield from (self.sealed.get(file.name, file) for file in made)


def period_files(report: Report, files: Published, pdf: Pdf | None) -> Files:
    withheld = report.withheld
    withheld.refuse_unknown_names()
    page = render("period.html", report=report, files=files, pdf=pdf)
    public = {file.site_path: file.data for file in files if not withheld.hides_file(file)}
    found = {"index.html": page.encode(), **public}
    if pdf:
        found["report.pdf"] = pdf.awaited()
    return {f"{report.period.name}/{path}": data for path, data in found.items()}


def front_files(project: Project, listings: Sequence[Listing]) -> Files:
    page = render("index.html", project=project, about=project.settings.about, listings=listings)
    return {"index.html": page.encode(), **asset_files()}
