"""The farmer self-assessment: each practice's inputs, and the spread of its plots' results."""

from collections.abc import Callable
from functools import partial
from typing import Any

from calculators.engine import (
    Check,
    Count,
    Expr,
    Given,
    Input,
    Quantity,
    Refusal,
    Report,
    Statement,
    call,
    declaration,
    percent,
)
from calculators.project.facts import ex_ante, year
from calculators.salm import survey_rows as rows
from calculators.salm.parameters import columns
from calculators.salm.soil_model import equilibria
from calculators.salm.soil_model import inputs as given
from calculators.salm.soil_model.inputs import DENSITY, is_modelled, practices
from calculators.salm.survey_rows import survey
from calculators.tools.monitoring import answerable

_quantity = partial(Quantity, per=practices)
rows_read = Quantity("N_FSA", "", "Rows in the farmer survey", symbol="N_FSA")
age = Quantity("age_FSA", "years", "Time since the latest assessment", symbol="T_FSA")
n = _quantity("n_FSA", "", "Plots in the practice's latest assessment", symbol="n_m")
area = _quantity("A_FSA", "ha", "Area of those plots", symbol="A_FSA,m")
CF_manure = _quantity(
    "CF_manure_FSA", "t C/t d.m.", "Carbon in those plots' manure", symbol="CF_manure,FSA,m"
)
mean_SOC = _quantity("SOC_mean", DENSITY, "Mean of the plots' modelled SOC", symbol="SOC_mean,m")
deviation = _quantity("s_SOC", DENSITY, "Standard deviation of that SOC", symbol="s_SOC,m")


def _of_group(
    name: str, function: Callable[..., Any], *arguments: Expr, unit: str = "", says: str = ""
) -> Expr:
    group = (practices.id, *columns(rows.practice, rows.year))
    return call(
        name,
        function,
        *group,
        *arguments,
        unit=unit,
        says=says and f"{says} in the latest assessment of {{0}}, in {{rows}}",
    )


def _weighted(
    target: Input, name: str, says: str, function: Callable[..., Any], *answers: Input
) -> Expr:
    return _of_group(name, function, *columns(rows.area, *answers), unit=target.unit, says=says)


has_survey = rows_read > 0
is_surveyed = is_modelled & has_survey & (n > 0)
is_tested = is_surveyed & (n > 1)

_everything = columns(practices.id, given.land, survey.id, rows.land, *rows.REQUIRED)
_CHECKED = "number of surveyed plots, each checked against its practice (read from {rows})"
_AGE = "years up to {0} since the latest assessment in {rows}"
counts = (
    rows_read.equals(call("rows checked", rows.checked_count, *_everything, says=_CHECKED)),
    rows_read.equals(0, when=Count(survey).same_as(0)),
    n.equals(_of_group("count", rows.count, says="number of plots")),
    area.equals(
        _of_group(
            "total", rows.total_area, *columns(rows.area), unit="ha", says="area of the plots"
        )
    ),
    Report(area, is_surveyed),
    age.equals(call("age", rows.age, *columns(survey.id, rows.year), year, says=_AGE)),
    Report(age, has_survey),
)

_BY_AREA = "each month's mean, weighted by area,"
_BY_TONNES = "each month's mean, weighted by the tonnes produced,"
_MOSTLY = "for each month, whether half the area or more is covered"
_MEANS = {
    given.production: _weighted(given.production, "mean", _BY_AREA, rows.mean, rows.production),
    given.returned: _weighted(
        given.returned, "mean", _BY_TONNES, rows.mean_returned, rows.production, rows.returned
    ),
    given.manure: _weighted(given.manure, "mean", _BY_AREA, rows.mean, rows.manure),
    given.cover: _weighted(given.cover, "majority", _MOSTLY, rows.mostly, rows.cover),
}
means: tuple[Statement, ...] = (
    *(target.equals(mean, when=is_surveyed) for target, mean in _MEANS.items()),
    *(
        Refusal(
            target,
            Given(target) & is_surveyed,
            f"{target.name} is stated, but the survey gives it for this practice.",
            f"Remove it. A revision does so with {target.name} = {{ unset = true }}.",
        )
        for target in _MEANS
    ),
)


def _of_every_run(name: str, item: int) -> Expr:
    shared = (*equilibria.SOIL, *equilibria.CLIMATE, given.DPM_RPM, given.CF_residue, CF_manure)
    arguments = (*columns(*rows.ANSWERS), *shared)
    return _of_group(name, lambda *every: rows.spread(*every)[item], *arguments, unit=DENSITY)


_SPREAD = "The standard deviation of modelled SOC within a practice is under 10 % of the mean."
_can_run = is_tested & equilibria.has_result
spread = (
    CF_manure.equals(given.CF_manure),
    CF_manure.equals(0, when=equilibria.has_no_manure),
    mean_SOC.equals(_of_every_run("mean of RothC", 0) + equilibria.inert),
    deviation.equals(_of_every_run("stdev of RothC", 1)),
    Check(
        _SPREAD,
        deviation < percent(10) * mean_SOC,
        when=_can_run,
        per=practices,
        consequence="Split the practice into groups of more similar plots.",
        name="II.4.5",
        listed="if applicable",
    ),
    answerable("II.4.5", _SPREAD, Count(practices, ~is_tested) > 0),
)

_REGULAR = "The farmers assess their practices at least every five years."
regular = Check(
    _REGULAR,
    (has_survey & (age < 5)) | (~has_survey & declaration("IV.3.2", _REGULAR)),
    when=~ex_ante,
    otherwise="warning",
    consequence='Add the new survey under revised. Without a survey table, answer it with "IV.3.2" '
    "under conditions, with a basis and evidence.",
    name="IV.3.2",
)
