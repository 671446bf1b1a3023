"""The three modifiers of the rate of decay, month by month."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from calculators.rothc.drivers import Drivers, Floats
from calculators.rothc.moisture import SLOWING_SHARE, driest

FROZEN_BELOW = -5.0  # °C


@dataclass(frozen=True)
class Modifiers:
    deficit: Floats
    temperature: Floats
    moisture: Floats
    cover: Floats

    @classmethod
    def of(cls, drivers: Drivers, deficit: Floats) -> Self:
        cover = np.where(drivers.cover, 0.6, 1.0)
        return cls(deficit, _warmth(drivers.temperature), _wetness(deficit, driest(drivers)), cover)

    @property
    def product(self) -> Floats:
        return self.temperature * self.moisture * self.cover


def _warmth(temperature: Floats) -> Floats:
    thawed = np.maximum(temperature, FROZEN_BELOW)  # the formula has a pole at −18.27 °C
    factor = 47.91 / (1 + np.exp(106.06 / (thawed + 18.27)))
    return np.where(temperature < FROZEN_BELOW, 0.0, factor)


def _wetness(deficit: Floats, limit: Floats) -> Floats:
    slowing = SLOWING_SHARE * limit
    return np.where(deficit > slowing, 1.0, 0.2 + 0.8 * (limit - deficit) / (limit - slowing))
