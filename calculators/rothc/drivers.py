"""What drives the model: a soil, and a year of weather and management."""

from dataclasses import dataclass, fields, replace
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
MONTHS = 12
PAN_TO_EVAPOTRANSPIRATION = 0.75


class Impossible(ValueError):
    """Inputs for which the model has no answer. `cases` are their rows."""

    def __init__(self, cause: str, cases: ArrayLike = ()) -> None:
        super().__init__(cause)
        self.cases: list[int] = np.flatnonzero(cases).tolist()


@dataclass(frozen=True)
class Drivers:
    """The soil has one column, and the rest have twelve, January to December."""

    clay: Floats  # per cent
    depth: Floats  # cm
    temperature: Floats  # °C
    rain: Floats  # mm
    evapotranspiration: Floats  # mm, potential
    plant: Floats  # t C/ha
    manure: Floats  # t C/ha
    cover: Floats  # 1 if vegetated, 0 if bare
    dpm_rpm: Floats

    @classmethod
    def of(
        cls,
        *,
        clay: ArrayLike,
        depth: ArrayLike,
        evapotranspiration: ArrayLike | None = None,
        pan_evaporation: ArrayLike | None = None,
        **monthly: ArrayLike,
    ) -> Self:
        """A monthly input is one value, twelve, or a row of twelve for each case."""
        if pan_evaporation is not None and evapotranspiration is None:
            evapotranspiration = PAN_TO_EVAPOTRANSPIRATION * np.asarray(pan_evaporation, float)
        elif evapotranspiration is None or pan_evaporation is not None:
            raise Impossible("Give either evapotranspiration or pan_evaporation.")
        monthly["evapotranspiration"] = evapotranspiration
        arrays = {name: _months(name, values) for name, values in monthly.items()}
        arrays["clay"] = np.asarray(clay, float).reshape(-1, 1)
        arrays["depth"] = np.asarray(depth, float).reshape(-1, 1)
        cases = max(map(len, arrays.values()))
        drivers = cls(**{k: np.broadcast_to(v, (cases, v.shape[1])) for k, v in arrays.items()})
        drivers._refuse_impossible()
        return drivers

    def but(self, **changes: Any) -> Self:
        spread = {k: np.broadcast_to(v, getattr(self, k).shape) for k, v in changes.items()}
        return replace(self, **spread)

    def _refuse_impossible(self) -> None:
        for name in (field.name for field in fields(self)):
            values = getattr(self, name)
            if not (finite := np.isfinite(values)).all():
                raise Impossible(f"{name} is not a finite number.", ~finite.all(axis=1))
            if name != "temperature" and (values < 0).any():
                raise Impossible(f"{name} is negative.", (values < 0).any(axis=1))
        if (self.clay > 100).any():
            raise Impossible("clay is above 100 %.", self.clay > 100)
        if (self.depth == 0).any():
            raise Impossible("depth is zero.", self.depth == 0)


def _months(name: str, values: ArrayLike) -> Floats:
    array = np.asarray(values, float)
    if array.ndim == 0:
        return np.full((1, MONTHS), array)
    if array.shape[-1] != MONTHS:
        raise Impossible(f"{name} has {array.shape[-1]} months, and needs {MONTHS}.")
    return array.reshape(-1, MONTHS)
