"""Workbooks, each with the results that recalculating it must give."""

from dataclasses import dataclass
from datetime import date
from fractions import Fraction

import pytest

from sitegen.inputs.load import load_project
from sitegen.outputs.workbook import workbook_file
from sitegen.results.forecast import calculate_one
from sitegen.results.periods import PeriodResult
from tests.workbook.office import Book


@dataclass
class Case:
    book: Book
    expected: PeriodResult | None = None


def result_of(folder, period="2023"):
    return calculate_one(load_project(folder.path), period)


def book_of(result):
    return Book(workbook_file(result).data)


def as_built(folder, period="2023"):
    result = result_of(folder, period)
    return Case(book_of(result), result)


def changed(folder, period, cells, *edits):
    """The same change twice: typed into the workbook, and made in the files for a rebuild."""
    before = as_built(folder, period)
    book = before.book
    for id, value in cells.items() if isinstance(cells, dict) else ():
        book = book.stating(id, value)
    for edit in edits:
        folder.edit(*edit)
    after = result_of(folder, period)
    assert (after.net, after.status) != (before.expected.net, before.expected.status)
    return Case(cells(book) if callable(cells) else book, after)


def mismatches(book, result):
    """Every number, date, word and status of the results that the workbook does not have."""
    live = book.values()
    wanted = {id: one.value for id, one in result.entries.items() if one.value != "default"}
    for outcome in (one for check in result.checks for one in check.outcomes):
        # A check that has come to apply to no row says so in each row.
        rows = [id for id in live if id.startswith(f"{outcome.id}[")]
        ids = rows if outcome.position is None and outcome.id not in live else []
        wanted |= dict.fromkeys(ids or [outcome.id], outcome.status)
    found = {
        id: (live.get(id), value) for id, value in wanted.items() if not _same(live.get(id), value)
    }
    summary = {"Checks": result.status}
    if result.has_net_result:
        summary["Credits"] = "none" if result.credits is None else result.credits
    else:
        summary["Emissions"] = -result.net
    for label, value in summary.items():
        if not _same(book.summary(label), value):
            found[label] = (book.summary(label), value)
    return found


def _same(live, value):
    if isinstance(value, Fraction):
        return live == pytest.approx(float(value), rel=1e-9, abs=1e-9)
    if isinstance(value, tuple):
        return live is not None
    return str(live)[:10] == str(value) if isinstance(value, date) else live == value
