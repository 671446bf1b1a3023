"""Finds a table of one year's amounts that another year has already counted."""

from collections.abc import Iterator

from sitegen.inputs.project import Part, Period, Project
from sitegen.inputs.tables.cells import CellPlace, RowNumbers


def reused_tables(project: Project, period: Period) -> Iterator[str]:
    """A sentence for each. A forecast may repeat a table, and a log gives each year other lines."""
    parts = [] if period.is_forecast else [part for one in project.periods for part in one.parts]
    for part in period.parts:
        for rows in _yearly_files(part):
            earlier = (one for one in parts if one.span.first < part.span.first)
            if first := next((one for one in earlier if _counts(one, rows)), None):
                yield f"{rows.source} counts for {first.span}, and again for {part.span}."


def _counts(part: Part, rows: RowNumbers) -> bool:
    return any(
        (own.source, own.table) == (rows.source, rows.table)
        and not set(own.lines).isdisjoint(rows.lines)
        for own in _yearly_files(part)
    )


def _yearly_files(part: Part) -> list[RowNumbers]:
    found = []
    for subject in part.methodology.inputs:
        if subject.yearly and subject.per:
            column = part.inputs.rows(subject.per).columns.get(subject.name, ())
            cell = next(filter(None, column), None)
            if cell and isinstance(cell.place, CellPlace):
                found.append(cell.place.rows)
    return list(dict.fromkeys(found))
