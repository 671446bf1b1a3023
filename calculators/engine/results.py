"""Evaluation as one pure function: (version, inputs, carried values, overrides) gives results."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from calculators.engine.clauses import Clause
from calculators.engine.evaluation import Evaluation
from calculators.engine.expressions import Expr
from calculators.engine.inputs import DEFAULT, InputError, Inputs, Stated
from calculators.engine.methodology import Methodology
from calculators.engine.quantities import Input, Quantity
from calculators.engine.statements import Check, Refusal, Report, Rule, Status


@dataclass(eq=False, slots=True)
class Entry:
    """One value with its id: stated by the project, or given by `rule`."""

    id: str
    quantity: Quantity
    position: int
    row: str | None
    value: Any
    stated: Stated | None
    rule: Rule | None
    evaluation: Evaluation

    @property
    def clause(self) -> Clause | None:
        return self.evaluation.methodology.statements.get(self.rule) if self.rule else None

    @property
    def citation(self) -> str:
        if self.clause:
            return self.clause.label
        return "Supplied" if self.stated and self.stated.layer == "supplied" else "Input"


@dataclass(frozen=True, eq=False)
class Outcome:
    """A check's result. `position` is None where it applies to nothing."""

    id: str
    check: Check
    clause: Clause
    status: Status
    position: int | None
    row: str | None
    consequence: str
    evaluation: Evaluation


@dataclass(frozen=True, eq=False)
class Results:
    evaluation: Evaluation
    outcomes: tuple[Outcome, ...]
    carried: Inputs

    @property
    def methodology(self) -> Methodology:
        return self.evaluation.methodology

    def has(self, quantity: Quantity) -> bool:
        return bool(self.evaluation.values.get(quantity))

    @cached_property
    def entries(self) -> dict[str, Entry]:
        """Every value that was stated or computed, in the document's order."""
        found: dict[str, Entry] = {}
        for quantity in self.methodology.quantities:
            for entry in _entries(self.evaluation, quantity):
                if found.setdefault(entry.id, entry) is not entry:
                    raise ValueError(f"Two values have the id {entry.id}")
        return found


def evaluate(
    methodology: Methodology,
    inputs: Inputs,
    prefix: str,
    carried: Inputs | None = None,
    overrides: Sequence[Rule] = (),
) -> Results:
    """Compute all that the methodology reports and checks, or raise InputError with every fault."""
    inputs = inputs.joined(carried or Inputs())
    if methodology.recall:
        inputs = inputs.joined(methodology.recall(Evaluation(methodology, inputs, prefix)))
    run = Evaluation(methodology, inputs, prefix, overrides)
    outcomes: list[Outcome] = []
    # Results come before checks, so that a missing input is blamed on its equation.
    for kind in (Refusal, Report, Check):
        for statement, clause in methodology.statements.items():
            if not isinstance(statement, kind):
                continue
            run.clause = clause
            if isinstance(statement, Refusal):
                for p in run.where(statement.when, run.scope(statement.subject.per)).positions:
                    run.faults.refused(statement, p)
            elif isinstance(statement, Report):
                target = statement.target
                run.column(target, run.where(statement.when, run.scope(target.per)))
            elif isinstance(statement, Check):
                outcomes += _outcomes(run, statement, clause)
    handed_on = Inputs()
    if methodology.carry and not run.faults.problems:
        handed_on = methodology.carry(run)
    if run.faults.problems:
        raise InputError(run.faults.problems)
    return Results(run, tuple(outcomes), handed_on)


def _outcomes(run: Evaluation, check: Check, clause: Clause) -> Iterator[Outcome]:
    name = f"{run.prefix}/{check.name or clause.key}"
    scope = run.where(check.when, run.scope(check.per))
    if not scope.positions and check.listed == "always":
        yield Outcome(name, check, clause, "not applicable", None, None, "", run)
    for position, holds in zip(scope.positions, run.column(check.test, scope), strict=True):
        if holds and check.listed == "if not met":
            continue
        row = run.row(check.per, position)
        said = "" if holds else check.consequence
        yield Outcome(
            name if row is None else f"{name}[{row}]",
            check,
            clause,
            "pass" if holds else check.otherwise,
            position,
            row,
            run.value(said, check.per, position) if isinstance(said, Expr) else said,
            run,
        )


def _entries(run: Evaluation, quantity: Quantity) -> Iterator[Entry]:
    if quantity.per and quantity.per.register:
        return
    if quantity.per and quantity.per.supplied and quantity.kind == "text":
        return  # it only joins two of our own tables
    computed, rules = run.values.get(quantity, {}), run.governing.get(quantity, {})
    # What the user states is shown even if nothing needs it. What we supply is not.
    by_user = isinstance(quantity, Input) and not quantity.supplied
    rows: Sequence[str | None] = run.inputs.rows(quantity.per).ids if quantity.per else [None]
    for position in range(len(rows)) if by_user else sorted(computed):
        stated, rule, row = run.stated(quantity, position), rules.get(position), rows[position]
        if (stated is None and rule is None) or (stated and stated.link):
            continue
        value = computed.get(position, stated.value if stated else None)
        yield Entry(
            f"{run.prefix}/{quantity.local_id(row)}",
            quantity,
            position,
            row,
            "default" if value is DEFAULT else value,
            stated,
            rule,
            run,
        )
