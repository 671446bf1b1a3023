"""Messages for the bad input that only evaluation can find."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from calculators.engine.clauses import Clause
from calculators.engine.expressions import Expr, Lookup, Sum
from calculators.engine.inputs import Inputs, Problem
from calculators.engine.methodology import Methodology
from calculators.engine.quantities import Input, Quantity, Rows
from calculators.engine.statements import Refusal
from calculators.engine.units import PERCENT


@dataclass(frozen=True)
class Fault:
    """Bad input, placed at `subject` in the row with this id."""

    subject: Input
    row: str | None
    cause: str
    advice: str


@dataclass(frozen=True)
class KeyProblem(Problem):
    """A problem that lies in one key, or in one row, and spoils nothing else."""

    key: str = field(default="", compare=False)  # for a row, that of its table
    row: str | None = field(default=None, compare=False)


class Refused(Exception):
    """Raised by a procedure's function."""

    def __init__(self, *faults: Fault) -> None:
        super().__init__(*faults)
        self.faults = faults


class Faults:
    def __init__(self, methodology: Methodology, inputs: Inputs) -> None:
        self.methodology = methodology
        self.inputs = inputs
        self.problems: list[Problem] = []

    def missing(self, subject: Input, position: int, clause: Clause | None) -> None:
        place, name = self._row_place(subject.per, position), subject.name
        if subject.per:
            row = self.inputs.rows(subject.per).ids[position]
            name = f'{name} of the {subject.per.key} row "{row}"'
            in_toml = self.inputs.rows(subject.per).places[position].file.endswith(".toml")
            if subject.yearly and in_toml:
                place = self.inputs.place.describe()
        cause = f"{name} is missing, and {self._cite(clause)} needs it."
        advice = f"Add {subject.name}: {subject.meaning}{_form(subject)}."
        if not (subject.yearly or subject.per):
            advice += " It usually stands in project.toml."
        self._add_own(place, cause, advice, subject.per or subject, position)

    def found(self, refused: Refused) -> None:
        positions = {
            table: {row: position for position, row in enumerate(self.inputs.rows(table).ids)}
            for table in {fault.subject.per for fault in refused.faults}
            if table
        }
        for fault in refused.faults:
            table = fault.subject.per
            self.refused(fault, positions[table][fault.row] if table and fault.row else 0)

    def refused(self, refusal: Refusal | Fault, position: int) -> None:
        subject = refusal.subject
        stated = self.inputs.stated(subject, position)
        row = self.inputs.rows(subject.per).ids[position] if subject.per else None
        place = stated.place.describe(row) if stated else self._row_place(subject.per, position)
        if row is not None and stated is None:
            self._add_own(place, refusal.cause, refusal.advice, subject.per, position)
        else:
            self._add(place, refusal.cause, refusal.advice)

    def empty_cell(
        self,
        lookup: Lookup,
        keys: Sequence[Any],
        target: Quantity | None,
        table: Rows | None,
        position: int,
        clause: Clause | None,
    ) -> None:
        source = lookup.table.source or self._cite(clause)
        wanted = target.name if target else "value"
        names = " and ".join(f'"{k.name}"' for k in lookup.keys if isinstance(k, Input))
        advice = f"Check {names or 'the row'}"
        if isinstance(target, Input):
            advice += f", or give {wanted} with its source"
        cause = f"{source} has no {wanted} for {', '.join(map(str, keys))}."
        self._add_own(self._row_place(table, position), cause, f"{advice}.", table, position)

    def no_such_row(self, node: Sum, position: int, name: object) -> None:
        assert node.matching is not None
        key, ids = node.matching[1], self.inputs.rows(node.rows).ids
        cause = f'{key.name} is "{name}", which must name exactly one row of {node.rows.key}.'
        advice = f"Use one of: {', '.join(ids[:20])}." if ids else f"Add it to {node.rows.key}."
        if isinstance(key, Input):
            self.refused(Fault(key, None, cause, advice), position)
        else:
            self._add(self._row_place(key.per, position), cause, advice)

    def division_by_zero(
        self, divisor: Expr, table: Rows | None, position: int, clause: Clause | None
    ) -> None:
        names = ", ".join(node.name for node in divisor.walk() if isinstance(node, Quantity))
        cause = f"{self._cite(clause)} would divide by zero."
        self._add(self._row_place(table, position), cause, f"Check {names}.")

    def _row_place(self, table: Rows | None, position: int) -> str:
        if table is None:
            return self.inputs.place.describe()
        rows = self.inputs.rows(table)
        return rows.places[position].describe(rows.ids[position])

    def _cite(self, clause: Clause | None) -> str:
        if clause is None or clause.ours:
            return self.methodology.label
        return clause.label if clause.document else f"{self.methodology.label} ({clause.label})"

    def _add_own(
        self, place: str, cause: str, advice: str, owner: Rows | Input | None, position: int
    ) -> None:
        row = self.inputs.rows(owner).ids[position] if isinstance(owner, Rows) else None
        key = owner.key if isinstance(owner, Rows) else owner.name if owner else ""
        self.problems.append(KeyProblem(place, cause, advice, key, row))

    def _add(self, place: str, cause: str, advice: str) -> None:
        self.problems.append(Problem(place, cause, advice))


def _form(subject: Input) -> str:
    if subject.kind == "flag":
        return " (true or false)"
    if 0 < len(subject.options) < 12:
        return f" ({', '.join(subject.options)})"
    if subject.needs_unit:
        return ", with its unit"
    unit = (
        ', such as "18 %"' if subject.unit == PERCENT else subject.unit and f", in {subject.unit}"
    )
    return unit + (', or "default"' if subject.default_on_request else "")
