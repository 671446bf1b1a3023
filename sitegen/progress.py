"""Says on a terminal what long work is doing. A pipe or a log gets nothing."""

import shutil
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TextIO

QUIET_SECONDS = 0.5  # quicker work shows nothing
TICK_SECONDS = 0.25

_labels: list[str] = []


@contextmanager
def step(label: str) -> Iterator[None]:
    """Show the label and the time so far while the block runs. The block must not print.

    Steps may nest: the line then names the innermost, and keeps counting.
    """
    _labels.append(label)
    done = threading.Event()
    ticker = threading.Thread(target=_tick, args=(sys.stderr, done), daemon=True)
    if len(_labels) == 1 and sys.stderr.isatty():
        ticker.start()
    try:
        yield
    finally:
        done.set()
        if ticker.is_alive():
            ticker.join()
        _labels.pop()


def _tick(terminal: TextIO, done: threading.Event) -> None:
    # Spaces wipe the line, since older Windows consoles print escape sequences as they stand.
    started, width = time.monotonic(), 0
    while not done.wait(TICK_SECONDS if width else QUIET_SECONDS):
        label = "".join(filter(str.isprintable, _labels[-1]))
        line = f"{label}... {time.monotonic() - started:.0f} s"
        line = line[: max(shutil.get_terminal_size().columns - 1, 1)]
        width = max(width, len(line))
        print(f"\r{line:{width}}", end="", file=terminal, flush=True)
    if width:
        print(f"\r{'':{width}}\r", end="", file=terminal, flush=True)
