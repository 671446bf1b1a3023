"""Hands a period's results to the crediting calculator, for vintages and credits."""

from collections.abc import Sequence
from fractions import Fraction

from calculators.engine import Input, Quantity
from calculators.engine.inputs import Elsewhere, Inputs, RowData, Stated
from calculators.engine.results import Results, evaluate
from calculators.project import crediting, sealing
from calculators.project.calendar import Calendar, calendar_year
from calculators.project.columns import TERMS
from sitegen.inputs.project import Period, Settings
from sitegen.results.facts import days_of
from sitegen.results.parts import PartResult
from sitegen.results.seals import SealState

NamedRows = dict[str, list[Stated]]
DATES = Elsewhere("The period's dates")
SEALED = Elsewhere("The restatements under seals/")


def account(
    settings: Settings,
    period: Period,
    parts: Sequence[PartResult],
    failed: int,
    deficit: Fraction,
    restated: int = 0,
    seals: Sequence[SealState] = (),
    reused: Sequence[str] = (),
) -> Results:
    """`restated` is what the period takes over from restatements. `seals` include its own."""
    outside = period.span.days - (period.span & settings.calendar.crediting).days
    applied = list(dict.fromkeys(part.methodology.key for part in parts))
    stated = [
        Stated(crediting.days_outside, Fraction(outside), DATES),
        Stated(crediting.failed_checks, Fraction(failed), Elsewhere("The checks of this report")),
        Stated(crediting.deficit_in, deficit, Elsewhere("The earlier periods of this project")),
        *settings.conditions,
    ]
    if period.days_skipped is not None:
        stated.append(Stated(crediting.days_skipped, Fraction(period.days_skipped), DATES))
    if period.verification:
        stated.append(Stated(crediting.verification, Fraction(period.verification), period.place))
    if len(applied) > 1:
        names = Elsewhere(", ".join(applied))
        stated.append(Stated(crediting.methodologies, Fraction(len(applied)), names))
    if reused:
        advice = "Give each year a file or sheet of its own, or read the rows from a log."
        stated.append(Stated(crediting.reused, " ".join([*reused, advice]), period.place))
    if settings.buffer:
        stated.append(settings.buffer)
    if restated:
        stated.append(Stated(sealing.restated_in, Fraction(restated), SEALED))
    if seals and period.seal and period.seal.restatements:
        stated.append(Stated(sealing.restatements, Fraction(len(period.seal.restatements)), SEALED))
    tables = {**_calendar_rows(settings.calendar, period), **_result_rows(parts)}
    tables[sealing.breaches.key] = {
        one.period.name: _breach(one) for one in seals if one.is_breached
    }
    inputs = Inputs.of(*stated, tables={key: RowData.of(rows) for key, rows in tables.items()})
    return evaluate(crediting.CREDITING, inputs, crediting.CREDITING.key)


def _breach(state: SealState) -> list[Stated]:
    name = state.period.name
    advice = f'Undo that, or declare it: sitegen seal PROJECT "{name}" --restate "REASON".'
    place = Elsewhere(f"The seal of {name}")
    return [
        Stated(sealing.altered, Fraction(len(state.altered) + state.has_moved), place),
        Stated(sealing.difference, state.difference, place),
        Stated(sealing.finding, f"{state.finding} {advice}", place),
    ]


def _key(subject: Input, year: int) -> Stated:
    return Stated(subject, str(year), DATES)


def _calendar_rows(calendar: Calendar, period: Period) -> dict[str, NamedRows]:
    years: NamedRows = {}
    pieces: NamedRows = {}
    vintages = range(period.span.first.year, period.span.last.year + 1)
    for year in calendar.years_in(period.span):
        span = calendar.year(year) & period.span
        years[str(year)] = [days_of(crediting.year_days, span)]
        for vintage in range(span.first.year, span.last.year + 1):
            pieces[f"{year} in {vintage}"] = [
                _key(crediting.piece_year, year),
                _key(crediting.piece_vintage, vintage),
                days_of(crediting.piece_days, span & calendar_year(vintage)),
            ]
    return {
        crediting.years.key: years,
        crediting.pieces.key: pieces,
        crediting.vintages.key: {str(vintage): [] for vintage in vintages},
    }


def _result_rows(parts: Sequence[PartResult]) -> dict[str, NamedRows]:
    tables: dict[str, NamedRows] = {}

    def add(amount: Input, year: Input, part: PartResult, quantity: Quantity) -> None:
        assert amount.per is not None
        link = part.results.evaluation.id(quantity)
        stated = Stated(amount, part.value(quantity), Elsewhere(link), link=link)
        tables.setdefault(amount.per.key, {})[link] = [stated, _key(year, part.year)]

    for part in parts:
        for sign, quantity in part.terms:
            if sign > 0:
                add(crediting.gain, crediting.gain_year, part, quantity)
            else:
                add(crediting.charge, crediting.charge_year, part, quantity)
        if (removals := part.methodology.contribution.removals) is not None:
            add(crediting.sink, crediting.sink_year, part, removals)
        for kind, terms in TERMS.items():
            for quantity in getattr(part.methodology.contribution, kind):
                if part.results.has(quantity):
                    add(terms.amount, terms.year, part, quantity)
    return tables
