"""The benchmarks and their targets. Each is given an empty folder to work in."""

import os
import shutil
import subprocess
from functools import partial
from pathlib import Path

from benchmarks.measure import (
    Cost,
    Job,
    at_least,
    at_most,
    measure,
    probe,
    python,
    run,
    side_by_side,
    sitegen,
)
from benchmarks.projects import plantation, smallholders
from sitegen.resources import EXAMPLES

EXAMPLE = "bamboo-power"
STRATA = 2_000
PLOTS = 60_000
# Ten times the size costs about 10 times as much if the cost is linear, and 100 if it is square.
TENFOLD_LIMIT = 20


def example(folder: Path) -> None:
    """bamboo-power, as `sitegen init --example` gives it"""
    project, key = shutil.copytree(EXAMPLES / EXAMPLE, folder / EXAMPLE), folder / "key.p12"
    os.environ["SITEGEN_KEY_PASSPHRASE"] = "benchmark"
    run(sitegen("keygen", key, "--name", "Benchmark"))
    at_most("seconds", measure("--help", sitegen("--help")).seconds, 0.15)
    at_most("seconds", measure("calc", sitegen("calc", project)).seconds, 0.5)
    at_most("seconds", _build("the site", project, "--no-pdf").seconds, 1)
    signed = _build("one signed PDF", project, "--period", "2023", "--key", key)
    at_most("seconds", signed.seconds, 8)


def serve(folder: Path) -> None:
    """bamboo-power, from a save until Chromium has painted the new page"""
    for edit in ("number", "row"):
        project = shutil.copytree(EXAMPLES / EXAMPLE, folder / edit)
        at_most("seconds", probe(f"another {edit}", "preview", project, edit), 0.3)


def strata(folder: Path) -> None:
    """2,000 strata through TOOL16 (3), to pages with every substitution"""
    project = plantation.write(folder / "project", STRATA)
    ours, efficalc, handcalcs = side_by_side(
        _clean_build("sitegen build --no-pdf", project, "--no-pdf"),
        _peer("efficalc", "efficalc_html", project),
        _peer("handcalcs", "handcalcs_latex", project),
    )
    at_least("efficalc, times sitegen's", efficalc.seconds / ours.seconds, 10)
    at_least("handcalcs, times sitegen's", handcalcs.seconds / ours.seconds, 30)


def pdf(folder: Path) -> None:
    """the same, to a PDF with every substitution"""
    project = plantation.write(folder / "project", STRATA)
    ours, typst = side_by_side(
        _clean_build("sitegen build --full", project, "--full"),
        _peer("Typst", "typst_pdf", project),
    )
    at_most("times Typst's", ours.seconds / typst.seconds, 3)


def plots(folder: Path) -> None:
    """SALM over 20 years, with a survey of 2,000 rows"""
    usual = smallholders.write(folder / "usual", PLOTS)
    small = measure(f"calc, {PLOTS:,} plots", sitegen("calc", usual))
    at_most("seconds", small.seconds, 1.5)
    last = _build("build of the last period", usual, "--period", smallholders.LAST_PERIOD)
    at_most("seconds", last.seconds, 30)
    _build("the site of all 20 periods", usual, "--no-pdf")
    tenfold = smallholders.write(folder / "tenfold", 10 * PLOTS)
    register = tenfold / smallholders.REGISTER
    large, parsing = side_by_side(
        Job(f"calc, {10 * PLOTS:,} plots", sitegen("calc", tenfold)),
        Job("Python's csv, only parsing", python("benchmarks.peers.csv_rows", register)),
    )
    at_most(f"times that of {PLOTS:,}", large.seconds / small.seconds, 12)
    at_most("times csv's", large.seconds / parsing.seconds, 6)
    at_most("GB", large.megabytes / 1000, 1)


def diff(folder: Path) -> None:
    """two periods, and two revisions of a register"""
    measure(EXAMPLE, sitegen("diff", EXAMPLES / EXAMPLE, "2023", "2024-25"))
    project, period = smallholders.write(folder, PLOTS), smallholders.LAST_PERIOD
    identity = ["-c", "user.name=Benchmark", "-c", "user.email=benchmark@example.org"]
    for arguments in (["init"], ["add", "."], [*identity, "commit", "-m", "Before"]):
        subprocess.run(["git", *arguments], cwd=project, check=True, capture_output=True)
    smallholders.drop_one_in_a_hundred(project)
    measure(f"{PLOTS:,} plots, less 1 %", sitegen("diff", project, f"HEAD:{period}", period))


def rothc(folder: Path) -> None:
    """equilibria of varied fields, without start-up"""
    at_most("seconds", probe("10,000 equilibria", "rothc"), 0.3)


def periods(folder: Path) -> None:
    """a plantation of three strata, with a period each year"""
    few, many = (plantation.write(folder / str(count), 3, count) for count in (5, 20))
    sites = [_build(f"the site of {one.name} periods", one, "--no-pdf") for one in (few, many)]
    at_most("times that of 5", sites[1].seconds / sites[0].seconds, 4)
    clean = _build("20 periods with their PDFs", many)
    at_least("cores at work", clean.cpu_seconds / clean.seconds, 0.8 * min(20, os.cpu_count() or 1))
    built = _contents(many / "site")
    measure("again, with nothing changed", sitegen("build", many))
    last = max((many / "periods").iterdir())
    text = last.read_text(encoding="utf-8")

    def build_another_state() -> None:
        last.write_text(text.replace("BE = ", "BE = 1"), encoding="utf-8")
        run(sitegen("build", many))
        last.write_text(text, encoding="utf-8")

    measure("again, with the last period changed", sitegen("build", many), build_another_state)
    differing = built.items() ^ _contents(many / "site").items()
    at_most("files that differ from the clean build's", len(dict(differing)), 0)


def growth(folder: Path) -> None:
    """sensitivity and attribution, with every stratum resurveyed in the second period"""
    sizes = (STRATA, 10 * STRATA)
    projects = [plantation.write(folder / str(n), n, periods=2, resurvey=True) for n in sizes]
    for part in ("sensitivity", "attribution"):
        usual, tenfold = (
            probe(f"{part}, {size:,} strata", "sections", project, part)
            for size, project in zip(sizes, projects, strict=True)
        )
        at_most(f"times that of {STRATA:,}", tenfold / usual, TENFOLD_LIMIT)


def _build(label: str, project: Path, *options: object) -> Cost:
    return side_by_side(_clean_build(label, project, *options), fewest_runs=1)[0]


def _clean_build(label: str, project: Path, *options: object) -> Job:
    """Into an empty folder, since a build keeps the periods that have not changed."""
    clear = partial(shutil.rmtree, project / "site", ignore_errors=True)
    return Job(label, sitegen("build", project, *options), clear)


def _peer(label: str, module: str, project: Path) -> Job:
    """The peer is given the numbers of the site that was last built."""
    equations = project.with_name("equations.json")

    def take_numbers() -> None:
        results = next(project.glob("site/*/results.json"))
        run(python("benchmarks.peers.equations", results, equations))

    command = python(f"benchmarks.peers.{module}", equations, project.with_name(label))
    return Job(label, command, take_numbers)


def _contents(folder: Path) -> dict[Path, int]:
    return {path: hash(path.read_bytes()) for path in folder.rglob("*") if path.is_file()}
