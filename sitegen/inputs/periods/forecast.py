"""ex-ante.toml: a period's shape, in which one table can stand for many years."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from calculators.project.calendar import Calendar, Span
from sitegen.inputs.folder import ProjectFolder
from sitegen.inputs.keys import Keys, TableKeys
from sitegen.inputs.models import PeriodTable, validate
from sitegen.inputs.periods.files import PeriodFile, span_of
from sitegen.inputs.periods.layers import table_at
from sitegen.inputs.problems import Invalid, Problems
from sitegen.inputs.project import FORECAST
from sitegen.inputs.toml_file import KeyPlace, TomlFile

FORECAST_FILE = f"{FORECAST}.toml"
EVERY_YEAR = "every_year"
# Not the first, at which a document may waive emissions that a forecast should count.
LATER_VERIFICATION = 2

Raw = Mapping[str, Any]
Layers = Sequence[tuple[Raw, KeyPlace]]


def read_forecast_file(folder: ProjectFolder, calendar: Calendar) -> PeriodFile:
    """Without dates, it covers the first crediting period."""
    toml, whole = TomlFile(folder, FORECAST_FILE), calendar.first_crediting_period
    raw = {"start": whole.first, "end": whole.last, **table_at(toml.data.get("period", {}))}
    table = validate(PeriodTable, raw, toml.top / "period")
    return PeriodFile(FORECAST, toml, span_of(table), table.verification or LATER_VERIFICATION)


@dataclass(frozen=True)
class LayeredPlace(KeyPlace):
    """A table that several make up. Each of its keys is placed where it was last written."""

    layers: Layers

    def __hash__(self) -> int:
        return hash((self.toml, self.path))

    def __truediv__(self, key: str) -> KeyPlace:
        having = [(raw[key], place / key) for raw, place in self.layers if key in raw]
        if not having:
            return super().__truediv__(key)
        tables = [(raw, place) for raw, place in having if isinstance(raw, dict)]
        return LayeredPlace(self.toml, having[-1][1].path, tables)


def spread_over_years(
    tables: Raw, place: KeyPlace, years: Mapping[int, bool], keys: Keys, problems: Problems
) -> dict[str, tuple[Raw, KeyPlace]]:
    """Each year's table, laid over those of its ranges. `years` says which years are whole.

    Amounts are never scaled, so a part of a year takes nothing from a table for whole years.
    """
    shared: list[tuple[range, Raw, KeyPlace]] = []
    own: dict[str, tuple[Raw, KeyPlace]] = {}
    for name, raw in tables.items():
        with problems.at(place / name):
            if covered := _years_named(name, years):
                if "revised" in table_at(raw):
                    raise Invalid("A revision has one date.", "Put it under a single year.")
                shared.append((covered, raw, place / name))
            else:
                own[name] = (table_at(raw), place / name)
    shared.sort(key=lambda one: -len(one[0]))
    for year in (year for year, is_whole in years.items() if is_whole):
        layers = [(raw, at) for covered, raw, at in shared if year in covered]
        if layers:
            layers += [own[str(year)]] if str(year) in own else []
            merged: Raw = {}
            for raw, _ in layers:
                merged = _merged(keys, merged, raw)
            own[str(year)] = (merged, LayeredPlace(place.toml, layers[-1][1].path, layers))
    return own


def whole_years(calendar: Calendar, span: Span) -> dict[int, bool]:
    return {y: calendar.year(y) & span == calendar.year(y) for y in calendar.years_in(span)}


def _years_named(name: str, years: Mapping[int, bool]) -> range | None:
    if name == EVERY_YEAR:
        # Wider than any range that can be written, so that those lie over it.
        return range(min(years) - 1, max(years) + 2)
    if not (match := re.fullmatch(r"(\d{4})\s*[-–]\s*(\d{4})", name)):
        return None
    first, last = int(match[1]), int(match[2])
    if not min(years) <= first <= last <= max(years):
        cause = f"The forecast runs from {min(years)} to {max(years)}."
        raise Invalid(cause, "Name a range of years within that, the earlier one first.")
    return range(first, last + 1)


def _merged(keys: Keys, base: Raw, top: Raw) -> Raw:
    """Key by key and row by row, as any overlay is. A value is replaced whole."""
    merged = {**base, **top}
    for key in base.keys() & top.keys():
        known, under, over = keys.get(key), base[key], top[key]
        if isinstance(known, dict) and isinstance(under, dict) and isinstance(over, dict):
            merged[key] = _merged(known, under, over)
        elif isinstance(known, TableKeys) and _lists_rows(under) and _lists_rows(over):
            merged[key] = {
                **under,
                **{n: _row(known, under.get(n), row) for n, row in over.items()},
            }
    return merged


def _lists_rows(raw: object) -> bool:
    words = ("file", "none", "unset")
    return isinstance(raw, dict) and all(isinstance(raw.get(word, {}), dict) for word in words)


def _row(table: TableKeys, under: object, over: object) -> object:
    if isinstance(under, dict) and isinstance(over, dict) and over.keys() <= table.columns.keys():
        return {**under, **over}
    return over
