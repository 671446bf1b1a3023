"""A period's results as JSON, the same from `calc --json` and in results.json."""

import json
from fractions import Fraction
from functools import lru_cache
from typing import Any

from calculators.engine.results import Entry
from calculators.engine.units import held_in
from sitegen import FORMAT
from sitegen.results.checks import CheckResult
from sitegen.results.periods import PeriodResult
from sitegen.results.withheld import Withheld

_encode = json.JSONEncoder(ensure_ascii=False, allow_nan=False, check_circular=False).encode


class _Line(dict[str, Any]):
    """Known to hold no table, which spares the layout a search through each of many values."""


def results_data(result: PeriodResult) -> dict[str, Any]:
    withheld = Withheld(result)
    entries = [
        (id, one)
        for id, one in sorted(result.entries.items())
        if not withheld.hides(one.evaluation, one.quantity.per)
    ]
    return {
        "format": FORMAT,
        "project": result.project.settings.about.id,
        "period": result.name,
        "forecast": result.period.is_forecast,
        "start": str(result.period.span.first),
        "end": str(result.period.span.last),
        "methodologies": {part.part.prefix: part.methodology.version for part in result.parts},
        "status": result.status,
        "credits": result.credits,
        "values": {id: _entry(one) for id, one in entries if type(one.value) is Fraction},
        "facts": {id: _entry(one) for id, one in entries if type(one.value) is not Fraction},
        "checks": _checks(result, withheld),
    }


def to_json(data: object) -> str:
    """With a line for each value and check, so that it can be read and diffed."""
    return _layout(data, "") + "\n"


def _layout(data: object, indent: str) -> str:
    if type(data) is _Line:
        return _encode(data) if type(data["value"]) is list else _encoded_line(**data)
    inner = f"{indent} "
    if isinstance(data, dict) and (not indent or any(map(_holds_table, data.values()))):
        lines = [f"{inner}{_encode(key)}: {_layout(item, inner)}" for key, item in data.items()]
        return "{\n" + ",\n".join(lines) + f"\n{indent}}}"
    if isinstance(data, list) and _holds_table(data):
        return "[\n" + ",\n".join(inner + _layout(item, inner) for item in data) + f"\n{indent}]"
    return _encode(data)


@lru_cache(maxsize=1 << 10, typed=True)  # the rows of a long table repeat a few defaults
def _encoded_line(**line: object) -> str:
    return _encode(line)


def _holds_table(data: object) -> bool:
    return isinstance(data, dict) or (isinstance(data, list) and any(map(_holds_table, data)))


def _entry(entry: Entry) -> dict[str, Any]:
    unit = held_in(entry.quantity.unit)
    return _Line(value=plain_value(entry.value), unit=unit, clause=entry.citation)


def plain_value(value: object) -> Any:
    if type(value) is Fraction:
        return value.numerator / value.denominator
    if isinstance(value, tuple):
        return list(map(plain_value, value))
    return value if isinstance(value, bool) else str(value)


def _checks(result: PeriodResult, withheld: Withheld) -> dict[str, dict[str, str]]:
    """The rows of a withheld table share one id, with the worst of their statuses."""
    found = {}
    for one in sorted(
        result.checks, key=lambda one: (one.status == "fail", one.status == "warning")
    ):
        outcome = one.outcome
        is_hidden = withheld.hides(outcome.evaluation, outcome.check.per)
        found[one.id.removesuffix(f"[{outcome.row}]") if is_hidden else one.id] = _check(one)
    return dict(sorted(found.items()))


def _check(check: CheckResult) -> dict[str, str]:
    return {"status": check.status, "clause": check.outcome.clause.label}
