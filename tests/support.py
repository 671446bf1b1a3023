"""Writes small projects, and runs the program on them as a user would."""

import json
import shutil
from pathlib import Path

from click.testing import CliRunner

from sitegen.cli import main
from sitegen.inputs.load import load_project
from sitegen.resources import EXAMPLES
from sitegen.results.periods import calculate

EXAMPLE_NAMES = sorted(path.parent.name for path in EXAMPLES.glob("*/project.toml"))


def sitegen(*arguments, env=None):
    """Runs a command. A traceback fails the test."""
    return CliRunner().invoke(main, list(map(str, arguments)), env=env, catch_exceptions=False)


class Folder:
    def __init__(self, path):
        self.path = Path(path)

    @classmethod
    def example(cls, name, parent):
        ignored = shutil.ignore_patterns("site", "ledger")
        return cls(shutil.copytree(EXAMPLES / name, parent / name, ignore=ignored))

    def write(self, name, content):
        path = self.path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return self

    def read(self, name):
        return (self.path / name).read_text(encoding="utf-8")

    def edit(self, name, old, new):
        text = self.read(name)
        assert old in text, f"{name} does not hold {old}"
        return self.write(name, text.replace(old, new, 1))

    def append(self, name, text):
        return self.write(name, f"{self.read(name)}\n{text}\n")

    def project(self, tables, settings="", start="2023-01-01", years=7):
        return self.write(
            "project.toml",
            'format = 1\n[project]\nid = "T-1"\ntitle = "Test"\nproponent = "Example Ltd"\n'
            f'country = "Kenya"\nstart = {start}\ncrediting_years = {years}\n'
            f"{settings}\n{tables}\n",
        )

    def period(self, tables, name="2023", start="2023-01-01", end="2023-12-31", settings=""):
        text = f"[period]\nstart = {start}\nend = {end}\n{settings}\n{tables}\n"
        return self.write(f"periods/{name}.toml", text)

    def results(self):
        return calculate(load_project(self.path))

    def calc(self, period="2023"):
        run = sitegen("calc", self.path, "--period", period, "--json")
        assert run.exit_code in (0, 1), run.stderr
        return Calculated(json.loads(run.stdout), run.exit_code)

    def error(self):
        """What the user reads when the input is refused."""
        run = sitegen("calc", self.path)
        assert run.exit_code == 2, run.output
        assert run.stdout == ""
        return run.stderr

    def snapshot(self):
        files = (path for path in sorted(self.path.rglob("*")) if path.is_file())
        return {path.relative_to(self.path).as_posix(): path.read_bytes() for path in files}


class Calculated:
    """`calc --json`. An id may be given by its end alone, where that is unique."""

    def __init__(self, data, exit_code):
        self.data = data
        self.exit_code = exit_code
        self.credits = data["credits"]

    def __getitem__(self, id):
        return _one({**self.data["facts"], **self.data["values"]}, id)["value"]

    def __contains__(self, id):
        return bool(_matches({**self.data["values"], **self.data["checks"]}, id))

    def status(self, id):
        return _one(self.data["checks"], id)["status"]

    @property
    def failed(self):
        checks = self.data["checks"].items()
        return {id.split("[")[0].split("/")[-1] for id, c in checks if c["status"] == "fail"}


def _matches(items, id):
    return [key for key in items if key == id or key.endswith(f"/{id}")]


def _one(items, id):
    keys = _matches(items, id)
    assert len(keys) == 1, f"{id} matches {keys}"
    return items[keys[0]]
