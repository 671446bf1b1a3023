"""Rows of text with separators, as CSV and TSV are saved in any locale."""

import csv
import io
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain, islice

from calculators.engine.inputs import InputError
from sitegen.inputs import limits
from sitegen.inputs.folder import decode

Row = Sequence[str]
DELIMITERS = ",;\t|"
_HEAD = 200_000  # characters, which hold the title rows and the headings
_PIECE = 30_000  # characters
_LINE_END = re.compile(r"\r\n|\r|\n")
_SEP_LINE = re.compile(r'"?sep=([^\w\r\n"])"?[,;\t ]*(?=[\r\n])', re.IGNORECASE)
_FENCE = re.compile(r"^```\w*(?=[\r\n]|\Z)", re.MULTILINE)


class Columns(list[Row]):
    """Some rows that are all equally wide, by the column."""


def text_of(data: bytes) -> str:
    """Some exports write UTF-16 without its mark, and then every other byte is zero."""
    for mark, zeros in [(b"\xff\xfe", data[1:40:2]), (b"\xfe\xff", data[0:40:2])]:
        if zeros and not any(zeros):
            data = mark + data
    return decode(data).lstrip("\ufeff").rstrip("\x1a")


class Delimited:
    """`fit` says how well some first rows hold the headings that are looked for."""

    def __init__(self, name: str, data: bytes, fit: Callable[[list[Row]], tuple[int, int]]) -> None:
        self.name = name
        self.text = text_of(data)
        limits.refuse_many_cells(name, max(map(self.text.count, "\r\n")) - 1, 1)
        if self.text.startswith("```"):
            self.text = _FENCE.sub("", self.text)
        if declared := _SEP_LINE.match(self.text):
            self.text, self.delimiter = self.text[declared.end() :], declared[1]
        else:
            self.delimiter = max(DELIMITERS, key=lambda one: fit(self._head(one)))

    def rows(self) -> Iterator[list[str]]:
        # Spaces after a closing quote are stray, but a quote that never closes swallows rows.
        text, stray = self.text, rf'" +(?=[{re.escape(self.delimiter)}\r\n]|\Z)'
        if not self.is_plain and '" ' in text:
            text = re.sub(rf'(?<!"){stray}', '"', text)
        return self._parsed(_pieces(text))

    @cached_property
    def is_plain(self) -> bool:
        """Whether each line is a row, and each separator parts two cells."""
        return '"' not in self.text and self.delimiter in DELIMITERS

    def chunks(self, skipped: int, width: int) -> Iterator[list[Row] | Columns]:
        """A plain file's rows after the first `skipped`, some hundreds at a time."""
        ends = [end.end() for end in islice(_LINE_END.finditer(self.text), skipped)]
        for piece in _pieces(self.text, ends[-1]) if len(ends) == skipped else ():
            chunk = self._columns(piece, width) or list[Row](self._parsed([piece], skipped))
            skipped += len(chunk[0] if isinstance(chunk, Columns) else chunk)
            yield chunk

    def _columns(self, piece: str, width: int) -> Columns | None:
        """Where every line has `width` cells. It is quicker than reading them as rows."""
        text, mark = piece.replace("\r\n", "\n").removesuffix("\n"), self.delimiter
        if "\r" in text or len(text) > csv.field_size_limit():
            return None
        cells, breaks = text.replace("\n", f"{mark}\n{mark}").split(mark), text.count("\n")
        step = width + 1  # each line's cells, and its end as a further one
        if len(cells) != breaks * step + width or cells[width::step].count("\n") != breaks:
            return None
        return Columns(cells[at::step] for at in range(width))

    def _parsed(self, pieces: Iterable[str], skipped: int = 0) -> Iterator[list[str]]:
        lines = chain.from_iterable(map(_lines, pieces))
        reader = csv.reader(lines, delimiter=self.delimiter, strict=True, skipinitialspace=True)
        try:
            yield from reader
        except csv.Error as error:
            place = f"{self.name}, line {skipped + reader.line_num}"
            raise InputError.at(place, f"This is not CSV: {error}.", "Check its quotes.") from None

    def _head(self, delimiter: str) -> list[Row]:
        reader = csv.reader(_lines(self.text[:_HEAD]), delimiter=delimiter, skipinitialspace=True)
        try:
            return list(islice(reader, limits.TITLE_ROWS + 1))
        except csv.Error:
            return []


def _pieces(text: str, start: int = 0) -> Iterator[str]:
    """Whole lines, and so few that the processor's cache holds their cells."""
    while start < len(text):
        end = text.find("\n", start + _PIECE) + 1 or len(text)
        yield text[start:end]
        start = end


def _lines(text: str) -> Iterator[str]:
    return io.StringIO(text, newline="")
