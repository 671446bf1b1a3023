"""python -m scripts.mutation RESULTS.json [--only PATTERN] [--seconds S] [TESTS...]"""

import argparse
import json
import linecache
import math
import pkgutil
import re
import tomllib
import warnings
from collections import Counter
from importlib import import_module
from pathlib import Path

from scripts.mutation import source
from scripts.mutation.mutant import Mutant, touched

# The tests that state what is calculated. None compares the definitions with a copy of them.
TESTS = [
    *(f"tests/{name}" for name in ("tool16", "ar_burning", "biochar", "salm", "rothc", "tools")),
    *(f"tests/{name}" for name in ("ipcc", "project", "monitoring", "engine", "calculators")),
    "tests/inputs/test_values.py",
    "tests/outputs/test_phrases.py",
    "tests/seals/test_vintages.py",
    "tests/test_architecture.py::test_the_units_of_every_equation_agree",
    "tests/test_examples.py::test_results_agree_with_the_independent_calculation",
]
SURVIVORS = Path(__file__).with_name("survivors.toml")


def all_mutants() -> dict[str, Mutant]:
    """By a name that outlives a change elsewhere in the file."""
    source.probe_imports()
    from scripts.mutation import trees

    trees.note_places()
    for module in pkgutil.walk_packages([str(source.ROOT / "calculators")], "calculators."):
        import_module(module.name)
    found = [*trees.mutants(), *source.mutants(set(touched), trees.spans)]
    named: dict[str, Mutant] = {}
    seen: Counter[str] = Counter()
    for one in sorted(found, key=lambda one: ("/engine/" in one.file, one.file, one.line)):
        text = linecache.getline(str(source.ROOT / one.file), one.line).strip()
        name = f"{one.kind} | {one.file} | {text} | {one.change}"
        seen[name] += 1
        named[f"{name} | {seen[name]}"] = one
    return named


def explained() -> dict[str, str]:
    """Whether each known survivor is equivalent or tuning."""
    fates = tomllib.loads(SURVIVORS.read_text(encoding="utf-8"))
    return {name: fate for fate in fates for group in fates[fate] for name in group["mutants"]}


def summary(mutants: dict[str, Mutant], killers: dict[str, str]) -> str:
    """Each survivor that survivors.toml does not explain, then the counts."""
    known = explained()
    counts: dict[str, Counter[str]] = {}
    lines = []
    for name, one in mutants.items():
        fate = "killed" if killers.get(name) else known.get(name, "unexplained")
        fate = fate if name in killers else "not run"
        kind = "python on import" if one.on_import else one.kind.partition(" ")[0]
        counts.setdefault("engine" if "/engine/" in one.file else kind, Counter())[fate] += 1
        if fate == "unexplained":
            lines.append(f"{one.file}:{one.line}: {name}")
    counts["all"] = sum(counts.values(), Counter[str]())
    return "\n".join([*lines, *(f"{kind}: {dict(fates)}" for kind, fates in counts.items())])


def main() -> None:
    warnings.simplefilter("ignore")  # NumPy has much to say about mutants
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument(
        "results", type=Path, help="what it has as killed, or as a known survivor, is not run again"
    )
    parser.add_argument("tests", nargs="*", default=TESTS)
    parser.add_argument("--only", default="", help="a regular expression for 'kind | file | line'")
    parser.add_argument("--seconds", type=float, default=math.inf, help="of tests for a mutant")
    given = parser.parse_intermixed_args()
    killers = json.loads(given.results.read_text()) if given.results.exists() else {}
    mutants = all_mutants()
    known = explained()
    settled = {name for name, killer in killers.items() if killer or name in known}
    names = {
        one: name
        for name, one in mutants.items()
        if re.search(given.only, name) and name not in settled
    }

    def record(mutant: Mutant, killer: str) -> None:
        killers[names[mutant]] = killer
        given.results.write_text(json.dumps(killers, indent=0))

    from scripts.mutation.runner import Runner, run_pytest

    print(f"{len(names)} of {len(mutants)} mutants to run", flush=True)
    if names and run_pytest(Runner(list(names), given.seconds, record), "-q", *given.tests):
        raise SystemExit("The run did not finish.")
    print(summary(mutants, killers))


main()
