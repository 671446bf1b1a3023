"""The project's emissions (section 9)."""

from fractions import Fraction
from functools import partial

from calculators.biochar.combustion import Combustibles
from calculators.biochar.parameters import EMISSIONS, METERED, SAMPLED, TONNES
from calculators.engine import (
    Count,
    Expr,
    Given,
    Input,
    Quantity,
    Refusal,
    Rows,
    Statement,
    Sum,
    choice,
    number,
)
from calculators.tools.monitoring import plausible

KG_PER_TONNE = number("1,000", "kg/t")

non_biogenic = Rows("non_biogenic", "m", "non-biogenic materials")
fuels = Rows("fuels", "j", "fuels")
electricity = Rows("electricity", "k", "uses of electricity")
material, fuel = Combustibles(non_biogenic, "material"), Combustibles(fuels, "fuel")
_input = partial(Input, purpose=EMISSIONS)

share = _input(
    "non_biogenic_share",
    "%",
    "Non-biogenic share of the mass pyrolysed",
    symbol="s_n-bmaterial,y",
    yearly=True,
    sampled=True,
    bare_percent=True,
    maximum=Fraction(1),
    monitoring=SAMPLED,
)
QCO2_pyro = _input("QCO2_pyro", TONNES, "All CO2 from pyrolysis", symbol="QCO2_pyro,y", yearly=True)
use = choice(
    "use",
    "What the fuel is for",
    ("auxiliary", "transport", "machinery", "other"),
    fuels,
    EMISSIONS,
)
renewable = _input("renewable", "", "Whether the fuel is renewable biomass", per=fuels, kind="flag")
Q_elec = _input(
    "Q_elec",
    "kWh",
    "Electricity consumed",
    symbol="Q_elec,k,y",
    per=electricity,
    yearly=True,
    monitoring=METERED,
)
EF_elec = _input(
    "EF_elec", "kg CO2e/kWh", "Emission factor of the supply", symbol="EF_elec,k", per=electricity
)


def _total(name: str, meaning: str) -> Quantity:
    return Quantity(name, TONNES, meaning, symbol=f"{name},y")


PE = Quantity("PE", TONNES, "Project emissions", symbol="PE_y")
PE_pyrol = _total("PE_pyrol", "Emissions from pyrolysing non-biogenic matter")
PE_fuel = _total("PE_fuel", "Emissions from auxiliary fossil fuel")
PE_tran = _total("PE_tran", "Emissions from collection and transport")
PE_mach = _total("PE_mach", "Emissions from the machines that apply the biochar")
PE_other = _total("PE_other", "Emissions from other fuel and from electricity")
Q_emissions = Quantity(
    "Q_emissions", TONNES, "Emissions from one material", symbol="Q_emissions,m,y", per=non_biogenic
)
PE_elec = Quantity(
    "PE_elec",
    TONNES,
    "Emissions from one use of electricity",
    symbol="PE_elec,k,y",
    per=electricity,
)

has_materials = Count(non_biogenic) > 0
by_share = Given(share) | Given(QCO2_pyro)
is_renewable = Given(renewable) & renewable


def _of_one_fuel(total: Quantity) -> Quantity:
    name = total.name
    return Quantity(f"{name}_j", TONNES, "Emissions from one fuel", symbol=f"{name},j,y", per=fuels)


def _burnt_for(purpose: str, total: Quantity, each: Quantity) -> tuple[Statement, ...]:
    return total.equals(Sum(fuels, each, use.is_(purpose))), *fuel.emissions(each)


def fuels_for(purpose: str) -> Expr:
    return Count(fuels, use.is_(purpose))


pyrolysis: tuple[Statement, ...] = (
    PE_pyrol.equals(Sum(non_biogenic, Q_emissions)),
    *material.emissions(Q_emissions),
    PE_pyrol.equals(share * QCO2_pyro, when=by_share),
    *material.mixed_measures(),
    Refusal(
        share,
        by_share & has_materials,
        "The rows of non_biogenic and non_biogenic_share with QCO2_pyro are two methods of 9.3.",
        "Give the keys of one method only.",
    ),
)

_auxiliary, other_fuel = _of_one_fuel(PE_fuel), _of_one_fuel(PE_other)
auxiliary: tuple[Statement, ...] = (
    *_burnt_for("auxiliary", PE_fuel, _auxiliary),
    _auxiliary.equals(0, when=is_renewable, priority=3),
    *fuel.mixed_measures(),
    Refusal(
        renewable,
        is_renewable & ~use.is_("auxiliary"),
        "Section 16.4 exempts renewable biomass only as an auxiliary fuel.",
        "Remove renewable, and give the fuel's NCV and EF.",
    ),
)
transport = _burnt_for("transport", PE_tran, _of_one_fuel(PE_tran))
machinery = _burnt_for("machinery", PE_mach, _of_one_fuel(PE_mach))
other = (
    PE_other.equals(Sum(fuels, other_fuel, use.is_("other")) + Sum(electricity, PE_elec)),
    *fuel.emissions(other_fuel),
    PE_elec.equals(Q_elec * EF_elec / KG_PER_TONNE),
)

likely_units = (
    *material.likely_units(),
    *fuel.likely_units(),
    plausible(
        EF_elec,
        number("0.01", EF_elec.unit),
        number("1.3", EF_elec.unit),
        ("kg/MWh", "t/kWh"),
        of="the range of electricity grids",
    ),
)
