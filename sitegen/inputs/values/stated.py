"""One value of any kind, from a TOML key or a table's cell."""

import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any

from calculators.engine import Expr, Input
from calculators.engine.inputs import DEFAULT, Layer, Place, Stated
from calculators.engine.quantities import plain_name
from calculators.engine.rounding import compute
from sitegen.inputs.folder import ProjectFolder
from sitegen.inputs.models import Condition, Provenance, ValueTable, validate
from sitegen.inputs.problems import Invalid, nearest
from sitegen.inputs.tables.one_cell import read_cell
from sitegen.inputs.toml_file import KeyPlace
from sitegen.inputs.values.amounts import mean_of, read_amount
from sitegen.inputs.values.date_text import read_date

_YES = "true yes y 1 1.0 vrai oui verdadero sí si verdadeiro sim wahr ja"
_NO = "false no n 0 0.0 faux non falso não falsch nein"
_FLAGS = dict.fromkeys(_YES.split(), True) | dict.fromkeys(_NO.split(), False)


@dataclass(frozen=True)
class Origin:
    """Where values are written, and what is said of their source."""

    place: Place
    layer: Layer
    source: str = ""
    evidence: tuple[str, ...] = ()
    details: Mapping[str, str] = field(default_factory=dict)

    @classmethod
    def of(cls, said: Provenance, place: Place, layer: Layer, folder: ProjectFolder) -> "Origin":
        return cls(place, layer, said.source, tuple(map(folder.cite, said.evidence)), said.details)

    def states(
        self,
        subject: Input,
        value: Any,
        written: str = "",
        working: Expr | None = None,
        samples: tuple[Fraction, ...] = (),
    ) -> Stated:
        return Stated(
            subject, value, self.place, self.layer, written, working, samples,
            self.source, self.evidence, self.details,
        )  # fmt: skip


def read_key(
    twins: Sequence[Input], raw: object, place: KeyPlace, layer: Layer, folder: ProjectFolder
) -> Stated:
    """A TOML key: a bare value, or a table with its unit, samples, source and evidence."""
    subject = twins[0]
    refuse_misplaced(subject, layer)
    if subject.kind == "declaration":
        condition = validate(Condition, raw, place)
        evidence = tuple(map(folder.cite, condition.evidence))
        return Origin(place, layer, condition.basis, evidence).states(subject, condition.met)
    if not isinstance(raw, dict):
        return read_value(twins, raw, Origin(place, layer))
    table = validate(ValueTable, raw, place)
    if table.instrument and layer != "year":
        raise Invalid("An instrument belongs to a monitored value.", "Remove instrument.")
    origin = Origin.of(table, place, layer, folder)
    in_workbook = table.file or table.cell or table.sheet or table.decimal or table.date_order
    if [table.value, table.samples, in_workbook].count(None) != 2:
        cause = "The table needs either value or samples, or else a workbook's file and cell."
        raise Invalid(cause, "Give exactly one of them.")
    if in_workbook:
        text, cell = read_cell(subject, table, folder)
        try:
            return read_value(twins, text, replace(origin, place=cell), table.unit)
        except Invalid as fault:
            raise Invalid(f"In {cell.text}: {fault.cause}", fault.advice) from None
    if table.samples is None:
        return read_value(twins, table.value, origin, table.unit)
    if not subject.sampled:
        raise Invalid(f"{subject.name} is not taken from samples.", "Give its value.")
    samples = [read_amount(twins, sample, table.unit) for sample in table.samples]
    mean = mean_of(samples)
    written = f"mean of {len(samples)} samples"
    if samples[0].is_converted:
        written += f" in {samples[0].unit}"
    values = tuple(sample.value for sample in samples)
    return origin.states(samples[0].subject, compute(mean), written, mean, values)


def refuse_misplaced(subject: Input, layer: Layer) -> None:
    if subject.yearly and layer != "year":
        raise Invalid(
            f"{subject.name} happens in a year, so it cannot hold for every year.",
            "Move it to the year's own table in the period's file.",
        )


def read_value(
    twins: Sequence[Input], raw: object, origin: Origin, unit: str | None = None
) -> Stated:
    subject = twins[0]
    if subject.kind != "text" and isinstance(raw, str) and plain_name(raw) == "default":
        offered = next((twin for twin in twins if twin.offers_default), None)
        if offered is None:
            raise Invalid(
                f'{subject.name} has no "default" to ask for.',
                "Give its value. A default that applies by itself needs no key.",
            )
        return origin.states(offered, DEFAULT)
    if subject.length:
        return origin.states(subject, _sequence(subject, raw, unit))
    if subject.kind != "number":
        return origin.states(subject, _plain(subject, raw, unit))
    amount = read_amount(twins, raw, unit)
    if not amount.is_converted:
        return origin.states(amount.subject, amount.value)
    working = amount.converted(amount.leaf)
    return origin.states(amount.subject, amount.value, amount.written, working)


def _sequence(subject: Input, raw: object, unit: str | None) -> tuple[Any, ...]:
    items = raw if isinstance(raw, list) else [raw] * subject.length
    if len(items) != subject.length:
        cause = f"{subject.name} has {len(items)} values, and needs {subject.length}."
        raise Invalid(cause, "Give them all, or one value that holds for all.")
    if subject.kind == "number":
        return tuple(read_amount([subject], item, unit).value for item in items)
    return tuple(_plain(subject, item, unit) for item in items)


def _plain(subject: Input, raw: object, unit: str | None) -> Any:
    if unit:
        raise Invalid(f"{subject.name} takes no unit.", f'Remove "{unit}".')
    match subject.kind:
        case "flag":
            if (flag := _FLAGS.get(str(raw).strip().casefold())) is None:
                raise Invalid(f'"{raw}" is neither true nor false.', "Write true or false.")
            return flag
        case "date":
            try:
                return read_date(raw)
            except ValueError as error:
                raise Invalid(f'"{raw}" is not a date: {error}.', "Correct the date.") from None
        case "choices":
            chosen = {_choice(subject, one) for one in (raw if isinstance(raw, list) else [raw])}
            return tuple(option for option in subject.options if option in chosen)
        case "choice":
            return _choice(subject, raw)
    return _text(subject, raw)


def _text(subject: Input, raw: object) -> str:
    if type(raw) not in (str, int) or not str(raw).strip():
        raise Invalid(f"{subject.name} must be some text.", "Write it in quotes.")
    return str(raw).strip()


def _choice(subject: Input, raw: object) -> str:
    text = unicodedata.normalize("NFKC", _text(subject, raw))
    for option in subject.options:
        if plain_name(option) == plain_name(text):
            return option
    raise Invalid(f'"{text}" is not a choice for {subject.name}.', nearest(text, subject.options))
