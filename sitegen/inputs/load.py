"""Reads a project folder from top to bottom."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from calculators import registry
from calculators.engine.inputs import Elsewhere, InputError, Inputs, Stated
from calculators.project import facts
from calculators.project.calendar import Calendar
from calculators.project.crediting import buffer_share
from sitegen import FORMAT
from sitegen.inputs.folder import ProjectFolder
from sitegen.inputs.gwp import GwpsByYear, read_gwp
from sitegen.inputs.layers import table_at
from sitegen.inputs.models import ProjectTable, validate
from sitegen.inputs.period_files import PeriodFile, read_period_files
from sitegen.inputs.problems import Problems, nearest
from sitegen.inputs.project import Part, Period, Project, Settings
from sitegen.inputs.standing import Standing
from sitegen.inputs.toml_file import TomlFile
from sitegen.inputs.values import read_key

PROJECT_FILE = "project.toml"
MONITORED = Inputs.of(Stated(facts.ex_ante, False, Elsewhere("A monitoring period")))


def load_project(root: Path) -> Project:
    """The project in `root`, or an InputError with every fault that reading can find."""
    if not (root / PROJECT_FILE).is_file():
        cause = f"There is no {PROJECT_FILE} here."
        raise InputError.at(root, cause, "Name the folder that holds the project.")
    folder, problems = ProjectFolder(root), Problems()
    toml = TomlFile(folder, PROJECT_FILE)
    _check_format(toml)
    settings = None
    with problems.at(PROJECT_FILE):
        settings = _settings(toml, folder, problems)
    standings = _standings(toml, folder, problems)
    files = read_period_files(folder, problems)
    applied = [key for key in registry.VERSIONS if key in toml.data]
    for file in files:
        _refuse_other_tables(file.toml, ["period", *applied], problems)
    periods = tuple(_periods(files, settings, standings, folder, problems)) if settings else ()
    problems.raise_any()
    assert settings is not None
    return Project(folder.root, settings, periods)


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
    buffer = None
    gwps: GwpsByYear = {}
    with problems.at(place / "buffer"):
        if about.buffer is not None:
            buffer = read_key([buffer_share], about.buffer, place / "buffer", "project", folder)
    with problems.at(place / "gwp"):
        gwps = read_gwp(about.gwp, place / "gwp")
    return Settings(about, place, calendar, buffer, gwps)


def _standings(toml: TomlFile, folder: ProjectFolder, problems: Problems) -> dict[str, Standing]:
    _refuse_other_tables(toml, ["format", "project", *registry.VERSIONS], problems)
    if not toml.data.keys() & registry.VERSIONS:
        tables = ", ".join(f"[{key}]" for key in registry.VERSIONS)
        advice = f"Add one of {tables}, with its version."
        problems.add(PROJECT_FILE, "The project applies no methodology.", advice)
    standings = {}
    for key in registry.VERSIONS:
        with problems.at(toml.top / key):
            if key in toml.data:
                raw = table_at(toml.data[key])
                standings[key] = Standing(key, raw, toml.top / key, folder, problems)
    return standings


def _refuse_other_tables(toml: TomlFile, valid: Sequence[str], problems: Problems) -> None:
    for key in toml.data:
        if key in registry.VERSIONS and key not in valid:
            cause = f"{PROJECT_FILE} does not apply {key}."
            problems.add(toml.top / key, cause, f"Add [{key}] there, with its version.")
        elif key not in valid:
            problems.add(toml.top / key, f'"{key}" is not a table here.', nearest(key, valid))


def _periods(
    files: Sequence[PeriodFile],
    settings: Settings,
    standings: Mapping[str, Standing],
    folder: ProjectFolder,
    problems: Problems,
) -> Iterator[Period]:
    calendar = settings.calendar
    previous: Period | None = None
    is_unbroken = True
    for index, file in enumerate(files):
        since_start = (file.span.first - calendar.start).days
        skipped = (file.span.first - previous.span.last).days - 1 if previous else None
        missed = max(since_start, 0) if skipped is None else skipped
        is_unbroken = is_unbroken and missed <= 0
        parts: list[Part] = []
        for standing in standings.values():
            if missed > 0 and not standing.methodology.allows_gaps:
                problems.add(
                    file.place / "start",
                    f"No period covers the {missed} days before this one, and "
                    f"{standing.methodology.label} carries its history from day to day.",
                    "Add the missing period, or correct the dates.",
                )
            with problems.at(file.toml.top / standing.methodology.key):
                parts += _parts(file, calendar, standing, problems)
        later = {other.toml.name for other in files[index + 1 :]}
        previous = Period(
            file.name,
            file.span,
            file.place,
            _ordinal(file, previous, is_unbroken, problems),
            skipped,
            tuple(parts),
            tuple(revision for one in standings.values() for revision in one.revisions),
            tuple(one for name, one in sorted(folder.published.items()) if name not in later),
        )
        yield previous


def _ordinal(
    file: PeriodFile, previous: Period | None, is_unbroken: bool, problems: Problems
) -> int | None:
    before = previous.verification if previous else 0
    if file.verification is None:
        return before + 1 if is_unbroken and before is not None else None
    if before is not None and file.verification < before:
        cause = f"This is verification {file.verification}, but an earlier period is {before}."
        problems.add(file.place / "verification", cause, "Number them in order of time.")
    return file.verification


def _parts(
    file: PeriodFile, calendar: Calendar, standing: Standing, problems: Problems
) -> Iterator[Part]:
    key = standing.methodology.key
    place, tables = file.toml.top / key, table_at(file.toml.data.get(key, {}))
    years = {str(year): year for year in calendar.years_in(file.span)}
    for name in tables:
        if name not in years:
            cause = f'"{name}" is not a year that the period ({file.span}) touches.'
            headings = ", ".join(f"[{key}.{year}]" for year in years)
            problems.add(place / name, cause, f"What was monitored goes under {headings}.")
    for name, year in years.items():
        span = calendar.year(year) & file.span
        if name not in tables:
            cause = f"[{key}.{year}] is missing, and the period covers {span}."
            problems.add(file.toml.name, cause, "Add the table, with what was monitored then.")
            continue
        with problems.at(place / name):
            inputs = standing.year(table_at(tables[name]), place / name, span)
            yield Part(standing.methodology, year, span, inputs.joined(MONITORED))
