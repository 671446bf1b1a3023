"""Reference soil carbon stocks and stock change factors, row by row as both versions print them."""

from calculators.engine import Cell, Table, number, word

SOILS = ("HAC", "LAC", "sandy", "spodic", "volcanic")
_STOCKS = {
    "Boreal":                ("68", None, "10", "117", "20"),
    "Cold temperate, dry":   ("50", "33", "34", None, "20"),
    "Cold temperate, moist": ("95", "85", "71", "115", "130"),
    "Warm temperate, dry":   ("38", "24", "19", None, "70"),
    "Warm temperate, moist": ("88", "63", "34", None, "80"),
    "Tropical, dry":         ("38", "35", "31", None, "50"),
    "Tropical, moist":       ("65", "47", "39", None, "70"),
    "Tropical, wet":         ("44", "60", "66", None, "130"),
    "Tropical montane":      ("88", "63", "34", None, "80"),
}  # fmt: skip
_REGIONS = {row: row.lower().replace(",", "") for row in _STOCKS}
CLIMATES = tuple(_REGIONS.values())

REFERENCE_STOCK = Table(
    "t C/ha",
    {
        (_REGIONS[row], soil): Cell(number(stock), row, f"{soil[0].upper()}{soil[1:]} soils")
        for row, stocks in _STOCKS.items()
        for soil, stock in zip(SOILS, stocks, strict=True)
        if stock
    },
)

MONTANE = "tropical montane"
DRY, MOIST = "dry", "moist"
COOL_DRY, COOL_MOIST = "temperate/boreal dry", "temperate/boreal moist"
TROPICAL_DRY, TROPICAL_MOIST = "tropical dry", "tropical moist/wet"
REGIMES = (COOL_DRY, COOL_MOIST, TROPICAL_DRY, TROPICAL_MOIST, MONTANE)

# The factor tables are coarser than the nine regions. Boreal land says whether it is dry or moist.
_REGIME_OF = {
    "cold temperate dry": COOL_DRY,
    "cold temperate moist": COOL_MOIST,
    "warm temperate dry": COOL_DRY,
    "warm temperate moist": COOL_MOIST,
    "tropical dry": TROPICAL_DRY,
    "tropical moist": TROPICAL_MOIST,
    "tropical wet": TROPICAL_MOIST,
    "tropical montane": MONTANE,
}
REGIME = Table("", {(region,): Cell(word(regime), "") for region, regime in _REGIME_OF.items()})
BOREAL_REGIME = Table("", {(DRY,): Cell(word(COOL_DRY), ""), (MOIST,): Cell(word(COOL_MOIST), "")})
DRY_CLIMATES = tuple(region for region in CLIMATES if region.endswith("dry"))
MOIST_CLIMATES = tuple(region for region in CLIMATES if region.endswith(("moist", "wet")))

_CROPLAND_ROWS = {
    "Temperate/Boreal, Dry": (COOL_DRY,),
    "Temperate/Boreal, Moist": (COOL_MOIST,),
    "Tropical, Dry": (TROPICAL_DRY,),
    "Tropical, Moist/Wet": (TROPICAL_MOIST,),
    "Tropical montane": (MONTANE,),
    "Temperate/Boreal and Tropical, Dry": (COOL_DRY, TROPICAL_DRY),
    "Temperate/Boreal and Tropical, Moist/Wet": (COOL_MOIST, TROPICAL_MOIST),
    "All": REGIMES,
}
_FIVE = tuple(_CROPLAND_ROWS)[:5]
_THREE = (*tuple(_CROPLAND_ROWS)[5:7], "Tropical montane")
_GRASSLAND_ROWS = {
    "Temperate/Boreal": CLIMATES[:5],
    "Tropical": CLIMATES[5:8],
    "Tropical montane": CLIMATES[8:],
    "All": CLIMATES,
}
_ZONES = tuple(_GRASSLAND_ROWS)[:3]
_ALL = ("All",)

# The choice, its level as printed, the rows of that level, and their factors.
Level = tuple[str, str, tuple[str, ...], tuple[str, ...]]


def _factors(factor: str, covers: dict[str, tuple[str, ...]], *levels: Level) -> Table:
    cells: dict[tuple[str, ...], Cell] = {}
    for option, level, rows, values in levels:
        for row, value in zip(rows, values, strict=True):
            cell = Cell(number(value), f"{factor}: {level}; {row}", "Factor value")
            cells.update({(option, key): cell for key in covers[row]})
    return Table("", cells)


def levels_of(table: Table) -> tuple[str, ...]:
    return tuple(dict.fromkeys(level for level, _ in table.cells))


_SHORT_TERM = ("Short-term cultivated or set aside", _THREE, ("0.93", "0.82", "0.88"))
CROPLAND_USE = _factors(
    "Land use",
    _CROPLAND_ROWS,
    (
        "long-term cultivated",
        "Long-term cultivated",
        _FIVE,
        ("0.80", "0.69", "0.58", "0.48", "0.64"),
    ),
    ("short-term cultivated", *_SHORT_TERM),
    ("set aside", *_SHORT_TERM),
)
CROPLAND_MANAGEMENT = _factors(
    "Management",
    _CROPLAND_ROWS,
    ("full tillage", "Full tillage", _ALL, ("1.00",)),
    ("reduced tillage", "Reduced tillage", _FIVE, ("1.02", "1.08", "1.09", "1.15", "1.09")),
    ("no tillage", "No-tillage", _FIVE, ("1.10", "1.15", "1.17", "1.22", "1.16")),
)
CROPLAND_INPUT = _factors(
    "Input",
    _CROPLAND_ROWS,
    ("low", "Low", _FIVE, ("0.95", "0.92", "0.95", "0.92", "0.94")),
    ("medium", "Medium", _ALL, ("1.00",)),
    ("high without manure", "High without manure", _THREE, ("1.04", "1.11", "1.08")),
    ("high with manure", "High with manure", _THREE, ("1.37", "1.44", "1.41")),
)
GRASSLAND_USE = _factors(
    "Land use",
    _GRASSLAND_ROWS,
    ("grassland", "All", _ALL, ("1.00",)),
    ("abandoned", "All", _ALL, ("1.00",)),
)
GRASSLAND_MANAGEMENT = _factors(
    "Management",
    _GRASSLAND_ROWS,
    ("non-degraded", "Non-degraded", _ALL, ("1.00",)),
    ("moderately degraded", "Moderately degraded", _ZONES, ("0.95", "0.97", "0.96")),
    ("severely degraded", "Severely degraded", _ALL, ("0.70",)),
    ("improved", "Improved", _ZONES, ("1.14", "1.17", "1.16")),
)
GRASSLAND_INPUT = _factors(
    "Input",
    _GRASSLAND_ROWS,
    ("medium", "Medium", _ALL, ("1.00",)),
    ("high", "High", _ALL, ("1.11",)),
)
