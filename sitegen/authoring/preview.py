"""The site of a project as its files now stand, held in memory. Nothing is written."""

import secrets
import threading
import traceback
from dataclasses import dataclass, field
from pathlib import Path

from calculators.engine.inputs import InputError, Problem
from sitegen.assembly import results_file
from sitegen.audit.seal.publishing import as_published
from sitegen.inputs.load import load_project
from sitegen.outputs.reference import REFERENCE, project_reference
from sitegen.outputs.site import WORD_FILE, Files, Listing, Published, front_files, period_files
from sitegen.outputs.templating import assets, render
from sitegen.outputs.word import word_tables
from sitegen.report.report import Report
from sitegen.results.forecast import calculate_all
from sitegen.results.further_faults import with_further_faults
from sitegen.results.periods import PeriodResult

FRONT_PAGE = "index.html"
MOST_PROBLEMS = 200


@dataclass(frozen=True)
class Answer:
    status: int
    data: bytes
    is_page: bool = False  # one of ours, as against a user's file


@dataclass
class _Site:
    results: dict[str, PeriodResult] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)
    files: Files = field(default_factory=dict)  # those rendered so far


class Preview:
    def __init__(self, root: Path) -> None:
        self.root = root
        self.edition = secrets.token_hex(8)  # names one state of the files, across restarts too
        self._changed = threading.Condition()
        self._working = threading.Lock()
        self._site = _Site()

    def refresh(self) -> tuple[list[PeriodResult], list[Problem]]:
        """Calculate again. Pages are told first, so that they start reloading meanwhile."""
        with self._working:
            with self._changed:
                self.edition = secrets.token_hex(8)
                self._changed.notify_all()
            self._site = site = _Site()
            try:
                site.results = {one.name: one for one in calculate_all(load_project(self.root))}
            except Exception as error:  # the server must outlive any one state of the files
                site.problems = self._problems(error)
        return list(site.results.values()), site.problems

    def is_outdated(self, edition: str, seconds: float) -> bool:
        """Waits that long for a change."""
        with self._changed:
            return self._changed.wait_for(lambda: self.edition != edition, seconds)

    def answer(self, name: str) -> Answer:
        """`name` is a path in the site. It is only ever looked up, never opened."""
        if name.startswith("assets/") and (asset := assets().get(name.removeprefix("assets/"))):
            return Answer(200, asset.read_bytes())
        with self._working:
            problems = self._site.problems
            try:
                data = None if problems else self._file(name)
            except Exception as error:
                data, problems = None, self._problems(error)
            if data is None:
                return self._notice(problems)
            if name.split("/", 1)[-1] == FRONT_PAGE or name.startswith(f"{REFERENCE}/"):
                return self._live(200, data)
            return Answer(200, data)

    def _file(self, name: str) -> bytes | None:
        site, folder = self._site, name.partition("/")[0]
        if name in site.files:
            return site.files[name]
        results = list(site.results.values())
        if name == FRONT_PAGE:
            listings = [Listing(one, "current", has_pdf=False) for one in results]
            site.files |= front_files(results[0].project, listings)
        elif folder == REFERENCE and f"{folder}/{FRONT_PAGE}" not in site.files:
            site.files |= project_reference(results[0].project)
        elif folder in site.results and name == f"{folder}/{WORD_FILE}":
            site.files[name] = word_tables(Report(as_published(site.results[folder])))
        elif folder in site.results and f"{folder}/{FRONT_PAGE}" not in site.files:
            site.files |= _period(as_published(site.results[folder]))
        return site.files.get(name)

    def _notice(self, problems: list[Problem]) -> Answer:
        page = render("preview/notice.html", problems=problems, most=MOST_PROBLEMS)
        return self._live(422 if problems else 404, page.encode())

    def _live(self, status: int, page: bytes) -> Answer:
        script = render("preview/reload.html", edition=self.edition, is_report=status == 200)
        before, end, after = page.rpartition(b"</body>")
        return Answer(status, before + script.encode() + end + after, is_page=True)

    def _problems(self, error: Exception) -> list[Problem]:
        if isinstance(error, InputError):
            return with_further_faults(error).problems
        if isinstance(error, OSError):
            place = str(error.filename or self.root)
            return [Problem(place, f"{error.strerror}.", "Check the path and its permissions.")]
        traceback.print_exception(error)
        cause = f"The program failed with {type(error).__name__}."
        return [Problem("sitegen", cause, "The terminal has the details. Please report them.")]


def _period(result: PeriodResult) -> Files:
    results = results_file(result)
    return period_files(Report(result), Published(result.period.files, lambda: results), None)
