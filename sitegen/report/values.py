"""Every value of a period as one printed item, with its origin and the places that use it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from calculators.engine import Check, Methodology, Quantity, Rows, Rule
from calculators.engine.evaluation import Evaluation
from calculators.engine.inputs import Stated
from calculators.engine.methodology import nodes_of
from calculators.engine.numbers import display
from calculators.engine.results import Entry
from calculators.engine.rounding import value_text
from calculators.engine.trace import Default, Trace, shown, trace_check, trace_value
from calculators.engine.units import PERCENT, pretty
from sitegen.results.checks import CheckResult
from sitegen.results.periods import PeriodResult
from sitegen.results.withheld import Withheld
from sitegen.wording import unit_text, years_text

LONG_TABLE = 50  # rows
# The PDF lays out only a few pages a second, so it gives longer tables as totals.
PDF_ROW_LIMIT = 200
Column = tuple[Evaluation, Quantity]


class Link(NamedTuple):
    text: str
    id: str


@dataclass(eq=False)
class Value:
    """Years in which a value has the same origin all the way down share one item.

    So do such rows of a long table: a thousand strata take only a few cells of a default table.
    """

    entries: list[Entry]
    years: list[int]
    trace: Trace
    is_folded: bool  # its table is too long to print
    is_withheld: bool = False  # it comes from a confidential table or log
    uses: dict[str, str] = field(default_factory=dict)  # the first id under each citation
    entry_years: list[int | None] = field(default_factory=list)

    @cached_property
    def is_shared(self) -> bool:
        return any(entry.row != self.entry.row for entry in self.entries)

    @cached_property
    def years_by_row(self) -> dict[str, list[int]]:
        years: dict[str, list[int]] = {}
        for entry, year in zip(self.entries, self.entry_years, strict=True):
            if entry.row is not None:
                years.setdefault(entry.row, []).extend([year] if year else [])
        return years

    @cached_property
    def rows(self) -> list[str]:
        """The rows that share this item. One that does so only in some years names them."""
        return [
            row if len(own) == len(self.years) else f"{row} ({years_text(own)})"
            for row, own in self.years_by_row.items()
        ]

    @property
    def case(self) -> str | None:
        """The name of its row, or how many rows share it."""
        return f"{len(self.rows):,} rows" if self.is_shared else self.entry.row

    @property
    def has_many_rows(self) -> bool:
        return len(self.entries) > LONG_TABLE and len(self.rows) > LONG_TABLE

    @property
    def is_of_every_row(self) -> bool:
        """Whether the whole table shares this item, in each of its years."""
        runs, table = {entry.evaluation for entry in self.entries}, self.quantity.per
        return len(self.entries) == sum(len(run.scope(table).positions) for run in runs)

    @cached_property
    def entry(self) -> Entry:
        return self.entries[0]

    @property
    def id(self) -> str:
        return self.entry.id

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
            is_carried = entry.stated is not None and entry.stated.layer == "supplied"
            return value_text(entry.value, self.quantity.unit, in_full=not is_carried)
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
    def __init__(
        self, result: PeriodResult, row_limit: int | None, withheld: Withheld | None = None
    ) -> None:
        self.result = result
        self.withheld = withheld
        self.row_limit = row_limit
        self.by_id: dict[str, Value] = {}
        self.defaults: dict[str, UsedDefault] = {}
        self.parameter_numbers: dict[tuple[Methodology, Quantity], str] = {}
        self.check_traces = {
            one.id: trace_check(one.outcome, self._limit(one.outcome.evaluation, one.outcome.check))
            for one in result.checks
        }
        self._years = {part.results.evaluation: part.year for part in result.parts}
        self._columns: dict[Column, list[Entry]] = {}
        self._by_position: dict[Column, dict[int, Value]] = {}
        self._by_origin: dict[object, Value] = {}
        self._by_quantity: dict[tuple[Methodology, Quantity], dict[Value, None]] = {}
        for entry in result.entries.values():
            self._columns.setdefault((entry.evaluation, entry.quantity), []).append(entry)
        for run, quantity in self._columns:
            own = dict.fromkeys(self._column(run, quantity).values())
            self._by_quantity.setdefault((run.methodology, quantity), {}).update(own)
        for own in self._by_quantity.values():
            for value in own:
                self._note_uses(value.trace, value.entry.citation, value.entry.id)
        for check in result.checks:
            self._note_uses(self.check_traces[check.id], f"check {check_name(check)}", check.id)

    def of(self, methodology: Methodology, quantity: Quantity) -> list[Value]:
        return list(self._by_quantity.get((methodology, quantity), ()))

    def home_of(self, value: Value) -> str:
        """The clause that gives the value, or its parameter's number."""
        entry = value.entry
        number = self.parameter_numbers.get((entry.evaluation.methodology, entry.quantity))
        return number if number and entry.rule is None else entry.citation

    def hides(self, run: Evaluation, table: Rows | None) -> bool:
        return self.withheld is not None and self.withheld.hides(run, table)

    def _limit(self, run: Evaluation, statement: Rule | Check | None) -> int | None:
        return 0 if self.withheld and self.withheld.is_read_by(run, statement) else self.row_limit

    def is_folded(self, run: Evaluation, table: Rows | None) -> bool:
        if (table and table.register) or self.hides(run, table):
            return True
        return self.row_limit is not None and len(run.scope(table).positions) > self.row_limit

    def _column(self, run: Evaluation, quantity: Quantity) -> dict[int, Value]:
        """A quantity's values in one year. Rows that are alike are traced only once."""
        if (run, quantity) in self._by_position:
            return self._by_position[run, quantity]
        found = self._by_position[run, quantity] = {}
        entries, year = self._columns.get((run, quantity), []), self._years.get(run)
        is_folded = self.is_folded(run, quantity.per)
        alike: dict[object, Value] = {}
        for entry, (row, *likeness) in zip(entries, self._likeness(run, entries), strict=True):
            value = alike.get(key := (row, entry.rule, *likeness))
            if value is None:
                value = alike[key] = self._traced(entry, row, is_folded)
                value.years += [year] if year and year not in value.years else []
            value.entries.append(entry)
            value.entry_years.append(year)
            found[entry.position] = self.by_id[entry.id] = value
        return found

    def _likeness(self, run: Evaluation, entries: list[Entry]) -> list[tuple[object, ...]]:
        """For each entry its row, or None where it may share a line, and what must then agree."""
        quantity = entries[0].quantity if entries else None
        table = quantity.per if quantity else None
        if quantity is None or table is None or len(run.scope(table).positions) <= LONG_TABLE:
            return [(entry.row,) for entry in entries]
        read = _read_in_its_row(run.methodology, quantity)
        columns = [self._column(run, one) for one in read]
        return [
            (entry.row,)
            if table.id in read or (entry.stated and quantity.kind == "number")
            else (
                None,
                _statement(entry, None),
                *[column.get(entry.position) for column in columns],
            )
            for entry in entries
        ]

    def _traced(self, entry: Entry, row: object, is_folded: bool) -> Value:
        trace = trace_value(entry, self._limit(entry.evaluation, entry.rule))
        parents = [self.by_id.get(id) or self._untraced(id) for id in trace.uses]
        origin = (entry.evaluation.methodology, entry.quantity, row, entry.rule, is_folded)
        # Sums and rows can differ in what they leave out, so the value is compared too.
        key = (*origin, _statement(entry, row), entry.value, *parents)
        if key not in self._by_origin:
            is_withheld = self.hides(entry.evaluation, entry.quantity.per) or bool(
                self.withheld and self.withheld.hides_log(entry.stated)
            )
            self._by_origin[key] = Value([], [], trace, is_folded, is_withheld)
        return self._by_origin[key]

    def _untraced(self, id: str) -> Value | str:
        """A default, or a value of an earlier period, is known by its id alone."""
        used = self.result.entries.get(id)
        return self._column(used.evaluation, used.quantity).get(used.position, id) if used else id

    def _note_uses(self, trace: Trace, citation: str, id: str) -> None:
        for used in trace.uses:
            if used in self.by_id and used != id:
                self.by_id[used].uses.setdefault(citation, id)
        for default in trace.defaults:
            if default.id not in self.defaults:
                self.defaults[default.id] = UsedDefault(default)
            known = self.defaults[default.id]
            known.sources[default.source] = None
            known.uses.setdefault(citation, id)


