"""The project's choice of global warming potentials."""

from collections.abc import Mapping

from calculators.engine.inputs import Stated
from calculators.ipcc.gwp import GWP_SETS
from calculators.project.facts import GWP_CH4, GWP_N2O
from sitegen.inputs.problems import Invalid
from sitegen.inputs.toml_file import KeyPlace
from sitegen.inputs.values.amounts import read_amount

GASES = {"CH4": GWP_CH4, "N2O": GWP_N2O}
GwpsByYear = Mapping[int, tuple[Stated, ...]]  # by the year from which they hold


def read_gwp(raw: object, place: KeyPlace) -> GwpsByYear:
    if raw is None:
        return {}
    if not (isinstance(raw, dict) and raw and all(len(k) == 4 and k.isdecimal() for k in raw)):
        return {0: _one_set(raw, place)}
    return {int(year): _one_set(one, place / year) for year, one in sorted(raw.items())}


def in_force(gwps: GwpsByYear, year: int) -> tuple[Stated, ...]:
    """Before the first year that is named there are none, and the documents' own figures apply."""
    started = [since for since in gwps if since <= year]
    return gwps[max(started)] if started else ()


def _one_set(raw: object, place: KeyPlace) -> tuple[Stated, ...]:
    if isinstance(raw, str) and (name := raw.strip().upper()) in GWP_SETS:
        source = f"IPCC {name}, 100 years"
        return tuple(
            Stated(subject, GWP_SETS[name][gas], place, source=source)
            for gas, subject in GASES.items()
        )
    if isinstance(raw, dict) and raw.keys() == GASES.keys():
        return tuple(
            Stated(subject, read_amount([subject], raw[gas]).value, place / gas)
            for gas, subject in GASES.items()
        )
    raise Invalid(
        "This is not a set of global warming potentials.",
        f"Write one of {', '.join(GWP_SETS)}, a pair {{ CH4 = 21, N2O = 265 }}, "
        'or one for each year from which it holds, { 2013 = "AR4", 2021 = "AR5" }.',
    )
