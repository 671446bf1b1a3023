"""Reads a project folder from top to bottom."""

import os
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from calculators import registry
from calculators.engine.inputs import InputError
from calculators.project.calendar import Calendar
from calculators.project.crediting import CONDITIONS, buffer_share
from calculators.project.materiality import DEFAULT_MATERIALITY, materiality
from sitegen import FORMAT
from sitegen.inputs.folder import ProjectFolder
from sitegen.inputs.models import ProjectTable, validate
from sitegen.inputs.monitoring.records import Records
from sitegen.inputs.periods.files import read_period_files
from sitegen.inputs.periods.forecast import FORECAST_FILE, read_forecast_file
from sitegen.inputs.periods.layers import table_at
from sitegen.inputs.periods.standing import Standing
from sitegen.inputs.periods.timeline import read_periods
from sitegen.inputs.presentation.settings import Presentation, read_presentation
from sitegen.inputs.problems import Problems, nearest
from sitegen.inputs.project import FORECAST, PartlyRead, Period, Project, Settings
from sitegen.inputs.seals import with_seals
from sitegen.inputs.tables.copies import keep_originals_private
from sitegen.inputs.toml_file import TomlFile
from sitegen.inputs.values.conditions import read_conditions
from sitegen.inputs.values.gwp import GwpsByYear, read_gwp
from sitegen.inputs.values.stated import read_key
from sitegen.progress import step

PROJECT_FILE = "project.toml"
WRITTEN = ("ledger", "seals", "signed")


@step("Reading the project")
def load_project(root: Path) -> Project:
    """The project in `root`, or an InputError with every fault that reading can find."""
    if not (root / PROJECT_FILE).is_file():
        cause = f"There is no {PROJECT_FILE} here."
        raise InputError.at(root, cause, "Name the folder that holds the project.")
    folder, problems = ProjectFolder(root), Problems()
    toml = TomlFile(folder, PROJECT_FILE)
    _check_format(toml)
    _refuse_links_out(folder)
    settings = None
    with problems.at(PROJECT_FILE):
        settings = _settings(toml, folder, problems)
    is_settled = not problems.found
    standings = _standings(toml, folder, problems)
    files = read_period_files(folder, problems)
    has_forecast = (root / FORECAST_FILE).exists()
    if not (files or has_forecast or problems.found):
        advice = "Add a file such as periods/2023.toml, with [period] start and end."
        problems.add("periods/", "The project has no monitoring period.", advice)
    for file in files:
        _refuse_other_tables(file.toml, ["period", *_applied(toml)], problems)
    periods = tuple(read_periods(files, settings, standings, folder, problems)) if settings else ()
    forecast = None
    if settings and has_forecast:
        with problems.at(FORECAST_FILE):
            forecast = _forecast(toml, settings, problems)
    names = [*(file.name for file in files), *[FORECAST] * has_forecast]
    presentation = read_presentation(toml, names, problems)
    with problems.at(PROJECT_FILE):
        keep_originals_private(folder)
    if problems.found and settings and is_settled:
        raise PartlyRead(problems.found, Project(folder.root, settings, periods, forecast))
    problems.raise_any()
    assert settings is not None
    if forecast:
        periods = tuple(_with_files_of(forecast, period) for period in periods)
        forecast = _presented(forecast, presentation)
    periods = tuple(_presented(period, presentation) for period in periods)
    return Project(folder.root, settings, with_seals(periods, folder), forecast, presentation)


def _presented(period: Period, presentation: Presentation) -> Period:
    return replace(period, files=presentation.joined(period.name, period.files))


def _refuse_links_out(folder: ProjectFolder) -> None:
    """In the folders that we write. A file that the project names is checked when it is read."""
    homes = [folder.root / name for name in WRITTEN]
    for path in (*homes, *(one for home in homes for one in home.glob("*"))):
        if path.is_symlink() and not Path(os.path.realpath(path)).is_relative_to(folder.root):
            place = path.relative_to(folder.root).as_posix()
            raise InputError.at(place, "This link leads out of the project folder.", "Remove it.")


