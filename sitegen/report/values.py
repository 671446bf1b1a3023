"""Every value of a period as one printed item, with its origin and the places that use it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property

from calculators.engine import Methodology, Quantity, Rows
from calculators.engine.evaluation import Evaluation
from calculators.engine.numbers import display
from calculators.engine.results import Entry
from calculators.engine.rounding import value_text
from calculators.engine.trace import Default, Trace, shown, trace_check, trace_value
from calculators.engine.units import PERCENT, pretty
from sitegen.results.checks import CheckResult
from sitegen.results.periods import PeriodResult


@dataclass(frozen=True)
class Link:
    text: str
    id: str


@dataclass(eq=False)
class Value:
    """Years in which a value has the same origin all the way down share one item."""

    entries: list[Entry]
    years: list[int]
    trace: Trace
    is_folded: bool  # its table is too long to print
    uses: dict[str, str] = field(default_factory=dict)  # the first id under each citation

    @property
    def entry(self) -> Entry:
        return self.entries[0]

    @property
    def quantity(self) -> Quantity:
        return self.entry.quantity

    @property
    def ids(self) -> list[str]:
        return [entry.id for entry in self.entries]

    @property
    def used_in(self) -> list[Link]:
        return [Link(*use) for use in self.uses.items()]

    @property
    def when(self) -> str:
        return years_text(self.years)

    @cached_property
    def text(self) -> str:
        entry = self.entry
        if entry.rule is None and not (entry.stated and entry.stated.working):
            return value_text(entry.value, self.quantity.unit, in_full=True)
        printed = shown(entry.evaluation, entry.quantity, entry.position).text
        return printed or value_text(entry.value, self.quantity.unit)

    @property
    def unit(self) -> str:
        return "" if self.entry.value == "default" else unit_text(self.quantity.unit)


@dataclass(eq=False)
class UsedDefault:
    default: Default
    sources: dict[str, None] = field(default_factory=dict)
    uses: dict[str, str] = field(default_factory=dict)


class Values:
    def __init__(self, result: PeriodResult, row_limit: int | None) -> None:
        self.result = result
        self.row_limit = row_limit
        self.by_id: dict[str, Value] = {}
        self.defaults: dict[str, UsedDefault] = {}
        self.check_traces = {one.id: trace_check(one.outcome, row_limit) for one in result.checks}
        self._years = {part.results.evaluation: part.year for part in result.parts}
        self._by_origin: dict[object, Value] = {}
        self._open: set[str] = set()
        self._by_quantity: dict[tuple[Methodology, Quantity], dict[Value, None]] = {}
        for entry in result.entries.values():
            value = self._value(entry)
            key = (entry.evaluation.methodology, entry.quantity)
            self._by_quantity.setdefault(key, {})[value] = None
        for value in dict.fromkeys(map(self.by_id.__getitem__, result.entries)):
            self._note_uses(value.trace, value.entry.citation, value.entry.id)
        for check in result.checks:
            self._note_uses(self.check_traces[check.id], f"check {check_name(check)}", check.id)

    def of(self, methodology: Methodology, quantity: Quantity) -> list[Value]:
        return list(self._by_quantity.get((methodology, quantity), ()))

    def is_folded(self, run: Evaluation, table: Rows | None) -> bool:
        if table and table.register:
            return True
        return self.row_limit is not None and len(run.scope(table).positions) > self.row_limit

    def _value(self, entry: Entry) -> Value:
        if entry.id in self.by_id:
            return self.by_id[entry.id]
        self._open.add(entry.id)
        trace, run, entries = (
            trace_value(entry, self.row_limit),
            entry.evaluation,
            self.result.entries,
        )
        parents = [
            self._value(entries[id]) if id in entries and id not in self._open else id
            for id in trace.uses
        ]
        self._open.remove(entry.id)
        stated = entry.stated
        statement = stated.place if stated and stated.layer == "supplied" else stated
        is_folded = self.is_folded(run, entry.quantity.per)
        origin = (run.methodology, entry.quantity, entry.row, entry.rule, statement, is_folded)
        # Sums and rows can differ in what they leave out, so the value is compared too.
        key = (*origin, entry.value, *parents)
        value = self._by_origin.get(key)
        if value is None:
            value = self._by_origin[key] = Value([], [], trace, is_folded)
        value.entries.append(entry)
        if run in self._years:
            value.years.append(self._years[run])
        self.by_id[entry.id] = value
        return value

    def _note_uses(self, trace: Trace, citation: str, id: str) -> None:
        for used in trace.uses:
            if used in self.by_id and used != id:
                self.by_id[used].uses.setdefault(citation, id)
        for default in trace.defaults:
            known = self.defaults.setdefault(default.id, UsedDefault(default))
            known.sources[default.source] = None
            known.uses.setdefault(citation, id)


def check_name(check: CheckResult) -> str:
    return check.outcome.check.name or check.outcome.clause.key


def unit_text(unit: str) -> str:
    """A share carries its per cent sign with its number."""
    return "" if unit == PERCENT else pretty(unit)


def years_text(years: Iterable[int]) -> str:
    ordered = sorted(set(years))
    if len(ordered) > 2 and ordered[-1] - ordered[0] == len(ordered) - 1:
        return f"{ordered[0]}–{ordered[-1]}"
    return ", ".join(map(str, ordered))


@dataclass(frozen=True)
class Total:
    """Stands for the rows of a table that is too long to print."""

    when: str
    rows: int
    text: str


def totals(values: Sequence[Value]) -> list[Total]:
    by_year: dict[int, list[Entry]] = {}
    for value in values:
        if value.is_folded:
            for year in value.years:
                by_year.setdefault(year, []).append(value.entry)
    alike: dict[tuple[int, str], list[int]] = {}
    for year, entries in sorted(by_year.items()):
        alike.setdefault((len(entries), _summed_up(entries)), []).append(year)
    return [Total(years_text(years), *said) for said, years in alike.items()]


def _summed_up(entries: Sequence[Entry]) -> str:
    unit, amounts = entries[0].quantity.unit, [entry.value for entry in entries]
    if not all(isinstance(amount, Fraction) for amount in amounts):
        return f"{len(set(amounts)):,} distinct"
    # Rates and factors do not add up.
    if unit and unit != PERCENT and "/" not in unit:
        return f"total {display(sum(amounts, Fraction(0)))} {pretty(unit)}"
    ends = dict.fromkeys(value_text(end, unit) for end in (min(amounts), max(amounts)))
    return f"{' to '.join(ends)} {unit_text(unit)}".strip()
