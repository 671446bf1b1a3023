"""A practice's equilibrium by RothC: SALM's quantities as the model's inputs, and its result."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial
from typing import Any

from calculators.engine import (
    Check,
    Expr,
    Fault,
    Given,
    Input,
    Is,
    Procedure,
    Quantity,
    Refusal,
    Refused,
    Related,
    Report,
    call,
    constant,
    number,
    percent,
)
from calculators.salm.soil_model import inputs as given
from calculators.salm.soil_model import runs
from calculators.salm.soil_model.inputs import DENSITY, is_modelled, practices, site

CROP_RATIO = constant("DPM_RPM_cropland", "1.44", "", "RothC's ratio for most crops")
GRASS_RATIO = constant("DPM_RPM_grassland", "0.67", "", "RothC's ratio for unimproved grassland")

_quantity = partial(Quantity, unit=DENSITY, per=practices)
plant_carbon = _quantity("C_plant", meaning="Plant carbon in each month", symbol="C_plant,m")
manure_carbon = _quantity("C_manure", meaning="Manure carbon in each month", symbol="C_manure,m")
active = _quantity(
    "C_active", meaning="Carbon in RothC's four active pools in December", symbol="C_active,m"
)
plant_a_year = _quantity("C_plant_year", meaning="Plant carbon in a year", symbol="C_plant,year,m")
plant_implied = _quantity(
    "C_plant_implied",
    meaning="Plant carbon a year that would hold the measured stock (for information)",
    symbol="C_plant,implied,m",
)

inert = Related(given.IOM, site)
SOIL = (Related(given.clay, site), Related(given.depth, site))
CLIMATE = tuple(Related(one, site) for one in given.CLIMATE)
MANAGEMENT = (plant_carbon, manure_carbon, given.cover, given.DPM_RPM)
FIELD = (*SOIL, *CLIMATE, *MANAGEMENT)  # in the order of runs.Field


def model(
    name: str, function: Callable[..., Fraction], *arguments: Expr, blame: Input, advice: str
) -> Expr:
    """A run of the model for each practice. What it finds impossible is placed at `blame`."""

    def by_row(ids: Sequence[str], *columns: Sequence[Any]) -> dict[str, list[Fraction]]:
        from calculators.rothc.drivers import Impossible

        results, faults = [], []
        for id, *row in zip(ids, *columns, strict=True):
            try:
                results.append(function(*row))
            except Impossible as cause:
                said = f'RothC has no answer for "{id}". {cause}'
                faults.append(Fault(blame, id, said, advice))
        if faults:
            raise Refused(*faults)
        return {name: results}

    row = practices.id if blame.per is practices else Related(given.sites.id, site)
    return Procedure(by_row, (row, *arguments), {name: DENSITY}).output(name)


def equilibrium(*field: Expr) -> Expr:
    advice = "Check the temperatures, which are read in °C, or give SOC from another model."
    return model("RothC", runs.active_carbon, *field, blame=given.temperature, advice=advice)


def _total(months: Quantity) -> Expr:
    return call("total", runs.total, months, unit=months.unit)


def _by_month(*factors: Expr) -> Expr:
    product = " × ".join(f"{{{at}}}" for at in range(len(factors)))
    return call("product", runs.product, *factors, unit=DENSITY, says=f"{product}, month by month")


has_no_manure = _total(given.manure).same_as(0)
carbon_inputs = (
    plant_carbon.equals(_by_month(given.production, given.returned, given.CF_residue)),
    manure_carbon.equals(_by_month(given.manure, given.CF_manure)),
    manure_carbon.equals(0, when=has_no_manure),
)
ratios = (
    given.DPM_RPM.equals(CROP_RATIO, when=given.land.is_("cropland")),
    given.DPM_RPM.equals(GRASS_RATIO, when=given.land.is_("grassland")),
)
inert_estimate = given.IOM.equals(
    call(
        "Falloon",
        runs.inert_carbon,
        given.SOC_site,
        unit=DENSITY,
        spreadsheet="ROUND(0.049*{0}^1.139,9)",
    ),
    when=Given(given.SOC_site),
)
result = (
    active.equals(equilibrium(*FIELD)),
    given.SOC_P.equals(active + inert, when=is_modelled),
)

has_result = active >= 0  # keeps further runs from a field that the model has refused
_is_measured = is_modelled & Given(given.SOC_measured) & has_result
inverse = (
    plant_a_year.equals(_total(plant_carbon)),
    plant_implied.equals(
        model(
            "inverse RothC",
            runs.plant_input,
            given.SOC_measured,
            inert,
            *FIELD,
            blame=given.SOC_measured,
            advice="Check it against IOM, production and manure, or remove it.",
        )
    ),
    Report(plant_a_year, _is_measured),
    Report(plant_implied, _is_measured),
)

one_route = Refusal(
    given.SOC_stated,
    # A later run of another model may replace RothC's, but not stand beside it from the start.
    Given(site) & Is(given.SOC_stated, "fixed at validation"),
    "The practice has both SOC and a site for RothC.",
    "Remove one of them. A revision removes a key with { unset = true }.",
)

water_balance = Check(
    "The water balance is far enough from zero for RothC's equilibrium to be stable: the moisture "
    "deficit settles within five years, and 1 mm more or less rain a month moves SOC by at most "
    "10 %.",
    call("drift", runs.drift, *FIELD, unit="mm").same_as(number("0", "mm"))
    & (call("swing", runs.swing, *FIELD, unit=DENSITY) <= percent(10) * given.SOC_P),
    when=is_modelled & has_result,
    per=practices,
    otherwise="warning",
    consequence="The soil neither refills nor dries out, so a few millimetres of rain decide the "
    "result. Check the site's precipitation and evapotranspiration.",
    name="water balance",
    listed="if not met",
)
