import pytest

from tests.keyed_in import page
from tests.support import sitegen
from tests.tool16.projects import tool16

FORECAST = """[tool16.every_year]
BE = { value = 1000, source = "Design" }
PE_other = 0
electricity.pump = { stage = "residues", EC = 10, EF_EL = 1, TDL = 0 }
[tool16.2025-2029]
BE = 2000
[tool16.2029]
electricity.pump.EC = 50
"""


@pytest.fixture
def planned(folder):
    return tool16(folder, year="BE = 5\nPE_other = 0").write("ex-ante.toml", FORECAST)


def test_one_table_stands_for_many_years(planned):
    got = planned.calc("ex-ante")
    assert [got[f"{year}/ER"] for year in range(2023, 2030)] == [990] * 2 + [1990] * 4 + [1950]
    assert (got.data["forecast"], got.data["end"]) == (True, "2029-12-31")


def test_forecast_and_history_do_not_meet(planned):
    planned.append("ex-ante.toml", '[tool16.2023.revised]\nneglect = ["25"]')
    assert planned.calc("ex-ante").failed == {"25"}
    assert (planned.calc().credits, planned.calc().failed) == (5, set())


def test_a_fault_is_placed_once_where_it_is_written(planned):
    error = planned.edit("ex-ante.toml", "TDL = 0", "TDL = -1").error()
    assert error.count("TDL must be") == 1
    assert "ex-ante.toml, line 4, tool16.every_year.electricity.pump.TDL" in error


def test_a_part_of_a_year_needs_its_own_table(planned):
    assert (
        "whole years only" in planned.append("ex-ante.toml", "[period]\nend = 2030-06-30").error()
    )


@pytest.mark.parametrize(
    ("table", "message"),
    [("[tool16.2020-2024]", "runs from 2023"), ("[tool16.2023-2024.revised]", "has one date")],
)
def test_bad_ranges(planned, table, message):
    assert message in planned.append("ex-ante.toml", table).error()


def test_a_project_with_only_a_forecast_is_built_and_marked(planned):
    (planned.path / "periods/2023.toml").unlink()
    assert sitegen("build", planned.path, "--no-pdf").exit_code == 0
    assert "A forecast: nothing here was monitored" in planned.read("site/ex-ante/index.html")
    assert "Forecast" in planned.read("site/index.html")
    entry = page(planned.path / "site/ex-ante/index.html").get_element_by_id("tool16/2023/BE")
    assert "Forecast." in entry.text_content()
