"""A year that is split between periods: a fire that went uncounted may come to count later."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from calculators.ar_burning import fires
from calculators.ar_burning.fires import Kind, earlier
from calculators.ar_burning.parameters import TONNES
from calculators.engine import Count, Expr, Given, Input, Quantity, Report, Rule, Statement, Sum
from calculators.engine.evaluation import Evaluation
from calculators.engine.expressions import Operand
from calculators.engine.inputs import Elsewhere, Inputs, RowData, Stated
from calculators.project.facts import days_after, first_day, last_day, year

year_goes_on = days_after > 0


class Emission:
    """One of the tool's results, which sums over a kind of fire.

    `own` is the same result for this period's fires alone, where earlier ones are added to it.
    """

    def __init__(self, name: str, meaning: str, kind: Kind) -> None:
        self.kind = kind
        self.total = Quantity(name, TONNES, meaning, symbol=f"{name},t")
        self.own = Quantity(
            f"{name}_own", TONNES, f"{meaning}, in this period", symbol=f"{name},own,t"
        )
        self.row = replace(self.total, symbol=f"{name},i,t", per=kind.rows)
        self.held = Quantity(
            f"{name}_held",
            TONNES,
            f"{meaning}, should the fire come to count (not counted here)",
            symbol=f"{name},held,i",
            per=kind.rows,
        )
        self.carried = fires.carried(
            name, TONNES, f"{meaning}, not counted before", symbol=f"{name},e"
        )
        self._is_due = Given(self.carried) & earlier.counts
        self.has_due = Count(earlier.rows, self._is_due) > 0
        # More area under its incident's name can still lift a small fire above the minimum.
        self.is_held = year_goes_on & ~kind.counts & (kind.is_large | Given(kind.incident))

    def equals(self, value: Operand, when: Expr | None = None, priority: int = 0) -> list[Rule]:
        return [target.equals(value, when, priority) for target in (self.total, self.own)]

    def otherwise(self, value: Expr, when: Expr) -> tuple[Rule, ...]:
        """The rules of another reading. What earlier periods held back stays as it is."""
        return self.total.equals(value, when & ~self.has_due), self.own.equals(value, when)

    def uncounted(self) -> list[Rule]:
        return self.equals(0, self.kind.none_counts, priority=2)

    def with_earlier(self) -> Rule:
        due = Sum(earlier.rows, self.carried, self._is_due)
        return self.total.equals(self.own + due, self.has_due, priority=3)

    def holds(self, amount: Expr, unless: Expr | None = None) -> Iterator[Statement]:
        """What a row would add: `amount`, or nothing where `unless` holds."""
        yield self.held.equals(amount)
        if unless is not None:
            yield self.held.equals(0, when=unless)
        yield Report(self.held, self.is_held)


def carry(emissions: Sequence[Emission], run: Evaluation) -> Inputs:
    """Every fire of the year so far, each with what it would add if it has not yet counted."""
    aside = run.fork()  # so that asking adds no value to the results
    if not aside.value(year_goes_on):
        return Inputs()
    rows = {**_still_earlier(emissions, aside), **_of_this_period(emissions, aside)}
    return Inputs.of(tables={earlier.rows.key: RowData.of(rows)})


def _still_earlier(emissions: Sequence[Emission], run: Evaluation) -> dict[str, list[Stated]]:
    rows = {}
    for position in run.where(fires.is_this_year, run.scope(earlier.rows)).positions:
        kept = [fires.earlier_year, earlier.area, earlier.incident]
        if not run.value(earlier.counts, earlier.rows, position):
            kept += [emission.carried for emission in emissions]
        name = run.inputs.rows(earlier.rows).ids[position]
        rows[name] = [stated for one in kept if (stated := run.stated(one, position))]
    return rows


def _of_this_period(emissions: Sequence[Emission], run: Evaluation) -> dict[str, list[Stated]]:
    ended = run.value(last_day)
    place = Elsewhere(f"The report for {run.value(first_day)} to {ended}")
    rows = {}
    for kind in fires.REPORTED:
        for position, name in enumerate(run.inputs.rows(kind.rows).ids):
            sources: dict[Input, Any] = {fires.earlier_year: year, earlier.area: kind.area}
            if run.stated(kind.incident, position):
                sources[earlier.incident] = kind.incident
            for one in emissions:
                if one.kind is kind and run.value(one.is_held, kind.rows, position):
                    sources[one.carried] = one.held
            rows[f"{kind.rows.key} {name} to {ended}"] = [
                Stated(subject, run.value(source, kind.rows, position), place)
                for subject, source in sources.items()
            ]
    return rows
