"""The things to which a change can be due, and the tally of their effects."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Literal

from calculators.engine.numbers import total

Kind = Literal[
    "input", "row", "rows", "threshold", "length", "history", "model", "version", "rounding"
]


@dataclass(frozen=True)
class Cause:
    id: str
    kind: Kind
    label: str
    detail: str = ""
    family: str = ""  # names its like in other rows and years, with which it may share a line
    rows: tuple[str, ...] = ()  # those that a threshold moves


@dataclass(frozen=True)
class Effect:
    cause: Cause
    tonnes: Fraction


LENGTH = Cause("project/length", "length", "Length of the period")


class Tally:
    def __init__(self) -> None:
        self._amounts: dict[str, list[Fraction]] = {}
        self._causes: dict[str, set[Cause]] = {}

    def add(self, causes: Sequence[Cause], amount: Fraction) -> None:
        """Causes that act only together share alike."""
        share = amount if len(causes) == 1 else amount / len(causes)
        for cause in causes:
            self._amounts.setdefault(cause.id, []).append(share)
            self._causes.setdefault(cause.id, set()).add(cause)

    def effects(self, sign: int) -> list[Effect]:
        """The largest first."""
        sums = {id: sign * total(amounts) for id, amounts in self._amounts.items()}
        ranked = sorted((id for id in sums if sums[id]), key=lambda id: (-abs(float(sums[id])), id))
        return [Effect(_merged(self._causes[id]), sums[id]) for id in ranked]


def _merged(causes: set[Cause]) -> Cause:
    first = min(causes, key=lambda cause: (cause.label, cause.detail))
    if len(causes) == 1:
        return first
    return replace(first, rows=tuple(sorted({row for cause in causes for row in cause.rows})))
