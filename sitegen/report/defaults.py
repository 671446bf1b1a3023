"""The defaults and constants that were used, and those that the project's own values replaced."""

from collections.abc import Iterator
from typing import NamedTuple

from calculators.engine import Input
from calculators.engine.evaluation import Evaluation
from calculators.engine.expressions import Literal, Lookup
from calculators.engine.rounding import value_text
from sitegen.report.values import Link, Value, Values
from sitegen.wording import unit_text


class DefaultItem(NamedTuple):
    id: str
    text: str
    unit: str
    meaning: str
    row: str
    column: str
    used_in: list[Link]

    def is_used_only_in(self, source: str) -> bool:
        return len(self.used_in) == 1 and source.endswith(self.used_in[0].text)


class Override(NamedTuple):
    value: Value
    default: str
    source: str


def defaults_by_source(values: Values) -> dict[str, list[DefaultItem]]:
    found: dict[str, list[DefaultItem]] = {}
    for used in values.defaults.values():
        default, links = used.default, [Link(*use) for use in used.uses.items()]
        text, unit = default.content.text or "", unit_text(default.unit)
        item = DefaultItem(
            default.id, text, unit, default.meaning, default.row, default.column, links
        )
        found.setdefault(next(iter(used.sources)), []).append(item)
    return found


def overrides(values: Values) -> Iterator[Override]:
    forks: dict[Evaluation, Evaluation] = {}
    for methodology in values.result.methodologies:
        for subject in methodology.inputs:
            for value in values.of(methodology, subject) if subject in methodology.rules else ():
                entry = value.entry
                if entry.stated and not (entry.rule or entry.stated.is_default or value.is_folded):
                    if entry.evaluation not in forks:
                        forks[entry.evaluation] = entry.evaluation.fork()
                    yield from _override(subject, value, forks[entry.evaluation])


def _override(subject: Input, value: Value, run: Evaluation) -> Iterator[Override]:
    default, rule = run.without_statement(subject, value.entry.position)
    if rule and isinstance(rule.value, Literal | Lookup):
        table = rule.value.table.source if isinstance(rule.value, Lookup) else ""
        source = table or run.methodology.cite(run.methodology.statements[rule])
        yield Override(value, value_text(default, subject.unit), source)
