"""The comparison with the ex-ante estimate for the same days."""

import pytest

from calculators.engine.unit_audit import audit
from calculators.project.estimate import ESTIMATE

CHECK = "estimate/above the estimate"
EXPLAINED = """[period.conditions]
"above the estimate" = { met = true, basis = "A second boiler.", evidence = "evidence/boiler.txt" }
"""


def plant(folder, BE, forecast="", settings=""):
    """Half of 2024, against a forecast of 3,660 t a year."""
    folder.project('[tool16]\nversion = "04.0"\nscale = "large"', start="2024-01-01")
    folder.write("evidence/boiler.txt", "Commissioned in March.")
    folder.write("ex-ante.toml", f"{forecast}\n[tool16.every_year]\nBE = 3660\nPE_other = 0")
    year = f"[tool16.2024]\nBE = {BE}\nPE_other = 0"
    return folder.period(year, "first", "2024-01-01", "2024-06-30", settings)


def test_the_units_agree():
    assert audit(ESTIMATE) > 4


@pytest.mark.parametrize(
    ("BE", "settings", "status"),
    [(1820, "", "pass"), (1820.01, "", "warning"), (2500, EXPLAINED, "pass")],
)
def test_a_result_above_the_estimate_is_a_warning_until_explained(folder, BE, settings, status):
    got = plant(folder, BE, settings=settings).calc("first")
    assert got["estimate/total_expected"] == 1820
    assert got.status(CHECK) == status


def test_only_the_days_that_both_cover_are_compared(folder):
    plant(folder, 1820).write(
        "ex-ante.toml",
        "[period]\nstart = 2024-06-01\nend = 2024-07-30\n[tool16.2024]\nBE = 900\nPE_other = 0",
    )
    got = folder.calc("first")
    assert (got["estimate/total_achieved"], got["estimate/total_expected"]) == (300, 450)


def test_a_period_carries_the_forecast_only_where_it_is_compared_with_it(folder):
    (result,) = plant(folder, 2500, settings=EXPLAINED).results()
    assert {"ex-ante.toml", "evidence/boiler.txt"} <= {one.name for one in result.period.files}
    (result,) = plant(folder, 2500, "[period]\nstart = 2025-01-01").results()
    assert result.estimate is None
    assert "ex-ante.toml" not in {one.name for one in result.period.files}


def test_a_misspelt_condition_is_refused(folder):
    plant(folder, 2500, settings=EXPLAINED.replace("above the", "above"))
    assert 'Did you mean "above the estimate"?' in folder.error()
