"""The IPCC's figures for b and R, which both versions offer in place of measurement."""

from collections.abc import Iterator
from fractions import Fraction

from calculators.engine import (
    Clause,
    Count,
    Expr,
    Input,
    Is,
    Ours,
    Quantity,
    Reading,
    Rule,
    choice,
    number,
    word,
)
from calculators.ipcc import forest_biomass, root_shoot
from calculators.ipcc.root_shoot import ANY, ENTRIES, Entry
from calculators.tool16.clearing import R, b, clearings
from calculators.tool16.parameters import EMISSIONS

zone = choice("zone", "The IPCC's ecological zone", root_shoot.ZONES, clearings, EMISSIONS)
forest_type = choice(
    "forest_type", "Type of temperate forest", root_shoot.FOREST_TYPES, clearings, EMISSIONS
)
AGB = Input(
    "AGB",
    root_shoot.UNIT,
    "Above-ground biomass, which selects the default R",
    symbol="AGB_i",
    per=clearings,
    purpose=EMISSIONS,
)
biomass_class = Quantity(
    "biomass_class", "", "Class of above-ground biomass", per=clearings, kind="text"
)
has_types = zone.is_(*root_shoot.TYPED_ZONES)


def _stands() -> Iterator[tuple[Expr, list[Entry]]]:
    """Each zone or type of forest with its classes. The temperate zones share theirs."""
    for name in root_shoot.ZONES:
        if name not in root_shoot.TYPED_ZONES:
            yield zone.is_(name), [entry for entry in ENTRIES if entry.zone == name]
    for name in root_shoot.FOREST_TYPES:
        entries = {entry.biomass: entry for entry in ENTRIES if entry.forest_type == name}
        yield has_types & forest_type.is_(name), list(entries.values())


def _classes() -> Iterator[Rule]:
    for is_stand, entries in _stands():
        for entry in entries:
            when = is_stand if entry.biomass == ANY else is_stand & entry.biomass.holds(AGB)
            yield biomass_class.equals(word(str(entry.biomass)), when)
        # Where there are two classes, their common limit lies in neither.
        if len(entries) == 2:
            higher = max(entries, key=lambda entry: Fraction(entry.ratio))
            at_limit = AGB.same_as(number(entries[0].biomass.high, root_shoot.UNIT))
            yield biomass_class.equals(word(str(higher.biomass)), is_stand & at_limit)
    yield biomass_class.equals(word("with this little biomass"))


def clauses(b_table: str, R_table: str) -> tuple[Clause, ...]:
    return (
        Clause(
            b_table,
            b.equals(forest_biomass.FOREST_BIOMASS.at(forest_biomass.country)),
            forest_biomass.of_the_project,
            says="In place of a measurement, b may be the IPCC's figure for the country's forests.",
        ),
        Clause(
            R_table,
            R.equals(root_shoot.BY_ZONE.at(zone, biomass_class)),
            R.equals(root_shoot.BY_TYPE.at(zone, forest_type, biomass_class), when=has_types),
            says="In place of a measurement, R may be the IPCC's figure.",
        ),
        Ours(
            "Class of above-ground biomass",
            AGB.equals(b),
            *_classes(),
            says="The IPCC's root-shoot ratios depend on the biomass standing above the ground.",
        ),
    )


def reading(R_table: str) -> Reading:
    takes_default = Is(R, "given") & ~Is(R, "measured")
    return Reading("default root-shoot ratio", R_table, Count(clearings, takes_default) > 0)
