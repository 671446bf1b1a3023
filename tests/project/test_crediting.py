import pytest

from tests.tool16.projects import tool16


def years(**baselines):
    return "\n".join(f"[tool16.{y[1:]}]\nBE = {BE}\nPE_other = 0" for y, BE in baselines.items())


def test_each_vintage_is_rounded_down(folder):
    tool16(folder).period(years(y2023=100.6, y2024=100.6, y2025=100.6), end="2025-12-31")
    assert folder.calc().credits == 300


def offset(folder):
    tool16(folder, start="2022-04-01", settings='year_start = "04-01"')
    return folder.period(years(y2022=36500, y2023=43920), start="2022-04-01", end="2024-03-31")


def test_an_accounting_year_is_split_between_vintages_by_days(folder):
    got = offset(folder).calc()
    assert [got[f"whole[{year}]"] for year in (2022, 2023, 2024)] == [27500, 42000, 10920]


@pytest.mark.parametrize(("start", "status"), [("2024-04-01", "pass"), ("2024-04-02", "warning")])
def test_a_gap_is_a_warning(folder, start, status):
    got = offset(folder).period(years(y2024=1), "next", start, "2024-12-31").calc("next")
    assert (got.status("project/gap"), got.credits) == (status, 1)


@pytest.mark.parametrize(
    ("start", "status"),
    [
        ("2016-12-31", "fail"),
        ("2017-01-01", "pass"),
        ("2023-01-01", "pass"),
        ("2023-01-02", "fail"),
    ],
)
def test_every_day_lies_in_a_crediting_period(folder, start, status):
    got = tool16(folder, start=start).period(years(y2023=5)).calc()
    assert got.status("project/crediting period") == status
    assert got.credits == (5 if status == "pass" else None)


def test_a_deficit_is_carried_and_a_failed_period_cannot_repay_it(folder):
    tool16(folder, year="BE = 0\nPE_other = 100.5")
    folder.period(years(y2024=500) + '\nneglect = ["25"]', "2024", "2024-01-01", "2024-12-31")
    folder.period(years(y2025=300), "2025", "2025-01-01", "2025-12-31")
    periods = [folder.calc(name) for name in ("2023", "2024", "2025")]
    assert [(got["issuable"], got["deficit_out"]) for got in periods] == [
        (0, 101),
        (0, 101),
        (199, 0),
    ]


def test_a_year_without_a_baseline_is_charged(folder):
    power = 'electricity.a = { stage = "residues", EC = 7, EF_EL = 1, TDL = 0 }'
    got = (
        tool16(folder)
        .period(f"{years(y2023=100)}\n[tool16.2024]\n{power}", end="2024-12-31")
        .calc()
    )
    assert (got.credits, got.status("net result[2024]")) == (93, "warning")
