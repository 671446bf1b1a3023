"""The rows under a table's headings, as columns of trimmed text."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import compress, islice

from sitegen.inputs import limits
from sitegen.inputs.tables.cells import Source
from sitegen.inputs.tables.copies import unguarded
from sitegen.inputs.tables.delimited import Columns, Row

_CHUNK = 250  # rows that are turned into columns while the processor's cache still holds them
_MOST_SHARED = 20_000  # distinct cells of a column


def in_chunks(rows: Iterator[Row]) -> Iterator[list[Row] | Columns]:
    while chunk := list(islice(rows, _CHUNK)):
        yield chunk


def read_body(
    chunks: Iterable[list[Row] | Columns], line: int, headings: Sequence[str], source: Source
) -> tuple[list[list[str]], list[int], dict[int, int]]:
    """Each column's cells, each row's number, and how many cells the misshapen rows have."""
    width, is_text = len(headings), source.sheet is None
    named = max(at for at, heading in enumerate(headings, 1) if heading)
    columns: list[list[str]] = [[] for _ in headings]
    shared: list[dict[str, str] | None] = [{} if is_text else None for _ in headings]
    lines: list[int] = []
    ragged: dict[int, int] = {}
    for chunk in chunks:
        by_column = chunk if isinstance(chunk, Columns) else _by_column(chunk, width)
        numbers: Sequence[int] = range(line, line + len(by_column[0] if by_column else chunk))
        line += len(numbers)
        limits.refuse_many_cells(source.file, line - 2, width)
        if not (by_column and named == width and all(map(str.strip, by_column[0]))):
            rows: list[Row] = list(zip(*by_column, strict=True)) if by_column else chunk
            kept = [bool("".join(row).strip()) for row in rows]
            rows, numbers = list(compress(rows, kept)), list(compress(numbers, kept))
            for number, row in zip(numbers, rows, strict=True):
                # A cell beyond the last heading is how an unquoted decimal comma shows.
                if is_text and (len(row) < named or _overflows(row, named, width)):
                    ragged[number] = len(row)
            by_column = _by_column([[*row, *[""] * width][:width] for row in rows], width)
        lines += numbers
        for at, cells in enumerate(by_column):
            columns[at] += _cleaned(cells, shared, at) if is_text else cells
    return columns, lines, ragged


def _by_column(rows: list[Row], width: int) -> Columns:
    """Empty unless all are that wide."""
    return Columns(zip(*rows, strict=True) if set(map(len, rows)) == {width} else ())


def _overflows(row: Row, named: int, width: int) -> bool:
    return bool("".join(row[width:]).strip()) or (len(row) > width > named and bool(row[named]))


def _cleaned(cells: Row, shared: list[dict[str, str] | None], at: int) -> Iterable[str]:
    """Equal cells share one string, until a column proves to have few that are equal."""
    cleaned, everything = cells, "".join(cells)
    if " " in everything or not everything.isprintable():  # no other space is printable
        cleaned = list(map(str.strip, cleaned))
    if "'" in everything:
        cleaned = list(map(unguarded, cleaned))
    if (known := shared[at]) is None:
        return cleaned
    if len(known) > _MOST_SHARED:
        shared[at] = None
    return map(known.setdefault, cleaned, cleaned)
