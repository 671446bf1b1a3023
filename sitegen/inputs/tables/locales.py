"""Respells a file's numbers and dates plainly, where its options or its other cells settle them."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from datetime import date

from sitegen.inputs.models import FileOptions
from sitegen.inputs.problems import Invalid
from sitegen.inputs.tables.cells import Column, Source, Stored, spreadsheet_fault
from sitegen.inputs.values.date_text import ISO, ORDERS, days_meant
from sitegen.inputs.values.number_text import COMMA, POINT, Meanings, meanings

_MARKS = {POINT: "point", COMMA: "comma"}
_SAY_MARK = 'Beside the file\'s name, write decimal = "." or decimal = ",".'


@dataclass(frozen=True)
class Respelt:
    """A cell that cannot be read stays as it was, and has its fault here."""

    column: Column
    faults: dict[str, Invalid]
    contradictions: frozenset[str] = frozenset()  # faults that cast doubt on the other cells


def respell(
    columns: Sequence[tuple[Column, str]], source: Source, options: FileOptions
) -> list[Respelt]:
    """Each column comes with the kind of its input. Columns of one kind settle each other."""
    numbers, dates = ([one for one, kind in columns if kind == k] for k in ("number", "date"))
    respelt = {
        "number": iter(_respell_numbers(numbers, source, options.decimal)),
        "date": iter(_respell_dates(dates, source, options.date_order)),
    }
    return [next(respelt[kind]) if kind in respelt else _as_text(one) for one, kind in columns]


def _as_text(column: Column) -> Respelt:
    everything = "".join(column.cells)
    suspects = column.distinct if "#" in everything or "Err:" in everything else []
    return Respelt(column, {cell: fault for cell in suspects if (fault := spreadsheet_fault(cell))})


def _respell_numbers(columns: Sequence[Column], source: Source, mark: str | None) -> list[Respelt]:
    read = [{cell: meanings(cell) for cell in _typed(column, source)} for column in columns]
    proven = {one.proves for cells in read for one in cells.values()} - {None}
    settled = mark or (proven.pop() if len(proven) == 1 else None)
    has_commas = any(one.proves == COMMA for cells in read for one in cells.values())
    return [
        _numbers(column, cells, source, mark, settled, has_commas)
        for column, cells in zip(columns, read, strict=True)
    ]


def _numbers(
    column: Column,
    read: dict[str, Meanings],
    source: Source,
    stated: str | None,
    settled: str | None,
    has_commas: bool,
) -> Respelt:
    votes = Counter(one.proves for one in read.values())
    own = stated or max(POINT, COMMA, key=votes.__getitem__)

    def plainly(cell: str) -> str:
        one = read[cell]
        if one.proves not in (None, own):
            whose = "decimal says" if stated else "other cells of the column have"
            cause = f'"{cell}" is not a number with a decimal {_MARKS[own]}, as {whose}.'
            raise Invalid(cause, "Write all of the column's numbers in one way.")
        if not one.is_ambiguous:
            return one.point or one.comma or cell
        mark = settled
        # Between commas a point is a decimal point, and one stray cell must not make it thousands.
        if source.delimiter == COMMA and not stated and cell.lstrip("+-−")[:4].count(POINT):
            mark = None if has_commas else POINT
        if mark is None:
            cause = f'"{cell}" could mean {one.point} or {one.comma}, and no other cell settles it.'
            raise Invalid(cause, _SAY_MARK)
        return one.under(mark) or cell

    respelt = _respelt(replace(column, is_number=True), list(read), plainly)
    odd = frozenset(cell for cell in respelt.faults if cell in read and read[cell].proves)
    return replace(respelt, contradictions=odd)


def _respell_dates(columns: Sequence[Column], source: Source, order: str | None) -> list[Respelt]:
    if source.sheet is not None:
        columns = [replace(one, cells=list(map(_without_time, one.cells))) for one in columns]
    read = {
        cell: days_meant(cell)
        for column in columns
        for cell in _typed(column, source)
        if not ISO.fullmatch(cell)
    }
    hints = [hint for column in columns if (hint := _hinted_order(column))]
    fitting = set(ORDERS).intersection(*filter(None, read.values()), *([one] for one in hints))
    orders = {order} if order else fitting

    def plainly(cell: str) -> str:
        if not (days := read.get(cell)):
            return cell
        meant = {days[one] for one in orders if one in days}
        if len(meant) == 1 or (not order and len(set(days.values())) == 1 and fitting):
            return str((meant or set(days.values())).pop())
        if len(days) == len(ORDERS) and len(set(days.values())) == 1:
            return str(days[ORDERS[0]])
        if order:
            raise Invalid(f'"{cell}" is not a date in the order {order}.', "Correct the date.")
        if not fitting:
            cause = f'"{cell}" is one of dates that are not all in one order of day and month.'
            raise Invalid(cause, "Write all of the file's dates in one way.")
        options = " or ".join(f'date_order = "{one}"' for one in ORDERS if one in orders)
        could = " or ".join(map(str, sorted(meant)))
        cause = f'"{cell}" could mean {could}, and no other cell settles it.'
        raise Invalid(cause, f"Beside the file's name, write {options}.")

    has_order = any(0 < len(days) < len(ORDERS) for days in read.values())
    respelt = [_respelt(one, _typed(one, source), plainly) for one in columns]
    if has_order and source.sheet is not None:
        for column, one in zip(columns, respelt, strict=True):
            one.faults.update(_swapped(column, read))
    return respelt


def _without_time(cell: str) -> str:
    return Stored(cell[:10]) if type(cell) is Stored and ISO.match(cell) else cell


def _hinted_order(column: Column) -> str | None:
    """From a heading such as "joined (dd/mm/yyyy)"."""
    hint = re.sub(r"(.)\1+", r"\1", re.sub(r"\W", "", column.name_and_unit[1] or "").upper())
    return hint if hint in ORDERS else None


def _swapped(column: Column, read: dict[str, dict[str, date]]) -> dict[str, Invalid]:
    """A spreadsheet in another locale turns 03/04 into the wrong day, and leaves 13/04 as text."""
    stored = {cell for cell in column.cells if type(cell) is Stored and ISO.match(cell)}
    texts = [days for cell in column.distinct if (days := read.get(cell))]
    if not texts or any(len(days) > 1 for days in texts) or any(c[8:10] > "12" for c in stored):
        return {}
    fault = Invalid(
        "The spreadsheet may have swapped this day and month: it left later days as text.",
        "Check the column against its source, and make all of its cells dates.",
    )
    return {cell: fault for cell in stored if cell[5:7] != cell[8:10]}


def _typed(column: Column, source: Source) -> list[str]:
    """The distinct cells that a locale bears on."""
    if source.sheet is None:
        return column.distinct
    return list(dict.fromkeys(cell for cell in column.cells if cell and type(cell) is not Stored))


def _respelt(column: Column, cells: Sequence[str], plainly: Callable[[str], str]) -> Respelt:
    changed, faults = {}, {}
    for cell in cells:
        try:
            if fault := spreadsheet_fault(cell):
                raise fault
            if (plain := plainly(cell)) != cell:
                changed[cell] = plain
        except Invalid as error:
            faults[cell] = error
    if changed:
        plain_cells = [c if type(c) is Stored else changed.get(c, c) for c in column.cells]
        column = replace(column, cells=plain_cells)
    return Respelt(column, faults)
