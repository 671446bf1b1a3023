"""An invented TOOL16 project: any number of strata in a CSV file, and a period each year."""

import csv
import random
from pathlib import Path

FIRST_YEAR = 2005
COLUMNS = {
    "climate": ("warm temperate dry", "tropical dry", "tropical moist"),
    "soil": ("HAC", "LAC", "sandy"),
    "baseline_use": ("grassland",),
    "baseline_management": ("non-degraded", "moderately degraded"),
    "project_use": ("long-term cultivated",),
    "project_management": ("full tillage", "no tillage"),
    "project_input": ("low", "medium"),
}
CONDITIONS = ("6(a)(i)", "6(a)(ii)", "6(a)(iii)", "6(b)(i)", "6(c)")
PROJECT = f"""format = 1

[project]
id = "BENCH-2"
title = "A plantation of many strata (invented data)"
proponent = "Example Cooperative"
country = "Moldova"
start = {FIRST_YEAR}-01-01
crediting_years = 7
renewals = [7, 7]

[tool16]
version = "04.0"
scale = "small"
neglect = ["25", "28"]
strata = {{ file = "data/strata.csv" }}

[tool16.conditions]
"""
PERIOD = """[period]
start = {year}-01-01
end = {year}-12-31
verification = {number}

[tool16.{year}]
BE = {baseline}
PE_other = 35
q_N = 0.06
A_FTM = 184.5
displaced_households = "4 %"
displaced_production = "4 %"

[tool16.{year}.fuels]
harvester = {{ stage = "cultivation", FC = "5.2 t", fuel = "gas/diesel oil" }}

[tool16.{year}.freight]
city = {{ stage = "cultivation", D = 400, FR = 650, vehicle = "heavy" }}
"""


def write(folder: Path, strata: int, periods: int = 1, resurvey: bool = False) -> Path:
    """With `resurvey`, the last period gives every stratum a new area."""
    chance = random.Random(1)
    for name in ("data", "periods"):
        (folder / name).mkdir(parents=True)
    met = "".join(f'"{name}" = {{ met = true, basis = "Invented." }}\n' for name in CONDITIONS)
    (folder / "project.toml").write_text(PROJECT + met, encoding="utf-8")
    with (folder / "data/strata.csv").open("w", encoding="utf-8", newline="") as stream:
        table = csv.writer(stream)
        table.writerow(["id", "A_SOC (ha)", *COLUMNS])
        for row in range(strata):
            table.writerow([f"s{row}", _area(chance), *map(chance.choice, COLUMNS.values())])
    for number, year in enumerate(range(FIRST_YEAR, FIRST_YEAR + periods), start=1):
        text = PERIOD.format(year=year, number=number, baseline=9000 * strata + 100 * number)
        if resurvey and number == periods:
            text += f"\n[tool16.{year}.revised.strata]\n"
            text += "".join(f"s{row}.A_SOC = {_area(chance)}\n" for row in range(strata))
        (folder / f"periods/{year}.toml").write_text(text, encoding="utf-8")
    return folder


def _area(chance: random.Random) -> str:
    return f"{chance.uniform(1, 900):.1f}"
