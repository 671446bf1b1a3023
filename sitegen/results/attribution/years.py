"""Lines up the years of two periods, and adds up what each pair of them gives."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from calculators.engine import Expr
from calculators.engine.expressions import as_expr
from sitegen.results.attribution.causes import LENGTH, Cause, Effect, Tally
from sitegen.results.attribution.reverse import ReversePass
from sitegen.results.attribution.sides import Sides
from sitegen.results.parts import PartResult
from sitegen.results.periods import PeriodResult
from sitegen.results.withheld import Withheld

WHOLE_YEAR = 365  # days; a leap year is no longer, for pairing
Parts = Sequence[PartResult]


@dataclass(frozen=True)
class Attribution:
    """In the net result or, where neither side has one, in the emissions."""

    is_net: bool
    before: Fraction
    after: Fraction
    effects: list[Effect]
    pairs: list[tuple[PartResult, PartResult]]

    @property
    def change(self) -> Fraction:
        return self.after - self.before

    @property
    def measure(self) -> str:
        return "net result" if self.is_net else "emissions"


def attribute(
    before: PeriodResult, after: PeriodResult, for_the_public: bool = False
) -> Attribution:
    """For the public, no cause names a row or a value of either side's confidential tables."""
    withheld = [Withheld(before), Withheld(after)] if for_the_public else []
    tally, pairs = Tally(), list(paired(before.parts, after.parts))
    for old, new in pairs:
        _attribute_pair(old, new, Sides(old, new, withheld), tally)
    taken = {part for pair in pairs for part in pair}
    alone: dict[str, set[int]] = {"added": set(), "left out": set()}
    for sign, own, other, what in ((1, after, before, "added"), (-1, before, after, "left out")):
        for part in (part for part in own.parts if part not in taken):
            methodology = part.methodology
            if any(one.key == methodology.key for one in other.methodologies):
                cause = LENGTH
                alone[what].add(part.year)
            else:
                cause = Cause(methodology.key, "version", f"{methodology.name} {what}")
            tally.add([cause], sign * part.net)
    is_net = before.has_net_result or after.has_net_result
    sign = 1 if is_net else -1
    detail = f"{before.period.span.days:,} to {after.period.span.days:,} days" + "".join(
        f"; {', '.join(map(str, sorted(years)))} {what}" for what, years in alone.items() if years
    )
    effects = [
        Effect(replace(LENGTH, detail=detail), one.tonnes) if one.cause == LENGTH else one
        for one in tally.effects(sign)
    ]
    return Attribution(is_net, sign * before.net, sign * after.net, effects, pairs)


def paired(before: Parts, after: Parts) -> Iterator[tuple[PartResult, PartResult]]:
    """Parts that share days go together. The rest pair off by length, and then in order of time."""
    for key in dict.fromkeys(part.methodology.key for part in after):
        old, new = ([p for p in parts if p.methodology.key == key] for parts in (before, after))
        pairs = [
            (one, other)
            for one in old
            for other in new
            if one.year == other.year and (one.part.span & other.part.span).days
        ]
        taken = {part for pair in pairs for part in pair}
        rest = (sorted((p for p in parts if p not in taken), key=_longest) for parts in (old, new))
        yield from sorted([*pairs, *zip(*rest, strict=False)], key=lambda pair: pair[1].year)


def _longest(part: PartResult) -> tuple[int, int]:
    return -min(part.part.span.days, WHOLE_YEAR), part.year


def _attribute_pair(before: PartResult, after: PartResult, sides: Sides, tally: Tally) -> None:
    is_uneven = before.has_net_result != after.has_net_result
    one_sided = Cause(
        f"{sides.prefix}/net result", "input", "Terms of a net result on one side only"
    )
    ReversePass(sides, tally).run(
        _result(before, is_uneven),
        _result(after, is_uneven),
        one_sided if is_uneven else sides.version(),
    )


def _result(part: PartResult, opened: bool) -> Expr:
    """`opened` gives a net result as its formula, whose terms can meet the other's emissions."""
    result, governing = as_expr(0), part.results.evaluation.governing
    for sign, quantity in part.terms:
        term = governing[quantity][0].value if opened and part.has_net_result else quantity
        result = result + term if sign > 0 else result - term
    return result
