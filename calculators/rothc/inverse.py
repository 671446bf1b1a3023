"""From a measured stock back to the model's inputs."""

import numpy as np
from numpy.typing import ArrayLike

from calculators.rothc.drivers import Drivers, Floats, Impossible
from calculators.rothc.turnover import equilibrium


def inert_carbon(measured: ArrayLike) -> Floats:
    """The estimate of Falloon et al. (1998), from the measured total. Both are in t C/ha."""
    return 0.049 * np.asarray(measured, np.float64) ** 1.139


def plant_input(drivers: Drivers, measured: ArrayLike, inert: ArrayLike) -> Floats:
    """The plant carbon a year that holds the measured stock at equilibrium.

    `drivers.plant` gives only its spread over the months. The equilibrium is linear in the inputs,
    so two solutions replace a search.
    """
    total = drivers.plant.sum(axis=1, keepdims=True)
    if (total == 0).any():
        raise Impossible("No month has any plant input to scale.", total == 0)
    of_one_tonne = equilibrium(drivers.but(plant=drivers.plant / total, manure=0.0)).active
    of_manure = equilibrium(drivers.but(plant=0.0)).active
    left: Floats = np.asarray(measured, float) - np.asarray(inert, float) - of_manure
    if (left < 0).any():
        raise Impossible("Manure and inert carbon alone exceed the measured stock.", left < 0)
    return left / of_one_tonne
