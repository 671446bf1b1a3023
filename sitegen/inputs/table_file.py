"""A file of rows as text: its headings, its cells by the column, and their places."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain

from calculators.engine.inputs import InputError
from sitegen.inputs.folder import ProjectFolder, decode
from sitegen.inputs.problems import Invalid

_HEADING = re.compile(r"(.*?)\s*(?:\((.*)\)|\[(.*)\])?", re.DOTALL)


@dataclass(frozen=True)
class Column:
    heading: str
    cells: Sequence[str]

    @cached_property
    def name_and_unit(self) -> tuple[str, str | None]:
        match = _HEADING.fullmatch(self.heading)
        assert match is not None
        return match[1], (match[2] or match[3] or "").strip() or None


@dataclass(frozen=True)
class TableFile:
    name: str
    columns: Sequence[Column]
    lines: Sequence[int]  # each row's number, as a spreadsheet shows it


@dataclass(frozen=True, eq=False)
class RowNumbers:
    file: str
    ids: Sequence[str]
    lines: Sequence[int]

    @cached_property
    def by_id(self) -> dict[str, int]:
        return dict(zip(self.ids, self.lines, strict=True))


@dataclass(frozen=True)
class CellPlace:
    """A column of a file or, without `column`, its rows as a whole."""

    rows: RowNumbers
    column: str = ""

    @property
    def file(self) -> str:
        return self.rows.file

    def brief(self, row: str | None = None) -> str:
        return self.file if row is None else f"{self.file}, row {self.rows.by_id[row]}"

    def describe(self, row: str | None = None) -> str:
        return self.brief(row) + (f', column "{self.column}"' if self.column else "")


def read_table(folder: ProjectFolder, name: str) -> TableFile:
    text = decode(folder.read(name))
    delimiter = max(",;\t", key=text.lstrip().partition("\n")[0].count)
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, strict=True)
    try:
        numbered = [(line, row) for line, row in enumerate(reader, 1) if "".join(row).strip()]
    except csv.Error as error:
        place = f"{name}, line {reader.line_num}"
        raise InputError.at(place, f"This is not CSV: {error}.", "Check its quotes.") from None
    if not numbered:
        raise Invalid(f'"{name}" is empty.', "Its first row names the columns, starting with id.")
    (_, headings), *body = numbered
    for line, row in body:
        if len(row) < len(headings) or "".join(row[len(headings) :]).strip():
            cause = f"The row has {len(row)} cells, under {len(headings)} headings."
            advice = f'Put a cell that holds "{delimiter}" in quotes, and keep empty cells.'
            raise InputError.at(f"{name}, row {line}", cause, advice)
    # Row by row, as they lie in memory, is several times faster than column by column.
    width = len(headings)
    cells = list(map(str.strip, chain.from_iterable(row[:width] for _, row in body)))
    columns = [Column(name.strip(), cells[index::width]) for index, name in enumerate(headings)]
    filled = [column for column in columns if column.heading or any(column.cells)]
    return TableFile(name, filled, [line for line, _ in body])


def canonical_csv(columns: Iterable[Column]) -> bytes:
    stream = io.StringIO()
    rows = zip(*([column.heading, *column.cells] for column in columns), strict=True)
    csv.writer(stream, lineterminator="\n").writerows(rows)
    return stream.getvalue().encode()
