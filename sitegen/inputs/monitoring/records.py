"""The project's logs and instruments, which every methodology and every year shares."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from calculators.engine import Input
from calculators.engine.expressions import Literal
from calculators.engine.inputs import RowData, Stated
from calculators.engine.rounding import value_text
from calculators.project.calendar import Span
from sitegen.inputs.folder import ProjectFolder
from sitegen.inputs.keys import TableKeys
from sitegen.inputs.models import LogReference, LogRows, validate
from sitegen.inputs.monitoring.instruments import Instrument, read_instrument
from sitegen.inputs.monitoring.log_file import LogFile
from sitegen.inputs.monitoring.log_rows import read_log_rows, with_own_headings
from sitegen.inputs.monitoring.log_values import read_log
from sitegen.inputs.monitoring.measurements import Measured, Measurement, Observation
from sitegen.inputs.problems import Invalid, Problems, nearest
from sitegen.inputs.tables.copies import copy_name
from sitegen.inputs.tables.file_rows import refuse_odd_id
from sitegen.inputs.toml_file import KeyPlace, TomlFile
from sitegen.inputs.values.amounts import refuse_out_of_range
from sitegen.inputs.values.stated import Origin, read_key


class Records:
    def __init__(self, toml: TomlFile, folder: ProjectFolder, problems: Problems) -> None:
        self.folder = folder
        self._logs: dict[str, LogFile] = {}
        self._instruments: dict[str, Instrument | None] = {}  # None where it is at fault
        place, written = toml.top / "instruments", toml.data.get("instruments", {})
        if not isinstance(written, dict):
            problems.add(place, "This must be a table.", "Write [instruments.NAME] for each.")
            return
        for name, raw in written.items():
            self._instruments[name] = None
            with problems.at(place / name):
                refuse_odd_id(name)
                self._instruments[name] = read_instrument(name, raw, place / name, folder)

    def log(self, reference: LogRows, expected: Sequence[str]) -> LogFile:
        name = copy_name(self.folder.name_of(reference.log), reference.sheet)
        if name not in self._logs:
            self._logs[name] = LogFile(self.folder, reference, expected)
        first = self._logs[name].options
        if (first.decimal, first.date_order) != (reference.decimal, reference.date_order):
            cause = f'"{reference.log}" is read elsewhere with another decimal or date_order.'
            raise Invalid(cause, "Give the same options wherever this file is named.")
        if reference.private:
            self.folder.mark_private(self.folder.name_of(reference.log))
        return self._logs[name]

    def instrument(self, name: object) -> Instrument | None:
        if not isinstance(name, str) or name not in self._instruments:
            advice = f"Add [instruments.{name}] to project.toml."
            if self._instruments:
                advice = nearest(str(name), self._instruments)
            raise Invalid(f'There is no instrument "{name}".', advice)
        return self._instruments[name]


def is_measured(raw: object) -> bool:
    return isinstance(raw, dict) and ("log" in raw or "instrument" in raw)


@dataclass(frozen=True)
class YearRecords:
    """Reads the values that depend on the days of one part of a year."""

    records: Records
    span: Span

    def read(self, twins: Sequence[Input], raw: Mapping[str, Any], place: KeyPlace) -> Measured:
        if twins[0].kind != "number" or twins[0].length:
            cause = f"{twins[0].name} is not one number, so no log or instrument gives it."
            raise Invalid(cause, "Give its value.")
        instrument = self.records.instrument(raw["instrument"]) if "instrument" in raw else None
        if "log" in raw:
            return self._logged(twins, validate(LogReference, raw, place), place, instrument)
        stated = read_key(twins, raw, place, "year", self.records.folder)
        if stated.is_default:
            raise Invalid("No instrument measures a default.", "Remove instrument.")
        return _measured(stated, Measurement((self._as_a_whole(stated, instrument),), instrument))

    def rows(self, keys: TableKeys, raw: Mapping[str, Any], place: KeyPlace) -> RowData:
        reference, own = with_own_headings(validate(LogRows, raw, place), keys)
        log = self.records.log(reference, [*keys.columns, *(name for name, _ in own.values())])
        rows = read_log_rows(reference, own, keys, log, self.span)
        log.publish(self.span.last)
        return rows

    def _logged(
        self,
        twins: Sequence[Input],
        reference: LogReference,
        place: KeyPlace,
        instrument: Instrument | None,
    ) -> Measured:
        log = self.records.log(reference, [reference.sum or reference.mean or "", *reference.where])
        subject, measurement = read_log(twins, reference, log, self.span, instrument)
        log.publish(self.span.last)
        rows = measurement.observations
        how = "weighted mean" if reference.weight else "mean" if reference.mean else "sum"
        written = (
            f"{how} of {len(rows):,} {'row' if len(rows) == 1 else 'rows'} of {log.table.source}"
        )
        origin = Origin.of(reference, place, "year", self.records.folder)
        dates = tuple(row.day for row in rows if row.day)
        stated = replace(origin.states(subject, None, written), dates=dates)
        measured = _measured(stated, measurement).corrected(0)
        refuse_out_of_range(subject, measured.value)
        return measured

    def _as_a_whole(self, stated: Stated, instrument: Instrument | None) -> Observation:
        """Without dates nothing tells the overdue readings apart, so the worst lapse covers all."""
        leaf = Literal(stated.value, value_text(stated.value, stated.input.unit, in_full=True))
        lapses = instrument.lapses_in(self.span) if instrument else []
        worst = max(lapses, key=lambda lapse: lapse.found or 0, default=None)
        is_untested = any(lapse.found is None for lapse in lapses)
        return Observation("", None, stated.working or leaf, None, worst, is_untested)


def _measured(stated: Stated, measurement: Measurement) -> Measured:
    if measurement.instrument:
        stated = replace(
            stated, details={"equipment": measurement.instrument.name, **stated.details}
        )
    return Measured(**vars(stated), measurement=measurement)
