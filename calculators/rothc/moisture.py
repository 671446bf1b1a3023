"""The topsoil's moisture deficit, in mm: zero when wet, and otherwise negative."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from calculators.rothc.drivers import MONTHS, Drivers, Floats

BARE_SHARE, SLOWING_SHARE = 0.556, 0.444  # of the driest state
SETTLED = 1e-9  # mm
PASSES = 5
HALVINGS = 64


def driest(drivers: Drivers) -> Floats:
    return -(20 + 1.3 * drivers.clay - 0.01 * drivers.clay**2) * drivers.depth / 23


@dataclass(frozen=True)
class Water:
    balance: Floats
    vegetated: Floats
    limit: Floats

    @classmethod
    def of(cls, drivers: Drivers) -> Self:
        return cls(drivers.rain - drivers.evapotranspiration, drivers.cover, driest(drivers)[:, 0])

    def year(self, deficit: Floats) -> Floats:
        """The deficit after each month, from that of the December before."""
        months = np.empty_like(self.balance, order="F")
        for month in range(MONTHS):
            bare_limit = np.minimum(BARE_SHARE * self.limit, deficit)
            floor = np.where(self.vegetated[:, month], self.limit, bare_limit)
            deficit = np.maximum(floor, np.minimum(0, deficit + self.balance[:, month]))
            months[:, month] = deficit
        return months

    def periodic(self) -> tuple[Floats, Floats]:
        """The year that repeats, starting wet, and how far December still fell in the last pass."""
        december = np.zeros_like(self.limit)
        for _ in range(PASSES):
            months = self.year(december)
            drift, december = december - months[:, -1], months[:, -1]
        if (slow := drift > SETTLED).any():
            rest = Water(self.balance[slow], self.vegetated[slow], self.limit[slow])
            months[slow] = rest._wettest_periodic(december[slow])
        return months, np.where(slow, drift, 0.0)

    def _wettest_periodic(self, wet: Floats) -> Floats:
        # A soil that loses a hair's breadth a year would need millions of passes. A year's fall
        # never grows as the start gets drier, so bisection finds where the passes would end.
        dry = self.limit
        for _ in range(HALVINGS):
            middle = (wet + dry) / 2
            falls = middle - self.year(middle)[:, -1] > SETTLED
            wet, dry = np.where(falls, middle, wet), np.where(falls, dry, middle)
        return self.year(self.year(dry)[:, -1])
