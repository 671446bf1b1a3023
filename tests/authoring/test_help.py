import shlex
import subprocess
import sys
from pathlib import Path

import click
import pytest

from sitegen.cli import main
from tests.support import sitegen

NAMES = main.list_commands(click.Context(main))


@pytest.mark.parametrize("name", NAMES)
def test_help_gives_examples_whose_options_exist(name):
    lines = [line.strip() for line in sitegen(name, "--help").stdout.splitlines()]
    examples = [line for line in lines if line.startswith(f"sitegen {name} ")]
    assert examples
    used = {word for line in examples for word in shlex.split(line) if word.startswith("--")}
    command = main.get_command(None, name)
    commands = [command, *getattr(command, "commands", {}).values()]
    assert used <= {option for one in commands for each in one.params for option in each.opts}


def test_the_first_help_loads_no_calculator_and_no_slow_library():
    command = [sys.executable, "-X", "importtime", "-m", "sitegen", "--help"]
    root = Path(__file__).parent.parent.parent
    run = subprocess.run(command, cwd=root, capture_output=True, text=True, check=True)
    loaded = {line.split("|")[-1].strip().split(".")[0] for line in run.stderr.splitlines()}
    assert "click" in loaded
    assert loaded & {"calculators", "pydantic", "jinja2", "numpy", "cryptography"} == set()
