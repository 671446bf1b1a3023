"""Every cell of v01.0's Tables 2 to 5, which print the figures of v04.0's Appendix 1."""

import pytest

from tests.tool16.projects import stratum
from tests.tool16.test_appendix_1 import FACTORS, REGIMES, SOILS, STOCKS
from tests.tool16.test_v01 import v01


@pytest.mark.parametrize("row", STOCKS, ids=lambda row: row[0])
def test_table_2(folder, row):
    climate, *stocks = row
    moisture = "dry" if climate == "Boreal" else None
    for soil, stock in zip(SOILS, stocks, strict=True):
        v01(folder, fixed=stratum(climate=climate, moisture=moisture, soil=soil))
        if stock == "NA":
            assert "TOOL16 v01.0 (Table 2) has no SOC_REF" in folder.error()
        else:
            assert folder.calc()["SOC_REF[a]"] == int(stock)


@pytest.mark.parametrize(("land", "key", "level", "factors"), FACTORS)
def test_tables_3_to_5(folder, land, key, level, factors):
    keys = {f"project_{name}": choice for name, choice in (land | {key: level}).items()}
    cases = [(*one, f) for regions, f in zip(REGIMES, factors, strict=True) for one in regions]
    strata = (
        stratum(n, climate=climate, moisture=moisture, soil="HAC", **keys)
        for n, (climate, moisture, _) in enumerate(cases)
    )
    values = v01(folder, fixed="\n".join(strata)).calc().data["values"]
    code = {"use": "LU", "management": "MG", "input": "IN"}[key]
    table = 5 if land["use"] == "grassland" else 4 if key == "input" else 3
    for n, (_, _, factor) in enumerate(cases):
        got = values[f"tool16/2023/f_{code}P[{n}]"]
        assert (got["value"], got["clause"]) == (factor, f"Table {table}")