def _statement(entry: Entry, row: object) -> object:
    """What makes two statements one. Rows that share a line agree in all but their place."""
    stated = entry.stated
    if stated is None or stated.layer == "supplied":
        return stated and stated.place
    if row != entry.row and stated.replaces is None:
        return stated.value, stated.source, stated.evidence, stated.place.file
    if stated.layer == "year" and type(stated) is Stated and stated.replaces is None:
        # A forecast writes one line for many years, and each year reads it afresh.
        said = (stated.value, stated.samples, stated.source, stated.evidence)
        return stated.place.brief(entry.row), *said, *stated.details.items()
    return stated


def _read_in_its_row(methodology: Methodology, quantity: Quantity) -> list[Quantity]:
    nodes = nodes_of(*methodology.rules.get(quantity, []))
    same_row = (n for n in nodes if isinstance(n, Quantity) and n.per is quantity.per)
    return [node for node in dict.fromkeys(same_row) if node is not quantity]


def check_name(check: CheckResult) -> str:
    return check.outcome.check.name or check.outcome.clause.key


class Total(NamedTuple):
    """Stands for the rows of a table that is too long to print."""

    when: str
    rows: int
    text: str


def totals(values: Sequence[Value]) -> list[Total]:
    by_year: dict[int, list[Entry]] = {}
    for value in values:
        if value.is_folded:
            for entry, year in zip(value.entries, value.entry_years, strict=True):
                by_year.setdefault(year or 0, []).append(entry)
    alike: dict[tuple[int, str], list[int]] = {}
    is_withheld = any(value.is_withheld for value in values)
    for year, entries in sorted(by_year.items()):
        alike.setdefault((len(entries), _summed_up(entries, is_withheld)), []).append(year)
    return [Total(years_text(years), *said) for said, years in alike.items()]


def _summed_up(entries: Sequence[Entry], is_withheld: bool) -> str:
    unit, amounts = entries[0].quantity.unit, [entry.value for entry in entries]
    if not all(isinstance(amount, Fraction) for amount in amounts):
        return f"{len(set(amounts)):,} distinct"
    # Rates and factors do not add up.
    if unit and unit != PERCENT and "/" not in unit:
        return f"total {display(sum(amounts, Fraction(0)))} {pretty(unit)}"
    if is_withheld:
        return "withheld"
    ends = dict.fromkeys(value_text(end, unit) for end in (min(amounts), max(amounts)))
    return f"{' to '.join(ends)} {unit_text(unit)}".strip()
