"""Reads a methodology's table, as project.toml, a year or a revision writes it, into a patch."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from calculators.engine import Methodology
from calculators.engine.inputs import Layer, Place, RowData, Stated
from sitegen.inputs.folder import ProjectFolder
from sitegen.inputs.keys import Keys, TableKeys, Twins, unknown_key
from sitegen.inputs.models import EmptyTable, FileReference, ValueTable, validate
from sitegen.inputs.monitoring.records import YearRecords, is_measured
from sitegen.inputs.problems import Invalid, Problems
from sitegen.inputs.tables.file_rows import read_file_rows, refuse_odd_id
from sitegen.inputs.toml_file import KeyPlace
from sitegen.inputs.values.stated import Origin, read_key

KeyPath = tuple[str, ...]


@dataclass
class RowsPatch:
    place: KeyPlace
    rows: RowData = field(default_factory=RowData)
    reason: Stated | None = None  # why there are none
    cleared: bool = False
    retired: dict[str, Place] = field(default_factory=dict)
    unset: dict[tuple[str, str], Place] = field(default_factory=dict)  # by row and key


@dataclass
class Patch:
    place: KeyPlace
    values: dict[KeyPath, Stated] = field(default_factory=dict)
    unset: dict[KeyPath, Place] = field(default_factory=dict)
    tables: dict[str, RowsPatch] = field(default_factory=dict)


def is_unset(raw: object) -> bool:
    return isinstance(raw, dict) and list(raw) == ["unset"] and raw["unset"] is True


def _is_value(raw: object) -> bool:
    return not isinstance(raw, dict) or (bool(raw) and raw.keys() <= ValueTable.model_fields.keys())


def table_at(raw: object) -> Mapping[str, Any]:
    if not isinstance(raw, dict):
        raise Invalid("This must be a table.", "Write it under a [heading], or in { braces }.")
    return raw


@dataclass
class LayerReader:
    methodology: Methodology
    layer: Layer
    folder: ProjectFolder
    problems: Problems
    year: YearRecords | None = None

    def read(self, keys: Keys, raw: Mapping[str, Any], place: KeyPlace) -> Patch:
        patch = Patch(place)
        self._group(keys, raw, place, (), patch)
        return patch

    def _group(
        self, keys: Keys, raw: Mapping[str, Any], place: KeyPlace, path: KeyPath, patch: Patch
    ) -> None:
        for key, value in raw.items():
            here, known = place / key, keys.get(key)
            with self.problems.at(here):
                if known is None:
                    raise unknown_key(self.methodology, (*path, key), list(keys))
                if isinstance(known, TableKeys):
                    patch.tables[known.rows.key] = self._table(known, value, here)
                elif isinstance(known, dict):
                    self._group(known, table_at(value), here, (*path, key), patch)
                elif self._unsets(value):
                    patch.unset[known[0].path] = here
                else:
                    with self.problems.only_of(known[0].name), self.problems.at(here):
                        stated = self._value(known, value, here)
                        patch.values[stated.input.path] = stated

    def _value(self, twins: Twins, raw: Any, place: KeyPlace) -> Stated:
        if not is_measured(raw):
            return read_key(twins, raw, place, self.layer, self.folder)
        return self._dated().read(twins, raw, place)

    def _dated(self) -> YearRecords:
        if self.year is None:
            raise Invalid(
                "A log or an instrument is read for the days of one year.",
                "Move the key to the year's own table in the period's file.",
            )
        return self.year

    def _table(self, keys: TableKeys, value: object, place: KeyPlace) -> RowsPatch:
        if not isinstance(value, dict):
            raise Invalid(
                f"{keys.rows.key} holds rows, each with an id.",
                f'Write [{place.dotted}.NAME] for each, or {{ file = "data/NAME.csv" }}.',
            )
        if self._unsets(value):
            return RowsPatch(place, cleared=True)
        if isinstance(value.get("file"), str):
            reference = validate(FileReference, value, place)
            context = (self.layer, self.folder, self.problems)
            return RowsPatch(place, read_file_rows(reference, keys, *context))
        if isinstance(value.get("log"), str):
            return RowsPatch(place, self._dated().rows(keys, value, place))
        if isinstance(value.get("none"), str | bool):
            empty = validate(EmptyTable, value, place)
            evidence = tuple(map(self.folder.cite, empty.evidence))
            reason = Origin(place, self.layer, evidence=evidence).states(keys.rows.none, empty.none)
            return RowsPatch(place, reason=reason)
        patch = RowsPatch(place)
        rows: dict[str, list[Stated]] = {}
        for name, row in value.items():
            with self.problems.only_of(keys.rows.key, name), self.problems.at(place / name):
                refuse_odd_id(name)
                stated = self._row(keys, name, row, place / name, patch)
                if name not in patch.retired:
                    rows[name] = stated
        patch.rows = RowData.of(rows, [place / name for name in rows])
        return patch

    def _row(
        self, keys: TableKeys, name: str, raw: object, place: KeyPlace, patch: RowsPatch
    ) -> list[Stated]:
        if keys.rows.shorthand and (_is_value(raw) or is_measured(raw)):
            twins = keys.columns[keys.rows.shorthand]
            return [self._value(twins, raw, place)]
        if self._unsets(raw):
            raw = {"retired": True}
        stated = []
        for key, value in table_at(raw).items():
            if key in keys.rows.unread:
                continue
            with self.problems.at(place / key):
                if key == "retired":
                    self._retire(name, value, place, patch)
                elif key not in keys.columns:
                    path = (*keys.rows.key.split("."), key)
                    raise unknown_key(self.methodology, path, list(keys.columns))
                elif self._unsets(value):
                    patch.unset[name, key] = place / key
                else:
                    twins = keys.columns[key]
                    stated.append(self._value(twins, value, place / key))
        if name in patch.retired and stated:
            raise Invalid("A retired row takes no values.", "Remove them, or remove retired.")
        return stated

    def _retire(self, name: str, value: object, place: KeyPlace, patch: RowsPatch) -> None:
        if not isinstance(value, bool):
            raise Invalid("retired must be true or false.", "Write retired = true.")
        if value:
            self._refuse_in_project("retired")
            patch.retired[name] = place

    def _unsets(self, raw: object) -> bool:
        if is_unset(raw):
            self._refuse_in_project("unset")
        return is_unset(raw)

    def _refuse_in_project(self, word: str) -> None:
        if self.layer == "project":
            raise Invalid(
                f"{word} changes what project.toml states, so it cannot stand there.",
                "Move it under revised, in the year from which it holds.",
            )
