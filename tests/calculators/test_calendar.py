"""Days, years and months, counted on a wall calendar."""

from datetime import date

import pytest

from calculators.engine.inputs import Elsewhere, RowData, Stated
from calculators.project.calendar import (
    Calendar,
    Span,
    anniversary,
    calendar_year,
    months_between,
    months_later,
)
from calculators.salm import register_rows as register

day = date.fromisoformat
KEYS = (register.joined, register.left)


def span(first, last):
    return Span(day(first), day(last))


@pytest.mark.parametrize(
    ("first", "last", "days"),
    [
        ("2023-06-01", "2024-01-01", 1),
        ("2024-02-01", "2024-03-01", 30),
        ("2023-01-01", "2025-12-31", 366),
        ("2025-03-01", "2025-03-31", 0),
    ],
)
def test_the_days_that_a_span_has_in_2024(first, last, days):
    assert (span(first, last) & calendar_year(2024)).days == days


def test_a_year_from_a_leap_day_is_not_cut_short():
    assert anniversary(day("2024-02-29"), 1) == day("2025-03-01")
    assert anniversary(day("2024-02-29"), 4) == day("2028-02-29")


def test_years_and_crediting_periods_end_on_the_eve_of_the_next():
    calendar = Calendar(day("2020-03-15"), (7, 10), year_start=(7, 1))
    assert calendar.year(2023) == span("2023-07-01", "2024-06-30")
    assert list(calendar.years_in(span("2023-06-30", "2024-07-01"))) == [2022, 2023, 2024]
    assert calendar.first_crediting_period == span("2020-03-15", "2027-03-14")
    assert calendar.crediting == span("2020-03-15", "2037-03-14")


@pytest.mark.parametrize(
    ("start", "months", "end"),
    [
        ("2023-08-31", 6, "2024-02-29"),
        ("2023-12-31", -6, "2023-06-30"),
        ("2023-06-15", 6, "2023-12-15"),
    ],
)
def test_months_later(start, months, end):
    assert months_later(day(start), months) == day(end)


@pytest.mark.parametrize(
    ("start", "end", "months"),
    [
        ("2023-07-15", "2024-01-15", 6),
        ("2023-07-15", "2024-01-16", 7),
        ("2023-02-28", "2023-08-31", 6),
    ],
)
def test_a_month_that_has_begun_counts_whole(start, end, months):
    assert months_between(day(start), day(end)) == months


def test_a_row_belongs_to_a_span_if_they_share_a_day():
    stays = [
        ("2023-01-01", "2023-12-31"),
        ("2023-01-01", "2024-01-01"),
        ("2024-12-31",),
        ("2025-01-01",),
        (),
    ]
    rows = {
        str(n): [
            Stated(key, day(text), Elsewhere("")) for key, text in zip(KEYS, stay, strict=False)
        ]
        for n, stay in enumerate(stays)
    }
    assert register.plots.within(calendar_year(2024), RowData.of(rows)) == [1, 2]


def test_the_accounting_year_is_the_calendar_year_unless_another_is_named():
    calendar = Calendar(date(2020, 3, 15), (7,))
    assert calendar.year(2021) == Span(date(2021, 1, 1), date(2021, 12, 31))
