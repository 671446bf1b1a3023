"""Days, months, accounting years and crediting periods."""

from calendar import monthrange
from dataclasses import dataclass
from datetime import date, timedelta

DAY = timedelta(days=1)


@dataclass(frozen=True)
class Span:
    """From the first day to the last, both included."""

    first: date
    last: date

    @property
    def days(self) -> int:
        return max((self.last - self.first).days + 1, 0)

    def __and__(self, other: "Span") -> "Span":
        return Span(max(self.first, other.first), min(self.last, other.last))

    def __str__(self) -> str:
        return f"{self.first} to {self.last}"


def anniversary(day: date, years: int) -> date:
    """Of 29 February it is 1 March in a common year, so that no year is cut short."""
    return date(day.year + years, day.month, 1) + (day.day - 1) * DAY


def months_later(day: date, months: int) -> date:
    """The same day of that month, or the month's last day where it is shorter."""
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, min(day.day, monthrange(year, month + 1)[1]))


def months_between(earlier: date, later: date) -> int:
    """A month that has begun counts whole. From one month's end to another's is whole months."""
    months = (later.year - earlier.year) * 12 + later.month - earlier.month
    is_month_end = earlier.day == monthrange(earlier.year, earlier.month)[1]
    return months + (later.day > earlier.day and not is_month_end)


def calendar_year(year: int) -> Span:
    return Span(date(year, 1, 1), date(year, 12, 31))


@dataclass(frozen=True)
class Calendar:
    start: date
    crediting_years: tuple[int, ...]  # the first period's length, then each renewal's
    year_start: tuple[int, int] = (1, 1)

    def year(self, name: int) -> Span:
        """An accounting year is named for the calendar year in which it begins."""
        return Span(date(name, *self.year_start), date(name + 1, *self.year_start) - DAY)

    def year_of(self, day: date) -> int:
        return day.year - ((day.month, day.day) < self.year_start)

    def years_in(self, span: Span) -> range:
        return range(self.year_of(span.first), self.year_of(span.last) + 1)

    @property
    def first_crediting_period(self) -> Span:
        return Span(self.start, anniversary(self.start, self.crediting_years[0]) - DAY)

    @property
    def crediting(self) -> Span:
        return Span(self.start, anniversary(self.start, sum(self.crediting_years)) - DAY)
