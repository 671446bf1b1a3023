"""The inputs, in the rows of the CDM's and the VCS's monitoring reports."""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from calculators.engine import Input, Methodology, Rows
from calculators.engine.expressions import Literal, Lookup
from calculators.engine.inputs import Stated
from calculators.engine.marks import Marks
from calculators.engine.phrases import name_in_words
from calculators.engine.rounding import value_text
from calculators.project import facts
from calculators.project.calibration import CALIBRATION
from sitegen.inputs.monitoring.measurements import Measured
from sitegen.report.logs import InstrumentItem, MeasuredItem, instrument_items, measured_item
from sitegen.report.values import LONG_TABLE, Total, Value, Values, totals
from sitegen.report.working import substituted
from sitegen.wording import capitalised, unit_text, years_text

DETAILS = {"equipment": "Equipment", "frequency": "Frequency", "method": "Method", "qa_qc": "QA/QC"}
FIXED, MONITORED, SUPPLIED = "Fixed", "Monitored", "From the calendar and earlier periods"


class Datum(NamedTuple):
    """One value of a parameter. One that a rule gives is anchored in the calculation."""

    value: Value
    nature: str
    working: Marks
    place: str
    replaces: str
    measured: MeasuredItem | None

    @property
    def stated(self) -> Stated | None:
        return self.value.entry.stated

    @property
    def name(self) -> str:
        return capitalised(name_in_words(self.value.quantity))


class Detail(NamedTuple):
    heading: str
    stated: list[str]
    required: str

    @property
    def noun(self) -> str:
        return self.heading if self.heading.isupper() else self.heading.lower()


class Parameter(NamedTuple):
    input: Input
    data: list[Datum]
    totals: list[Total]
    details: list[Detail]

    @property
    def is_plain_column(self) -> bool:
        """Whether it is a long column of one file, which says the same of every value."""
        if len(self.data) <= LONG_TABLE or self.totals:
            return False
        if any(d.working or d.replaces or d.measured or d.value.entry.rule for d in self.data):
            return False
        stated = (datum.stated for datum in self.data if datum.stated)
        return len({(one.source, one.evidence, one.place.file) for one in stated}) == 1


class Description(NamedTuple):
    """The choices and words that describe the rows of a table or, with none, the project."""

    table: Rows | None
    rows: dict[str, list[Datum]]
    shared: list[Datum]  # each stands for the rows of a long table that say the same
    folded: int
    years: int  # how many the table is read in

    @property
    def alike(self) -> dict[str, list[str]]:
        """The rows that share lines, each named once, under all that it shares with others."""
        said: dict[str, list[str]] = {}
        for datum in self.shared:
            value = datum.value
            if value.has_many_rows and not value.is_of_every_row:
                text = self._said(datum)
                for row, years in value.years_by_row.items():
                    is_constant = len(years) >= self.years
                    said.setdefault(row, []).append(
                        text if is_constant else f"{text} ({years_text(years)})"
                    )
        alike: dict[str, list[str]] = {}
        for row, texts in said.items():
            alike.setdefault(". ".join(texts), []).append(row)
        return dict(sorted(alike.items()))

    def _said(self, datum: Datum) -> str:
        """With its origin, where other rows say the same on other grounds."""
        text, stated = f"{datum.name}: {datum.value.text}", datum.stated
        same = [one for one in self.shared if f"{one.name}: {one.value.text}" == text]
        if stated is None or len(same) == 1:
            return text
        return f"{text} ({'; '.join(filter(None, (stated.source, *stated.evidence, datum.place)))})"

    def places(self, row: str) -> str:
        """Where the row's keys are written, with each file named once."""
        by_file: dict[str, list[str]] = {}
        for place in dict.fromkeys(datum.place for datum in self.rows[row]):
            file, _, line = place.rpartition(", line ")
            by_file.setdefault(file or place, []).extend([line] if file else [])
        return "; ".join(
            f"{file}, {_lines_text(sorted(map(int, lines)))}" if lines else file
            for file, lines in by_file.items()
        )


def _lines_text(lines: list[int]) -> str:
    runs = [[n for _, n in run] for _, run in groupby(enumerate(lines), lambda at: at[1] - at[0])]
    said = ", ".join(f"{run[0]}–{run[-1]}" if run[1:] else f"{run[0]}" for run in runs)
    return f"lines {said}" if lines[1:] else f"line {said}"


class ParameterChapter(NamedTuple):
    id: str
    methodology: Methodology
    groups: dict[str, list[Parameter]]
    descriptions: list[Description]
    instruments: list[InstrumentItem]


