"""The farmer survey by the column: its faults, each practice's means, and RothC on every row."""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import partial
from typing import Any

from calculators.engine import Fault, Input, Refused, Rows, choice
from calculators.engine.numbers import from_float
from calculators.engine.quantities import plain_name
from calculators.salm.long_tables import Wording, empty_cells, remembered
from calculators.salm.parameters import SOIL
from calculators.salm.soil_model import inputs as given
from calculators.salm.soil_model.runs import Field, Months

PERSONAL = ("farmer", "name", "latitude", "longitude")
survey = Rows("survey", "j", "surveyed plots", register=True, unread=PERSONAL)
_answer = partial(Input, per=survey, purpose=SOIL, monitoring=given.ASSESSED)

practice = _answer("practice", "", "Practice in which the plot is grouped", kind="text")
year = _answer("year", "", "Accounting year that the assessment describes", whole=True)
area = _answer("area", "ha", "Area of the plot", positive=True)
land = choice("land", "Land use of the plot", given.land.options, survey, SOIL)
ANSWERS = production, returned, manure, cover = tuple(
    _answer(one.name, one.unit, one.meaning, length=one.length, kind=one.kind)
    for one in given.MANAGEMENT
)
REQUIRED = (practice, year, area, *ANSWERS)
Column = tuple[Any, ...]
_EMPTY = Wording("No row of the survey has {name}.", 'The survey row "{row}" has no {name}.')
_remembered = remembered(1024)  # a result for each practice and answer


@_remembered
def checked_count(
    names: Column, uses: Column, ids: Column, lands: Column, *rest: Column
) -> Fraction:
    """The number of rows, once all are complete and name a practice on their kind of land."""
    if faults := [*_empty_cells(ids, rest), *_strays(names, uses, ids, rest[0], lands)]:
        raise Refused(*faults)
    return Fraction(len(ids))


def _empty_cells(ids: Column, columns: Sequence[Column]) -> Iterator[Fault]:
    for subject, column in zip(REQUIRED, columns, strict=True):
        hint = "`sitegen classify` proposes groups." if subject is practice else ""
        yield from empty_cells(ids, subject, column, _EMPTY, hint)


def _strays(
    names: Column, uses: Column, ids: Column, groups: Column, lands: Column
) -> Iterator[Fault]:
    known = dict(zip(map(plain_name, names), uses, strict=True))
    for id, group, stated in zip(ids, groups, lands, strict=True):
        if group is None:
            continue
        if plain_name(group) not in known:
            advice = f"Add it under practices, or use one of: {', '.join(names)}."
            yield Fault(practice, id, f'There is no practice "{group}".', advice)
        elif stated and (use := known[plain_name(group)]) not in (None, stated):
            cause = f'The plot is {stated}, but the practice "{group}" is on {use}.'
            yield Fault(land, id, cause, "Correct the land or the practice.")


@_remembered
def _latest_rows(groups: Column, years: Column) -> dict[str, list[int]]:
    found: dict[str, dict[Fraction, list[int]]] = {}
    for position, (group, when) in enumerate(zip(groups, years, strict=True)):
        found.setdefault(plain_name(group), {}).setdefault(when, []).append(position)
    return {group: by_year[max(by_year)] for group, by_year in found.items()}


def _of(name: str, groups: Column, years: Column, column: Column) -> list[Any]:
    """The cells of the practice's rows in its latest assessment."""
    return [column[at] for at in _latest_rows(groups, years).get(plain_name(name), ())]


def count(name: str, groups: Column, years: Column) -> Fraction:
    return Fraction(len(_of(name, groups, years, groups)))


@_remembered
def _latest_year(years: Column) -> Fraction:
    return Fraction(max(years))


def age(ids: Column, years: Column, now: Fraction) -> Fraction:
    last = _latest_year(years)
    if last > now:
        cause = f"The assessment of {last} cannot give the practices of {now}."
        advice = f"Put it in a file of its own, and name that under revised in {last}."
        raise Refused(Fault(year, ids[years.index(last)], cause, advice))
    return now - last


@_remembered
def total_area(name: str, groups: Column, years: Column, areas: Column) -> Fraction:
    return sum(_of(name, groups, years, areas), Fraction(0))


@_remembered
def _floats(name: str, groups: Column, years: Column, column: Column) -> Any:
    import numpy as np

    return np.array(_of(name, groups, years, column), float)


def _weighted(values: Any, weights: Any) -> Months:
    """Exactly rounded sums make the result the same in any order of the rows."""
    sums = zip(map(math.fsum, (values * weights).T), map(math.fsum, weights.T), strict=True)
    return tuple(from_float(top / bottom) if bottom else Fraction(0) for top, bottom in sums)


@_remembered
def mean(name: str, groups: Column, years: Column, areas: Column, column: Column) -> Months:
    weights = _floats(name, groups, years, areas)[:, None].repeat(given.MONTHS, axis=1)
    return _weighted(_floats(name, groups, years, column), weights)


@_remembered
def mean_returned(
    name: str, groups: Column, years: Column, areas: Column, produced: Column, shares: Column
) -> Months:
    """Weighted by the tonnes produced, so that the residues are their mean by area."""
    cells = partial(_floats, name, groups, years)
    return _weighted(cells(shares), cells(areas)[:, None] * cells(produced))


def mostly(*arguments: Any) -> tuple[bool, ...]:
    return tuple(2 * share >= 1 for share in mean(*arguments))


@_remembered
def spread(name: str, groups: Column, years: Column, *arguments: Any) -> tuple[Fraction, Fraction]:
    """The mean and the standard deviation of the active carbon, with a run for each row."""
    from calculators.rothc.turnover import equilibrium

    *answers, clay, depth, warmth, rain, evaporation, ratio, CF_residue, CF_manure = arguments
    produced, shares, manured, covered = (_floats(name, groups, years, one) for one in answers)
    field = Field(clay, depth, warmth, rain, evaporation, (), (), (), ratio)
    plant, dung = produced * shares * float(CF_residue), manured * float(CF_manure)
    stocks = equilibrium(field.drivers(plant=plant, manure=dung, cover=covered)).active
    average = math.fsum(stocks) / len(stocks)
    variance = math.fsum((stocks - average) ** 2) / (len(stocks) - 1)
    return from_float(average), from_float(math.sqrt(variance))
