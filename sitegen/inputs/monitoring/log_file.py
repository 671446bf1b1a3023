"""A file of dated rows that grows from year to year, and the part of it that a period publishes."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from fractions import Fraction

from calculators.engine import Input
from calculators.engine.units import is_unit
from sitegen.inputs.folder import ProjectFolder, PublishedFile
from sitegen.inputs.models import LogRows
from sitegen.inputs.problems import Invalid, Problems
from sitegen.inputs.tables import headings
from sitegen.inputs.tables.cells import Column
from sitegen.inputs.tables.copies import canonical_csv
from sitegen.inputs.tables.file_rows import refuse_odd_id
from sitegen.inputs.tables.locales import Respelt, respell
from sitegen.inputs.tables.table import read_table
from sitegen.inputs.tables.totals import refuse_dated
from sitegen.inputs.values.amounts import Amount, read_amount
from sitegen.inputs.values.date_text import read_date


class LogFile:
    def __init__(self, folder: ProjectFolder, reference: LogRows, expected: Sequence[str]) -> None:
        self.folder = folder
        self.options = reference
        name, problems = folder.name_of(reference.log), Problems()
        self.table = read_table(folder, name, reference.sheet, [reference.date, "id", *expected])
        self.name = self.table.copy_name
        self.table = self.table.data_rows(self._find(reference.date), problems)
        problems.raise_any()
        self._respelt: dict[int, Respelt] = {}  # by the column's index
        self._days: dict[str, list[date]] = {}
        self._labels: dict[str, Sequence[str]] = {}
        self._used: set[str] = set()
        self._private: set[str] = set()
        self._last = date.min
        self._published: PublishedFile | None = None

    def keep_private(self, names: Sequence[str]) -> None:
        """A private column may be absent, as it is from the published copy."""
        for name in names:
            self._private.update(column.heading for column in self.table.named(name))
        self._refuse_private_use()

    def column(self, name: str) -> Column:
        """Only the columns that are asked for here are ever published."""
        column = self._find(name)
        self._used.add(column.heading)
        self._refuse_private_use()
        return column

    def plainly(self, columns: Sequence[tuple[Column, str]]) -> list[Respelt]:
        """These columns, each of a kind of input, with their numbers and dates spelt plainly."""
        problems = Problems()
        if any(column.index not in self._respelt for column, _ in columns):
            asked = [*columns, *self._witnesses(columns)]
            read = respell(asked, self.table.source, self.options)[: len(columns)]
            for (_, kind), one in zip(columns, read, strict=True):
                for row, cell in enumerate(one.column.cells if one.contradictions else ()):
                    if cell in one.contradictions:
                        fault = one.faults[cell]
                        problems.add(self.place(row, one.column), fault.cause, fault.advice)
                if kind in ("number", "date"):
                    self._respelt.setdefault(one.column.index, one)
            problems.raise_any()
            return [self._respelt.get(one.column.index, one) for one in read]
        return [self._respelt[column.index] for column, _ in columns]

    def _witnesses(self, columns: Sequence[tuple[Column, str]]) -> list[tuple[Column, str]]:
        """Other columns with a unit in their heading, which may show the file's decimal mark."""
        asked = {column.index for column, _ in columns}
        others = (one for one in self.table.columns if one.index not in asked)
        return [(one, "number") for one in others if is_unit(one.name_and_unit[1] or "")]

    def refuse_totals(self, summed: Column) -> None:
        table, problems = self.table, Problems()
        refuse_dated(table.source, table.columns, summed, table.lines, problems)
        problems.raise_any()

    def other_columns(self) -> list[Column]:
        """Those that are neither read nor private."""
        known = self._used | self._private
        return [one for one in self.table.columns if one.heading not in known]

    def place(self, row: int, column: Column) -> str:
        return self.table.source.describe(self.table.lines[row], column)

    def days(self, name: str) -> list[date]:
        column, problems = self.column(name), Problems()
        if column.heading not in self._days:
            (read,) = self.plainly([(column, "date")])
            known: dict[str, date] = {}
            for row, cell in enumerate(read.column.cells):
                if cell not in known:
                    with problems.at(self.place(row, column)):
                        known[cell] = _day(cell, read.faults.get(cell))
            problems.raise_any()
            self._days[column.heading] = [known[cell] for cell in read.column.cells]
        return self._days[column.heading]

    def labels(self, name: str | None) -> Sequence[str]:
        """Each row's id, or its number in a log that has none."""
        if name is None and not self._has_ids():
            return [f"row {line}" for line in self.table.lines]
        column = self.column(name or "id")
        if column.heading not in self._labels:
            self._refuse_repeats(column)
            self._labels[column.heading] = column.cells
        return self._labels[column.heading]

    def amounts(
        self, column: Column, rows: Sequence[int], twins: Sequence[Input], unit: str | None = None
    ) -> list[Amount]:
        """The cells of these rows, all of one kind. Each distinct cell is read once."""
        problems, unit = Problems(), headings.unit_of(column, twins, unit)
        (respelt,) = self.plainly([(column, "number")])
        column = respelt.column
        read: dict[str, Amount] = {}
        for row in rows:
            if (cell := column.cells[row]) in read:
                continue
            with problems.at(self.place(row, column)):
                if not cell:
                    raise Invalid("The cell is empty.", "Fill it in: a blank is not taken as zero.")
                if cell in respelt.faults:
                    raise respelt.faults[cell]
                amount = read_amount(twins, str(cell), unit)
                if amount.subject is not next(iter(read.values()), amount).subject:
                    cause = f'"{cell}" is not in the same kind of unit as the rows before it.'
                    raise Invalid(cause, "Give the whole column in one unit.")
                read[cell] = amount
        problems.raise_any()
        return [read[column.cells[row]] for row in rows]

    def publish(self, through: date) -> None:
        """Later rows stay out, so that adding to the log changes no earlier period's copy."""
        known = self.folder.published.get(self.name)
        if known is not self._published and known and known.role != "evidence":
            cause = f'"{self.name}" is read both as a log and as a table of rows.'
            raise Invalid(cause, "Keep the log in a file of its own.")
        self._last = max(self._last, through)
        dated = zip(*self._days.values(), strict=True)
        kept = [row for row, days in enumerate(dated) if min(days) <= self._last]
        used = [
            self._respelt[one.index].column if one.index in self._respelt else one
            for one in self.table.columns
            if one.heading in self._used
        ]
        columns = [replace(one, cells=[one.cells[row] for row in kept]) for one in used]
        data = canonical_csv(columns, self.options.decimal)
        self._published = headings.published(self.table, data, len(used), self.other_columns())
        self.folder.published[self.name] = self._published

    def _has_ids(self) -> bool:
        return any(column.heading not in self._private for column in self.table.named("id"))

    def _find(self, name: str) -> Column:
        found = self.table.named(name)
        if len(found) > 1:
            cause = f'"{self.table.source}" has {len(found)} columns "{name}".'
            raise Invalid(cause, "Rename the others.")
        if not found:
            cause = f'"{self.table.source}" has no column "{name}".'
            raise Invalid(cause, headings.nearest_heading(name, self.table))
        return found[0]

    def _refuse_private_use(self) -> None:
        if both := sorted(self._used & self._private):
            cause = f'The calculation reads the column "{both[0]}" of "{self.name}".'
            raise Invalid(cause, "Take it out of private.")

    def _refuse_repeats(self, column: Column) -> None:
        problems = Problems()
        first: dict[str, int] = {}
        for row, name in enumerate(column.cells):
            if first.setdefault(name, row) == row and name.isprintable() and name:
                continue
            with problems.at(self.place(row, column)):
                refuse_odd_id(name)
                if first[name] != row:
                    cause = f'"{name}" is already the id of row {self.table.lines[first[name]]}.'
                    raise Invalid(cause, "Remove the repeated row, or give it an id of its own.")
        problems.raise_any()


def _day(cell: str, fault: Invalid | None) -> date:
    if fault:
        raise fault
    try:
        return read_date(cell)
    except ValueError as error:
        cause = f'"{cell}" is not a date: {error}.' if cell else "The row has no date."
        raise Invalid(cause, "Correct the date.") from None


# What may weight a mean: a bare number, or any amount.
WEIGHTS = [Input("the weight", unit, "") for unit in ("", "t", "m3", "GJ", "ha", "km", "days")]
MOISTURE = [Input("moisture", "%", "", bare_percent=True, maximum=Fraction(1))]
