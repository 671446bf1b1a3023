"""Where an error would matter most: the inputs by their effect, and the narrow thresholds."""

from fractions import Fraction
from typing import NamedTuple

from calculators.engine.marks import Marks
from calculators.engine.notation import notation
from sitegen.report.bars import Extent, extents
from sitegen.report.values import Link
from sitegen.results.comparisons import in_numbers
from sitegen.results.margins import NARROW, Margin, narrow_margins
from sitegen.results.periods import PeriodResult
from sitegen.results.sensitivity import influences
from sitegen.wording import percent_text, some_of, tonnes_text, years_text

MOST_INPUTS = 15
MOST_THRESHOLDS = 20


class Ranked(NamedTuple):
    name: Link
    meaning: str
    when: str
    effect: str  # of an error of +1 %
    material_error: str
    is_gain: bool
    extent: Extent


class Narrow(NamedTuple):
    citation: str
    when: str
    rows: str
    symbols: Marks
    numbers: str
    margin: str
    tonnes: str | None
    fails_a_check: bool


class WhereToLook:
    def __init__(self, result: PeriodResult) -> None:
        share = result.project.settings.materiality
        material = share * abs(result.net)
        self.share, self.material = percent_text(share), tonnes_text(material)
        self.measure = "net result" if result.has_net_result else "emissions"
        self.narrow = percent_text(NARROW)
        found, margins = influences(result), narrow_margins(result)
        listed, rest = found[:MOST_INPUTS], found[MOST_INPUTS:]
        bars = extents([(Fraction(0), one.tonnes) for one in listed])
        self.inputs = [
            Ranked(
                Link(one.name, one.id),
                one.meaning,
                years_text(one.years),
                tonnes_text(one.tonnes / 100, signed=True),
                _error_text(material / abs(one.tonnes)),
                (one.tonnes > 0) == result.has_net_result,
                extent,
            )
            for one, extent in zip(listed, bars, strict=True)
        ]
        self.more_inputs = len(rest)
        self.thresholds = list(map(_narrow, margins[:MOST_THRESHOLDS]))
        self.more_thresholds = len(margins[MOST_THRESHOLDS:])


def _error_text(share: Fraction) -> str:
    return "over 100\u00a0%" if share > 1 else percent_text(share)


def _narrow(margin: Margin) -> Narrow:
    return Narrow(
        margin.methodology.cite(margin.clause),
        str(margin.year),
        "" if margin.is_withheld else some_of(margin.rows),
        notation(margin.comparison.symbols),
        "withheld" if margin.is_withheld else in_numbers(margin.comparison),
        percent_text(margin.margin),
        None if margin.tonnes is None else tonnes_text(margin.tonnes),
        margin.fails_a_check,
    )
