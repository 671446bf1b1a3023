"""Calendar months, in which calibrations and sampling intervals are set."""

from calendar import monthrange
from datetime import date


def months_later(day: date, months: int) -> date:
    """The same day of that month, or the month's last day where it is shorter."""
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, min(day.day, monthrange(year, month + 1)[1]))


def months_between(earlier: date, later: date) -> int:
    """A month that has begun counts whole. From one month's end to another's is whole months."""
    months = (later.year - earlier.year) * 12 + later.month - earlier.month
    is_month_end = earlier.day == monthrange(earlier.year, earlier.month)[1]
    return months + (later.day > earlier.day and not is_month_end)
