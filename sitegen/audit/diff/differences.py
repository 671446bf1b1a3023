"""All that is stated differently on two sides, whether or not it moves the result."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from calculators.engine.inputs import RowData, Stated
from calculators.engine.results import Outcome, Results
from calculators.engine.rounding import value_text
from calculators.engine.trace import Default
from sitegen.report.values import LONG_TABLE, Values
from sitegen.results.parts import PartResult
from sitegen.results.periods import PeriodResult
from sitegen.wording import unit_text

Kind = Literal["version", "check", "row", "input", "default", "source", "evidence"]
Pairs = Sequence[tuple[PartResult, PartResult]]
NEEDS_ATTENTION = ("fail", "warning")
HASH_DIGITS = 12


@dataclass(frozen=True)
class Difference:
    """None stands for what that side does not have."""

    kind: Kind
    id: str
    before: str | None
    after: str | None


def differences(before: PeriodResult, after: PeriodResult, pairs: Pairs) -> Iterator[Difference]:
    versions = ((new.methodology.key, old.methodology, new.methodology) for old, new in pairs)
    for key, old_version, new_version in dict.fromkeys(versions):
        if old_version is not new_version:
            yield Difference("version", key, old_version.label, new_version.label)
    yield from _checks(before, after, pairs)
    yield from _cells("project", *map(_settings, (before, after)))
    compared: set[tuple[int, int]] = set()
    for old, new in pairs:
        yield from _cells(new.part.prefix, *map(_stated_values, (old, new)))
        for table in {
            one.key: one for part in (old, new) for one in part.methodology.tables
        }.values():
            rows = old.part.inputs.rows(table), new.part.inputs.rows(table)
            # A table that serves several years is listed in the first.
            if (
                not table.supplied
                and (both := (id(rows[0].columns), id(rows[1].columns))) not in compared
            ):
                compared.update([both] if rows[0].ids and rows[1].ids else [])
                yield from sorted(
                    _rows(f"{new.part.prefix}/{table.key}", *rows), key=lambda d: d.id
                )
    yield from _defaults(before, after)
    yield from _evidence_files(before, after)


def _settings(result: PeriodResult) -> dict[str, Stated]:
    settings = result.project.settings
    stated = filter(None, (settings.buffer, *settings.conditions, *result.period.conditions))
    return {one.input.local_id(None): one for one in stated}


def _stated_values(part: PartResult) -> dict[str, Stated]:
    """With the settings that reach the methodology, such as GWPs, but not the calendar."""
    stated = part.results.evaluation.inputs.values.values()
    return {one.input.local_id(None): one for one in stated if one.place.file}


def _cells(
    prefix: str, before: Mapping[str, Stated], after: Mapping[str, Stated]
) -> Iterator[Difference]:
    for name in sorted(before.keys() | after.keys()):
        for kind, old, new in _changes(before.get(name), after.get(name)):
            yield Difference(kind, f"{prefix}/{name}", old, new)


def _rows(prefix: str, before: RowData, after: RowData) -> Iterator[Difference]:
    places = {row: at for at, row in enumerate(before.ids)}
    shared = [(row, places[row], at) for at, row in enumerate(after.ids) if row in places]
    for row in places.keys() - set(after.ids):
        yield Difference("row", f"{prefix}[{row}]", "present", None)
    for row in set(after.ids) - places.keys():
        yield Difference("row", f"{prefix}[{row}]", None, "present")
    for name in before.columns.keys() | after.columns.keys():
        old, new = (rows.columns.get(name) or [None] * len(rows.ids) for rows in (before, after))
        # A long table's cells are a few objects over and over.
        known = {cells: _changes(*cells) for cells in {(old[a], new[b]) for _, a, b in shared}}
        for row, a, b in shared if any(known.values()) else ():
            for kind, *texts in known[old[a], new[b]]:
                yield Difference(kind, f"{prefix}[{row}].{name}", *texts)


def _changes(old: Stated | None, new: Stated | None) -> list[tuple[Kind, str | None, str | None]]:
    if old is None or new is None:
        return (
            []
            if old is new
            else [("input", _text(old) if old else None, _text(new) if new else None)]
        )
    found: list[tuple[Kind, str | None, str | None]] = []
    if (old.value, old.input.unit) != (new.value, new.input.unit):
        is_subtle = _text(old) == _text(new)
        found.append(("input", _text(old, is_subtle), _text(new, is_subtle)))
    elif sorted(old.samples) != sorted(new.samples):
        was, now = (f"{_text(one)} from {len(one.samples)} samples" for one in (old, new))
        found.append(("input", was, now))
    if (old.source, old.details) != (new.source, new.details):
        found.append(("source", _source(old), _source(new)))
    if set(old.evidence) != set(new.evidence):
        found.append(("evidence", ", ".join(old.evidence) or None, ", ".join(new.evidence) or None))
    return found


def _text(stated: Stated, in_full: bool = False) -> str:
    if stated.is_default:
        return "default"
    unit = stated.input.unit
    return (
        f"{value_text(stated.value, unit, in_full or not stated.working)} {unit_text(unit)}".strip()
    )


def _source(stated: Stated) -> str | None:
    details = (f"{key}: {text}" for key, text in stated.details.items())
    return "; ".join(filter(None, (stated.source, *details))) or None


def _checks(before: PeriodResult, after: PeriodResult, pairs: Pairs) -> Iterator[Difference]:
    """Matched by what they require, since versions number their clauses differently."""
    twins = {new.results: old.results for old, new in pairs}
    parts = {part.results for part in after.parts}
    ours = {one.methodology: one for one in before.all_results}
    for results in after.all_results:
        old = _by_requirement(
            twins.get(results) if results in parts else ours.get(results.methodology)
        )
        new = _by_requirement(results)
        for key in sorted(old.keys() | new.keys()):
            was, now = (side[key].status if key in side else None for side in (old, new))
            if was != now and ((was and now) or (was or now) in NEEDS_ATTENTION):
                yield Difference("check", (new.get(key) or old[key]).id, was, now)


def _by_requirement(results: Results | None) -> dict[tuple[str, str], Outcome]:
    outcomes = results.outcomes if results else ()
    found: dict[tuple[str, str], Outcome] = {}
    for one in outcomes:
        key = one.check.requirement, one.row or ""
        found[(one.check.name or one.clause.key, key[1]) if key in found else key] = one
    return found


def _defaults(before: PeriodResult, after: PeriodResult) -> Iterator[Difference]:
    old, new = map(_defaults_used, (before, after))
    for key in sorted(old.keys() ^ new.keys(), key=lambda key: (old.get(key) or new[key]).id):
        one = old.get(key) or new[key]
        text = f"{one.content.text} {unit_text(one.unit)}".strip()
        yield Difference("default", one.id, *((text, None) if key in old else (None, text)))


def _defaults_used(result: PeriodResult) -> dict[object, Default]:
    used = (one.default for one in Values(result, LONG_TABLE).defaults.values())
    return {
        (one.id.partition("/")[0], one.meaning, one.row, one.column, one.content.value): one
        for one in used
    }


def _evidence_files(before: PeriodResult, after: PeriodResult) -> Iterator[Difference]:
    old, new = (
        {one.name: one.sha256 for one in result.period.files if one.role == "evidence"}
        for result in (before, after)
    )
    for name in sorted(old.keys() & new.keys()):
        if old[name] != new[name]:
            hashes = (f"SHA-256 {side[name][:HASH_DIGITS]}" for side in (old, new))
            yield Difference("evidence", name, *hashes)
