"""Carbon in the four active pools, in t C/ha: a year's turnover, its equilibrium and a run."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from calculators.rothc.drivers import MONTHS, Drivers, Floats, Impossible
from calculators.rothc.moisture import Water
from calculators.rothc.rates import Modifiers

POOLS = ("DPM", "RPM", "BIO", "HUM")
DECAY = np.array([10, 0.3, 0.66, 0.02])  # a year
KEPT_IN = np.array([0, 0, 0.46, 0.54])  # of the decayed carbon that does not leave as CO2
MANURE_TO = np.array([0.49, 0.49, 0, 0.02])


@dataclass(frozen=True)
class State:
    """At the end of a December. Inert carbon never changes, so the caller adds it."""

    pools: Floats
    deficit: Floats

    @property
    def active(self) -> Floats:
        total: Floats = self.pools.sum(axis=1)
        return total


@dataclass(frozen=True)
class Equilibrium(State):
    modifiers: Modifiers
    drift: Floats  # mm a year by which the deficit was still falling after a few years


@dataclass(frozen=True)
class Turnover:
    """A year's twelve steps. Each array is indexed by case, month and pool."""

    lost: Floats  # share of the pool
    added: Floats
    kept: Floats  # share of all that is lost, the same in every month

    @classmethod
    def of(cls, drivers: Drivers, modifiers: Modifiers) -> Self:
        lost = -np.expm1(-modifiers.product[..., None] * DECAY / MONTHS)
        added = drivers.manure[..., None] * MANURE_TO
        resistant = drivers.plant / (1 + drivers.dpm_rpm)
        added[..., 0] += resistant * drivers.dpm_rpm
        added[..., 1] += resistant
        co2_ratio = 1.67 * (1.85 + 1.60 * np.exp(-0.0786 * drivers.clay))
        return cls(lost, added, KEPT_IN / (1 + co2_ratio))

    def year(self, pools: Floats, with_inputs: bool = True) -> Floats:
        for month in range(MONTHS):
            loss = pools * self.lost[:, month]
            pools = pools - loss + self.kept * loss.sum(axis=-1, keepdims=True)
            if with_inputs:
                pools = pools + self.added[:, month]
        return pools

    def steady(self) -> Floats:
        """A year takes the pools C to A C + v, so they repeat where (I − A) C = v."""
        identity = np.eye(len(POOLS))
        a = self.year(identity[:, None, :], with_inputs=False).transpose(1, 2, 0)
        v = self.year(np.zeros_like(self.kept))
        return np.linalg.solve(identity - a, v[..., None])[..., 0].astype(float)


def equilibrium(drivers: Drivers) -> Equilibrium:
    """Where the year would end if it repeated for ever, by direct solution."""
    deficit, drift = Water.of(drivers).periodic()
    modifiers = Modifiers.of(drivers, deficit)
    if (frozen := ~modifiers.temperature.any(axis=1)).any():
        raise Impossible("Every month is below −5 °C, so nothing decays.", frozen)
    return Equilibrium(Turnover.of(drivers, modifiers).steady(), deficit[:, -1], modifiers, drift)


def run(drivers: Drivers, start: State, years: int) -> list[State]:
    """Each December of a year that repeats. The moisture deficit is carried on, never reset."""
    water, states = Water.of(drivers), [start]
    for _ in range(years):
        deficit = water.year(states[-1].deficit)
        turnover = Turnover.of(drivers, Modifiers.of(drivers, deficit))
        states.append(State(turnover.year(states[-1].pools), deficit[:, -1]))
    return states[1:]
