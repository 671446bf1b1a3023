"""The result at a glance: the vintage table, and what the result is made of."""

from collections.abc import Iterator
from fractions import Fraction
from math import floor
from typing import NamedTuple

from calculators.engine import Quantity
from calculators.engine.numbers import display, rounded
from calculators.project import crediting, sealing
from sitegen.report.bars import Extent, extents
from sitegen.report.values import Link, Values
from sitegen.results.graph import terms_of
from sitegen.results.parts import PartResult
from sitegen.results.periods import PeriodResult
from sitegen.wording import tonnes_text

COLUMNS = {
    "Baseline": crediting.baseline,
    "− Project emissions": crediting.emitted,
    "+ Removals": crediting.removed,
    "− Leakage": crediting.leakage,
    "= Net result": crediting.vintage,
    "− Rounding": crediting.rounding,
    "= Whole tonnes": crediting.whole,
    "Buffer": crediting.buffer,
}
CLOSING = {
    "Less the buffer": crediting.total_buffer,
    "Less the deficit from earlier periods": crediting.deficit_in,
    "Plus the difference from restating earlier periods": sealing.restated_in,
    "Issuable": crediting.issuable,
    "Deficit carried forward": crediting.deficit_out,
}
# The columns that are not in whole tonnes, and are printed to two decimals.
IN_HUNDREDTHS = tuple(
    one for one in COLUMNS.values() if one is not crediting.whole and one is not crediting.buffer
)


class VintageTable(NamedTuple):
    headings: list[str]
    vintages: dict[str, list[Link]]
    sums: list[Link]  # of each column. Those that are no value of the period have no id.
    total: Link
    whole_at: int  # the column of the whole tonnes, which the closing figures stand under
    closing: list[tuple[str, Link, bool]]  # from the total on: label, figure, whether in bold


class Bar(NamedTuple):
    """One step of a waterfall."""

    quantity: Quantity | None  # None for the result itself
    id: str
    text: str
    is_gain: bool
    extent: Extent


def vintage_table(values: Values) -> VintageTable | None:
    run = values.result.accounting.evaluation
    if not values.result.has_net_result:
        return None

    # Two decimals would show 9.999 as 10.00, beside its 9 whole tonnes.
    is_close = any(
        floor(rounded(net, 2)) != floor(net) for net in run.values[crediting.vintage].values()
    )
    text = display if is_close else tonnes_text

    def find(quantity: Quantity, position: int = 0) -> Link | None:
        value = values.by_id.get(run.id(quantity, position))
        if value is None:
            return None
        is_rounded = any(quantity is one for one in IN_HUNDREDTHS)
        return Link(text(value.entry.value) if is_rounded else value.text, value.entry.id)

    def cell(quantity: Quantity, position: int = 0) -> Link:
        link = find(quantity, position)
        assert link is not None
        return link

    def column_sum(quantity: Quantity) -> Link:
        totals = {crediting.whole: crediting.total, crediting.buffer: crediting.total_buffer}
        if quantity in totals:
            return cell(totals[quantity])
        return Link(text(sum(run.values[quantity].values(), Fraction(0))), "")

    columns = {heading: quantity for heading, quantity in COLUMNS.items() if find(quantity)}
    years = enumerate(run.inputs.rows(crediting.vintages).ids)
    return VintageTable(
        list(columns),
        {year: [cell(quantity, at) for quantity in columns.values()] for at, year in years},
        [column_sum(quantity) for quantity in columns.values()],
        cell(crediting.total),
        next(at for at, quantity in enumerate(columns.values()) if quantity is crediting.whole),
        [
            (label, link, quantity is crediting.issuable)
            for label, quantity in CLOSING.items()
            if (link := find(quantity))
        ],
    )


def composition(result: PeriodResult) -> list[Bar]:
    """The terms of the net result, added up over the years. Without one, those of the emissions."""
    amounts: dict[Quantity, Fraction] = {}
    first_ids: dict[Quantity, str] = {}
    direction = 1 if result.has_net_result else -1
    for part in result.parts:
        for sign, whole in part.terms:
            for inner, quantity in _opened(whole, part):
                amount = direction * sign * inner * part.value(quantity)
                amounts[quantity] = amounts.get(quantity, Fraction(0)) + amount
                first_ids.setdefault(quantity, part.results.evaluation.id(quantity))
    steps: list[tuple[Quantity | None, Fraction, Fraction]] = []
    level = Fraction(0)
    for quantity, amount in sorted(amounts.items(), key=lambda item: item[1] < 0):
        if amount:
            steps.append((quantity, level, level + amount))
            level += amount
    steps.append((None, Fraction(0), level))
    bars = extents([(start, end) for _, start, end in steps])
    return [
        Bar(
            quantity,
            first_ids[quantity] if quantity else "",
            tonnes_text(end - start, signed=quantity is not None),
            direction * (end - start) > 0,
            extent,
        )
        for (quantity, start, end), extent in zip(steps, bars, strict=True)
    ]


def _opened(quantity: Quantity, part: PartResult) -> Iterator[tuple[int, Quantity]]:
    """A quantity whose rule only adds and subtracts others gives way to them."""
    rule = part.results.evaluation.governing.get(quantity, {}).get(0)
    terms = terms_of(rule.value) if rule else []
    named = [(sign, term) for sign, term in terms if isinstance(term, Quantity)]
    if not terms or len(named) < len(terms):
        yield 1, quantity
        return
    for sign, term in named:
        yield from ((sign * inner, leaf) for inner, leaf in _opened(term, part))
