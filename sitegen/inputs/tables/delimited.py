"""Rows of text with separators, as CSV and TSV are saved in any locale."""

import csv
import io
import re
from collections.abc import Callable, Iterator, Sequence
from itertools import islice

from calculators.engine.inputs import InputError
from sitegen.inputs import limits
from sitegen.inputs.folder import decode

Row = Sequence[str]
DELIMITERS = ",;\t|"
_HEAD = 200_000  # characters, which hold the title rows and the headings
_SEP_LINE = re.compile(r'"?sep=([^\w\r\n"])"?[,;\t ]*(?=[\r\n])', re.IGNORECASE)
_FENCE = re.compile(r"^```\w*(?=[\r\n]|\Z)", re.MULTILINE)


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
        if '" ' in text:
            text = re.sub(rf'(?<!"){stray}', '"', text)
        reader = csv.reader(
            _lines(text), delimiter=self.delimiter, strict=True, skipinitialspace=True
        )
        try:
            yield from reader
        except csv.Error as error:
            place = f"{self.name}, line {reader.line_num}"
            raise InputError.at(place, f"This is not CSV: {error}.", "Check its quotes.") from None

    def _head(self, delimiter: str) -> list[Row]:
        reader = csv.reader(_lines(self.text[:_HEAD]), delimiter=delimiter, skipinitialspace=True)
        try:
            return list(islice(reader, limits.TITLE_ROWS + 1))
        except csv.Error:
            return []


def _lines(text: str) -> Iterator[str]:
    """StringIO would hold four bytes for each character."""
    return io.TextIOWrapper(io.BytesIO(text.encode()), "utf-8", newline="")
