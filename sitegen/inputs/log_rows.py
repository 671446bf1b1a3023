"""A table from a log: the rows that fall in one part of a year, such as laboratory samples."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from calculators.engine.inputs import RowData, Stated
from calculators.project.calendar import Span
from sitegen.inputs.keys import TableKeys, Twins
from sitegen.inputs.log_file import LogFile
from sitegen.inputs.logs import rows_within
from sitegen.inputs.models import LogRows
from sitegen.inputs.problems import Problems, nearest
from sitegen.inputs.table_file import CellPlace, Column, RowNumbers
from sitegen.inputs.values import Origin, read_value


@dataclass(frozen=True)
class _LogPlace(CellPlace):
    """Says how many of the log's rows the year takes."""

    tally: str = ""

    def brief(self, row: str | None = None) -> str:
        return f"{super().brief(row)} ({self.tally})"

    def describe(self, row: str | None = None) -> str:
        return CellPlace(self.rows, self.column).describe(row)


def read_log_rows(reference: LogRows, keys: TableKeys, log: LogFile, span: Span) -> RowData:
    log.keep_private([*reference.private, *keys.rows.unread])
    inside, rows = rows_within(log, reference, span)
    ids = log.labels(reference.id or "id")
    numbers = RowNumbers(log.name, [ids[r] for r in rows], [log.table.lines[r] for r in rows])
    tally = (
        f"{len(ids):,} rows read, {len(rows):,} used, {len(ids) - len(inside):,} outside the days"
    )
    origin = Origin.of(reference, _LogPlace(numbers, "", tally), "year", log.folder)
    problems, columns = Problems(), {}
    for key, twins in keys.columns.items():
        # Only a text may be private and go unread: leaving out any other key changes a result.
        if log.has(key) or (log.hides(key) and twins[0].kind != "text"):
            column = log.column(key)
            here = replace(origin, place=_LogPlace(numbers, column.heading, tally))
            columns[key] = _cells(twins, log, column, rows, here, problems)
    # A misspelt optional key would otherwise be dropped without a word.
    for name in log.other_columns():
        advice = f"{nearest(name, keys.columns)} A column to ignore goes under private."
        problems.add(log.name, f'The column "{name}" is not a key of {keys.rows.key}.', advice)
    problems.raise_any()
    return RowData(numbers.ids, [origin.place] * len(rows), columns)


def _cells(
    twins: Twins,
    log: LogFile,
    column: Column,
    rows: Sequence[int],
    origin: Origin,
    problems: Problems,
) -> list[Stated | None]:
    read: dict[str, Stated | None] = {"": None}
    for row in rows:
        if (cell := column.cells[row]) not in read:
            with problems.at(log.place(row, column)):
                read[cell] = read_value(twins, cell, origin, column.name_and_unit[1])
    return [read.get(column.cells[row]) for row in rows]
