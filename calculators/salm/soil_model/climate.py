"""The part of the gain that comes from a revised climate alone, and IV.3.2's yearly records."""

from dataclasses import replace
from fractions import Fraction
from functools import partial, reduce
from operator import and_

from calculators.engine import (
    Check,
    Count,
    Given,
    Input,
    Monitoring,
    Quantity,
    Related,
    Report,
    Rows,
    Sum,
    declaration,
)
from calculators.engine.evaluation import Evaluation
from calculators.engine.inputs import Elsewhere, Inputs, RowData, Stated
from calculators.engine.quantities import plain_name
from calculators.project.facts import ex_ante
from calculators.salm.land import PA
from calculators.salm.soil_model import equilibria
from calculators.salm.soil_model.inputs import (
    CLIMATE,
    DENSITY,
    SOC_P,
    is_modelled,
    practices,
    site,
    sites,
)
from calculators.tools.chemistry import CO2_PER_C

first_climates = Rows("first_climate", "m", "practices whose climate was revised", supplied=True)
FIRST_CLIMATE = tuple(
    replace(
        one,
        per=first_climates,
        supplied=True,
        meaning=f"{one.meaning}, as first stated",
        symbol=one.symbol.replace("_s", "_first,m"),
    )
    for one in CLIMATE
)
SOC_first = Quantity(
    "SOC_first_climate",
    DENSITY,
    "The practice's equilibrium under the climate as first stated",
    symbol="SOC_first,m",
    per=practices,
)
gain = Quantity(
    "gain_climate",
    "t CO2e",
    "Part of the gain at equilibrium that revised climate alone causes (for information)",
    symbol="G_climate,t",
)

is_revised = is_modelled & (Count(first_climates, matching=(first_climates.id, practices.id)) > 0)
any_is_revised = (Count(first_climates) > 0) & (Count(practices, is_revised) > 0)
_then = [Related(one, practices.id) for one in FIRST_CLIMATE]
apart = (
    SOC_first.equals(
        equilibria.equilibrium(*equilibria.SOIL, *_then, *equilibria.MANAGEMENT) + equilibria.inert
    ),
    gain.equals(CO2_PER_C * Sum(practices, PA * (SOC_P - SOC_first), where=is_revised)),
    Report(gain, any_is_revised),
)


def recall(run: Evaluation) -> Inputs:
    """The first climate of each practice whose climate is now another."""
    now, states = run.inputs, run.inputs.states
    first_sites = {name: at for state in reversed(states) for name, at in _sites(state).items()}
    first = {name: one for state in reversed(states) for name, one in _climates(state).items()}
    current, rows = _climates(now), {}
    for name, at in _sites(now).items():
        then = first.get(first_sites[name])
        if then and at in current and _values(then) != _values(current[at]):
            rows[name] = [
                Stated(subject, one.value, Elsewhere(f"as first stated for {first_sites[name]}"))
                for subject, one in zip(FIRST_CLIMATE, then, strict=True)
            ]
    return Inputs(tables={first_climates.key: RowData.of(rows)})


def _sites(inputs: Inputs) -> dict[str, str]:
    rows = inputs.rows(practices)
    return {id: plain_name(at) for id, at in zip(rows.ids, rows.values_of(site), strict=True) if at}


def _climates(inputs: Inputs) -> dict[str, list[Stated]]:
    found = {
        plain_name(id): [one for subject in CLIMATE if (one := inputs.stated(subject, position))]
        for position, id in enumerate(inputs.rows(sites).ids)
    }
    return {id: climate for id, climate in found.items() if len(climate) == len(CLIMATE)}


def _values(climate: list[Stated]) -> list[object]:
    return [one.value for one in climate]


_record = partial(
    Input,
    yearly=True,
    purpose="Record that IV.3.2 requires. It enters no equation",
    monitoring=Monitoring("Annual", "National or regional statistics"),
)
RECORDS = (
    _record("records.production", "t d.m.", "Biomass that the region produced in the year"),
    _record(
        "records.temperature",
        "",
        "Mean air temperature of the year, in °C",
        printed_units=("°C",),
        minimum=Fraction(-90),
        maximum=Fraction(60),
    ),
    _record("records.precipitation", "mm", "Precipitation of the year"),
    _record("records.evapotranspiration", "mm", "Evapotranspiration of the year"),
)
_RECORDED = "The region's biomass production and the weather are recorded each year."
recorded = Check(
    _RECORDED,
    reduce(and_, map(Given, RECORDS)) | declaration("IV.3.2 records", _RECORDED),
    when=~ex_ante,
    otherwise="warning",
    consequence="Give production, temperature, precipitation and evapotranspiration under the "
    'year\'s records, or answer it with "IV.3.2 records" under conditions.',
    name="IV.3.2 records",
)
