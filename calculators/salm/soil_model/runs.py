"""RothC on SALM's quantities. Exact numbers go in, and results come out to nine decimals.

Each run is remembered, since most years repeat the one before. NumPy loads at the first run.
"""

from __future__ import annotations

from fractions import Fraction
from functools import lru_cache
from typing import TYPE_CHECKING, Any, NamedTuple

from calculators.engine.numbers import from_float

if TYPE_CHECKING:
    from calculators.rothc.drivers import Drivers
    from calculators.rothc.turnover import Equilibrium

DAYS = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)
NUDGE = 1  # mm a month
Months = tuple[Fraction, ...]
remembered = lru_cache(maxsize=1024)


class Field(NamedTuple):
    """The model's arguments, in the units of the project's keys."""

    clay: Fraction
    depth: Fraction
    temperature: Months
    precipitation: Months
    evapotranspiration: Months  # mm a day
    plant: Months
    manure: Months | Fraction
    cover: tuple[bool, ...]
    dpm_rpm: Months | Fraction

    @property
    def monthly_evapotranspiration(self) -> Months:
        return product(self.evapotranspiration, tuple(map(Fraction, DAYS)))

    def drivers(self, **changes: Any) -> Drivers:
        from calculators.rothc.drivers import Drivers

        given: dict[str, Any] = {
            "clay": 100 * self.clay,
            "depth": self.depth,
            "temperature": self.temperature,
            "rain": self.precipitation,
            "evapotranspiration": self.monthly_evapotranspiration,
            "plant": self.plant,
            "manure": self.manure,
            "cover": self.cover,
            "dpm_rpm": self.dpm_rpm,
        }
        return Drivers.of(**given | changes)


def each_month(value: Months | Fraction) -> Months:
    return value if isinstance(value, tuple) else (value,) * len(DAYS)


def product(first: Months, *others: Months | Fraction) -> Months:
    for other in others:
        first = tuple(a * b for a, b in zip(first, each_month(other), strict=True))
    return first


def total(months: Months) -> Fraction:
    return sum(months, Fraction(0))


@remembered
def solve(field: Field) -> Equilibrium:
    from calculators.rothc.turnover import equilibrium

    return equilibrium(field.drivers())


def active_carbon(*field: Any) -> Fraction:
    return from_float(solve(Field(*field)).active[0])


def drift(*field: Any) -> Fraction:
    return from_float(solve(Field(*field)).drift[0])


@remembered
def swing(*arguments: Any) -> Fraction:
    """How far the active carbon moves with a little more or less rain in every month."""
    from calculators.rothc.turnover import equilibrium

    field = Field(*arguments)
    rain = [[max(mm + change, 0) for mm in field.precipitation] for change in (-NUDGE, NUDGE)]
    nudged = equilibrium(field.drivers(rain=rain)).active
    return from_float(abs(nudged - solve(field).active).max())


def inert_carbon(measured: Fraction) -> Fraction:
    from calculators.rothc import inverse

    return from_float(float(inverse.inert_carbon(float(measured))))


@remembered
def plant_input(measured: Fraction, inert: Fraction, *field: Any) -> Fraction:
    from calculators.rothc import inverse

    found = inverse.plant_input(Field(*field).drivers(), float(measured), float(inert))
    return from_float(found[0])


@remembered
def path(start: Field, then: Field, years: int) -> tuple[Fraction, ...]:
    """The active carbon in each December, from the equilibrium of `start` at year 0."""
    from calculators.rothc.turnover import run

    states = [solve(start), *run(then.drivers(), solve(start), years)]
    return tuple(from_float(state.active[0]) for state in states)
