"""Dates as people spell them. A time of day is dropped, and no time zone moves the day."""

import re
import unicodedata
from datetime import date, datetime

EARLIEST_YEAR, LATEST_YEAR = 1950, 2200
ORDERS = ("DMY", "MDY", "YMD")
# English, French, Spanish, Portuguese and German, without accents. Three letters or more will do.
_MONTHS = [
    "january janvier enero janeiro januar",
    "february fevrier febrero fevereiro februar",
    "march mars marzo marco marz mrz",
    "april avril abril",
    "may mai mayo maio",
    "june juin junio junho juni",
    "july juillet julio julho juli",
    "august aout agosto",
    "september septembre septiembre setembro",
    "october octobre octubre outubro oktober",
    "november novembre noviembre novembro",
    "december decembre diciembre dezembro dezember",
]
_TIME = re.compile(
    r"(?:t|,? )(?:[01]?\d|2[0-3]):[0-5]\d(?::[0-6]\d(?:[.,]\d+)?)? ?(?:[ap]\.?m\.?)?"
    r" ?(?:z|utc|gmt)?(?:[+-]\d\d(?::?\d\d)?)?$"
)
_FILLER = re.compile(
    r"^(?:mon|tues?|wed(?:nes)?|thu(?:rs)?|fri|sat(?:ur)?|sun)(?:day)?\b,? "
    r"|(?<=\d)(?:st|nd|rd|th|er)\b| (?:of|de)(?= )|[日.]$"
)
ISO = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}")
_PART, _BETWEEN = r"([0-9]{1,4}|[a-z]{3,10})", r"[-/.,年月 ]{1,3}"
_PARTS = re.compile(
    f"{_PART}{_BETWEEN}{_PART}{_BETWEEN}{_PART}|([0-9]{{4}})([0-9]{{2}})([0-9]{{2}})"
)


def days_meant(text: str) -> dict[str, date]:
    """The day under each order that makes one. A spelling that shows its order suits them all."""
    if ISO.fullmatch(text):  # as a register's thousands of days are
        day = _day(text.split("-"), "YMD")
        return dict.fromkeys(ORDERS, day) if day else {}
    plain = unicodedata.normalize("NFKD", text[:80].casefold())
    plain = " ".join(re.sub("[\u0300-\u036f]", "", plain).split())
    match = _PARTS.fullmatch(_FILLER.sub("", _TIME.sub("", plain))) if len(text) < 80 else None
    if match is None:
        return {}
    first, second, third = parts = [part for part in match.groups() if part]
    if len(first) == 4 and first.isdigit():
        evident = "YMD"
    elif first.isalpha() or second.isalpha():
        evident = "MDY" if first.isalpha() else "DMY"
    else:
        orders = ORDERS if len(first) == len(second) == len(third) == 2 else ORDERS[:2]
        return {order: day for order in orders if (day := _day(parts, order))}
    day = _day(parts, evident)
    return dict.fromkeys(ORDERS, day) if day else {}


def _day(parts: list[str], order: str) -> date | None:
    year, month, day = (parts[order.index(letter)] for letter in "YMD")
    if month.isalpha():
        named = [at for at, names in enumerate(_MONTHS, 1) if f" {month}" in f" {names}"]
        month = str(named[0]) if len(named) == 1 else ""
    try:
        century = {2: 2000 if int(year) < 70 else 1900, 4: 0}[len(year)]
        return date(century + int(year), int(month), int(day))
    except (KeyError, ValueError):
        return None


def read_date(raw: object) -> date:
    """A date that needs nothing else to settle it. ValueError says what is wrong."""
    if isinstance(raw, str):
        days = sorted(set(days_meant(raw).values()))
        if len(days) > 1:
            raise ValueError(f"it could be {' or '.join(map(str, days))}, so write one of those")
        if re.fullmatch(r"[0-9]{5}(\.[0-9]+)?", raw):
            raise ValueError("it is a spreadsheet's serial number, so format the cell as a date")
        raw = days[0] if days else None
    if isinstance(raw, datetime):
        raw = raw.date()
    if not isinstance(raw, date):
        raise ValueError("a date is a day of the calendar, written as in 2023-01-31")
    if not EARLIEST_YEAR <= raw.year <= LATEST_YEAR:
        raise ValueError(f"the year must lie between {EARLIEST_YEAR} and {LATEST_YEAR}")
    return raw
