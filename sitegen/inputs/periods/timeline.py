"""Goes through the period files in order of time, and reads each year's part of each."""

from collections.abc import Iterator, Mapping, Sequence

from calculators.engine.inputs import Elsewhere, Inputs, Stated
from calculators.project import facts
from calculators.project.calendar import Calendar
from calculators.project.estimate import CONDITIONS
from sitegen.inputs.folder import ProjectFolder
from sitegen.inputs.keys import keys_of
from sitegen.inputs.periods.files import PeriodFile
from sitegen.inputs.periods.forecast import spread_over_years, whole_years
from sitegen.inputs.periods.layers import table_at
from sitegen.inputs.periods.standing import Standing
from sitegen.inputs.problems import Problems
from sitegen.inputs.project import FORECAST, Part, Period, Settings
from sitegen.inputs.values.conditions import read_conditions

MONITORED = Inputs.of(Stated(facts.ex_ante, False, Elsewhere("A monitoring period")))
EX_ANTE = Inputs.of(Stated(facts.ex_ante, True, Elsewhere("The ex-ante estimate")))


def read_periods(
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
        declared = table_at(file.toml.data.get("period", {})).get("conditions", {})
        conditions = tuple(read_conditions(CONDITIONS, declared, file.place, folder, problems))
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
            conditions=conditions,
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
    place, raw = file.toml.top / key, table_at(file.toml.data.get(key, {}))
    tables = {name: (table, place / name) for name, table in raw.items()}
    fact, advice = MONITORED, "Add the table, with what was monitored then."
    if file.name == FORECAST:
        keys, whole = keys_of(standing.methodology), whole_years(calendar, file.span)
        tables = spread_over_years(raw, place, whole, keys, problems)
        fact, advice = EX_ANTE, "Add it. every_year and ranges stand for whole years only."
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
            problems.add(file.toml.name, cause, advice)
            continue
        table, here = tables[name]
        with problems.at(here):
            before = len(problems.found)
            inputs = standing.year(table_at(table), here, span)
            faults = (*standing.faults, *problems.found[before:])
            yield Part(standing.methodology, year, span, inputs.joined(fact), faults)
