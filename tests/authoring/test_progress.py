import io
import sys
import threading

import pytest

from sitegen import progress


class Stream(io.StringIO):
    def __init__(self, is_terminal):
        super().__init__()
        self.is_terminal = is_terminal
        self.written = threading.Event()

    def isatty(self):
        return self.is_terminal

    def flush(self):
        self.written.set()


def test_a_terminal_sees_the_step_and_is_left_clean_even_after_an_error(monkeypatch):
    monkeypatch.setattr(sys, "stderr", terminal := Stream(True))
    with pytest.raises(KeyError), progress.step("Building"), progress.step("2023\x1b: PDF"):
        assert terminal.written.wait(30)
        raise KeyError
    _, first, *_, wiped, rest = terminal.getvalue().split("\r")
    assert first.startswith("2023: PDF... ")
    assert (wiped.strip(), rest) == ("", "")
    assert len(wiped) >= len(first)


def test_a_pipe_sees_nothing(monkeypatch):
    monkeypatch.setattr(sys, "stderr", pipe := Stream(False))
    monkeypatch.setattr(progress, "QUIET_SECONDS", 0)
    with progress.step("Building"):
        pipe.written.wait(0.2)
    assert pipe.getvalue() == ""
