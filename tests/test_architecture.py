"""The directions in which the code may depend, and what every calculator must satisfy."""

import ast
import re
from pathlib import Path

import pytest

from calculators import registry
from calculators.engine.unit_audit import audit
from calculators.project.crediting import CREDITING
from sitegen.report.prose import reading_texts

ROOT = Path(__file__).parent.parent
VERSIONS = [(key, version) for key, versions in registry.VERSIONS.items() for version in versions]
LAYERS = ("inputs", "results", "report", "outputs", "audit")
ABOVE_ALL = ("assembly", "build", "authoring", "api", "cli")
NOT_BEFORE = {
    "calculators": ("sitegen", "pathlib", "os", "time", "jinja2", "markdown"),
    **{
        f"sitegen/{layer}": tuple(f"sitegen.{later}" for later in (*LAYERS[number:], *ABOVE_ALL))
        for number, layer in enumerate(LAYERS, start=1)
    },
}


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def imports_under(folder):
    paths = list((ROOT / folder).rglob("*.py"))
    assert paths
    return [(path.name, name) for path in paths for name in imports(path)]


@pytest.mark.parametrize(("folder", "forbidden"), NOT_BEFORE.items())
def test_data_goes_one_way(folder, forbidden):
    prefixes = tuple(f"{name}." for name in forbidden)
    assert [one for one in imports_under(folder) if f"{one[1]}.".startswith(prefixes)] == []


def test_the_engine_knows_no_calculator():
    ours = [one for one in imports_under("calculators/engine") if one[1].startswith("calculators")]
    assert [one for one in ours if not one[1].startswith("calculators.engine")] == []


def test_only_the_registry_names_a_methodology():
    names = re.compile("|".join(rf"\b{key}\b" for key in registry.VERSIONS), re.IGNORECASE)
    patterns = ("sitegen/**/*.py", "calculators/engine/*.py", "templates/**/*.html")
    paths = [path for pattern in patterns for path in ROOT.glob(pattern)]
    assert [path for path in paths if names.search(path.read_text(encoding="utf-8"))] == []


def test_versions_never_import_each_other():
    modules = [module for versions in registry.VERSIONS.values() for module in versions.values()]
    for module in modules:
        base = ROOT / module.replace(".", "/")
        others = tuple(other for other in modules if other != module)
        for path in [*base.glob("*.py"), *base.parent.glob(f"{base.name}.py")]:
            assert [name for name in imports(path) if others and name.startswith(others)] == []


@pytest.mark.parametrize(("key", "version"), VERSIONS)
def test_the_units_of_every_equation_agree(key, version):
    assert audit(registry.load(key, version)) > 5


def test_the_units_of_crediting_agree():
    assert audit(CREDITING) > 5


@pytest.mark.parametrize("key", registry.VERSIONS)
def test_each_reading_has_its_prose(key):
    used = {r.key for v in registry.VERSIONS[key] for r in registry.load(key, v).readings}
    assert used == set(reading_texts(key))
    for text in reading_texts(key).values():
        assert re.findall(r"\*\*(\w+)\.\*\*", text) == ["Printed", "Applied", "Why"]
