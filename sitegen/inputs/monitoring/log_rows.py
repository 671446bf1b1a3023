"""A table from a log: the rows that fall in one part of a year, such as laboratory samples."""

from dataclasses import dataclass, replace

from calculators.engine.inputs import RowData
from calculators.project.calendar import Span
from sitegen.inputs.keys import TableKeys
from sitegen.inputs.models import LogRows
from sitegen.inputs.monitoring.log_file import LogFile
from sitegen.inputs.monitoring.log_values import rows_within
from sitegen.inputs.problems import Problems
from sitegen.inputs.tables import headings
from sitegen.inputs.tables.cells import CellPlace, RowNumbers
from sitegen.inputs.tables.file_rows import read_column
from sitegen.inputs.tables.month_columns import absent_keys, join_numbered, numbered_keys
from sitegen.inputs.values.stated import Origin

OwnHeadings = dict[str, tuple[str, str]]


@dataclass(frozen=True)
class _LogPlace(CellPlace):
    """Says how many of the log's rows the year takes."""

    tally: str = ""

    def brief(self, row: str | None = None) -> str:
        return f"{super().brief(row)} ({self.tally})"


def with_own_headings(reference: LogRows, keys: TableKeys) -> tuple[LogRows, OwnHeadings]:
    """The reference with the id and date that `columns` gives, and the headings of the keys."""
    known = dict.fromkeys(["id", "date", *keys.columns, *numbered_keys(keys)])
    own = headings.own_headings(reference.columns, known)
    named: dict[str, str] = {key: own[key][0] for key in ("id", "date") if key in own}
    if reference.date != "date":
        named.pop("date", None)
    own = {key: one for key, one in own.items() if key not in ("id", "date") or key in keys.columns}
    return reference.model_copy(update=named), own


def read_log_rows(
    reference: LogRows, own: OwnHeadings, keys: TableKeys, log: LogFile, span: Span
) -> RowData:
    log.keep_private([*reference.private, *keys.rows.unread])
    inside, rows = rows_within(log, reference, span)
    ids = log.labels(reference.id or "id")
    lines = [log.table.lines[row] for row in rows]
    numbers = RowNumbers(log.table.source, [ids[row] for row in rows], lines, keys.rows.key)
    tally = (
        f"{len(ids):,} rows read, {len(rows):,} used, {len(ids) - len(inside):,} outside the days"
    )
    origin = Origin.of(reference, _LogPlace(numbers, tally=tally), "year", log.folder)
    problems, columns = Problems(), {}
    accepted = keys.columns | numbered_keys(keys)
    # Only a text may be private and go unread: leaving out any other key changes a result.
    texts = [key for key, twins in accepted.items() if twins[0].kind == "text"]
    private = [*reference.private, *keys.rows.unread]
    matched = headings.match_columns(log.table, accepted, own, private, texts, problems)
    kinds = [(log.column(one.heading), accepted[k][0].kind) for k, one in matched.used.items()]
    for key, read in zip(matched.used, log.plainly(kinds), strict=True):
        column = replace(read.column, cells=[read.column.cells[row] for row in rows])
        place = _LogPlace(numbers, column.heading, column.index, tally)
        with problems.at(place):
            unit = headings.unit_of(column, accepted[key], matched.units.get(key))
            here, taken = replace(origin, place=place), replace(read, column=column)
            columns[key] = read_column(accepted[key], taken, unit, here, numbers, problems)
    join_numbered(columns, keys, origin, numbers, problems)
    absent = absent_keys(keys, [*matched.used, *own, *private])
    headings.refuse_near_misses(log.table, log.other_columns(), absent, reference.ignore, problems)
    problems.raise_any()
    return RowData(numbers.ids, [origin.place] * len(rows), columns)
