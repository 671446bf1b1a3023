"""Builds a project's site, PDFs and ledgers: everything is gathered first, then written as one."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from calculators.engine.inputs import InputError
from sitegen.audit.seal.publishing import as_published, seal_copy, sealed_pdf
from sitegen.inputs.folder import PublishedFile
from sitegen.inputs.project import Project
from sitegen.outputs.ledger import ledger_text
from sitegen.outputs.pdf import report_pdf
from sitegen.outputs.results_json import results_data, to_json
from sitegen.outputs.site import Files, Listing, Pdf, front_files, period_files
from sitegen.outputs.site_folder import SiteFolder
from sitegen.outputs.transaction import exclusively
from sitegen.outputs.workbook import workbook_file
from sitegen.progress import step
from sitegen.report.report import PDF_ROW_LIMIT, Report
from sitegen.results.forecast import calculate_all
from sitegen.results.periods import PeriodResult

if TYPE_CHECKING:
    from sitegen.audit.keys import Key

SIGNATURE_MARK = b"/ByteRange"


@dataclass(frozen=True)
class Options:
    period: str | None = None
    out: Path | None = None
    pdf: bool = True
    full: bool = False
    key: "Key | None" = None
    timestamp: str | None = None  # an RFC 3161 authority's address


@dataclass
class Built:
    folder: Path
    results: list[PeriodResult]
    pdfs: dict[str, Pdf] = field(default_factory=dict)
    notices: list[str] = field(default_factory=list)


@step("Building")
def build(project: Project, options: Options) -> Built:
    with exclusively(project.root):
        return _build(project, options)


def _build(project: Project, options: Options) -> Built:
    chosen = project.period(options.period) if options.period else None
    results = calculate_all(project)
    site = SiteFolder(options.out or project.root / "site")
    if project.root.is_relative_to(site.path):
        raise InputError.at(site.path, "The project itself is here.", "Choose another --out.")
    names = {chosen.name} if chosen else {result.name for result in results}
    built = Built(site.path, [result for result in results if result.name in names])
    files: Files = {}
    for number, result in enumerate(built.results, start=1):
        with step(f"Writing the report of {result.name} ({number} of {len(built.results)})"):
            files |= _period(result, options, built, site)
            files |= seal_copy(result)
        path = f"{result.name}/report.pdf"
        if SIGNATURE_MARK in (site.read(path) or b"") and SIGNATURE_MARK not in files.get(
            path, b""
        ):
            built.notices.append(f"The earlier {path} was signed. This build's is not.")
    files |= front_files(project, [_listing(result, files, site) for result in results])
    ledgers = {
        project.root / "ledger" / f"{result.name}.txt": ledger_text(result).encode()
        for result in built.results
    }
    site.replace(files, [one.name for one in results if one.name not in names], ledgers)
    return built


def _results_file(result: PeriodResult) -> PublishedFile:
    return PublishedFile("results.json", "results", to_json(results_data(result)).encode())


def _period(result: PeriodResult, options: Options, built: Built, site: SiteFolder) -> Files:
    seal, result = result.period.seal, as_published(result)
    report = Report(result)
    published = [*result.period.files, _results_file(result), workbook_file(result)]
    if seal:
        on_site = site.read(f"{result.name}/report.pdf")
        built.pdfs[result.name] = sealed_pdf(seal, on_site, built.notices)
    elif options.pdf:
        fits = options.full or max(_longest_table(result), result.longest_log) <= PDF_ROW_LIMIT
        pdf = Pdf(report_pdf(report if fits else Report(result, PDF_ROW_LIMIT), published))
        if options.key:
            from sitegen.audit.signing import sign_pdf

            signed = sign_pdf(pdf.data, options.key, timestamp=options.timestamp)
            pdf = Pdf(signed.data, options.key.signer)
        built.pdfs[result.name] = pdf
    return period_files(report, published, built.pdfs.get(result.name))


def _longest_table(result: PeriodResult) -> int:
    tables = (part.results.evaluation.inputs.tables.values() for part in result.parts)
    return max((len(rows.ids) for table in tables for rows in table), default=0)


def _listing(result: PeriodResult, files: Files, site: SiteFolder) -> Listing:
    name = result.name
    if f"{name}/index.html" in files:
        return Listing(result, "current", f"{name}/report.pdf" in files)
    earlier = site.read(f"{name}/results.json")
    if earlier is None:
        return Listing(result, "absent", has_pdf=False)
    is_current = earlier == _results_file(as_published(result)).data
    return Listing(result, "current" if is_current else "stale", f"{name}/report.pdf" in site.ours)
