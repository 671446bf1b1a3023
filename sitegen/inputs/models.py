"""The parts of the format that are the same for every methodology, as pydantic models."""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from typing import Annotated, Any, Literal, TypeVar

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    StringConstraints,
    ValidationError,
)

from calculators.engine.inputs import InputError, Problem
from sitegen.inputs.problems import nearest
from sitegen.inputs.toml_file import KeyPlace
from sitegen.inputs.values.date_text import read_date


def _month_and_day(text: str) -> str:
    try:
        date.fromisoformat(f"2001-{text}")
    except ValueError:
        raise ValueError('a year starts on a "month-day" that every year has') from None
    return text


def _as_list(raw: object) -> object:
    return [raw] if isinstance(raw, str) else raw


def _as_text(raw: object) -> object:
    return str(raw) if type(raw) is int else raw


def _upper(raw: object) -> object:
    return raw.upper() if isinstance(raw, str) else raw


Day = Annotated[date, BeforeValidator(read_date)]
Text = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1)]
Names = Annotated[list[Text], BeforeValidator(_as_list)]
Cells = Annotated[
    list[Annotated[Text, BeforeValidator(_as_text)]],
    BeforeValidator(lambda raw: raw if isinstance(raw, list) else [raw]),
    Field(min_length=1),
]
Years = Annotated[int, Field(ge=1, le=100)]


class Model(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True, frozen=True, defer_build=True)


class ProjectTable(Model):
    """[project] in project.toml."""

    id: Annotated[Text, BeforeValidator(_as_text)] = Field(description="The registry's reference")
    title: Text = Field(description="The project's name")
    proponent: Text = Field(description="Who runs the project")
    country: Text = Field(description="The host country")
    start: Day = Field(description="First day of the first crediting period")
    crediting_years: Years = Field(description="Length of the first crediting period, in years")
    renewals: list[Years] = Field([], max_length=20, description="Lengths of the further ones")
    year_start: Annotated[str, Field(pattern=r"^\d\d-\d\d$"), AfterValidator(_month_and_day)] = (
        Field("01-01", description='First day of the accounting year, as "month-day"')
    )
    buffer: Any = Field(None, description="Share of net removals that is held back")
    materiality: Any = Field(
        None, description="Share of the result that is material; 5 % if absent"
    )
    gwp: Any = Field(None, description="SAR, AR4, AR5, AR6, a pair, or one of these for each year")
    conditions: dict[str, Any] = Field({}, description="Declarations about the whole project")
    confidential: Names = Field(
        [], description="Files and folders of which only the hash is published"
    )


class PeriodTable(Model):
    """[period] in a period's file."""

    start: Day = Field(description="First day of the period")
    end: Day = Field(description="Last day of the period")
    verification: int | None = Field(None, ge=1, description="Ordinal of this verification")
    conditions: dict[str, Any] = Field({}, description="Declarations about this period")


class Provenance(Model):
    """What may be said of any value, or of a whole table."""

    source: str = Field("", description="Where the value comes from")
    evidence: Names = Field([], description="Files in the project that bear it out")
    equipment: str = Field("", description="The instrument that measured it")
    frequency: str = Field("", description="How often it was measured")
    method: str = Field("", description="How it was measured")
    qa_qc: str = Field("", description="How its quality was checked")

    @property
    def details(self) -> Mapping[str, str]:
        keys = ("equipment", "frequency", "method", "qa_qc")
        return {key: text for key in keys if (text := getattr(self, key))}


class FileOptions(Provenance):
    """What a file cannot always say of itself."""

    sheet: Annotated[Text | None, BeforeValidator(_as_text)] = Field(
        None, description="The sheet, in a workbook that has several"
    )
    decimal: Literal[".", ","] | None = Field(None, description="The decimal mark of the file")
    date_order: Annotated[Literal["DMY", "MDY", "YMD"] | None, BeforeValidator(_upper)] = Field(
        None, description="The order of day, month and year in the file's dates"
    )


