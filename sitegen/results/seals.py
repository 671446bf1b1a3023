"""Holds a sealed period's numbers against its seal, and says what changed and why."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from pathlib import Path

from calculators.engine.numbers import INEXACT_PLACES, decimal_text, display
from calculators.project.crediting import CREDITING
from sitegen import __version__
from sitegen.inputs.project import Period
from sitegen.inputs.seal_format import SEALS, Record, Seal, text_hash

MOST_NAMED = 8


@dataclass(frozen=True)
class Numbers:
    """What a seal holds a period to. `given` are the ids that the project's files state."""

    net: Decimal
    credits: int | None
    issuable: int
    deficit: int
    values: Mapping[str, float]
    given: frozenset[str]


@dataclass(frozen=True)
class Change:
    id: str
    before: float | None
    after: float | None

    def __str__(self) -> str:
        if self.before is None or self.after is None:
            return f"{self.id} is {'new' if self.before is None else 'gone'}"
        before, after = (display(Fraction(repr(one))) for one in (self.before, self.after))
        if before == after:
            before, after = repr(self.before), repr(self.after)
        return f"{self.id} was {before} and is {after}"


@dataclass(frozen=True, eq=False)
class SealState:
    """A sealed period as it is calculated now. `rerun` calculates it from another folder."""

    period: Period
    seal: Seal
    now: Numbers
    rerun: Callable[[Path, str], Numbers | None]

    @cached_property
    def altered(self) -> list[Change]:
        """A value that only comes or goes, as a practice for later plots does, alters nothing."""
        return _altered(self.seal.standing.values, self.now.values)

    @property
    def difference(self) -> Fraction:
        return Fraction(self.now.net) - Fraction(self.seal.standing.net)

    @property
    def has_moved(self) -> bool:
        held, span = self.seal.standing, self.period.span
        return (held.start, held.end) != (span.first, span.last)

    @property
    def is_breached(self) -> bool:
        return bool(self.altered or self.difference or self.has_moved)

    def files_changed_since(self, record: Record) -> list[str]:
        now = {file.name: text_hash(file.data) for file in self.period.files}
        names = sorted(now.keys() | record.files.keys())
        changed = [name for name in names if now.get(name) != record.files.get(name)]
        return [name for name in changed if not name.startswith(f"{SEALS}/")]

    @cached_property
    def finding(self) -> str:
        held = self.seal.standing
        said = [
            f"The net result of {self.period.name} changes by {signed(self.difference)} t CO2e, "
            f"from {display(Fraction(held.net))} to {display(Fraction(self.now.net))}."
        ]
        if self.has_moved:
            said.append(f"It was sealed for {held.start} to {held.end}.")
        if changes := self._changes():
            said.append(f"{listed([str(change) for change in changes], '; ')}.")
        return " ".join([*said, self._cause()])

    def _changes(self) -> list[Change]:
        """Inputs first, as they are the causes, and the project's own totals only if alone."""
        held, now = self.seal.standing.values, self.now.values
        new = [Change(id, None, now[id]) for id in sorted(self.now.given - held.keys())]
        gone = [Change(id, held[id], None) for id in sorted(held.keys() - now.keys())]
        inputs = [one for one in self.altered if one.id in self.now.given]
        results = [one for one in self.altered if one.id not in self.now.given]
        changes = [*inputs, *new, *gone, *results]
        return [one for one in changes if not _is_ours(one.id)] or changes

    def _cause(self) -> str:
        held = self.seal.standing
        files = listed(self.files_changed_since(held), ", ")
        program = f"the program (sitegen {held.program} then, {__version__} now)"
        if not files:
            return f"No input file has changed: the cause is {program}."
        edit = f"an edit ({files} changed)"
        if held.program == __version__:
            return f"The cause is {edit}."
        again = self.rerun(self.seal.standing_inputs, self.period.name)
        if again is None:
            return f"The cause is {edit}, or {program}: the sealed inputs cannot be calculated."
        if again.net == held.net and not _differ(held.values, again.values):
            return f"The cause is {edit}."
        if again.net == self.now.net and not _differ(again.values, self.now.values):
            return f"The sealed inputs give these numbers too: the cause is {program}."
        share = Fraction(again.net) - Fraction(held.net)
        rest = signed(self.difference - share)
        return f"The causes are {program}, with {signed(share)} t, and {edit}, with {rest} t."


def as_decimal(amount: Fraction) -> Decimal:
    return Decimal(decimal_text(amount, INEXACT_PLACES))


def signed(amount: Fraction) -> str:
    return f"{'+' if amount > 0 else ''}{display(amount)}"


def _altered(before: Mapping[str, float], after: Mapping[str, float]) -> list[Change]:
    return [Change(id, before[id], now) for id, now in after.items() if before.get(id, now) != now]


def _differ(before: Mapping[str, float], after: Mapping[str, float]) -> bool:
    """Without the project's own totals, which earlier restatements reach."""
    return any(not _is_ours(change.id) for change in _altered(before, after))


def _is_ours(id: str) -> bool:
    return id.startswith(f"{CREDITING.key}/")


def listed(items: list[str], separator: str) -> str:
    more = [f"and {len(items) - MOST_NAMED:,} more"] if len(items) > MOST_NAMED else []
    return separator.join([*items[:MOST_NAMED], *more])
