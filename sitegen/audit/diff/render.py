"""A diff for the terminal, as JSON, and as Markdown for a pull request."""

import html
import re
from collections.abc import Iterator
from dataclasses import asdict
from typing import Any

from sitegen import FORMAT
from sitegen.audit.diff.compare import Diff, Side
from sitegen.audit.diff.differences import Difference, Kind
from sitegen.outputs.text import headline
from sitegen.report.changes import Line, lines_of, years_compared
from sitegen.wording import tonnes_text

MOST_CAUSES = 25
MOST_LISTED = 25
# Each kind's heading, and its word for what one side lacks.
KINDS: dict[Kind, tuple[str, str]] = {
    "version": ("Versions", "none"),
    "check": ("Checks", "not listed"),
    "row": ("Rows", "absent"),
    "input": ("Inputs", "not stated"),
    "default": ("Defaults", "not used"),
    "source": ("Sources", "none"),
    "evidence": ("Evidence", "none"),
}


def diff_data(diff: Diff) -> dict[str, Any]:
    found = diff.attribution
    return {
        "format": FORMAT,
        "measure": found.measure,
        "a": _side_data(diff.before) | {"result": float(found.before)},
        "b": _side_data(diff.after) | {"result": float(found.after)},
        "change": float(found.change),
        "years": [{"a": old.part.prefix, "b": new.part.prefix} for old, new in found.pairs],
        "causes": [
            {
                "id": one.cause.id,
                "effect": float(one.tonnes),
                "kind": one.cause.kind,
                "label": one.cause.label,
                "detail": one.cause.detail,
                "rows": list(one.cause.rows),
            }
            for one in found.effects
        ],
        "differences": list(map(asdict, diff.differences)),
    }


def _side_data(side: Side) -> dict[str, Any]:
    result, span = side.result, side.result.period.span
    return {
        "name": side.name,
        "start": str(span.first),
        "end": str(span.last),
        "status": result.status,
        "credits": result.credits,
    }


def diff_text(diff: Diff) -> str:
    found = diff.attribution
    lines = [*map(_side_text, (diff.before, diff.after)), *_years(diff), ""]
    lines.append(f"{tonnes_text(found.before):>16} t CO2e  {_total(diff, diff.before)}")
    for line in lines_of(found.effects, MOST_CAUSES):
        lines.append(f"{tonnes_text(line.tonnes, signed=True):>16} t CO2e  {_label(line)}")
        lines += [" " * 27 + line.detail] if line.detail else []
    change = tonnes_text(found.change, signed=True)
    lines.append(f"{tonnes_text(found.after):>16} t CO2e  {_total(diff, diff.after)} ({change})")
    for heading, rows, more in _listings(diff):
        lines += ["", heading, *(f"  {id}: {old} → {new}" for id, old, new in rows)]
        lines += [f"  {more}"] if more else []
    return "\n".join(lines)


def diff_markdown(diff: Diff) -> str:
    found = diff.attribution
    change = tonnes_text(found.change, signed=True)
    lines = [f"### {found.measure.capitalize()}: {change} t CO₂e", ""]
    said = [*map(_side_text, (diff.before, diff.after)), *_years(diff)]
    lines += [*(f"- {_escaped(text)}" for text in said), ""]
    lines += ["| Cause | Detail | t CO₂e |", "|---|---|--:|"]
    lines.append(_row(_total(diff, diff.before), "", tonnes_text(found.before)))
    for line in lines_of(found.effects, MOST_CAUSES):
        lines.append(_row(_label(line), line.detail, tonnes_text(line.tonnes, signed=True)))
    lines.append(_row(_total(diff, diff.after), "", tonnes_text(found.after)))
    for heading, rows, more in _listings(diff):
        lines += ["", f"#### {heading}", "", "| Id | Before | After |", "|---|---|---|"]
        lines += [*(_row(*row) for row in rows), *(["", more] if more else [])]
    return "\n".join(lines)


def _side_text(side: Side) -> str:
    return f"{side.name} ({side.result.period.span}): {headline(side.result)}"


def _years(diff: Diff) -> list[str]:
    years = years_compared(diff.attribution)
    return [f"Years compared: {years}"] if years else []


def _total(diff: Diff, side: Side) -> str:
    return f"{diff.attribution.measure.capitalize()} of {side.name}"


def _label(line: Line) -> str:
    return f"{line.label} ({line.when})" if line.when else line.label


def _listings(diff: Diff) -> Iterator[tuple[str, list[tuple[str, str, str]], str]]:
    by_kind: dict[Kind, list[Difference]] = {kind: [] for kind in KINDS}
    for one in diff.differences:
        by_kind[one.kind].append(one)
    for kind, own in by_kind.items():
        heading, lacking = KINDS[kind]
        rows = [(one.id, one.before or lacking, one.after or lacking) for one in own[:MOST_LISTED]]
        if rows:
            more = len(own) - len(rows)
            yield heading, rows, f"{more:,} more, which --json lists." if more else ""


def _row(*cells: str) -> str:
    return f"| {' | '.join(map(_escaped, cells))} |"


def _escaped(text: str) -> str:
    """Users' text makes no markup, link or mention."""
    text = re.sub(r"[\\`*_\[\]|~$!]", r"\\\g<0>", " ".join(text.split()))
    text = html.escape(text, quote=False)
    return re.sub(r"[@#]|:(?=//)|(?<=www)\.", "\\g<0>\u2060", text)
