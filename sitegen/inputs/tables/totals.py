"""Finds rows of totals. One is left out only where its label and its numbers agree that it is."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal

from sitegen.inputs.problems import Problems
from sitegen.inputs.tables.cells import NO_VALUE, Column, Source, Stored
from sitegen.inputs.values.number_text import COMMA, POINT, meanings

_MEANS = ("average", "avg", "mean", "moyenne", "promedio", "média", "mittelwert")
_WORDS = [
    *("total", "totals", "totale", "totales", "totaux", "totaal", "subtotal", "subtotals"),
    *("sum", "summe", "suma", "soma", "somme", "gesamt", "insgesamt", "gesamtergebnis"),
    *("jumla", "jumlah", "toplam", "razem", "tổng", "итого", "всего", "合计", "合計", "总计", "σ"),
    *_MEANS,
]
_ANY = "|".join(_WORDS)
_MENTION = re.compile(rf"(?<![^\W_])(?:{_ANY})(?![^\W_])", re.IGNORECASE)
_LABEL = re.compile(rf"\W*(?:grand|sub|sous)?\W*(?:{_ANY})\W*(?:g[eé]n[eé]ral|geral)?", re.I)
_ADVICE = "Delete the row if it is one. If it is data, give it another name or another place."


def totals_rows(
    source: Source,
    columns: Sequence[Column],
    anchor: Column,
    lines: Sequence[int],
    problems: Problems,
) -> list[int]:
    """Their positions. `anchor` is the column that every row of data fills: its id or date."""
    others = [column for column in columns if column is not anchor]
    found: list[int] = []
    for at, label in _labelled(others, anchor):
        is_bare = all(column.cells[at] in ("", label, NO_VALUE) for column in others)
        is_mean = any(word in label.casefold() for word in _MEANS)
        numbers = [one for one in others if one.cells[at][:1].isdigit()]
        sums = [_adds_up(column, at, found, is_mean=is_mean) for column in numbers]
        # Under one row, a fuel from Total with the same calorific value would pass for a sum.
        is_alone = at - len(found) < 2 or (at - 2 in found and at - 1 not in found)
        adds_up = any(sums) and (all(sums) or not is_alone or not anchor.cells[at])
        is_like_data = _has_words(others, at, label) and bool(anchor.cells[at])
        is_plain = _LABEL.fullmatch(label) or not anchor.cells[at]
        if (is_plain and (is_bare or adds_up) and not is_like_data) or (
            not is_like_data and adds_up and any(_is_gap(column, at) for column in others)
        ):
            found.append(at)
        elif is_plain or (adds_up and at > 1 and not is_like_data):
            cause = "This looks like a row of totals, but its cells leave room for doubt."
            problems.add(source.brief(lines[at]), cause, _ADVICE)
            found.append(at)
    return found


def refuse_unlabelled(
    source: Source, used: Sequence[Column], lines: Sequence[int], problems: Problems
) -> None:
    """A last row that only repeats the sums of the others, under a name that we do not know."""
    at = len(lines) - 1
    filled = [column for column in used if at > 1 and column.cells[at]]
    if not filled or not all(column.is_number for column in filled):
        return
    is_odd = len(filled) > 1 or any(_is_gap(column, at) for column in used)
    if is_odd and all(_adds_up(column, at, [], exactly=True) for column in filled):
        cause = "Each number here is the sum of those above it, as in a row of totals."
        problems.add(source.brief(lines[at]), cause, _ADVICE)


def refuse_dated(
    source: Source,
    columns: Sequence[Column],
    summed: Column,
    lines: Sequence[int],
    problems: Problems,
) -> None:
    """A log's totals may carry a date. So may a supplier called Total, so nothing is dropped."""
    labels = [{cell for cell in one.distinct if _LABEL.fullmatch(cell)} for one in columns]
    marked = [(one, cells) for one, cells in zip(columns, labels, strict=True) if cells]
    rows = sorted({at for one, cells in marked for at, c in enumerate(one.cells) if c in cells})
    for at in rows[:1] + rows[-1:]:
        if at > 1 and _adds_up(summed, at, [row for row in rows if row < at], exactly=True):
            cause = "This row has a date, but is named a total and is the sum of those above it."
            problems.add(source.brief(lines[at]), cause, _ADVICE)


def _labelled(others: Sequence[Column], anchor: Column) -> Iterator[tuple[int, str]]:
    everything = "\n".join(anchor.cells).casefold()
    if all(anchor.cells) and not any(word in everything for word in _WORDS):
        return
    for at, name in enumerate(anchor.cells):
        cells = [name] if name else [column.cells[at] for column in others]
        if label := next(filter(_MENTION.search, cells), None):
            yield at, label


def _has_words(columns: Sequence[Column], at: int, label: str) -> bool:
    cells = (column.cells[at] for column in columns)
    return any(cell[:1].isalpha() and cell != label for cell in cells)


def _is_gap(column: Column, at: int) -> bool:
    return not column.cells[at] and all(column.cells[max(at - 3, 0) : at]) and at > 1


def _adds_up(
    column: Column, at: int, earlier: Sequence[int], exactly: bool = False, is_mean: bool = False
) -> bool:
    """Whether the cell is the sum or mean of all the rows above, or of those since a subtotal."""
    skipped = set(earlier)
    for mark in (POINT, COMMA):
        if not (total := _number(column.cells[at], mark)):
            continue
        last_digit = Decimal(1).scaleb(int(total.as_tuple().exponent))
        slack = 0 if exactly else min(last_digit / 2, abs(total) / 50)
        for start in sorted({0, earlier[-1] + 1 if earlier else 0}, reverse=True):
            cells = (column.cells[row] for row in range(start, at) if row not in skipped)
            terms = [n for cell in cells if (n := _number(cell, mark)) is not None]
            count = len(terms) if is_mean else 1
            if terms and abs(sum(terms, Decimal(0)) / count - total) <= slack:
                return True
    return False


def _number(cell: str, mark: str) -> Decimal | None:
    plain = meanings(cell).under(POINT if type(cell) is Stored else mark)
    number = plain.partition(" ")[0] if plain else ""
    return Decimal(number) if re.fullmatch(r"-?[\d.]{1,40}([eE][+-]?\d\d?)?", number) else None
