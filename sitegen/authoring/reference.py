"""The input reference. `python -m sitegen.authoring.reference docs/reference.md` rewrites it."""

import sys
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from calculators import registry
from calculators.engine import Methodology
from sitegen.authoring.catalogue import Key, catalogue_of, own_conditions, sentence
from sitegen.inputs import models
from sitegen.inputs.presentation.settings import ReportTable

COMMAND = "python -m sitegen.authoring.reference docs/reference.md"
_INTRODUCTION = f"""\
# Input reference

Every key that sitegen reads. [Project format](format.md) says how values, rows and years are
written. This page is generated: `{COMMAND}`.

A key marked **year** belongs in a year's table of a period's file. Any other may stand in
`project.toml`, in a year, or under `revised`. A key is required only where a rule that governs your
case reads it, and `sitegen calc` names those that are missing."""
_MODELS: dict[str, type[models.Model]] = {
    "`[project]`": models.ProjectTable,
    "`[report]`": ReportTable,
    "`[period]`": models.PeriodTable,
    "A value": models.ValueTable,
    "A condition": models.Condition,
    "Rows from a file": models.FileReference,
    "A table without rows": models.EmptyTable,
    "A value from a log": models.LogReference,
    "Rows from a log": models.LogRows,
    "`[instruments.NAME]`": models.InstrumentTable,
    "A calibration": models.CalibrationTable,
}


def reference_text() -> str:
    blocks = [_INTRODUCTION, "## Every project", *_common()]
    for methodology in registry.every_version():
        blocks += _methodology(methodology)
    return "\n\n".join(blocks) + "\n"


def _common() -> Iterator[str]:
    shared = models.Provenance.model_fields
    for title, model in _MODELS.items():
        yield f"### {title}"
        if issubclass(model, models.Provenance):
            yield "It also takes the keys of [provenance](#provenance)."
            yield _fields(model, without=shared)
        else:
            yield _fields(model)
    yield from ("### Provenance", _fields(models.Provenance))
    for name, model in (("project", models.ProjectTable), ("period", models.PeriodTable)):
        yield from (f"### `[{name}.conditions]`", _conditions(own_conditions(model)))


def _fields(model: type[models.Model], without: Iterable[str] = ()) -> str:
    rows = (
        [f"`{field.alias or name}`", sentence(field.description or ""), "yes" * field.is_required()]
        for name, field in model.model_fields.items()
        if name not in without
    )
    return _table(["Key", "Meaning", "Required"], rows)


def _methodology(methodology: Methodology) -> Iterator[str]:
    catalogue = catalogue_of(methodology)
    yield f"## {methodology.label}"
    yield f'`[{methodology.key}]` with `version = "{methodology.version}"`.'
    yield _keys(catalogue.values)
    for table in catalogue.tables:
        yield f"### `{table.rows.key}`: {table.rows.meaning}"
        if table.rows.shorthand:
            yield f"A row's bare value is its `{table.rows.shorthand}`."
        if table.rows.unread:
            yield f"Columns that are never read or published: {', '.join(table.rows.unread)}."
        yield _keys(table.columns.values())
    if catalogue.conditions:
        yield from ("### `conditions`", _conditions(catalogue.conditions))


def _conditions(keys: Iterable[Key]) -> str:
    rows = ([f'`"{key.subject.name}"`', key.meaning, key.clauses] for key in keys)
    return _table(["Key", "Declares", "Clause"], rows)


def _keys(keys: Iterable[Key]) -> str:
    rows = (
        [
            f"`{key.subject.name}`" + " **year**" * key.belongs_in_year,
            key.meaning,
            key.form,
            key.default,
            key.clauses,
        ]
        for key in keys
    )
    return _table(["Key", "Meaning", "Unit or choices", "Default", "Clause"], rows)


def _table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [headings, ["---"] * len(headings), *rows]
    cells = ((cell.replace("|", r"\|") for cell in line) for line in lines)
    return "\n".join(f"| {' | '.join(line)} |" for line in cells)


if __name__ == "__main__":
    Path(sys.argv[1]).write_bytes(reference_text().encode())
