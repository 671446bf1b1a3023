"""The one place that knows the methodologies by name."""

from importlib import import_module

from calculators.engine import Methodology

# Table in the project's files -> version -> module with a METHODOLOGY. Each loads when first used.
VERSIONS: dict[str, dict[str, str]] = {
    "tool16": {"01.0": "calculators.tool16.v01", "04.0": "calculators.tool16.v04"},
    "ar_burning": {"04.0.0": "calculators.ar_burning.v04"},
    "biochar": {"2009-07": "calculators.biochar.v2009"},
    "salm": {"1": "calculators.salm.v1"},
}


def load(key: str, version: str) -> Methodology:
    methodology: Methodology = import_module(VERSIONS[key][version]).METHODOLOGY
    return methodology


def versions_of(key: str) -> list[Methodology]:
    return [load(key, version) for version in VERSIONS.get(key, ())]


def every_version() -> list[Methodology]:
    return [one for key in VERSIONS for one in versions_of(key)]
