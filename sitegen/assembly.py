"""All the files of one period: its page, results, workbook, Word file and PDF."""

from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import dataclass, field
from functools import partial
from typing import TYPE_CHECKING

from sitegen.audit.seal.publishing import as_published, seal_copy, sealed_pdf, signed_outputs
from sitegen.inputs.folder import PublishedFile
from sitegen.outputs.pdf import report_pdf
from sitegen.outputs.results_json import results_data, to_json
from sitegen.outputs.signer import Signer
from sitegen.outputs.site import WORD_FILE, Files, Pdf, Published, period_files
from sitegen.outputs.site_folder import SiteFolder
from sitegen.outputs.typesetter import load_weasyprint
from sitegen.outputs.word import word_tables
from sitegen.outputs.workbook import workbook_file
from sitegen.parallel import aside
from sitegen.report.report import Report
from sitegen.report.values import PDF_ROW_LIMIT
from sitegen.results.periods import PeriodResult

if TYPE_CHECKING:
    from sitegen.audit.keys import Key


@dataclass(frozen=True)
class Options:
    pdf: bool = True
    full: bool = False
    key: "Key | None" = None
    timestamp: str | None = None  # an RFC 3161 authority's address

    @property
    def identity(self) -> object:
        """What of these decides the output. It holds nothing secret."""
        return self.pdf, self.full, self.key and self.key.signer, self.timestamp


@dataclass(frozen=True)
class PeriodOutput:
    files: Files
    signer: Signer | None
    notices: list[str] = field(default_factory=list)


def period_output(result: PeriodResult, options: Options, site: SiteFolder) -> PeriodOutput:
    shown = as_published(result)
    notices: list[str] = []
    with ExitStack() as jobs:
        workbook = jobs.enter_context(aside(partial(workbook_file, shown)))
        results = jobs.enter_context(aside(partial(results_file, shown)))
        report, sealed = Report(shown), signed_outputs(result, shown)
        word = jobs.enter_context(aside(partial(_word_file, report)))
        published = Published(shown.period.files, results, workbook, word, sealed)
        pdf = None
        if seal := result.period.seal:
            pdf = sealed_pdf(seal, site.read(f"{result.name}/report.pdf"), notices)
        elif options.pdf:
            typeset = partial(_unsigned_pdf, report, list(published), options.full)
            pdf = _pdf(jobs.enter_context(aside(typeset)), options)
        files = period_files(report, published, pdf) | seal_copy(result)
    return PeriodOutput(files, pdf.signer if pdf else None, notices)


def results_file(result: PeriodResult) -> PublishedFile:
    return PublishedFile("results.json", "results", to_json(results_data(result)).encode())


def _word_file(report: Report) -> PublishedFile:
    return PublishedFile(WORD_FILE, "results", word_tables(report))


def _unsigned_pdf(report: Report, published: list[PublishedFile], full: bool) -> bytes:
    result = report.result
    fits = full or max(_longest_table(result), result.longest_log) <= PDF_ROW_LIMIT
    return report_pdf(report if fits else Report(result, PDF_ROW_LIMIT), published)


def _pdf(unsigned: Callable[[], bytes], options: Options) -> Pdf:
    if (key := options.key) is None:
        return Pdf(unsigned)
    # What signing needs is loaded now, while another core sets the pages.
    from sitegen.audit.signing import sign_pdf

    load_weasyprint()
    return Pdf(lambda: sign_pdf(unsigned(), key, timestamp=options.timestamp).data, key.signer)


def _longest_table(result: PeriodResult) -> int:
    tables = (part.results.evaluation.inputs.tables.values() for part in result.parts)
    return max((len(rows.ids) for table in tables for rows in table), default=0)
