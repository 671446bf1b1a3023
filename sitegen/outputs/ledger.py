"""The ledger: one value or check a line, sorted by id, so that `git diff` shows what changed."""

import json
from fractions import Fraction

from calculators.engine.numbers import INEXACT_PLACES, decimal_text
from calculators.engine.units import held_in
from sitegen import FORMAT
from sitegen.results.periods import PeriodResult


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
        "# Written by sitegen build. A value is `id = amount unit`, a check `id : status`.",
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


def _value(value: object) -> str:
    if isinstance(value, Fraction):
        return decimal_text(value, INEXACT_PLACES)
    if isinstance(value, tuple):
        return f"[{', '.join(map(_value, value))}]"
    return json.dumps(value, ensure_ascii=False) if isinstance(value, str | bool) else str(value)