def parameter_chapters(values: Values, quoted: set[Value]) -> Iterator[ParameterChapter]:
    """`quoted` are the declarations that the checks already show."""
    result = values.result
    ours = (
        one.methodology for one in (result.calibration, result.accounting, result.estimate) if one
    )
    for methodology in [*result.methodologies, *ours]:
        groups: dict[str, list[Parameter]] = {FIXED: [], MONITORED: [], SUPPLIED: []}
        words: dict[Rows | None, list[Value]] = {}
        for subject in methodology.inputs:
            own = [value for value in values.of(methodology, subject) if value not in quoted]
            if own and subject.kind == "number":
                group = _group(subject, own)
                groups[group].append(_parameter(subject, own, group == MONITORED, values.row_limit))
            elif own:
                words.setdefault(subject.per, []).extend(own)
        numbers = values.parameter_numbers
        for parameter in (parameter for group in groups.values() for parameter in group):
            numbers[methodology, parameter.input] = f"P{len(numbers) + 1}"
        yield ParameterChapter(
            f"parameters-{methodology.key}-{methodology.version}".rstrip("-"),
            methodology,
            {name: group for name, group in groups.items() if group},
            [_description(table, own) for table, own in words.items()],
            list(instrument_items(result)) if methodology is CALIBRATION else [],
        )


def stated_text(stated: Stated) -> str:
    subject = stated.input
    if stated.is_default:
        return "the default"
    if subject.kind == "declaration":
        return "met" if stated.value else "not met"
    number = value_text(stated.value, subject.unit, in_full=stated.working is None)
    return f"{number} {unit_text(subject.unit)}".strip()


def _group(subject: Input, own: list[Value]) -> str:
    if subject.supplied:
        return SUPPLIED
    in_a_year = any(value.entry.stated and value.entry.stated.layer == "year" for value in own)
    return MONITORED if subject.yearly or in_a_year else FIXED


def _parameter(
    subject: Input, own: list[Value], is_monitored: bool, row_limit: int | None
) -> Parameter:
    details = []
    for key, heading in DETAILS.items():
        said = (value.entry.stated.details.get(key) for value in own if value.entry.stated)
        stated, required = (
            list(filter(None, dict.fromkeys(said))),
            getattr(subject.monitoring, key, ""),
        )
        if stated or required or is_monitored:
            details.append(Detail(heading, stated, required))
    data = [_datum(subject, value, row_limit) for value in own if not value.is_folded]
    return Parameter(subject, data, totals(own), details)


def _datum(subject: Input, value: Value, row_limit: int | None = None) -> Datum:
    entry = value.entry
    stated = entry.stated
    replaced = stated.replaces if stated else None
    measured = measured_item(stated, row_limit) if isinstance(stated, Measured) else None
    if measured and value.is_withheld:
        measured = measured._replace(working=(), months=[], rows=[])
    return Datum(
        value,
        _nature(subject, value),
        () if entry.rule or measured else substituted(value),
        _place(value),
        f"{stated_text(replaced)} ({replaced.place.file})" if replaced else "",
        measured,
    )


def _place(value: Value) -> str:
    stated = value.entry.stated
    if stated is None:
        return value.entry.citation
    return stated.place.file if value.is_shared else stated.place.brief(value.entry.row)


def _nature(subject: Input, value: Value) -> str:
    rule, stated = value.entry.rule, value.entry.stated
    if rule:
        return "Default" if isinstance(rule.value, Literal | Lookup) else "Calculated"
    assert stated is not None
    if stated.is_default:
        return "Default"
    forecast = value.entry.evaluation.stated(facts.ex_ante)
    if forecast and forecast.value and stated.layer == "year":
        return "Forecast"
    if stated.samples:
        return "Sampled"
    is_measured = subject.monitoring.method or stated.details or isinstance(stated, Measured)
    return "Measured" if is_measured else "Stated"


def _description(table: Rows | None, own: list[Value]) -> Description:
    rows: dict[str, list[Datum]] = {}
    shared: list[Datum] = []
    for value in own:
        if not value.is_folded:
            assert isinstance(value.quantity, Input)
            data = shared if value.is_shared else rows.setdefault(value.entry.row or "", [])
            data.append(_datum(value.quantity, value))
    folded = {entry.row for value in own if value.is_folded for entry in value.entries}
    years = {year for value in own for year in value.years}
    return Description(table, rows, shared, len(folded), len(years))
