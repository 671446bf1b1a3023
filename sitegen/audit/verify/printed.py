"""Holds printed figures against the values that they stand for, whatever page they come from."""

import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from calculators.engine.results import Entry
from calculators.engine.rounding import value_text
from calculators.engine.trace import shown
from sitegen.audit.verify.findings import Part
from sitegen.outputs.figures import HEADLINE, SHARE, Figure, squeezed
from sitegen.report.summary import IN_HUNDREDTHS, composition
from sitegen.report.values import Values
from sitegen.results.periods import PeriodResult

_NUMBER = re.compile(r"([+-]?(?:\d{1,3}(?:,\d{3}){1,20}|\d{1,60})(?:\.(\d{1,80}))?)(%?)")
FIVE_DIGITS = Fraction(1, 10_000)  # the most that rounding may take, as a share of the value
FLOAT_ERROR = Fraction(1, 10**15)
TOTAL = "project/total"
HALF_A_HUNDREDTH = Fraction(1, 200)
_VINTAGE_CELLS = tuple(f"project/{quantity.name}[" for quantity in IN_HUNDREDTHS)


@dataclass(frozen=True)
class Expected:
    value: Any
    texts: tuple[str, ...]  # the ways to write it, the usual one first
    samples: tuple[Fraction, ...] = ()  # a link to a sampled value may print one of these
    slack: Fraction = Fraction(0)  # what rounding may take from a small value

    def prints_as(self, text: str, is_link: bool) -> bool:
        texts = [_plain(one) for one in self.texts]
        if text in texts:
            return True
        if isinstance(self.value, str) and not self.value.isascii():
            return True  # the glyphs of other scripts do not read back reliably
        numbers = (self.value, *(self.samples if is_link else ()))
        return any(_rounds(one, text, self.slack) for one in numbers if isinstance(one, Fraction))

    def has_sides(self, top: str, bottom: str) -> bool:
        return f"{top}/{bottom}" in map(_plain, self.texts)


def _plain(text: str) -> str:
    return squeezed(unicodedata.normalize("NFKC", text)).replace("−", "-")


def _rounds(value: Fraction, text: str, slack: Fraction) -> bool:
    match = _NUMBER.fullmatch(text)
    if match is None:
        return False
    scale = 100 if match[3] else 1
    error = abs(Fraction(match[1].replace(",", "")) / scale - value) - abs(value) * FLOAT_ERROR
    last_digit = Fraction(1, 10 ** len(match[2] or "") * scale)
    return error <= last_digit / 2 and error <= max(abs(value) * FIVE_DIGITS, slack)


def recomputed_values(result: PeriodResult) -> dict[str, Expected]:
    found = {id: _of_entry(entry) for id, entry in result.entries.items()}
    for id, used in Values(result, None).defaults.items():
        found[id] = Expected(used.default.content.value, (used.default.content.text or "",))
    for bar in composition(result):
        found[SHARE + bar.id] = Expected(None, (bar.text,))
    found[HEADLINE] = Expected(None, ("No credits",))
    if result.passes and result.has_net_result:
        found[HEADLINE] = found[TOTAL]
    elif result.passes:
        found[HEADLINE] = Expected(-result.net, (value_text(-result.net),), slack=HALF_A_HUNDREDTH)
    return found


def _of_entry(entry: Entry) -> Expected:
    value, unit = entry.value, entry.quantity.unit
    texts = [value_text(value, unit), value_text(value, unit, in_full=True)]
    if isinstance(value, Fraction):
        texts.append(str(value))
    if entry.rule and (cited := shown(entry.evaluation, entry.quantity, entry.position).text):
        texts.append(cited)
    samples = entry.stated.samples if entry.stated else ()
    return Expected(value, tuple(texts), samples, _slack(entry.id))


def _slack(id: str) -> Fraction:
    """The vintage table has two decimals, however small its amounts are."""
    return HALF_A_HUNDREDTH if id.startswith(_VINTAGE_CELLS) else Fraction(0)


def attached_values(results: Mapping[str, Any]) -> dict[str, Expected]:
    """All that there is to go by where a table is withheld."""
    numbers = {id: Fraction(item["value"]) for id, item in results["values"].items()}
    found = {id: Expected(one, (value_text(one),), slack=_slack(id)) for id, one in numbers.items()}
    if results.get("status") != "pass":
        found[HEADLINE] = Expected(None, ("No credits",))
    elif TOTAL in found:
        found[HEADLINE] = found[TOTAL]
    return found


@dataclass(frozen=True)
class Reference:
    """What pages are held against."""

    values: Mapping[str, Expected]
    attached: frozenset[str]  # the ids of the numbers in the report's own results
    is_recomputed: bool

    def check(self, figures: Sequence[tuple[str, Figure]], anchors: Iterable[str]) -> Part:
        """`figures` come with the name of their page, in the order of reading."""
        found, at = Part(), 0
        while at < len(figures):
            if self._is_fraction([figure for _, figure in figures[at : at + 2]]):
                at += 2
                continue
            self._check_one(*figures[at], found)
            at += 1
        printed = {id for _, figure in figures if not figure.is_link for id in figure.ids}
        # Only a table's rows may be left to the attachments.
        due = {id for id in self.attached if "[" not in id} | self.attached.intersection(anchors)
        for id in sorted((due | (self.values.keys() & {HEADLINE})) - printed):
            found.fault(f"{id}: its value is not printed.", id)
        found.findings = list(dict.fromkeys(found.findings))
        return found

    def covers(self, figure: Figure) -> bool:
        id = figure.ids[0]
        if self.is_recomputed:  # another version may break the result down in another way
            return id in self.values or not id.startswith(SHARE)
        # The results hold neither samples nor fractions as they are written.
        return id in self.values and (id.startswith("project/") or not figure.is_link)

    def _is_fraction(self, pair: Sequence[Figure]) -> bool:
        """The two sides of a fraction, such as 44/12, are a link each."""
        expected = self.values.get(pair[0].ids[0])
        if expected is None or len(pair) < 2 or pair[0].ids != pair[1].ids:
            return False
        return expected.has_sides(_plain(pair[0].text), _plain(pair[1].text))

    def _check_one(self, page: str, figure: Figure, found: Part) -> None:
        text = _plain(figure.text)
        text = text.removeprefix("is") if figure.is_link else text
        said = f"{page} shows {figure.text.strip()[:80] or 'nothing'}"
        source = "the inputs give" if self.is_recomputed else "results.json has"
        for id in figure.ids:
            expected = self.values.get(id)
            if expected is None:
                found.fault(f"{id}: {said}, but {source} no such value.", id)
            elif not self._agrees(expected, text, figure.is_link):
                found.fault(f"{id}: {said}, but {source} {expected.texts[0]}.", id)

    def _agrees(self, expected: Expected, text: str, is_link: bool) -> bool:
        if ratio := re.fullmatch(r"(\d{1,9})/([1-9]\d{0,8})", text):
            text = text if self.is_recomputed else f"{int(ratio[1]) / int(ratio[2]):.9f}"
        return expected.prints_as(text, is_link)
