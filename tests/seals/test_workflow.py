"""The shell steps of the example workflow, run on a real repository."""

import os
import re
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest

from sitegen.resources import EXAMPLES
from tests.seals.projects import committed, git, three_years, year
from tests.seals.test_ledger import with_ledgers
from tests.support import Folder

WORKFLOW = (EXAMPLES.parent / "workflows/github.yml").read_text(encoding="utf-8")


def script(name):
    step = WORKFLOW.split(f"- name: {name}\n")[1].split("\n      - ")[0]
    return textwrap.dedent(re.split(r"run: (?:\|\n)?", step)[1])


@pytest.fixture
def repository(tmp_path):
    with_ledgers(three_years(Folder(tmp_path / "repository/carbon")))
    return committed(Folder(tmp_path / "repository"))


def run(name, repository):
    temp = repository.path.parent
    env = os.environ | {
        "PROJECT": "carbon",
        "BASE": git(repository, "rev-parse", "HEAD").strip(),
        "RUNNER_TEMP": str(temp),
        "GITHUB_STEP_SUMMARY": str(temp / "summary.md"),
        "PYTHONPATH": str(Path(__file__).parents[2]),
    }
    ours = f'python() {{ "{sys.executable}" "$@"; }}; sitegen() {{ python -m sitegen "$@"; }}\n'
    command = ["bash", "-eo", "pipefail", "-c", ours + script(name)]
    return subprocess.run(command, cwd=repository.path, env=env, capture_output=True, text=True)


def test_the_diff_covers_changed_and_new_periods_even_where_a_check_fails(repository):
    project = Folder(repository.path / "carbon")
    with_ledgers(year(year(project, 2024, 423, more='neglect = ["25"]'), 2026, 911))
    done = run("Explain the change", repository)
    assert done.returncode == 0, done.stderr
    summary = (repository.path.parent / "summary.md").read_text(encoding="utf-8")
    assert "−77" in summary
    assert "+611" in summary
    assert "1,000" not in summary


def test_the_check_fails_on_a_stale_ledger(repository):
    assert run("Check", repository).returncode == 0
    year(Folder(repository.path / "carbon"), 2024, 423)
    assert run("Check", repository).returncode == 1