def _check_format(toml: TomlFile) -> None:
    written, place = toml.data.get("format"), (toml.top / "format").describe()
    if type(written) is int and written > FORMAT:
        cause = f"The project is in format {written}, and this sitegen reads up to format {FORMAT}."
        raise InputError.at(place, cause, "Install a newer sitegen.")
    if type(written) is not int or written != FORMAT:
        advice = f"Start the file with the line format = {FORMAT}."
        raise InputError.at(place, "The file does not say which format it is in.", advice)


def _settings(toml: TomlFile, folder: ProjectFolder, problems: Problems) -> Settings:
    place = toml.top / "project"
    about = validate(ProjectTable, toml.data.get("project", {}), place)
    month, day = map(int, about.year_start.split("-"))
    calendar = Calendar(about.start, (about.crediting_years, *about.renewals), (month, day))
    buffer, material = None, DEFAULT_MATERIALITY
    gwps: GwpsByYear = {}
    with problems.at(place / "buffer"):
        if about.buffer is not None:
            buffer = read_key([buffer_share], about.buffer, place / "buffer", "project", folder)
    with problems.at(place / "gwp"):
        gwps = read_gwp(about.gwp, place / "gwp")
    with problems.at(at := place / "materiality"):
        if about.materiality is not None:
            material = read_key([materiality], about.materiality, at, "project", folder).value
    conditions = tuple(read_conditions(CONDITIONS, about.conditions, place, folder, problems))
    return Settings(about, place, calendar, buffer, gwps, conditions, material)


def _standings(toml: TomlFile, folder: ProjectFolder, problems: Problems) -> dict[str, Standing]:
    _refuse_other_tables(
        toml, ["format", "project", "report", "instruments", *registry.VERSIONS], problems
    )
    if not toml.data.keys() & registry.VERSIONS:
        tables = ", ".join(f"[{key}]" for key in registry.VERSIONS)
        advice = f"Add one of {tables}, with its version."
        problems.add(PROJECT_FILE, "The project applies no methodology.", advice)
    standings, records = {}, Records(toml, folder, problems)
    for key in registry.VERSIONS:
        with problems.at(toml.top / key):
            if key in toml.data:
                raw = table_at(toml.data[key])
                standings[key] = Standing(key, raw, toml.top / key, folder, problems, records)
    return standings


def _refuse_other_tables(toml: TomlFile, valid: Sequence[str], problems: Problems) -> None:
    for key in toml.data:
        if key in registry.VERSIONS and key not in valid:
            cause = f"{PROJECT_FILE} does not apply {key}."
            problems.add(toml.top / key, cause, f"Add [{key}] there, with its version.")
        elif key not in valid:
            problems.add(toml.top / key, f'"{key}" is not a table here.', nearest(key, valid))


def _forecast(toml: TomlFile, settings: Settings, problems: Problems) -> Period:
    """Read afresh, since it shares neither revisions nor files with the periods."""
    folder = toml.folder.again()
    file = read_forecast_file(folder, settings.calendar)
    standings = _standings(TomlFile(folder, PROJECT_FILE), folder, problems)
    _settings(toml, folder, problems)  # for the evidence that it cites
    _refuse_other_tables(file.toml, ["period", *_applied(toml)], problems)
    period = next(read_periods([file], settings, standings, folder, problems))
    keep_originals_private(folder)
    return period


def _with_files_of(forecast: Period, period: Period) -> Period:
    """A period that is compared with the forecast rests on its files too."""
    if not (forecast.span & period.span).days:
        return period
    # One side may cite as evidence a table that the other reads, and reading needs the table.
    files = sorted(
        (*forecast.files, *period.files), key=lambda one: (one.name, one.role == "table")
    )
    return replace(period, files=tuple({one.name: one for one in files}.values()))


def _applied(toml: TomlFile) -> list[str]:
    return [key for key in registry.VERSIONS if key in toml.data]
