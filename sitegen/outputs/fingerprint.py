"""A hash of all that a period's files follow from, so that an unchanged one is not made again."""

import sys
from functools import cache
from hashlib import sha256
from pathlib import Path

import calculators
import sitegen
from sitegen.resources import CONTENT, TEMPLATES
from sitegen.results.periods import PeriodResult


def fingerprint(result: PeriodResult, options: object) -> str:
    digest = sha256(_program() + repr(options).encode())
    for file in result.period.files:
        digest.update(repr((file.name, file.role, file.sha256)).encode())
        if file.role == "table":
            # The report names rows and ignored columns of the original, which its copy lacks.
            digest.update(_hash_of(result.project.root / (file.original or file.name)))
    return digest.hexdigest()


def _hash_of(path: Path) -> bytes:
    return sha256(path.read_bytes()).digest() if path.is_file() else b""


@cache
def _program() -> bytes:
    """Our own files, and the names and versions of the libraries beside them."""
    code = [Path(package.__file__ or "").parent for package in (sitegen, calculators)]
    folders = [*code, TEMPLATES, CONTENT / "readings", CONTENT / "methodologies"]
    own = sorted(
        path for folder in folders for path in folder.rglob("*.*") if path.suffix != ".pyc"
    )
    libraries = {
        path.name for entry in sys.path if entry for path in Path(entry).glob("*.dist-info")
    }
    return sha256(b"".join(map(_hash_of, own)) + repr(sorted(libraries)).encode()).digest()
