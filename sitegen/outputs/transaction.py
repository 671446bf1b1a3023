"""Writes and removes many files as one: after a failure, all are as they were."""

import os
import shutil
import signal
import sys
import threading
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

NEW, OLD = ".sitegen-new", ".sitegen-old"


def commit(writes: Mapping[Path, bytes], removals: Collection[Path] = ()) -> None:
    """All new content reaches the disk first. Only renames, which need no space, come after.

    Even a kill among the renames leaves each file whole, as it was or as it should be.
    """
    changed = {path: data for path, data in writes.items() if not _holds(path, data)}
    touched = [*changed, *removals]
    made: list[Path] = []
    try:
        for path in touched:
            _keep_old(path)
        for path, data in changed.items():
            _make_folders(path.parent, made)
            _write_new(path, data)
        with _signals_held():
            _switch(touched, changed)
    finally:
        for path in [*writes, *removals]:  # also what a killed build left
            for suffix in (NEW, OLD):
                with suppress(OSError):
                    _beside(path, suffix).unlink()
        for folder in reversed(made):
            with suppress(OSError):  # it is in use, unless the commit failed
                folder.rmdir()


@contextmanager
def exclusively(folder: Path) -> Iterator[None]:
    """Wait for any other process that holds the folder. Windows has no such lock."""
    if sys.platform == "win32":
        yield
        return
    import fcntl

    descriptor = os.open(folder, os.O_RDONLY)
    try:
        with suppress(OSError):  # some network drives have no locks either
            fcntl.flock(descriptor, fcntl.LOCK_EX)
        yield
    finally:
        os.close(descriptor)


def _switch(touched: list[Path], changed: Collection[Path]) -> None:
    done: list[Path] = []
    try:
        for path in touched:
            if path in changed:
                _beside(path, NEW).replace(path)
            else:
                path.unlink(missing_ok=True)
            done.append(path)
    except BaseException:
        for path in reversed(done):
            if os.path.lexists(_beside(path, OLD)):
                _beside(path, OLD).replace(path)
            else:
                path.unlink(missing_ok=True)
        raise


@contextmanager
def _signals_held() -> Iterator[None]:
    """An interruption takes effect after the block. Only the main thread can arrange that."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    caught: list[int] = []
    before = {
        number: signal.signal(number, lambda number, _: caught.append(number))
        for number in (signal.SIGINT, signal.SIGTERM)
    }
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)
        for received in caught:
            signal.raise_signal(received)


def _holds(path: Path, data: bytes) -> bool:
    return path.is_file() and path.stat().st_size == len(data) and path.read_bytes() == data


def _beside(path: Path, suffix: str) -> Path:
    return path.with_name(f".{path.name}{suffix}")


def _keep_old(path: Path) -> None:
    if path.is_dir():
        raise IsADirectoryError(0, "A folder stands where a file belongs", str(path))
    if path.parent.is_dir():
        _beside(path, OLD).unlink(missing_ok=True)
    if path.exists():
        try:
            os.link(path, _beside(path, OLD))
        except OSError:  # the file system has no hard links
            shutil.copy2(path, _beside(path, OLD))


def _write_new(path: Path, data: bytes) -> None:
    _beside(path, NEW).unlink(missing_ok=True)  # a link left there must not be followed
    try:
        with _beside(path, NEW).open("xb") as stream:
            stream.write(data)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None


def _make_folders(folder: Path, made: list[Path]) -> None:
    if not folder.is_dir():
        _make_folders(folder.parent, made)
        folder.mkdir()
        made.append(folder)
