"""A table whose rows each belong to the project for a span of days."""

from dataclasses import dataclass

from calculators.engine import Rows
from calculators.engine.inputs import RowData
from calculators.project.calendar import Span


@dataclass(frozen=True, eq=False, kw_only=True)
class DatedRows(Rows):
    first: str  # the key of a row's first day
    last: str  # and of its last, which a row may lack

    def within(self, span: Span, data: RowData) -> list[int]:
        """The positions of the rows that have a day in the span."""
        empty = [None] * len(data.ids)
        days = zip(*(data.columns.get(key, empty) for key in (self.first, self.last)), strict=True)
        return [
            position
            for position, (first, last) in enumerate(days)
            if first and first.value <= span.last and (last is None or last.value >= span.first)
        ]
