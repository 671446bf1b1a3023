"""Numbers as locales spell them: what a text means with a decimal point, and with a comma."""

import re
from typing import NamedTuple

POINT, COMMA = ".", ","
_WIDE = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_PLAIN = _WIDE | str.maketrans("−–’\xa0\u202f\u2009\u3000", "--'    ")
_REST = r"(?P<power>[eE][+-]?[0-9]+)?\s*(?P<unit>[^\d\s.,'+-].*)?"


def _spelling(mark: str, whole: str) -> re.Pattern[str]:
    grouped = r"[1-9][0-9]{0,2}(?P<by>[ 'OTHER])[0-9]{3}(?:(?P=by)[0-9]{3})*"
    grouped = grouped.replace("OTHER", COMMA if mark == POINT else POINT)
    start = rf"(?P<sign>[+-]?)(?=[{mark}]?[0-9])(?P<whole>{grouped}|{whole})"
    return re.compile(rf"{start}(?:[{mark}](?P<part>[0-9]*))?{_REST}", re.DOTALL)


_WITH_POINT = _spelling(POINT, r"[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3}|[0-9]*")  # lakhs too
_WITH_COMMA = _spelling(COMMA, r"[0-9]*")


class Meanings(NamedTuple):
    """Each is spelt plainly, with any unit after it. None where that mark makes no number."""

    point: str | None
    comma: str | None

    def under(self, mark: str) -> str | None:
        return self.point if mark == POINT else self.comma

    @property
    def proves(self) -> str | None:
        """The only decimal mark under which the text is a number."""
        if (self.point is None) == (self.comma is None):
            return None
        return POINT if self.comma is None else COMMA

    @property
    def is_ambiguous(self) -> bool:
        return None not in self and self.point != self.comma


def meanings(text: str) -> Meanings:
    text = text.translate(_PLAIN).strip()
    return Meanings(_plain(_WITH_POINT.fullmatch(text)), _plain(_WITH_COMMA.fullmatch(text)))


def _plain(match: re.Match[str] | None) -> str | None:
    if match is None:
        return None
    whole = re.sub(r"\D", "", match["whole"]) or "0"
    number = match["sign"].strip("+") + whole + (f".{match['part']}" if match["part"] else "")
    return f"{number}{match['power'] or ''} {match['unit'] or ''}".strip()
