"""Finds the example that best starts a project under one version of a document."""

import tomllib
from pathlib import Path

from calculators import registry
from calculators.engine import Methodology
from calculators.engine.inputs import InputError
from sitegen.inputs.load import PROJECT_FILE, load_project
from sitegen.resources import EXAMPLES
from sitegen.results.forecast import calculate_all

_EXPECTED = "expected.json"
_NOT_INPUTS = {_EXPECTED, "site", "ledger", "seals"}


def example_files(methodology: Methodology) -> dict[str, bytes]:
    root = _fitting(methodology)
    files = {path.relative_to(root): path for path in sorted(root.rglob("*")) if path.is_file()}
    return {
        name.as_posix(): path.read_bytes()
        for name, path in files.items()
        if name.parts[0] not in _NOT_INPUTS
    }


def _fitting(methodology: Methodology) -> Path:
    """It applies this version alone and passes. Known results rank first, then more periods."""
    ranks = {}
    for path in sorted(EXAMPLES.glob(f"*/{PROJECT_FILE}")):
        data = tomllib.loads(path.read_text(encoding="utf-8-sig"))
        if data.keys() & registry.VERSIONS.keys() != {methodology.key}:
            continue
        if str(data[methodology.key]["version"]) != methodology.version:
            continue
        results = calculate_all(load_project(path.parent))
        if all(one.passes and one.methodologies == [methodology] for one in results):
            ranks[path.parent] = (path.with_name(_EXPECTED).exists(), len(results))
    if not ranks:
        cause = f"No example applies {methodology.label} alone."
        raise InputError.at("--example", cause, "Leave the option out, to get a blank project.")
    return max(ranks, key=ranks.__getitem__)
