"""Forest fire: the trees and the dead organic matter that it burns."""

from fractions import Fraction
from functools import partial

from calculators.ar_burning.fires import wild
from calculators.ar_burning.parameters import NON_CO2, TONNES, forest, stated
from calculators.ar_burning.split_year import Emission
from calculators.engine import Cell, Quantity, Sum, Table, constant, number, word
from calculators.engine.expressions import Literal
from calculators.project.facts import GWP_CH4, GWP_N2O, verification

DEFAULT_GWP_CH4 = constant("GWP_CH4", "21", GWP_CH4.unit, GWP_CH4.meaning)
DEFAULT_GWP_N2O = constant("GWP_N2O", "310", GWP_N2O.unit, GWP_N2O.meaning)

# The first completed year of each class of age, its name, and its combustion factor.
_AGES = (
    ("3", "3-5 years", "0.46"),
    ("6", "6-10 years", "0.67"),
    ("11", "11-17 years", "0.50"),
    ("18", "18 years and above", "0.32"),
)
TROPICAL_COMBUSTION = Table(
    "",
    {
        ("tropical", ages): Cell(
            number(factor), f"Tropical forest; mean age {ages}", "Default value"
        )
        for _, ages, factor in _AGES
    },
)
OTHER_COMBUSTION = Table(
    "",
    {
        ("boreal",): Cell(number("0.40"), "Boreal forest; all ages", "Default value"),
        ("temperate",): Cell(number("0.45"), "Temperate forest; all ages", "Default value"),
    },
)


def _factors(gas: str, tropical: str, other: str) -> Table:
    elsewhere = Cell(number(other), "Other forest")
    cells: dict[tuple[str, ...], Cell] = {(name,): elsewhere for name in forest.options}
    return Table(f"g {gas}/kg", {**cells, ("tropical",): Cell(number(tropical), "Tropical forest")})


METHANE, NITROUS_OXIDE = _factors("CH4", "6.8", "4.7"), _factors("N2O", "0.20", "0.26")

_input = partial(stated, per=wild.rows)
b_TREE = _input(
    "b_TREE",
    "t d.m./ha",
    "Above-ground biomass of trees at the last verification",
    symbol="b_TREE,i,tL",
    sampled=True,
)
age = _input("age", "years", "Mean age of the stand", symbol="age_i")
_factor = partial(_input, has_default=True)
COMF = _factor("COMF", "", "Combustion factor", symbol="COMF_i", maximum=Fraction(1))
EF_CH4 = _factor("EF_CH4", METHANE.unit, "CH4 from the dry matter burnt", symbol="EF_CH4,i")
EF_N2O = _factor("EF_N2O", NITROUS_OXIDE.unit, "N2O from the dry matter burnt", symbol="EF_N2O,i")
trees_burnt = _input(
    "trees_burnt", "", "Whether the fire reached the canopy and killed trees", kind="flag"
)
_stock = partial(_input, sampled=True)
C_DW = _stock("C_DW", "t CO2e/ha", "Dead wood at the last verification", symbol="C_DW,i,tL")
C_LI = _stock("C_LI", "t CO2e/ha", "Litter at the last verification", symbol="C_LI,i,tL")
dead_organic_matter = stated(
    "dead_organic_matter", "", "Whether the project accounts for dead organic matter", kind="flag"
)
age_class = Quantity("age_class", "", "Class of age", per=wild.rows, kind="text")

GHG_FF = Quantity("GHG_FF", TONNES, "Emissions from forest fire", symbol="GHG_FF,t")
GHG_FF_TREE = Emission("GHG_FF_TREE", "Emissions from trees burnt in forest fire", wild)
GHG_FF_DOM = Emission("GHG_FF_DOM", "Emissions from dead organic matter burnt", wild)

is_first_verification = verification.same_as(1)
burns_trees = wild.is_large & trees_burnt
_PER_THOUSAND = number("0.001", "kg/g")
_gases = wild.area * b_TREE * COMF * (EF_CH4 * GWP_CH4 + EF_N2O * GWP_N2O)
_dead_matter = wild.area * (C_DW + C_LI)

tree_emissions = _PER_THOUSAND * Sum(wild.rows, _gases, burns_trees)
dead_matter_emissions = NON_CO2 * Sum(wild.rows, _dead_matter, wild.is_large)
held = (
    *GHG_FF_TREE.holds(_PER_THOUSAND * _gases, unless=is_first_verification | ~trees_burnt),
    *GHG_FF_DOM.holds(NON_CO2 * _dead_matter, unless=is_first_verification | ~dead_organic_matter),
)

trees_burn_unless_stated = trees_burnt.equals(Literal(True, "true"))
default_gwps = (GWP_CH4.equals(DEFAULT_GWP_CH4), GWP_N2O.equals(DEFAULT_GWP_N2O))
default_combustion = (
    COMF.equals(OTHER_COMBUSTION.at(forest)),
    COMF.equals(TROPICAL_COMBUSTION.at(forest, age_class), when=forest.is_("tropical")),
)
age_classes = (
    age_class.equals(word("under 3 years")),
    *(
        age_class.equals(word(ages), age >= number(first, "years"), priority=int(first))
        for first, ages, _ in _AGES
    ),
)
