"""A blank project, in which every key waits as a comment. It states no value."""

import re
import textwrap
from collections.abc import Iterable, Iterator
from typing import get_origin

from calculators.engine import Methodology
from sitegen import FORMAT
from sitegen.authoring.catalogue import Key, KeyTable, catalogue_of, own_conditions, sentence
from sitegen.inputs.load import PROJECT_FILE
from sitegen.inputs.models import Model, PeriodTable, ProjectTable

PERIOD_FILE = "periods/first.toml"
YEAR = "YYYY"
WIDTH = 100
# Where decimals take a comma, Excel would otherwise put all the headings in one cell.
SEPARATOR_LINE = "sep=,"

_PROJECT_HELP = """\
What is fixed at validation. What you monitor goes in periods/. To fill in a key, remove the "# "
before it and write its value after the "=". Text needs "quotes"; dates (2023-01-31) and numbers
(1250.5) do not. `sitegen calc` names whatever your case still needs, so leave the rest.

A number may bring its own unit, "9.4 km2", or its source:
{ value = 940, unit = "ha", source = "GPS survey", evidence = "evidence/survey.pdf" }

This file is published with the report, comments included."""
_PERIOD_HELP = """\
One monitoring period, which takes this file's name. Fill it in as you did project.toml. For the
next period, copy this file, and give it tables of its own."""
_YEAR_HELP = f"""\
What was monitored in one year. Replace {YEAR} by that year. If the period touches several, repeat
all that follows for each, with tables of its own. A key that is the same in every year, and is not
an amount of that year, may move to project.toml."""
_CONDITIONS_HELP = """\
Conditions. Write met = true or met = false, give your reasons as basis, and add
evidence = "evidence/FILE" if you have it. One that is required and absent fails its check."""
_TABLES_HELP = """\
Tables. Fill in each file that applies, in Excel if you like: one row a line, with an id of your
choice, and empty cells where a column does not apply. Where a table has no rows, delete its line
or, to say why, replace { file = ... } by { none = "Your reason." }."""


def blank_project(methodology: Methodology) -> dict[str, str]:
    """The text of each file, by its path."""
    project = [
        _comment(_PROJECT_HELP),
        f"format = {FORMAT}",
        *_model("project", ProjectTable),
        _comment(f"{methodology.label}: {sentence(methodology.title)} {methodology.status}"),
        f'[{methodology.key}]\nversion = "{methodology.version}"',
        *_keys(methodology, in_year=False),
    ]
    period = [
        _comment(_PERIOD_HELP),
        *_model("period", PeriodTable),
        f"{_comment(_YEAR_HELP)}\n[{methodology.key}.{YEAR}]",
        *_keys(methodology, in_year=True),
    ]
    tables = {
        _file(table): f"{SEPARATOR_LINE}\nid,{','.join(_headings(table))}\n"
        for table in catalogue_of(methodology).tables
    }
    return {
        PROJECT_FILE: "\n\n".join(project) + "\n",
        PERIOD_FILE: "\n\n".join(period) + "\n",
        **tables,
    }


def _model(heading: str, model: type[Model]) -> Iterator[str]:
    yield f"[{heading}]"
    for name, field in model.model_fields.items():
        if name == "conditions":
            yield from map(_blank, own_conditions(model))
            continue
        said = sentence(field.description or name)
        said += " A list, in [square brackets]." * (get_origin(field.annotation) is list)
        said += "" if field.is_required() else " Optional."
        yield f"{_comment(said)}\n# {name} ="


def _keys(methodology: Methodology, in_year: bool) -> Iterator[str]:
    """Dotted keys under one heading, so that no line depends on another's being uncommented."""
    catalogue = catalogue_of(methodology)
    yield from (_blank(key) for key in catalogue.values if key.belongs_in_year == in_year)
    if conditions := [key for key in catalogue.conditions if key.belongs_in_year == in_year]:
        yield _comment(_CONDITIONS_HELP)
        yield from map(_blank, conditions)
    if tables := [table for table in catalogue.tables if table.belongs_in_year == in_year]:
        yield _comment(_TABLES_HELP)
        yield from map(_table, tables)


def _blank(key: Key) -> str:
    value = ' { met = , basis = "" }' if key.is_condition else ""
    return f"{_comment(key.description)}\n# {_dotted(key.subject.path)} ={value}"


def _table(table: KeyTable) -> str:
    # The file is named from the start, so that rows cannot be filled in and then go unread.
    lines = [_comment(f"{table.meaning} Columns:")]
    for name, key in table.columns.items():
        lines.append(_wrapped(f"{name}: {key.description}", "##   ", "##       "))
    if table.rows.unread:
        private = f"{', '.join(table.rows.unread)}: may be added, and are never published."
        lines.append(_wrapped(private, "##   ", "##       "))
    return "\n".join([*lines, f'{table.rows.key} = {{ file = "{_file(table)}" }}'])


def _file(table: KeyTable) -> str:
    folder = "data/year-1" if table.belongs_in_year else "data"
    return f"{folder}/{table.rows.key.replace('.', '-')}.csv"


def _headings(table: KeyTable) -> Iterator[str]:
    for name, key in table.columns.items():
        numbered = [f"{name}_{number + 1}" for number in range(key.subject.length)]
        yield from (f"{one} ({key.unit})" if key.unit else one for one in numbered or [name])


def _dotted(path: Iterable[str]) -> str:
    return ".".join(key if re.fullmatch(r"[A-Za-z_]\w*", key) else f'"{key}"' for key in path)


def _comment(text: str) -> str:
    """Two marks set explanations apart from the keys that wait behind one."""
    return "\n##\n".join(_wrapped(paragraph, "## ", "## ") for paragraph in text.split("\n\n"))


def _wrapped(text: str, first: str, rest: str) -> str:
    # Breaks stay out of citations, and of choices and examples, which people copy.
    kept = re.sub(
        r'"[^"]*"|\{[^}]{0,90}\}|\[[^]]{0,80}\]', lambda found: found[0].replace(" ", "\0"), text
    )
    wrapper = textwrap.TextWrapper(WIDTH, first, rest, break_on_hyphens=False)
    return wrapper.fill(kept).replace("\0", " ")
