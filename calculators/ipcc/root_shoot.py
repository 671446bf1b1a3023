"""Root-shoot ratios, by ecological zone, type of forest and class of above-ground biomass."""

from dataclasses import dataclass

from calculators.engine import Cell, Expr, Table, number
from calculators.ipcc.data import read

SOURCE = "2006 IPCC Guidelines, Vol. 4, Table 4.4"
UNIT = "t d.m./ha"


@dataclass(frozen=True)
class BiomassClass:
    """Either limit may be empty, for none."""

    low: str
    high: str

    def __str__(self) -> str:
        if self.low and self.high:
            return f"{self.low} to {self.high} t/ha"
        if self.low or self.high:
            return f"above {self.low} t/ha" if self.low else f"under {self.high} t/ha"
        return "any"

    def holds(self, biomass: Expr) -> Expr:
        """As printed: a range includes its ends, while "under" and "above" are strict."""
        if self.low and self.high:
            return (biomass >= number(self.low, UNIT)) & (biomass <= number(self.high, UNIT))
        return biomass > number(self.low, UNIT) if self.low else biomass < number(self.high, UNIT)


@dataclass(frozen=True)
class Entry:
    zone: str
    forest_type: str  # empty where the zone has one entry for all types
    biomass: BiomassClass
    ratio: str

    @property
    def cell(self) -> Cell:
        size = f"above-ground biomass {self.biomass}" if self.biomass != ANY else ""
        row = "; ".join(filter(None, (self.zone.capitalize(), self.forest_type, size)))
        return Cell(number(self.ratio), row, "R")


ANY = BiomassClass("", "")
ENTRIES = tuple(
    Entry(
        row["ecological_zone"].replace("_", " "),
        ""
        if row["forest_type"] == "all"
        else row["forest_type"].removesuffix("_spp").replace("_", " "),
        BiomassClass(row["agb_from_t_dm_per_ha"], row["agb_to_t_dm_per_ha"]),
        row["r_default_t_root_per_t_shoot"],
    )
    for row in read("v4_table_4_4_root_shoot_ratios")
    if row["r_default_t_root_per_t_shoot"]
)
ZONES = tuple(dict.fromkeys(entry.zone for entry in ENTRIES))
TYPED_ZONES = tuple(dict.fromkeys(entry.zone for entry in ENTRIES if entry.forest_type))
FOREST_TYPES = tuple(dict.fromkeys(entry.forest_type for entry in ENTRIES if entry.forest_type))

BY_ZONE = Table(
    "", {(e.zone, str(e.biomass)): e.cell for e in ENTRIES if not e.forest_type}, SOURCE
)
BY_TYPE = Table(
    "", {(e.zone, e.forest_type, str(e.biomass)): e.cell for e in ENTRIES if e.forest_type}, SOURCE
)
