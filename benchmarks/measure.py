"""Runs a command in new processes, and prints what it took.

Linux counts a parent's memory in its child's peak, so this process imports nothing heavy.
"""

import json
import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).parent.parent
MOST_RUNS = 7
ENOUGH_SECONDS = 12
_RSS_BYTES = 1 if sys.platform == "darwin" else 1024


@dataclass(frozen=True, order=True)
class Cost:
    seconds: float
    cpu_seconds: float  # of all its processes
    megabytes: float  # at the peak of its largest process


def python(module: str, *arguments: object) -> list[str]:
    return [sys.executable, "-m", module, *map(str, arguments)]


def sitegen(*arguments: object) -> list[str]:
    return python("sitegen", *arguments)


def run(command: list[str]) -> Cost:
    began = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, cwd=ROOT) as process:
        _, status, used = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - began
    if status:
        raise SystemExit(f"This failed: {' '.join(command)}")
    return Cost(seconds, used.ru_utime + used.ru_stime, used.ru_maxrss * _RSS_BYTES / 1e6)


@dataclass(frozen=True)
class Job:
    label: str
    command: list[str]
    before: Callable[[], object] = lambda: None


def measure(label: str, command: list[str], before: Callable[[], object] = lambda: None) -> Cost:
    return side_by_side(Job(label, command, before), fewest_runs=1)[0]


def side_by_side(*jobs: Job, fewest_runs: int = 3) -> list[Cost]:
    """Each job's median run. They take turns, so that a slow minute slows them all."""
    rounds: list[list[Cost]] = []
    began = time.perf_counter()
    while len(rounds) < fewest_runs or (
        len(rounds) < MOST_RUNS and time.perf_counter() - began < ENOUGH_SECONDS * len(jobs)
    ):
        rounds.append([])
        for job in jobs:
            job.before()
            rounds[-1].append(run(job.command))
    medians = [statistics.median_high(costs) for costs in zip(*rounds, strict=True)]
    for job, cost in zip(jobs, medians, strict=True):
        figures = f"{cost.cpu_seconds:7.2f} s of CPU {cost.megabytes:6.0f} MB   n={len(rounds)}"
        show(job.label, f"{cost.seconds:7.2f} s {figures}")
    return medians


def probe(label: str, name: str, *arguments: object) -> float:
    """The median of the times that a module of `probes` prints."""
    command = python(f"benchmarks.probes.{name}", *arguments)
    times = json.loads(subprocess.check_output(command, cwd=ROOT))
    seconds: float = statistics.median(times)
    show(label, f"{seconds:7.3f} s{'':30}n={len(times)}")
    return seconds


def at_most(label: str, figure: float, limit: float) -> None:
    _target(label, figure, f"at most {limit:g}", figure <= limit)


def at_least(label: str, figure: float, limit: float) -> None:
    _target(label, figure, f"at least {limit:g}", figure >= limit)


def _target(label: str, figure: float, wanted: str, is_met: bool) -> None:
    show(f"  {label}", f"{figure:7.2f}   {wanted}: {'met' if is_met else 'MISSED'}")


def show(label: str, figures: str) -> None:
    print(f"  {label:<52}{figures}", flush=True)
