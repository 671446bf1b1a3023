"""The attached manifest, read as a stranger's text. Format 1 must stay readable for good."""

import os
from pathlib import PurePosixPath
from typing import Annotated, Literal

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, model_validator

MOST_FILES = 10_000
LONGEST_PART, LONGEST_NAME = 240, 1024  # bytes


def safe_name(name: str) -> str:
    """A path that stays inside its folder, and that Git would not take for its own settings."""
    parts = name.split("/")
    if (
        not name.isprintable()
        or len(name.encode()) > LONGEST_NAME
        or "\\" in name
        or ":" in (name if os.name == "nt" else name[1:2])
        or any(part.rstrip(". ").casefold() in ("", ".git") for part in parts)
        or any(len(part.encode()) > LONGEST_PART for part in parts)
    ):
        raise ValueError(f"{name[:80]!r} is not a safe name for a file")
    return name


Name = Annotated[str, AfterValidator(safe_name)]
Hash = Annotated[str, Field(pattern="^[0-9a-f]{64}$")]


class _Record(BaseModel):
    model_config = ConfigDict(strict=True, frozen=True, allow_inf_nan=False)


class ListedFile(_Record):
    name: Name
    original: Name  # the workbook, where this is the copy of a sheet
    role: str
    sha256: Hash
    attachment: Name | None  # None where the file is withheld
    site: Name

    @property
    def is_source(self) -> bool:
        return self.role != "results"


class ListedFigure(_Record):
    ids: list[str] = Field(min_length=1)
    link: bool
    boxes: list[tuple[int, float, float, float, float]] = Field(min_length=1, max_length=1000)


class Manifest(_Record):
    format: Literal[1]
    program: str
    period: Name
    files: list[ListedFile] = Field(max_length=MOST_FILES)
    pages: list[Hash]
    figures: list[ListedFigure]

    @model_validator(mode="after")
    def _names_are_distinct(self) -> "Manifest":
        names = [PurePosixPath(file.name) for file in self.files if file.is_source]
        folders = {folder for name in names for folder in name.parents}
        if len(set(names)) < len(names) or folders.intersection(names):
            raise ValueError("two files would be written in one place")
        return self
