"""Gives each period its seal, and counts the records of earlier seals among its files."""

import unicodedata
from collections.abc import Sequence
from dataclasses import replace

from sitegen.inputs.folder import ProjectFolder, PublishedFile
from sitegen.inputs.problems import Invalid, Problems
from sitegen.inputs.project import Period
from sitegen.inputs.seal_format import (
    RESTORE,
    SEAL_FILE,
    SEALS,
    R,
    Restatement,
    Seal,
    Sealed,
    read_record,
    restatement_file,
)


def with_seals(periods: Sequence[Period], folder: ProjectFolder) -> tuple[Period, ...]:
    problems = Problems()
    names = {
        unicodedata.normalize("NFC", path.name): path.name
        for path in sorted(folder.root.glob(f"{SEALS}/*"))
        if path.is_dir() and not path.name.startswith(".")
    }
    found: list[Period] = []
    earlier: list[PublishedFile] = []
    for period in periods:
        files = tuple(sorted((*period.files, *earlier), key=lambda file: file.name))
        seal = None
        if name := names.pop(period.name, None):
            seal = _read_seal(f"{SEALS}/{name}", period.name, folder, earlier, problems)
        found.append(replace(period, files=files, seal=seal))
    for name in names:
        problems.add(
            f"{SEALS}/{name}",
            f'The period "{name}" is sealed, but periods/{name}.toml is missing.',
            "Restore that file. A sealed period is neither removed nor renamed.",
        )
    problems.raise_any()
    return tuple(found)


def _read_seal(
    home: str, period: str, folder: ProjectFolder, read: list[PublishedFile], problems: Problems
) -> Seal | None:
    def record(kind: type[R], name: str) -> R | None:
        with problems.at(name):
            if not (folder.root / name).exists():
                raise Invalid("This part of the seal is missing.", RESTORE)
            stored = folder.read(name).replace(b"\r\n", b"\n")
            content = read_record(kind, stored)
            if content.period != period:
                raise Invalid(f'This is the seal of the period "{content.period}".', RESTORE)
            read.append(PublishedFile(name, "input", stored))
            return content
        return None

    sealed = record(Sealed, f"{home}/{SEAL_FILE}")
    count = len(list((folder.root / home).glob("restatements/[0-9]*")))
    later = [record(Restatement, f"{home}/{restatement_file(n + 1)}") for n in range(count)]
    return Seal(folder.root / home, sealed, tuple(filter(None, later))) if sealed else None
