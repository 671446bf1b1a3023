"""Every cell of Appendix 1, copied from the document, as a project reaches it."""

import pytest

from tests.tool16.projects import NO_NITROGEN, stratum, tool16

SOILS = ("HAC", "LAC", "sandy", "spodic", "volcanic")
TABLE_1 = """
    Boreal                 68  NA  10  117   20
    Cold temperate, dry    50  33  34   NA   20
    Cold temperate, moist  95  85  71  115  130
    Warm temperate, dry    38  24  19   NA   70
    Warm temperate, moist  88  63  34   NA   80
    Tropical, dry          38  35  31   NA   50
    Tropical, moist        65  47  39   NA   70
    Tropical, wet          44  60  66   NA  130
    Tropical montane       88  63  34   NA   80
"""
STOCKS = [line.strip().rsplit(maxsplit=5) for line in TABLE_1.strip().splitlines()]

# The columns of FACTORS.
REGIMES = [
    [("boreal", "dry"), ("cold temperate dry", None), ("warm temperate dry", None)],
    [("boreal", "moist"), ("cold temperate moist", None), ("warm temperate moist", None)],
    [("tropical dry", None)],
    [("tropical moist", None), ("tropical wet", None)],
    [("tropical montane", None)],
]
CROPLAND = {"use": "long-term cultivated", "management": "full tillage", "input": "medium"}
GRASSLAND = {"use": "grassland", "management": "improved", "input": "medium"}
FACTORS = [
    (CROPLAND, "use", "long-term cultivated",         [0.80, 0.69, 0.58, 0.48, 0.64]),
    (CROPLAND, "use", "short-term cultivated",        [0.93, 0.82, 0.93, 0.82, 0.88]),
    (CROPLAND, "use", "set aside",                    [0.93, 0.82, 0.93, 0.82, 0.88]),
    (CROPLAND, "management", "full tillage",          [1.00, 1.00, 1.00, 1.00, 1.00]),
    (CROPLAND, "management", "reduced tillage",       [1.02, 1.08, 1.09, 1.15, 1.09]),
    (CROPLAND, "management", "no tillage",            [1.10, 1.15, 1.17, 1.22, 1.16]),
    (CROPLAND, "input", "low",                        [0.95, 0.92, 0.95, 0.92, 0.94]),
    (CROPLAND, "input", "medium",                     [1.00, 1.00, 1.00, 1.00, 1.00]),
    (CROPLAND, "input", "high without manure",        [1.04, 1.11, 1.04, 1.11, 1.08]),
    (CROPLAND, "input", "high with manure",           [1.37, 1.44, 1.37, 1.44, 1.41]),
    (GRASSLAND, "use", "grassland",                   [1.00, 1.00, 1.00, 1.00, 1.00]),
    (GRASSLAND, "use", "abandoned",                   [1.00, 1.00, 1.00, 1.00, 1.00]),
    (GRASSLAND, "management", "non-degraded",         [1.00, 1.00, 1.00, 1.00, 1.00]),
    (GRASSLAND, "management", "moderately degraded",  [0.95, 0.95, 0.97, 0.97, 0.96]),
    (GRASSLAND, "management", "severely degraded",    [0.70, 0.70, 0.70, 0.70, 0.70]),
    (GRASSLAND, "management", "improved",             [1.14, 1.14, 1.17, 1.17, 1.16]),
    (GRASSLAND, "input", "medium",                    [1.00, 1.00, 1.00, 1.00, 1.00]),
    (GRASSLAND, "input", "high",                      [1.11, 1.11, 1.11, 1.11, 1.11]),
]  # fmt: skip


@pytest.mark.parametrize("row", STOCKS, ids=lambda row: row[0])
def test_table_1(folder, row):
    climate, *stocks = row
    moisture = "dry" if climate == "Boreal" else None
    for soil, stock in zip(SOILS, stocks, strict=True):
        tool16(folder, stratum(climate=climate, moisture=moisture, soil=soil), NO_NITROGEN)
        if stock == "NA":
            assert "has no SOC_REF" in folder.error()
        else:
            assert folder.calc()["SOC_REF[a]"] == int(stock)


@pytest.mark.parametrize(("land", "key", "level", "factors"), FACTORS)
def test_tables_2_to_4(folder, land, key, level, factors):
    keys = {
        f"{s}_{k}": v for s in ("baseline", "project") for k, v in (land | {key: level}).items()
    }
    cases = [(*one, f) for regions, f in zip(REGIMES, factors, strict=True) for one in regions]
    strata = (
        stratum(n, climate=climate, moisture=moisture, soil="HAC", **keys)
        for n, (climate, moisture, _) in enumerate(cases)
    )
    got = tool16(folder, "\n".join(strata), NO_NITROGEN).calc()
    code = {"use": "LU", "management": "MG", "input": "IN"}[key]
    for n, (_, _, factor) in enumerate(cases):
        assert got[f"f_{code}B[{n}]"] == got[f"f_{code}P[{n}]"] == factor
