"""Each run of RothC in full, so that a verifier can repeat it in Rothamsted's own program."""

from collections.abc import Iterable, Iterator
from fractions import Fraction

from calculators.engine import Listing
from calculators.engine.evaluation import Evaluation
from calculators.engine.numbers import display, from_float
from calculators.salm.soil_model import equilibria, runs
from calculators.salm.soil_model.inputs import SOC_P, is_modelled, practices

MONTH_NAMES = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")


def field_of(run: Evaluation, position: int) -> runs.Field:
    return runs.Field(*(run.value(one, practices, position) for one in equilibria.FIELD))


def modelled(run: Evaluation) -> dict[int, str]:
    ids = run.inputs.rows(practices).ids
    return {at: ids[at] for at in run.where(is_modelled, run.scope(practices)).positions}


def months(run: Evaluation) -> Iterator[Listing]:
    for position, name in modelled(run).items():
        yield month_table(name, field_of(run, position))


def month_table(name: str, field: runs.Field) -> Listing:
    from calculators.rothc.drivers import PAN_TO_EVAPOTRANSPIRATION

    rates, pan = runs.solve(field).modifiers, Fraction(PAN_TO_EVAPOTRANSPIRATION)
    columns: dict[str, Iterable[str | Fraction]] = {
        "Month": MONTH_NAMES,
        "Temp. (°C)": field.temperature,
        "Rain (mm)": field.precipitation,
        "Open pan (mm)": [mm / pan for mm in field.monthly_evapotranspiration],
        "Plant (t C/ha)": field.plant,
        "Manure (t C/ha)": runs.each_month(field.manure),
        "Cover": [Fraction(flag) for flag in field.cover],
        "DPM/ RPM": runs.each_month(field.dpm_rpm),
        "Deficit (mm)": map(from_float, rates.deficit[0]),
        "a": map(from_float, rates.temperature[0]),
        "b": map(from_float, rates.moisture[0]),
        "c": map(from_float, rates.cover[0]),
    }
    return Listing(
        f"RothC's year at equilibrium: {name}",
        tuple(columns),
        tuple(zip(*columns.values(), strict=True)),
        f"Clay {display(100 * field.clay)} %, depth {display(field.depth)} cm. a, b and c modify "
        "the rate of decay for temperature, moisture and cover. Rothamsted's program takes "
        "open-pan evaporation, which is the month's evapotranspiration ÷ 0.75.",
    )


def pools(run: Evaluation) -> Iterator[Listing]:
    from calculators.rothc.turnover import POOLS

    rows: tuple[tuple[str | Fraction, ...], ...] = tuple(
        (
            name,
            *map(from_float, runs.solve(field_of(run, position)).pools[0]),
            run.value(equilibria.inert, practices, position),
            run.value(SOC_P, practices, position),
        )
        for position, name in modelled(run).items()
    )
    yield Listing(
        "RothC's pools at the end of December, in t C/ha",
        ("Practice", *POOLS, "IOM", "SOC"),
        rows,
        "Decomposable and resistant plant material, microbial biomass, humified and inert matter. "
        "Rothamsted's program stops just short of the equilibrium, by about 0.001 t C/ha or less.",
    )
