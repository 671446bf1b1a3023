"""[instruments] in project.toml: each one's accuracy, and the days on which it was overdue."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from fractions import Fraction

from calculators.engine import Input
from calculators.engine.inputs import InputError, Stated
from calculators.project import calibration
from calculators.project.calendar import DAY, Span, months_later
from sitegen.inputs.folder import ProjectFolder
from sitegen.inputs.models import CalibrationTable, InstrumentTable, validate
from sitegen.inputs.problems import Invalid, Problems
from sitegen.inputs.toml_file import KeyPlace
from sitegen.inputs.values.amounts import read_amount

_FOUND = Input("error", "%", "", bare_percent=True, minimum=Fraction(-1), maximum=Fraction(1))


@dataclass(frozen=True)
class Calibration:
    valid: Span
    error: Fraction | None  # its size, whichever way the instrument erred
    evidence: tuple[str, ...]


@dataclass(frozen=True)
class Lapse:
    """Days without a valid calibration. `found` is what the test that ended them gave."""

    days: Span
    found: Fraction | None


@dataclass(frozen=True, eq=False)
class Instrument:
    name: str
    description: str
    accuracy: Stated
    calibrations: tuple[Calibration, ...]
    lapses: tuple[Lapse, ...]

    def lapses_in(self, span: Span) -> list[Lapse]:
        return [lapse for lapse in self.lapses if (lapse.days & span).days]


def read_instrument(name: str, raw: object, place: KeyPlace, folder: ProjectFolder) -> Instrument:
    table, problems = validate(InstrumentTable, raw, place), Problems()
    with problems.at(place / "accuracy"):
        accuracy = read_amount([calibration.accuracy], table.accuracy).value
    calibrations: dict[date, Calibration] = {}
    for written in table.calibrations:
        with problems.at(place / "calibrations"):
            one = _calibration(written, table.valid_months, place / "calibrations", folder)
            if calibrations.setdefault(one.valid.first, one) is not one:
                raise Invalid(f"Two calibrations are dated {one.valid.first}.", "Remove one.")
    problems.raise_any()
    ordered = tuple(calibrations[day] for day in sorted(calibrations))
    stated = Stated(calibration.accuracy, accuracy, place / "accuracy", "project")
    return Instrument(name, table.description, stated, ordered, tuple(_lapses(ordered)))


def _calibration(
    raw: object, months: int | None, place: KeyPlace, folder: ProjectFolder
) -> Calibration:
    table = validate(CalibrationTable, raw, place)
    if table.until is not None:
        until = table.until
    elif months is not None:
        until = months_later(table.date, months) - DAY
    else:
        cause = f"Nothing says how long the calibration of {table.date} holds."
        advice = "Give the instrument valid_months, or the calibration its last day as until."
        raise InputError.at(place.describe(), cause, advice)
    if until < table.date:
        cause = f"The calibration of {table.date} ends on {until}, before it was made."
        raise Invalid(cause, "Correct date or until.")
    return Calibration(
        Span(table.date, until), _size(table.error), tuple(map(folder.cite, table.evidence))
    )


def _size(error: object) -> Fraction | None:
    if error is None:
        return None
    amount = read_amount([_FOUND], error)
    # A bare -0.4 is as ambiguous as a bare 0.4, and is refused as that is.
    if not isinstance(error, str) or error.strip()[-1].isdigit():
        read_amount([_FOUND], str(error).strip().lstrip("-−"))
    return abs(amount.value)


def _lapses(calibrations: Sequence[Calibration]) -> Iterator[Lapse]:
    """Each calibration supersedes the one before it."""
    due = date.min
    for one in calibrations:
        if due < one.valid.first:
            yield Lapse(Span(due, one.valid.first - DAY), one.error)
        due = one.valid.last + DAY
    yield Lapse(Span(due, date.max), None)
