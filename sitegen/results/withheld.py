"""What a period keeps from the public: its confidential files, and the rows that they give."""

from pathlib import PurePosixPath

from calculators.engine import Check, Rows, Rule, Sum
from calculators.engine.evaluation import Evaluation
from calculators.engine.expressions import Series
from calculators.engine.inputs import InputError, RowData, Stated
from calculators.engine.methodology import nodes_of
from sitegen.inputs.folder import ProjectFolder, PublishedFile
from sitegen.inputs.monitoring.measurements import Measured
from sitegen.inputs.problems import Invalid, Problems, nearest
from sitegen.results.periods import PeriodResult


class Withheld:
    def __init__(self, result: PeriodResult) -> None:
        project, period = result.project, result.period
        self._project = project
        named = [_path(name) for name in project.settings.about.confidential]
        chosen = [one for one in period.files if _is_named(one, named)]
        for file in chosen:
            if file.role == "input":
                raise InputError.at(
                    (project.settings.place / "confidential").describe(),
                    f'"{file.name}" cannot be withheld: the report prints all that it states.',
                    "Move the confidential rows into a table, and name that.",
                )
        # A copy under another name would give the content away.
        hashes = {file.sha256 for file in chosen}
        same = [one for one in period.files if hashes and one.sha256 in hashes]
        self.files = {name for one in same for name in (one.name, one.original) if name}
        has_tables = any(file.role == "table" for file in chosen)
        self._runs = {part.results.evaluation for part in result.parts if has_tables}
        self._tables: dict[Evaluation, set[str]] = {}

    def refuse_unknown_names(self) -> None:
        """For whoever publishes: a misspelt name would let its file out."""
        folder, problems = ProjectFolder(self._project.root), Problems()
        for written in self._project.settings.about.confidential:
            with problems.at(self._project.settings.place / "confidential"):
                name = folder.name_of(written)
                if not (folder.root / name).exists():
                    cited = (file.name for one in self._project.periods for file in one.files)
                    raise Invalid(f'"{name}" does not exist.', nearest(name, cited))
        problems.raise_any()

    def hides_file(self, file: PublishedFile) -> bool:
        return file.role != "results" and file.name in self.files

    def hides(self, run: Evaluation, table: Rows | None) -> bool:
        """Tables that we supply are made from stated tables and logs, so they are hidden too."""
        if table is None or not self.hides_any(run):
            return False
        return bool(table.supplied) or table.key in self._hidden_tables(run)

    def hides_any(self, run: Evaluation) -> bool:
        return run in self._runs

    def is_read_by(self, run: Evaluation, statement: Rule | Check | None) -> bool:
        """Whether its working would list hidden rows, or the dates of a log that may be hidden."""
        nodes = nodes_of(statement) if statement and self.hides_any(run) else ()
        return any(
            (isinstance(node, Sum) and self.hides(run, node.rows))
            or (
                isinstance(node, Series)
                and (node.of == "dates" or self.hides(run, node.subject.per))
            )
            for node in nodes
        )

    def hides_log(self, stated: Stated | None) -> bool:
        log = stated.measurement.log if isinstance(stated, Measured) else None
        return log is not None and log.file in self.files

    def _hidden_tables(self, run: Evaluation) -> set[str]:
        if run not in self._tables:
            tables = run.inputs.tables.items()
            self._tables[run] = {key for key, rows in tables if _files_of(rows) & self.files}
        return self._tables[run]


def _is_named(file: PublishedFile, named: list[PurePosixPath]) -> bool:
    """The copy of a workbook's sheet has the workbook's name, with more after it."""
    path = _path(file.name)
    return any(
        path.is_relative_to(one) or (file.role == "table" and str(path).startswith(f"{one}."))
        for one in named
    )


def _files_of(rows: RowData) -> set[str]:
    cells = (cell.place for column in rows.columns.values() for cell in column if cell)
    return {place.file for place in (*rows.places, *cells)}


def _path(name: str) -> PurePosixPath:
    """Without case, since some systems would open the file under either."""
    return PurePosixPath(name.replace("\\", "/").casefold())