class TableOptions(FileOptions):
    columns: dict[str, Text] = Field({}, description='Your own headings, as { key = "heading" }')
    ignore: Names = Field([], description="Columns that resemble a key, and are of no concern")
    private: Names = Field([], description="Columns that no output may hold")


class ValueTable(FileOptions):
    value: Any = None
    file: Text | None = Field(None, description="The workbook that holds the value")
    cell: Text | None = Field(None, description='Its cell there, such as "B4"')
    samples: list[int | Decimal | str] | None = Field(None, description="Their mean is the value")
    unit: Text | None = None
    instrument: Text | None = Field(None, description="Its name under [instruments]")


class LogRows(TableOptions):
    """The rows of a log that fall in the days of one year."""

    log: Text = Field(description="The log's path inside the project")
    where: dict[str, Cells] = Field({}, description='The rows to take, as { column = "value" }')
    date: Text = Field("date", description="The column of dates")
    id: Text | None = Field(None, description="The column that names each row")


class LogReference(LogRows):
    """A value that is the sum or mean of those rows."""

    sum: Text | None = Field(None, description="The column to add up")
    mean: Text | None = Field(None, description="The column to average")
    weight: Text | None = Field(None, description="The column that weights the mean")
    moisture: Text | None = Field(None, description="The column of water's share in each mass")
    unit: Text | None = Field(None, description="The unit, where the heading gives none")
    instrument: Text | None = Field(None, description="Its name under [instruments]")


class InstrumentTable(Model):
    """[instruments.NAME] in project.toml."""

    description: str = Field("", description="Its make, serial number and place")
    accuracy: Any = Field(description='The largest permissible error, such as "1 %"')
    valid_months: int | None = Field(None, ge=1, le=600, description="How long a calibration holds")
    calibrations: list[Any] = Field(description="A list of { date, error, until, evidence }")


class CalibrationTable(Model):
    date: Day = Field(description="The day of the calibration")
    error: Any = Field(None, description='The error that the test found, such as "0.4 %"')
    until: Day | None = Field(None, description="The last day on which it holds")
    evidence: Names = Field([], description="Its certificate")


class Condition(Model):
    met: bool = Field(description="Whether the condition holds: true or false")
    basis: str = Field("", description="Why it does")
    evidence: Names = Field([], description="Files in the project that bear it out")


class FileReference(TableOptions):
    file: Text = Field(description="The table's path inside the project")
    identities: Text | None = Field(
        None, description="A file of private columns, joined by id, that need not be present"
    )


class EmptyTable(Model):
    none: Text = Field(description="Why there are no rows")
    evidence: Names = Field([], description="Files in the project that bear it out")


M = TypeVar("M", bound=Model)


def validate(model: type[M], raw: object, place: KeyPlace) -> M:
    """The model, or an InputError in our words with a place for each fault."""
    try:
        return model.model_validate(raw)
    except ValidationError as error:
        faults = (_problem(model, fault, place) for fault in error.errors())
        # A union reports one fault for each of its members.
        raise InputError(
            {(one.place, "is missing" in one.cause and one.cause): one for one in faults}.values()
        ) from None


def _problem(model: type[Model], fault: Mapping[str, Any], place: KeyPlace) -> Problem:
    if not fault["loc"]:
        keys = ", ".join(model.model_fields)
        return Problem(place.describe(), "This must be a table.", f"Its keys are {keys}.")
    key = str(fault["loc"][0])
    where = (place / key).describe()
    if fault["type"] == "extra_forbidden":
        return Problem(where, f'"{key}" is not a key here.', nearest(key, model.model_fields))
    meaning = model.model_fields[key].description
    advice = f"{key}: {meaning}." if meaning else f"Correct {key}."
    if fault["type"] == "missing":
        return Problem(place.describe(), f"{key} is missing.", f"Add {advice}")
    reason = fault["msg"].removeprefix("Value error, ").replace("Input should", "it must")
    return Problem(where, f"{key} cannot be read: {reason[0].lower()}{reason[1:]}.", advice)
