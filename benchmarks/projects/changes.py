"""Times `diff`, and what Changes and Where to look add to a report.

usage: python benchmarks/projects/changes.py
"""

import random
import shutil
import subprocess
import time
from pathlib import Path
from tempfile import TemporaryDirectory

from measure import LAST_PERIOD, RUNS, run
from smallholders import write_project

from sitegen.inputs.load import load_project
from sitegen.report.changes import waterfall
from sitegen.report.where_to_look import WhereToLook
from sitegen.resources import EXAMPLES
from sitegen.results.periods import calculate

PLOTS, STRATA = 60_000, 2_000


def time_diff(label: str, folder: Path, *sides: str) -> None:
    clock, processor, _ = min(run("diff", folder, *sides, "--json") for _ in range(RUNS))
    print(f"diff, {label}: {clock:.2f} s ({processor:.2f} s of CPU)")


def time_sections(label: str, folder: Path) -> None:
    result = calculate(load_project(folder))[-1]
    began = time.process_time()
    waterfall(result)
    between = time.process_time()
    WhereToLook(result)
    ended = time.process_time()
    print(f"{label}: Changes {between - began:.3f} s, Where to look {ended - between:.3f} s of CPU")


def commit(folder: Path) -> None:
    identity = ["-c", "user.name=Benchmark", "-c", "user.email=benchmark@example.org"]
    for arguments in (["init"], ["add", "."], [*identity, "commit", "-m", "Before"]):
        subprocess.run(["git", *arguments], cwd=folder, check=True, capture_output=True)


def registers(folder: Path) -> None:
    write_project(folder, PLOTS)
    commit(folder)
    register = folder / "data" / "plots.csv"
    heading, *rows = register.read_text().splitlines()
    register.write_text("\n".join([heading, *random.Random(1).sample(rows, len(rows) - 600)]))
    time_diff(f"{PLOTS:,} plots", folder, f"HEAD:{LAST_PERIOD}", LAST_PERIOD)


def strata(folder: Path, resurveyed: int) -> None:
    """bamboo-power with many more strata, of which some are resurveyed in the second period."""
    shutil.copytree(EXAMPLES / "bamboo-power", folder)
    chance = random.Random(1)
    kind = (folder / "project.toml").read_text().split('A_SOC = "3.1 km2"')[1]
    kind = kind.split("[")[0]
    with (folder / "project.toml").open("a") as file:
        for row in range(STRATA):
            file.write(f"[tool16.strata.s{row}]\nA_SOC = {chance.uniform(1, 90):.2f}{kind}")
    with (folder / "periods" / "2024-25.toml").open("a") as file:
        for row in range(resurveyed):
            file.write(
                f"[tool16.2024.revised.strata.s{row}]\nA_SOC = {chance.uniform(1, 90):.2f}\n"
            )
    time_sections(f"{STRATA:,} strata, {resurveyed:,} resurveyed", folder)


if __name__ == "__main__":
    time_diff("bamboo-power", EXAMPLES / "bamboo-power", "2023", "2024-25")
    time_sections("bamboo-power", EXAMPLES / "bamboo-power")
    with TemporaryDirectory() as name:
        strata(Path(name, "few"), 20)
        strata(Path(name, "all"), STRATA)
        registers(Path(name, "register"))
