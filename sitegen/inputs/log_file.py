"""A file of dated rows that grows from year to year, and the part of it that a period publishes."""

from collections.abc import Sequence
from datetime import date
from fractions import Fraction

from calculators.engine import Input
from sitegen.inputs.amounts import Amount, read_amount
from sitegen.inputs.file_rows import refuse_odd_id
from sitegen.inputs.folder import ProjectFolder, PublishedFile
from sitegen.inputs.models import read_date
from sitegen.inputs.problems import Invalid, Problems, nearest
from sitegen.inputs.table_file import Column, canonical_csv, read_table


class LogFile:
    def __init__(self, folder: ProjectFolder, name: str) -> None:
        self.folder = folder
        self.name = name
        self.table = read_table(folder, name)
        self._days: dict[str, list[date]] = {}
        self._labels: dict[str, Sequence[str]] = {}
        self._used: set[str] = set()
        self._private: set[str] = set()
        self._last = date.min
        self._published: PublishedFile | None = None

    def keep_private(self, names: Sequence[str]) -> None:
        """A private column may be absent, as it is from the published copy."""
        for name in names:
            self.folder.mark_private(self.name)
            self._private.update(column.heading for column in self._named(name))
        self._refuse_private_use()

    def column(self, name: str) -> Column:
        """Only the columns that are asked for here are ever published."""
        column = self._find(name)
        self._used.add(column.heading)
        self._refuse_private_use()
        return column

    def has(self, name: str) -> bool:
        return any(column.heading not in self._private for column in self._named(name))

    def hides(self, name: str) -> bool:
        return any(column.heading in self._private for column in self._named(name))

    def other_columns(self) -> list[str]:
        """Those that are neither read nor private."""
        known = self._used | self._private
        return [one.name_and_unit[0] for one in self.table.columns if one.heading not in known]

    def place(self, row: int, column: Column) -> str:
        return f'{self.name}, row {self.table.lines[row]}, column "{column.heading}"'

    def days(self, name: str) -> list[date]:
        column, problems = self.column(name), Problems()
        if column.heading not in self._days:
            days = []
            for row, cell in enumerate(column.cells):
                try:
                    days.append(read_date(cell))
                except ValueError as error:
                    cause = f'"{cell}" is not a date: {error}.' if cell else "The row has no date."
                    problems.add(self.place(row, column), cause, "Correct the date.")
            problems.raise_any()
            self._days[column.heading] = days
        return self._days[column.heading]

    def labels(self, name: str | None) -> Sequence[str]:
        """Each row's id, or its number in a log that has none."""
        if name is None and not self.has("id"):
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
        problems, own_unit = Problems(), column.name_and_unit[1]
        if unit and own_unit and unit != own_unit:
            raise Invalid(f'Two units are given: "{own_unit}" and "{unit}".', "Keep one of them.")
        read: dict[str, Amount] = {}
        for row in rows:
            if (cell := column.cells[row]) in read:
                continue
            with problems.at(self.place(row, column)):
                if not cell:
                    raise Invalid("The cell is empty.", "Fill it in: a blank is not taken as zero.")
                amount = read_amount(twins, cell, own_unit or unit)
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
        columns = [
            Column(column.heading, [column.cells[row] for row in kept])
            for column in self.table.columns
            if column.heading in self._used
        ]
        self._published = PublishedFile(self.name, "table", canonical_csv(columns))
        self.folder.published[self.name] = self._published

    def _named(self, name: str) -> list[Column]:
        return [
            column
            for column in self.table.columns
            if name.casefold() in (column.heading.casefold(), column.name_and_unit[0].casefold())
        ]

    def _find(self, name: str) -> Column:
        found = self._named(name)
        if len(found) > 1:
            raise Invalid(f'"{self.name}" has {len(found)} columns "{name}".', "Rename the others.")
        if not found:
            names = [column.name_and_unit[0] for column in self.table.columns]
            raise Invalid(f'"{self.name}" has no column "{name}".', nearest(name, names))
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


# What may weight a mean: a bare number, or any amount.
WEIGHTS = [Input("the weight", unit, "") for unit in ("", "t", "m3", "GJ", "ha", "km", "days")]
MOISTURE = [Input("moisture", "%", "", bare_percent=True, maximum=Fraction(1))]
