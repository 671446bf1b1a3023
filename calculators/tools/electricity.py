"""CDM TOOL05 v03.0: CO2 from electricity, from the grid or from an off-grid fossil plant."""

from fractions import Fraction
from functools import partial

from calculators.engine import (
    Clause,
    Equation,
    Expr,
    Given,
    Input,
    Ours,
    Quantity,
    Refusal,
    Rows,
    choice,
    constant,
    number,
)
from calculators.project.facts import days, days_in_year
from calculators.tools.fuel import FuelUse
from calculators.tools.monitoring import plausible

TOOL05 = "TOOL05 v03.0"
DEFAULT_FACTOR = constant("EF_EL", "1.3", "t CO2/MWh", "Emission factor, options A2 and B2")
PER_MEGAWATT = constant("EF_capacity", "11,400", "t CO2/MW", "A year's emissions, option B4")

electricity = Rows("electricity", "k", "uses of electricity")
_input = partial(Input, per=electricity, purpose="Project emissions")

EC = _input("EC", "MWh", "Electricity consumed", symbol="EC_k,y", yearly=True)
EF_EL = _input(
    "EF_EL",
    "t CO2/MWh",
    "Emission factor of the electricity",
    symbol="EF_EL,k,y",
    default_on_request=True,
)
TDL = _input(
    "TDL",
    "%",
    "Losses in transmission and distribution",
    symbol="TDL_k,y",
    maximum=Fraction(1),
    default_on_request=True,
)
PE_EC_k = Quantity(
    "PE_EC_k",
    "t CO2e",
    "Emissions from one use of electricity",
    symbol="PE_EC,k,y",
    per=electricity,
)
PE_EC_year = Quantity(
    "PE_EC_year", "t CO2e", "A whole year's emissions", symbol="PE_EC,k,year", per=electricity
)
option = choice(
    "option",
    "TOOL05's option for an off-grid fossil plant",
    ("B2", "B3", "B4"),
    electricity,
    "Project emissions",
)
PP_CP = _input("PP_CP", "MW", "Rated capacity of the off-grid plant", symbol="PP_CP,k")
generating = FuelUse(electricity, "_electricity")


def _takes(name: str) -> Expr:
    return Given(option) & option.is_(name)


def _only_under(name: str, subject: Input) -> Refusal:
    cause = f"{subject.name} belongs to option {name} of TOOL05."
    advice = f'Write option = "{name}", or remove it.'
    return Refusal(subject, Given(subject) & ~_takes(name), cause, advice)


def _not_with_an_option(subject: Input) -> Refusal:
    cause = f"Options B2, B3 and B4 of TOOL05 leave no {subject.name} to choose."
    return Refusal(subject, Given(subject) & Given(option), cause, "Remove it, or remove option.")


CLAUSES = (
    Equation(
        1,
        PE_EC_k.equals(EC * EF_EL * (1 + TDL)),
        says="One term of the sum for each use.",
        document=TOOL05,
    ),
    Clause(
        "option B2",
        PE_EC_k.equals(EC * DEFAULT_FACTOR, when=_takes("B2")),
        *map(_not_with_an_option, (EF_EL, TDL)),
        says="An off-grid fossil plant: equation (1) with the default factor and no grid losses.",
        document=TOOL05,
    ),
    Clause(
        "option B3",
        PE_EC_k.equals(generating.PE_FC, when=_takes("B3")),
        *(_only_under("B3", one) for one in (generating.FC_mass, generating.FC_volume)),
        says="An off-grid fossil plant: the fuel that it burnt, through TOOL03.",
        document=TOOL05,
    ),
    Equation(
        7,
        PE_EC_year.equals(PER_MEGAWATT * PP_CP),
        _only_under("B4", PP_CP),
        says="Option B4: an off-grid fossil plant, by its rated capacity.",
        document=TOOL05,
    ),
    Ours(
        "The plant's share of the year",
        PE_EC_k.equals(PE_EC_year * (days / days_in_year), when=_takes("B4")),
    ),
    Clause(
        "defaults",
        EF_EL.equals(DEFAULT_FACTOR),
        TDL.equals(constant("TDL", "20", "%", "Grid losses, where there are no national data")),
        document=TOOL05,
    ),
    Ours(
        "Likely unit",
        plausible(
            EF_EL,
            number("0", "t CO2/MWh"),
            number("1.3", "t CO2/MWh"),
            ("kg/MWh",),
            of="the range up to TOOL05's conservative default",
        ),
    ),
    *generating.clauses,
)
