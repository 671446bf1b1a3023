"""The seals that a report speaks of, and the tonnes that each restatement moved."""

from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from sitegen.inputs.seal_format import Restatement, Seal
from sitegen.results.periods import PeriodResult
from sitegen.results.seals import SealState, signed


class Restated(NamedTuple):
    record: Restatement
    change: str  # in whole tonnes, against the record before it. Empty where there is none.


class ListedSeal(NamedTuple):
    state: SealState
    restatements: list[Restated]


class OwnSeal(NamedTuple):
    """How the pages of a sealed period stand to its signed PDF."""

    state: SealState
    differs: bool
    is_from_sealed_inputs: bool
    changed_files: list[str]


class Seals:
    def __init__(self, result: PeriodResult) -> None:
        own = next((one for one in result.seals if one.period.name == result.name), None)
        self.own = _own(own, result) if own else None
        self.listed = [
            ListedSeal(one, _restatements(one.seal))
            for one in result.seals
            if one is not own or one.seal.restatements
        ]


def _own(state: SealState, result: PeriodResult) -> OwnSeal:
    return OwnSeal(
        state,
        not result.passes or bool(state.seal.restatements),
        state.period is not result.period,
        state.files_changed_since(state.seal.sealed),
    )


def _restatements(seal: Seal) -> list[Restated]:
    balances = [record.balance for record in (seal.sealed, *seal.restatements)]
    return [
        Restated(record, signed(Fraction(after - before)) if after != before else "")
        for record, (before, after) in zip(seal.restatements, pairwise(balances), strict=True)
    ]
