"""Builds that are killed, that run out of space, or that run at the same time."""

import subprocess
import sys

import pytest

from tests.support import sitegen

KILLED_AT = """
import os, pathlib, signal
from sitegen.cli import main
from sitegen.outputs import transaction
owner = {owner}
original, calls = getattr(owner, "{function}"), []
def dying(*arguments):
    calls.append(1)
    if len(calls) == 3:
        os.kill(os.getpid(), signal.{signal})
    return original(*arguments)
setattr(owner, "{function}", dying)
main()
"""
SMALL_DISK = """
import resource
from sitegen.cli import main
resource.setrlimit(resource.RLIMIT_FSIZE, (60_000, 60_000))
main()
"""


def start(script, example):
    command = [sys.executable, "-B", "-c", script, "build", example.path, "--no-pdf"]
    return subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)


def visible(example):
    return {name: data for name, data in example.snapshot().items() if ".sitegen-" not in name}


@pytest.fixture
def edited(bamboo):
    sitegen("build", bamboo.path, "--no-pdf")
    return bamboo.edit("project.toml", "A_SOC = 150", "A_SOC = 15")


def test_a_build_killed_while_writing_leaves_the_last_one_and_the_next_tidies_up(edited):
    before = edited.snapshot()
    script = KILLED_AT.format(owner="transaction", function="_write_new", signal="SIGKILL")
    assert start(script, edited).wait() == -9
    assert visible(edited) == before != edited.snapshot()
    assert sitegen("build", edited.path, "--no-pdf").exit_code == 0
    assert visible(edited) == edited.snapshot()


def test_a_first_build_that_was_killed_does_not_block_the_next(bamboo):
    script = KILLED_AT.format(owner="transaction", function="_write_new", signal="SIGKILL")
    assert start(script, bamboo).wait() == -9
    assert sitegen("build", bamboo.path, "--no-pdf").exit_code == 0


def test_a_signal_among_the_renames_waits_for_them(edited):
    script = KILLED_AT.format(owner="pathlib.Path", function="replace", signal="SIGTERM")
    assert start(script, edited).wait() == -15
    interrupted = visible(edited)
    sitegen("build", edited.path, "--no-pdf")
    assert interrupted == edited.snapshot()


def test_a_write_that_finds_no_room_changes_nothing(edited):
    before = edited.snapshot()
    run = start(SMALL_DISK, edited)
    error = run.communicate()[1]
    assert (run.returncode, "free space" in error, "Traceback" in error) == (2, True, False)
    assert edited.snapshot() == before


def test_two_builds_at_once_give_one_whole_site(edited):
    runs = [start("from sitegen.cli import main; main()", edited) for _ in range(2)]
    assert [run.wait() for run in runs] == [0, 0]
    together = edited.snapshot()
    sitegen("build", edited.path, "--no-pdf")
    assert edited.snapshot() == together
