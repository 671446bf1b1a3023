"""Times `calc` on generated projects, and counts the pages of the last period's PDF.

usage: python benchmarks/projects/measure.py [PLOTS ...]      default: 60000 600000
"""

import os
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

from pypdf import PdfReader
from smallholders import START, YEARS, write_project

RUNS = 3
LAST_PERIOD = str(START.year + YEARS - 1)


def run(*arguments: object) -> tuple[float, float, float]:
    """One command in a new process: its seconds on the clock and of the processor, and its MB."""
    command = [sys.executable, "-m", "sitegen", *map(str, arguments)]
    began = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
        _, status, used = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"{' '.join(command)} failed")
    peak = used.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return time.perf_counter() - began, used.ru_utime + used.ru_stime, peak / 1e6


def measure(plots: int, with_pdf: bool) -> None:
    with TemporaryDirectory() as name:
        folder = Path(name)
        write_project(folder, plots)
        clock, processor, memory = min(run("calc", folder) for _ in range(RUNS))
        print(f"{plots:,} plots: calc {clock:.2f} s ({processor:.2f} s of CPU), {memory:.0f} MB")
        if with_pdf:
            clock, _, _ = run("build", folder, "--period", LAST_PERIOD)
            pages = len(PdfReader(folder / "site" / LAST_PERIOD / "report.pdf").pages)
            print(f"{plots:,} plots: build of {LAST_PERIOD} {clock:.1f} s, {pages} pages")


if __name__ == "__main__":
    for position, plots in enumerate(map(int, sys.argv[1:] or (60_000, 600_000))):
        measure(plots, with_pdf=position == 0)
