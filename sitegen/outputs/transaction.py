"""Writes and removes many files as one: after a failure, all are as they were."""

import os
from collections.abc import Collection, Mapping
from contextlib import suppress
from pathlib import Path


def commit(writes: Mapping[Path, bytes], removals: Collection[Path] = ()) -> None:
    """All new content reaches the disk first. Only renames, which need no space, come after."""
    changed = {path: data for path, data in writes.items() if not _holds(path, data)}
    made: list[Path] = []
    moved: list[tuple[Path, Path]] = []
    try:
        for path, data in changed.items():
            _make_folders(path.parent, made)
            _write_new(_beside(path, "new"), data)
        for path in [*changed, *removals]:
            if path.is_dir():
                raise IsADirectoryError(0, "A folder stands where a file belongs", str(path))
            if os.path.lexists(path):
                moved.append((path, path.replace(_beside(path, "old"))))
            if path in changed:
                moved.append((_beside(path, "new"), _beside(path, "new").replace(path)))
    except BaseException:
        _roll_back(moved, changed, made)
        raise
    for path in [*changed, *removals]:
        with suppress(OSError):
            _beside(path, "old").unlink(missing_ok=True)


def _holds(path: Path, data: bytes) -> bool:
    return path.is_file() and path.stat().st_size == len(data) and path.read_bytes() == data


def _beside(path: Path, state: str) -> Path:
    return path.with_name(f".{path.name}.{state}")


def _write_new(path: Path, data: bytes) -> None:
    path.unlink(missing_ok=True)  # a link left there must not be followed
    with path.open("xb") as stream:
        stream.write(data)


def _make_folders(folder: Path, made: list[Path]) -> None:
    if not folder.is_dir():
        _make_folders(folder.parent, made)
        folder.mkdir()
        made.append(folder)


def _roll_back(moved: list[tuple[Path, Path]], changed: Collection[Path], made: list[Path]) -> None:
    for origin, destination in reversed(moved):
        destination.replace(origin)
    for path in changed:
        with suppress(OSError):
            _beside(path, "new").unlink()
    for folder in reversed(made):
        with suppress(OSError):
            folder.rmdir()
