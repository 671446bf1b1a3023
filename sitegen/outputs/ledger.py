"""The ledger: one value or check a line, sorted by id, so that `git diff` shows what changed."""

import json
import re
import unicodedata
from collections.abc import Iterator
from fractions import Fraction

from calculators.engine.numbers import INEXACT_PLACES, decimal_text
from calculators.engine.units import held_in
from sitegen import FORMAT
from sitegen.inputs.project import Project
from sitegen.results.periods import PeriodResult

HEADING = "# Written by sitegen build. A value is `id = amount unit`, a check `id : status`."
REBUILD = "Run sitegen build, and commit the ledger."
MOST_LINES = 200  # of a difference
_quoted = json.JSONEncoder(ensure_ascii=False).encode


def ledger_text(result: PeriodResult) -> str:
    period = result.period
    groups: dict[str, list[str]] = {}
    for part in result.parts:
        groups[part.part.prefix] = [f"version = {_value(part.methodology.version)}"]
    for id, entry in result.entries.items():
        heading = entry.evaluation.prefix
        amount = f"{_value(entry.value)} {held_in(entry.quantity.unit)}".rstrip()
        line = f"{id.removeprefix(f'{heading}/')} = {amount}  # {entry.citation}"
        groups.setdefault(heading, []).append(line)
    for check in result.checks:
        run = check.outcome.evaluation
        heading = run.prefix if check.year else run.methodology.key
        name = check.id.removeprefix(f"{heading}/")
        line = f"{name} : {check.status}  # {check.outcome.clause.label}"
        groups.setdefault(heading, []).append(line)
    lines = [
        HEADING,
        f"format = {FORMAT}",
        f"period = {_value(period.name)}",
        f"start = {period.span.first}",
        f"end = {period.span.last}",
        f"status = {result.status}",
        f"credits = {'none' if result.credits is None else result.credits}",
    ]
    for heading in sorted(groups):
        lines += ["", f"[{heading}]", *sorted(groups[heading])]
    return "\n".join(lines) + "\n"


def staleness(result: PeriodResult) -> str | None:
    """How the period's ledger differs from what the inputs give, whatever its line endings."""
    name = f"ledger/{result.name}.txt"
    if not (path := result.project.root / name).is_file():
        return f"{name} is missing.\n{REBUILD}"
    stored, due = path.read_text("utf-8-sig", "replace"), ledger_text(result)
    if stored == due:
        return None
    lines = list(_differing(stored, due)) or ["Its lines were moved or repeated."]
    more = [f"and {len(lines) - MOST_LINES:,} more lines"] if len(lines) > MOST_LINES else []
    said = f"{name} is stale (-) against the inputs (+):"
    return "\n".join([said, *lines[:MOST_LINES], *more, REBUILD])


def ledgers_left_over(project: Project) -> list[str]:
    names = {period.name for period in (*project.periods, project.forecast) if period}
    return [
        f"ledger/{path.name} belongs to no period.\nRemove it, or restore the period's file."
        for path in sorted(project.root.glob("ledger/*.txt"))
        if unicodedata.normalize("NFC", path.stem) not in names
        and HEADING.encode() in path.read_bytes()
    ]


def _differing(stored: str, due: str) -> Iterator[str]:
    before, after = _by_heading(stored), _by_heading(due)
    for heading in sorted(before.keys() | after.keys()):
        old, new = before.get(heading, {}), after.get(heading, {})
        changed = [f"-{line}" for line in old if line not in new]
        changed += [f"+{line}" for line in new if line not in old]
        if changed and heading:
            yield heading
        yield from sorted(changed, key=lambda line: re.split(" [=:] ", line[1:])[0])


def _by_heading(text: str) -> dict[str, dict[str, None]]:
    groups: dict[str, dict[str, None]] = {}
    heading = ""
    for line in filter(None, text.split("\n")):
        if line.startswith("["):
            heading = line
        else:
            groups.setdefault(heading, {})[line] = None
    return groups


def _value(value: object) -> str:
    if type(value) is Fraction:
        return decimal_text(value, INEXACT_PLACES)
    if isinstance(value, tuple):
        return f"[{', '.join(map(_value, value))}]"
    return _quoted(value) if isinstance(value, str | bool) else str(value)
