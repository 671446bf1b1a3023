"""A project as it was read: its settings, and the inputs of each part of each period."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path

from calculators.engine import Methodology
from calculators.engine.inputs import InputError, Inputs, Problem, Stated
from calculators.project.calendar import Calendar, Span
from calculators.project.materiality import DEFAULT_MATERIALITY
from sitegen.inputs.folder import PublishedFile
from sitegen.inputs.models import ProjectTable
from sitegen.inputs.periods.standing import Revision
from sitegen.inputs.presentation.settings import Presentation
from sitegen.inputs.problems import SummedUp, nearest
from sitegen.inputs.seal_format import Seal
from sitegen.inputs.toml_file import KeyPlace
from sitegen.inputs.values.gwp import GwpsByYear

FORECAST = "ex-ante"


@dataclass(frozen=True)
class Settings:
    """[project], with its values read."""

    about: ProjectTable
    place: KeyPlace
    calendar: Calendar
    buffer: Stated | None
    gwps: GwpsByYear
    conditions: tuple[Stated, ...] = ()
    materiality: Fraction = DEFAULT_MATERIALITY


@dataclass(frozen=True)
class Part:
    """One methodology's inputs for the days of one accounting year that lie in a period."""

    methodology: Methodology
    year: int
    span: Span
    inputs: Inputs
    faults: tuple[Problem, ...] = ()  # of reading; only in a project that is PartlyRead

    @property
    def prefix(self) -> str:
        return f"{self.methodology.key}/{self.year}"


@dataclass(frozen=True)
class Period:
    name: str
    span: Span
    place: KeyPlace
    verification: int | None
    days_skipped: int | None  # since the previous period's end
    parts: tuple[Part, ...]
    revisions: tuple[Revision, ...]  # those of earlier periods too
    files: tuple[PublishedFile, ...]  # all that its results rest on, history included
    seal: Seal | None = None
    conditions: tuple[Stated, ...] = ()

    @property
    def is_forecast(self) -> bool:
        return self.name == FORECAST


@dataclass(frozen=True)
class Project:
    root: Path
    settings: Settings
    periods: tuple[Period, ...]
    forecast: Period | None = None
    presentation: Presentation = field(default_factory=Presentation)

    @property
    def reported(self) -> tuple[Period, ...]:
        """The periods in order of time, and then any forecast."""
        return (*self.periods, self.forecast) if self.forecast else self.periods

    def period(self, name: str) -> Period:
        periods = {period.name: period for period in self.reported}
        if name not in periods:
            raise InputError.at("periods/", f'There is no period "{name}".', nearest(name, periods))
        return periods[name]


class PartlyRead(SummedUp):
    """Reading found faults. Evaluating what it could read may find more."""

    def __init__(self, problems: Iterable[Problem], project: Project) -> None:
        super().__init__(problems)
        self.project = project
