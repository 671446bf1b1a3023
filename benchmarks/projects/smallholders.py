"""An invented SALM project: any number of plots, a survey of 2,000 rows, and 20 yearly periods."""

import csv
import random
from collections.abc import Iterable, Iterator
from datetime import date, timedelta
from pathlib import Path

START, YEARS, SURVEYED = date(2010, 1, 1), 20, 2_000
LAST_PERIOD = str(START.year + YEARS - 1)
REGISTER = "data/plots.csv"
CONDITIONS = [*(f"I.3({letter})" for letter in "abcdefghij"), "II.1", "II.2", "II.3"]
MONTHS = range(1, 13)
GROWTH = (0.05, 0.05, 0.1, 0.4, 0.9, 1.3, 1.2, 0.6, 0.1, 0.3, 0.5, 0.3)
# Each practice's land, baseline, residues returned and manure in a month.
PRACTICES = {
    "maize-burnt": ("cropland", None, 0.90, 0.00),
    "maize-mulched": ("cropland", "maize-burnt", 1.10, 0.02),
    "maize-composted": ("cropland", "maize-burnt", 1.00, 0.10),
    "agroforestry": ("cropland", "maize-burnt", 1.25, 0.03),
    "open-grazing": ("grassland", None, 0.80, 0.02),
    "rotational-grazing": ("grassland", "open-grazing", 1.00, 0.04),
}
ADOPTED = [name for name, (_, baseline, _, _) in PRACTICES.items() if baseline]

PROJECT = """format = 1

[project]
id = "BENCH-1"
title = "Smallholders at scale (invented data)"
proponent = "Example Farmers' Union"
country = "Kenya"
start = {start}
crediting_years = {years}

[salm]
version = "1"
NC = "18 %"
NCV_biomass = 0.015
EF_fossil = 71.5
plots = {{ file = "data/plots.csv", private = ["name", "latitude", "longitude"] }}
survey = {{ file = "data/survey.csv" }}

[salm.sites.plateau]
clay = "38 %"
depth = 30
IOM = 2.9
temperature = [19.4, 20.1, 20.3, 19.6, 18.9, 18.1, 17.6, 17.8, 18.3, 18.9, 18.7, 18.8]
precipitation = [32, 48, 92, 178, 186, 112, 131, 152, 101, 118, 94, 41]
evapotranspiration = [4.9, 5.3, 5.1, 4.2, 3.7, 3.5, 3.3, 3.6, 4.1, 4.2, 4.1, 4.5]

[salm.baseline]
area = {plots}
BSN = "{fertiliser} kg"
PF = 0.62
a = 64
b = -47
BRWP = 0
crops.beans = {{ crop = "beans and pulses", Crop = 620, Area = {beans} }}
burning.stover = {{ land = "cropland", vegetation = "maize residues", MB = {burnt} }}
"""
PRACTICE = """
[salm.practices.{name}]
land = "{land}"
site = "plateau"
CF_residue = 0.42
CF_manure = 0.3
"""
PERIOD = """[period]
start = {year}-01-01
end = {year}-12-31

[salm.{year}]
PF = {price:.2f}
PSN = {fertiliser}
PRWP = {wood}
dNRB = {fuel}
crops.beans = {{ crop = "beans and pulses", Crop = 700, Area = {beans} }}
burning.stover = {{ land = "cropland", vegetation = "maize residues", MB = {burnt} }}
"""


def write(folder: Path, plots: int) -> Path:
    chance = random.Random(1)
    for name in ("data", "periods"):
        (folder / name).mkdir(parents=True, exist_ok=True)
    amounts = {"fertiliser": 25 * plots, "beans": plots // 6, "burnt": plots * 3 // 4}
    text = PROJECT.format(start=START, years=YEARS, plots=plots, **amounts)
    text += "".join(PRACTICE.format(name=name, land=one[0]) for name, one in PRACTICES.items())
    text += "\n[salm.conditions]\n"
    text += "".join(f'"{name}" = {{ met = true, basis = "Invented." }}\n' for name in CONDITIONS)
    (folder / "project.toml").write_text(text, encoding="utf-8")
    _write_csv(folder / REGISTER, _register(plots, chance))
    _write_csv(folder / "data/survey.csv", _survey(chance))
    for year in range(START.year, START.year + YEARS):
        reached = min(year - START.year + 1, 8) * plots // 8
        text = PERIOD.format(
            year=year,
            price=chance.uniform(0.55, 0.75),
            fertiliser=15 * reached,
            wood=reached // 4,
            fuel=10 * reached,
            beans=reached // 6,
            burnt=reached // 10,
        )
        (folder / f"periods/{year}.toml").write_text(text, encoding="utf-8")
    return folder


def drop_one_in_a_hundred(folder: Path) -> None:
    """The rest are shuffled, as by another export from a database."""
    heading, *rows = (folder / REGISTER).read_text(encoding="utf-8").splitlines()
    kept = random.Random(1).sample(rows, len(rows) * 99 // 100)
    (folder / REGISTER).write_text("\n".join([heading, *kept]), encoding="utf-8")


def _write_csv(path: Path, rows: Iterable[Iterable[object]]) -> None:
    with path.open("w", encoding="utf-8", newline="") as stream:
        csv.writer(stream).writerows(rows)


def _register(plots: int, chance: random.Random) -> Iterator[Iterable[object]]:
    """A farmer for each plot, joining on any day of eight years. Some leave, and some change."""
    yield [
        "id",
        "plot",
        "farmer",
        "name",
        "latitude",
        "longitude",
        "area (ha)",
        "baseline",
        "practice",
        "joined",
        "left",
    ]
    for number in range(1, plots + 1):
        id, practice = f"P{number:07}", chance.choice(ADOPTED)
        place = f"{chance.uniform(0, 1):.5f}", f"{chance.uniform(34, 35):.5f}"
        size = f"{chance.uniform(0.1, 1.4):.2f}"
        land = f"{number:07}", f"Invented Farmer {number}", *place, size, PRACTICES[practice][1]
        joined = START + timedelta(chance.randrange(8 * 365))
        left = joined + timedelta(chance.randrange(365, 10 * 365))
        ends = chance.random() < 0.1
        yield id, "", *land, practice, joined, left if ends else ""
        if ends and practice == "maize-mulched":
            yield f"{id}b", id, *land, "agroforestry", left + timedelta(1), ""


def _survey(chance: random.Random) -> Iterator[Iterable[object]]:
    answers = ("production", "returned", "manure", "cover")
    yield "id", "practice", "year", "area", *(f"{key}_{m}" for key in answers for m in MONTHS)
    for number in range(SURVEYED):
        name = list(PRACTICES)[number % len(PRACTICES)]
        _, baseline, returned, manure = PRACTICES[name]
        yield (
            *(f"S{number:04}", name, START.year, f"{chance.uniform(0.1, 1.4):.2f}"),
            *(f"{growth * chance.uniform(0.85, 1.15):.2f}" for growth in GROWTH),
            *(f"{returned * chance.uniform(0.9, 1.1):.2f}" for _ in MONTHS),
            *(f"{manure * chance.uniform(0.5, 1.5):.2f}" for _ in MONTHS),
            *(int(bool(baseline) or growth > 0.1) for growth in GROWTH),
        )
