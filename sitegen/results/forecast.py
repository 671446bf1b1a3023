"""The ex-ante estimate, calculated as a project of one period so that it joins no history."""

from dataclasses import replace

from sitegen.inputs.project import Project
from sitegen.results.periods import PeriodResult, calculate


def calculate_forecast(project: Project) -> PeriodResult | None:
    if project.forecast is None:
        return None
    (result,) = calculate(replace(project, periods=(project.forecast,)))
    return replace(result, project=project)


def calculate_all(project: Project) -> list[PeriodResult]:
    """The periods in order of time, and then the forecast."""
    results, forecast = calculate(project), calculate_forecast(project)
    return [*results, forecast] if forecast else results


def calculate_one(project: Project, name: str) -> PeriodResult:
    forecast = calculate_forecast(project) if project.period(name).is_forecast else None
    return forecast or calculate(project, through=name)[-1]
