"""One reader for every kind of file: it finds the headings, and the rows of data under them."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain, compress, islice
from weakref import WeakKeyDictionary

from calculators.engine.units import is_unit
from sitegen.inputs import limits
from sitegen.inputs.folder import ProjectFolder
from sitegen.inputs.problems import Invalid, Problems
from sitegen.inputs.tables.body import in_chunks, read_body
from sitegen.inputs.tables.cells import Column, Source, folded, split_heading
from sitegen.inputs.tables.copies import copy_name, file_to_read, unguarded
from sitegen.inputs.tables.delimited import Delimited, Row
from sitegen.inputs.tables.totals import totals_rows
from sitegen.inputs.tables.workbook import Workbook, is_workbook

_WORKBOOKS: WeakKeyDictionary[ProjectFolder, dict[str, Workbook]] = WeakKeyDictionary()


@dataclass(frozen=True)
class TableFile:
    name: str  # as the project gives it
    copy_name: str
    source: Source
    columns: Sequence[Column]
    lines: Sequence[int]  # each row's number, as a spreadsheet shows it
    heading_line: int
    has_other_sheets: bool = False
    totals: Sequence[int] = ()  # the numbers of the rows that were left out
    ragged: dict[int, int] = field(default_factory=dict)  # how many cells a misshapen row has

    def named(self, name: str) -> list[Column]:
        """By the whole heading, or by its name without the unit."""
        whole = [one for one in self.columns if folded(one.heading) == folded(name)]
        if split_heading(name)[1]:
            return whole
        return [one for one in self.columns if folded(one.name_and_unit[0]) == folded(name)]

    def data_rows(self, anchor: Column, problems: Problems) -> "TableFile":
        """Without rows of units and totals, and without the misshapen ones, which are faults."""
        table = self._with_units(anchor)
        anchor = next(column for column in table.columns if column.index == anchor.index)
        found = totals_rows(self.source, table.columns, anchor, table.lines, problems)
        totals = {table.lines[at] for at in found}
        for line, count in self.ragged.items():
            if line not in totals:
                cause = f"The row has {count} cells, which do not match the headings."
                advice = (
                    f'Put a cell that holds "{self.source.delimiter}" in quotes, '
                    "and keep empty cells."
                )
                problems.add(self.source.brief(line), cause, advice)
        return replace(table._without({*totals, *self.ragged}), totals=sorted(totals))

    def _with_units(self, anchor: Column) -> "TableFile":
        """Moves a row of units from under the headings into them."""
        first = [column.cells[0].strip("()[] ") for column in self.columns if self.lines]
        units = [cell for cell in first if cell not in ("", "-")]
        has_unit = any(map(is_unit, units)) or ("-" in first and not units)
        if not has_unit or any(cell[0].isdigit() for cell in units):
            return self
        if first[self.columns.index(anchor)] not in ("", "-"):
            return self
        columns = [
            replace(column, heading=f"{column.heading} ({unit})")
            if unit not in ("", "-", column.name_and_unit[1])
            else column
            for column, unit in zip(self.columns, first, strict=True)
        ]
        return replace(self, columns=columns)._without({self.lines[0]})

    def _without(self, lines: Collection[int]) -> "TableFile":
        if not lines:
            return self
        kept = [line not in lines for line in self.lines]
        columns = [replace(one, cells=list(compress(one.cells, kept))) for one in self.columns]
        return replace(self, columns=columns, lines=list(compress(self.lines, kept)))


def open_file(folder: ProjectFolder, name: str) -> Workbook | bytes:
    known = _WORKBOOKS.setdefault(folder, {})
    if name not in known:
        if (path := folder.root / folder.name_of(name)).is_file():
            limits.refuse_large(name, path.stat().st_size, limits.FILE_BYTES)
        if not is_workbook(data := folder.read(name)):
            return data
        known[name] = Workbook(name, data)
    return known[name]


def read_table(
    folder: ProjectFolder, name: str, sheet: str | None, expected: Iterable[str]
) -> TableFile:
    """`expected` are names that the row of headings may hold, by which it is found."""
    expected = list(expected)
    wanted = {folded(split_heading(one)[0]) for one in expected}
    copy = copy_name(name, sheet)
    file = file_to_read(folder, name, copy)
    content = open_file(folder, file)
    text = None
    if isinstance(content, Workbook):
        source = Source(file, content.sheet_named(sheet or _only_fitting(content, wanted)))
        rows: Iterator[Row] = iter(content.rows(source.sheet or ""))
    elif sheet is not None and file == name:
        raise Invalid(f'"{name}" is not a workbook, so it has no sheets.', "Remove sheet.")
    else:
        text = Delimited(file, content, lambda head: _heading_row(head, wanted)[0])
        source, rows = Source(file, delimiter=text.delimiter), text.rows()
    head = list(islice(rows, limits.TITLE_ROWS + 1))
    (matches, filled), at = _heading_row(head, wanted)
    if not filled:
        raise Invalid(f'"{source}" is empty.', "Give it a row of headings, and rows under it.")
    if not matches:
        names = ", ".join(list(dict.fromkeys(expected))[:12])
        cause = f'No row at the top of "{source}" has a heading that is looked for: {names}.'
        raise Invalid(cause, 'Add headings, or name your own with columns = { id = "…" }.')
    headings = _headings(head[at], head[at - 1] if at else ())
    if text and text.is_plain:
        chunks = text.chunks(at + 1, len(headings))
    else:
        chunks = in_chunks(chain(head[at + 1 :], rows))
    cells, lines, ragged = read_body(chunks, at + 2, headings, source)
    columns = [
        Column(heading, own, index)
        for index, (heading, own) in enumerate(zip(headings, cells, strict=True))
        if heading or any(own)
    ]
    others = isinstance(content, Workbook) and len(content.names) > 1
    return TableFile(name, copy, source, columns, lines, at + 1, others, ragged=ragged)


def _only_fitting(book: Workbook, wanted: Collection[str]) -> str | None:
    """The sheet with these headings, where no other has any of them."""
    heads = {name: book.rows(name)[: limits.TITLE_ROWS + 1] for name in book.names}
    fitting = [name for name, head in heads.items() if _heading_row(head, wanted)[0][0]]
    return fitting[0].strip() if len(fitting) == 1 else None


def _heading_row(head: Sequence[Row], wanted: Collection[str]) -> tuple[tuple[int, int], int]:
    """How many headings it matches and has, and its position: the first row to match two."""
    best = (0, 0), 0
    for at, row in enumerate(head):
        cells = [unguarded(cell.strip()) for cell in row[: limits.COLUMNS] if cell.strip()]
        fit = len({folded(split_heading(cell)[0]) for cell in cells} & {*wanted}), len(cells)
        if fit[0] > 1:
            return fit, at
        if fit > best[0]:
            best = fit, at
    return best


def _headings(row: Row, above: Row) -> list[str]:
    """A row of nothing but units above the headings belongs to them."""
    headings = [unguarded(" ".join(cell.split())) for cell in row]
    units = {at: cell.strip("()[] ") for at, cell in enumerate(above) if cell.strip()}
    if all(map(is_unit, units.values())):
        for at, unit in units.items():
            if at < len(headings) and not split_heading(headings[at])[1]:
                headings[at] += f" ({unit})"
    return headings
