"""The output folder. A manifest lists the files that are ours, and no other file is touched."""

import json
from collections.abc import Collection, Mapping
from contextlib import suppress
from hashlib import sha256
from pathlib import Path

from calculators.engine.inputs import InputError
from sitegen import FORMAT
from sitegen.outputs.transaction import NEW, commit

MANIFEST = ".sitegen.json"


class SiteFolder:
    def __init__(self, path: Path) -> None:
        self.path = path.resolve()
        self.ours, self._periods = self._read_manifest()

    def read(self, name: str) -> bytes | None:
        path = self.path / name
        return path.read_bytes() if name in self.ours and path.is_file() else None

    def unchanged(self, period: str, fingerprint: str) -> dict[str, bytes] | None:
        """The period's files, if they were made under this fingerprint and nobody touched them."""
        names = (name for name in self.ours if name.startswith(f"{period}/"))
        files = {name: self.read(name) or b"" for name in names}
        return files if self._periods.get(period) == _digest(period, fingerprint, files) else None

    def replace(
        self,
        files: Mapping[str, bytes],
        kept: Collection[str],
        elsewhere: Mapping[Path, bytes],
        fingerprints: Mapping[str, str],
    ) -> None:
        """Leave our files in the folders `kept`, and write `elsewhere` in the same transaction."""
        prefixes = tuple(f"{folder}/" for folder in kept)
        staying = {name for name in self.ours if name.startswith(prefixes)} | files.keys()
        for name in files.keys() - self.ours:
            if (self.path / name).exists():
                cause = "The build would replace this file, which it did not write."
                raise InputError.at(
                    self.path / name, cause, "Move the file, or choose another --out."
                )
        periods = {name: known for name, known in self._periods.items() if name in kept}
        periods |= {name: _digest(name, one, files) for name, one in fingerprints.items()}
        listed = {"format": FORMAT, "files": sorted(staying), "periods": periods}
        manifest = json.dumps(listed, indent=1, sort_keys=True) + "\n"
        writes = {self._inside(name): data for name, data in files.items()}
        removals = [self._inside(name) for name in sorted(self.ours - staying)]
        commit({self.path / MANIFEST: manifest.encode(), **writes, **elsewhere}, removals)
        for path in removals:
            for folder in path.relative_to(self.path).parents[:-1]:
                with suppress(OSError):  # it still holds something
                    (self.path / folder).rmdir()

    def _inside(self, name: str) -> Path:
        path = self.path / name
        if ".." in path.parts or not path.parent.resolve().is_relative_to(self.path):
            cause = "This leads out of the output folder."
            raise InputError.at(path, cause, "Remove the link, or choose another --out.")
        return path

    def _read_manifest(self) -> tuple[set[str], dict[str, str]]:
        manifest = self.path / MANIFEST
        if manifest.is_file():
            try:
                listed = json.loads(manifest.read_bytes())
                return set(map(str, listed["files"])), dict(listed.get("periods", {}))
            except (ValueError, KeyError, TypeError):
                advice = "Remove the folder yourself, or choose another --out."
                raise InputError.at(
                    manifest, "The list of built files is damaged.", advice
                ) from None
        if self.path.exists() and not self.path.is_dir():
            raise InputError.at(self.path, "This is not a folder.", "Choose another --out.")
        # A first build that was killed leaves only folders and hidden files.
        shown = (path for path in self.path.glob("*") if not path.name.startswith("."))
        if any(map(_holds_a_file, shown)):
            cause = "The folder holds files that sitegen did not write."
            raise InputError.at(self.path, cause, "Choose a new or empty folder with --out.")
        return set(), {}


def _holds_a_file(path: Path) -> bool:
    if path.is_dir():
        return any(map(_holds_a_file, path.iterdir()))
    return not path.name.endswith(NEW)


def _digest(period: str, fingerprint: str, files: Mapping[str, bytes]) -> str:
    """One hash of a period's fingerprint and of its files."""
    own = sorted(name for name in files if name.startswith(f"{period}/"))
    hashes = [(name, sha256(files[name]).hexdigest()) for name in own]
    return sha256(repr((fingerprint, hashes)).encode()).hexdigest()
