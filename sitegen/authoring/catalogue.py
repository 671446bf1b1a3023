"""What a person needs to know of each key, read from its calculator."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

from calculators.engine import Check, Clause, Input, Methodology, Refusal, Rows, Rule, Statement
from calculators.engine.expressions import Literal
from calculators.engine.methodology import nodes_of
from calculators.engine.units import PERCENT
from calculators.project.crediting import CREDITING
from calculators.project.estimate import ESTIMATE
from sitegen.inputs.keys import Keys, TableKeys, Twins, keys_of
from sitegen.inputs.models import Model, PeriodTable, ProjectTable
from sitegen.wording import capitalised

MOST_CLAUSES = 2
_FORMS = {"flag": "true or false", "date": "a date, as 2023-01-31", "text": "text"}


@dataclass(frozen=True)
class Key:
    methodology: Methodology
    twins: Twins

    @property
    def subject(self) -> Input:
        return self.twins[0]

    @property
    def meaning(self) -> str:
        return sentence(self.subject.meaning)

    @property
    def is_condition(self) -> bool:
        return self.subject.kind == "declaration"

    @property
    def belongs_in_year(self) -> bool:
        if self.is_condition:
            return not any(isinstance(one, Check) and one.whole_project for one in self._uses)
        return self.subject.yearly

    @property
    def unit(self) -> str:
        """The unit that a bare number may be taken in, if there is one."""
        return "" if self.subject.needs_unit or len(self.units) > 1 else self.subject.unit

    @property
    def units(self) -> list[str]:
        return list(dict.fromkeys(twin.unit for twin in self.twins if twin.unit))

    @property
    def form(self) -> str:
        """How the value is written: its unit or its choices."""
        subject = self.subject
        if subject.options:
            listed = ", ".join(f'"{option}"' for option in subject.options)
            one = f"{'a list out of' if subject.kind == 'choices' else 'one of'} {listed}"
        else:
            one = _FORMS.get(subject.kind) or self._number
        if subject.length:
            return f"{one}; a list of {subject.length}, or one for all"
        return f"{one}; may be the mean of samples" if subject.sampled else one

    @property
    def _number(self) -> str:
        if self.subject.unit == PERCENT:
            return 'a share, as "18 %"'
        if self.unit or not self.units:
            return self.unit or ("a whole number" if self.subject.whole else "a number")
        stated = ", with the unit written out" if self.subject.needs_unit else ""
        return " or ".join(self.units) + stated

    @property
    def default(self) -> str:
        if any(twin.default_on_request for twin in self.twins):
            return '"default" asks for the default'
        rules = [rule for twin in self.twins for rule in self.methodology.rules.get(twin, ())]
        match rules:
            case []:
                return ""
            case [Rule(value=Literal(value=bool(flag)), when=None)]:
                return f"{str(flag).lower()} if absent"
            case [Rule(value=Literal(text=str(text)), when=None)] if text:
                return f"{text} if absent"
        return "may follow from other keys or a default"

    @property
    def clauses(self) -> str:
        """Where the document uses it. Its own clauses are cited before any step of ours."""
        uses = {one: self.methodology.statements[one] for one in self._uses}
        theirs = [c for one, c in uses.items() if not (c.ours or isinstance(one, Refusal))]
        clauses = theirs or list(uses.values())
        own = [clause for clause in clauses if clause.key == self.subject.name]
        return "; ".join(list(dict.fromkeys(map(_cited, own or clauses)))[:MOST_CLAUSES])

    @property
    def description(self) -> str:
        facts = [] if self.is_condition else [self.form, self.default]
        said = "; ".join(filter(None, facts))
        return f"{self.meaning} {f'({said}) ' if said else ''}[{self.clauses}]"

    @property
    def _uses(self) -> list[Statement]:
        return [one for twin in self.twins for one in _statements_by_input(self.methodology)[twin]]


@dataclass(frozen=True)
class KeyTable:
    rows: Rows
    columns: dict[str, Key]

    @classmethod
    def of(cls, methodology: Methodology, keys: TableKeys) -> "KeyTable":
        return cls(keys.rows, {name: Key(methodology, one) for name, one in keys.columns.items()})

    @property
    def meaning(self) -> str:
        return sentence(self.rows.meaning)

    @property
    def belongs_in_year(self) -> bool:
        return any(key.belongs_in_year for key in self.columns.values())


@dataclass(frozen=True)
class Catalogue:
    values: list[Key]
    conditions: list[Key]
    tables: list[KeyTable]


def catalogue_of(methodology: Methodology) -> Catalogue:
    leaves = list(_leaves(keys_of(methodology)))
    keys = [Key(methodology, leaf) for leaf in leaves if isinstance(leaf, list)]
    return Catalogue(
        [key for key in keys if not key.is_condition],
        [key for key in keys if key.is_condition],
        [KeyTable.of(methodology, leaf) for leaf in leaves if isinstance(leaf, TableKeys)],
    )


def own_conditions(model: type[Model]) -> list[Key]:
    """What may be declared under [project] or [period], outside any methodology."""
    steps = {ProjectTable: CREDITING, PeriodTable: ESTIMATE}[model]
    return [Key(steps, [one]) for one in steps.inputs if one.kind == "declaration"]


def sentence(text: str) -> str:
    return f"{capitalised(text).removesuffix('.')}." if text else ""


def _leaves(keys: Keys) -> Iterator[Twins | TableKeys]:
    for known in keys.values():
        if isinstance(known, dict):
            yield from _leaves(known)
        else:
            yield known


def _cited(clause: Clause) -> str:
    return f"our step: {clause.label}" if clause.ours else clause.label


@cache
def _statements_by_input(methodology: Methodology) -> dict[Input, list[Statement]]:
    found: dict[Input, list[Statement]] = {}
    for statement in methodology.statements:
        nodes = nodes_of(statement)
        for subject in dict.fromkeys(node for node in nodes if isinstance(node, Input)):
            found.setdefault(subject, []).append(statement)
    return found
