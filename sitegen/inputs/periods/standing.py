"""What holds for one methodology as the years pass: project.toml, and every revision so far."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from typing import Any

from calculators import registry
from calculators.engine import Input, Methodology
from calculators.engine.inputs import InputError, Inputs, Layer, Stated
from calculators.project.calendar import Span
from sitegen.inputs.folder import ProjectFolder
from sitegen.inputs.keys import keys_of
from sitegen.inputs.monitoring.records import Records, YearRecords
from sitegen.inputs.periods.layers import LayerReader, Patch, is_unset, table_at
from sitegen.inputs.periods.overlay import Change, changes, overlay
from sitegen.inputs.problems import Problems
from sitegen.inputs.toml_file import KeyPlace

Raw = Mapping[str, Any]
VERSION = Input("version", "", "Version of the document", kind="text")


@dataclass(frozen=True)
class Revision:
    methodology: Methodology
    since: date
    changes: tuple[Change, ...]


class Standing:
    def __init__(
        self,
        key: str,
        raw: Raw,
        place: KeyPlace,
        folder: ProjectFolder,
        problems: Problems,
        records: Records,
    ) -> None:
        self.records = records
        self.folder = folder
        self.problems = problems
        self.methodology = _version(key, raw, place)
        self.revisions: list[Revision] = []
        self._written: list[tuple[Raw, KeyPlace, Layer]] = [(raw, place, "project")]
        before = len(problems.found)
        self._inputs = self._read_again()
        self.faults = problems.found[before:]  # in what stands, so every later year has them

    def year(self, raw: Raw, place: KeyPlace, span: Span) -> Inputs:
        """The inputs of one year's part. Its revision, if it has one, stands from now on."""
        if "revised" in raw:
            before = len(self.problems.found)
            with self.problems.at(place / "revised"):
                self._revise(table_at(raw["revised"]), place / "revised", span.first)
            self.faults += self.problems.found[before:]
        if "version" in raw:
            advice = f"Move it to [{place.dotted}.revised]."
            self.problems.add(place / "version", "A version changes for good.", advice)
        own = {key: value for key, value in raw.items() if key != "revised"}
        return overlay(
            self._inputs,
            self._patch(own, place, "year", YearRecords(self.records, span)),
            self.problems,
        )

    def _revise(self, raw: Raw, place: KeyPlace, since: date) -> None:
        old = self.methodology
        new = _version(old.key, raw, place) if "version" in raw else old
        listed = []
        if new is not old:
            here = place / "version"
            was, now = (Stated(VERSION, one.version, here, "revised") for one in (old, new))
            listed.append(Change("version", here, None, was, now))
            # The keys that stand must now be read as the new version's.
            self.methodology = new
            unset = _merged_unsets([*(written for written, _, _ in self._written), raw])
            self._written = [
                (_without(written, {**unset, "conditions": True}), at, layer)
                for written, at, layer in self._written
            ]
            self._inputs = self._read_again()
            raw = _without(raw, unset)
        patch = self._patch(raw, place, "revised")
        self.revisions.append(Revision(new, since, (*listed, *changes(self._inputs, patch))))
        self._written.append((raw, place, "revised"))
        self._inputs = overlay(self._inputs, patch, self.problems)

    def _read_again(self) -> Inputs:
        inputs = Inputs()
        for raw, place, layer in self._written:
            inputs = overlay(inputs, self._patch(raw, place, layer), self.problems)
        return inputs

    def _patch(
        self, raw: Raw, place: KeyPlace, layer: Layer, records: YearRecords | None = None
    ) -> Patch:
        reader = LayerReader(self.methodology, layer, self.folder, self.problems, records)
        own = {key: value for key, value in raw.items() if key != "version"}
        if layer == "project":
            for year in [key for key in own if key.isdecimal()]:
                cause = "A year's table cannot stand in project.toml."
                self.problems.add(place / year, cause, "Move it to its period's file in periods/.")
                del own[year]
        return reader.read(keys_of(self.methodology), own, place)


def _version(key: str, raw: Raw, place: KeyPlace) -> Methodology:
    versions, written = registry.VERSIONS[key], raw.get("version")
    if type(written) in (str, int) and str(written) in versions:
        return registry.load(key, str(written))
    cause = "version is missing." if written is None else f"{key} has no version {written}."
    options = " or ".join(f'version = "{version}"' for version in versions)
    raise InputError.at((place / "version").describe(), cause, f"Write {options}.")


def _merged_unsets(layers: list[Raw]) -> dict[str, Any]:
    """A tree whose leaves, True, are the keys that the last word on them unsets."""
    tree: dict[str, Any] = {}
    for key in {key for layer in layers for key in layer}:
        said = [layer[key] for layer in layers if key in layer]
        if is_unset(said[-1]):
            tree[key] = True
        elif inner := _merged_unsets([one for one in said if isinstance(one, dict)]):
            tree[key] = inner
    return tree


def _without(raw: Raw, removed: Raw) -> Raw:
    return {
        key: _without(value, removed[key]) if key in removed and isinstance(value, dict) else value
        for key, value in raw.items()
        if removed.get(key) is not True
    }
