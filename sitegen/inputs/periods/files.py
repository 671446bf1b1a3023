"""Finds a project's period files, and puts them in order of time."""

import re
import unicodedata
from dataclasses import dataclass
from itertools import pairwise

from calculators.project.calendar import Span
from sitegen.inputs.folder import ProjectFolder
from sitegen.inputs.models import PeriodTable, validate
from sitegen.inputs.problems import Invalid, Problems
from sitegen.inputs.toml_file import KeyPlace, TomlFile

# A period's name becomes a folder of the site, on any system.
_SAFE_NAME = re.compile(r"[^\W_](?:[\w .,()+–-]*[\w)])?")
_RESERVED = re.compile(r"assets|reference|index\.html|ex-ante|con|prn|aux|nul|com\d|lpt\d")


@dataclass(frozen=True)
class PeriodFile:
    name: str
    toml: TomlFile
    span: Span
    verification: int | None

    @property
    def place(self) -> KeyPlace:
        return self.toml.top / "period"


def read_period_files(folder: ProjectFolder, problems: Problems) -> list[PeriodFile]:
    paths = [
        path
        for path in sorted(folder.root.glob("periods/*"))
        # Editors and operating systems leave hidden files beside the user's.
        if path.suffix.lower() == ".toml" and not path.name.startswith((".", "~"))
    ]
    files: dict[str, PeriodFile] = {}
    for path in paths:
        name = unicodedata.normalize("NFC", path.stem)
        with problems.at(f"periods/{path.name}"):
            if not _SAFE_NAME.fullmatch(name) or _RESERVED.fullmatch(name.casefold()):
                cause = f'"{name}" cannot name a folder of the site.'
                raise Invalid(cause, "Rename the file, with letters, digits and hyphens.")
            if name.casefold() in files:
                raise Invalid("Another period's name differs only in case.", "Rename one of them.")
            files[name.casefold()] = read_period_file(
                name, TomlFile(folder, f"periods/{path.name}")
            )
    ordered = sorted(files.values(), key=lambda file: file.span.first)
    for earlier, later in pairwise(ordered):
        if (shared := earlier.span & later.span).days:
            problems.add(
                later.place / "start",
                f'The period overlaps "{earlier.name}" from {shared}.',
                "Both of a period's days are included, so start the day after the other ends.",
            )
    return ordered


def read_period_file(name: str, toml: TomlFile) -> PeriodFile:
    table = validate(PeriodTable, toml.data.get("period", {}), toml.top / "period")
    return PeriodFile(name, toml, span_of(table), table.verification)


def span_of(table: PeriodTable) -> Span:
    if table.end < table.start:
        cause = f"The period ends on {table.end}, before it starts on {table.start}."
        raise Invalid(cause, "Correct start or end in [period].")
    return Span(table.start, table.end)
