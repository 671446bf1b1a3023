"""Reads files from inside a project folder only, and remembers those that a report publishes."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from hashlib import sha256
from pathlib import Path, PurePosixPath
from typing import Literal

from sitegen.inputs import limits
from sitegen.inputs.problems import Invalid

Role = Literal["input", "table", "evidence", "results"]
Content = bytes | Callable[[], bytes]  # `calc` never asks for a long table's copy
KEY_SUFFIXES = {".p12", ".pfx", ".key"}
_PRIVATE_KEY = re.compile(
    rb"-----BEGIN [A-Z ]*PRIVATE KEY-----"
    # PKCS#12 under any name: a sequence of its version, 3, and PKCS#7 data.
    rb"|\A\x30.{1,4}\x02\x01\x03\x30.{1,4}\x06\x09\x2a\x86\x48\x86\xf7\x0d\x01\x07\x01",
    re.DOTALL,
)


@dataclass(frozen=True)
class PublishedFile:
    """A file as the site and the PDF carry it. For a table that is its canonical copy."""

    name: str
    role: Role
    content: Content
    original: str = ""  # for a table's copy, the file that the project names
    note: str = ""  # what was left out of that copy

    @property
    def site_path(self) -> str:
        """Within its period's folder."""
        return self.name if self.role == "results" else f"files/{self.name}"

    @cached_property
    def data(self) -> bytes:
        return self.content() if callable(self.content) else self.content

    @cached_property
    def sha256(self) -> str:
        return sha256(self.data).hexdigest()


class ProjectFolder:
    def __init__(self, root: Path) -> None:
        self.root = root.resolve()
        self.published: dict[str, PublishedFile] = {}
        self._evidence: set[Path] = set()
        self._private: set[Path] = set()

    def again(self) -> "ProjectFolder":
        """The same folder with nothing published yet, and what is private still so."""
        fresh = ProjectFolder(self.root)
        fresh._evidence, fresh._private = self._evidence, self._private
        return fresh

    def name_of(self, written: str) -> str:
        """A path as the user wrote it, with forward slashes and known to stay inside."""
        path = PurePosixPath(written.replace("\\", "/"))
        outside = Invalid(
            f'"{written}" is not inside the project folder.',
            "Copy the file into the project, and give its path from there.",
        )
        if "://" in written:
            raise Invalid(f'"{written}" is an address, not a file.', "Quote addresses in source.")
        if path.is_absolute() or ".." in path.parts or re.match(r"[A-Za-z]:", written):
            raise outside
        if not written.isprintable() or not path.parts:
            raise Invalid(f"{written!r} is not a file's name.", "Give a path inside the project.")
        if not self._locate(str(path)).is_relative_to(self.root):
            raise outside
        return str(path)

    def read(self, name: str) -> bytes:
        path = self._locate(self.name_of(name))
        try:
            if path.exists() and not path.is_file():
                raise Invalid(f'"{name}" is not a file.', "Name one file.")
            limits.refuse_large(name, path.stat().st_size, limits.FILE_BYTES)
            return path.read_bytes()
        except FileNotFoundError:
            advice = "Check its spelling. Paths start at the project folder."
            raise Invalid(f'"{name}" does not exist.', advice) from None
        except OSError as error:
            cause = f'"{name}" cannot be read: {error.strerror}.'
            raise Invalid(cause, "Check the file and its permissions.") from None

    def publish(self, name: str, role: Role, content: Content) -> None:
        known, file = self.published.get(name), PublishedFile(name, role, content)
        if known and known.role == role and known.data != file.data:
            raise Invalid(
                f'"{name}" is read twice, with different columns.',
                "Give the same options wherever this file is named.",
            )
        if known is None or known.role == "evidence":
            self.published[name] = file

    def cite(self, written: str) -> str:
        """Take a file as evidence, and return its name."""
        name = self.name_of(written)
        self._evidence.add(self._locate(name))
        self._refuse_private_evidence(name)
        if name not in self.published:
            data = self.read(name)
            if PurePosixPath(name).suffix.lower() in KEY_SUFFIXES or _PRIVATE_KEY.search(data):
                cause = f'"{name}" looks like a private key, and evidence is published.'
                raise Invalid(cause, "Cite another file.")
            self.publish(name, "evidence", data)
        return name

    def mark_private(self, name: str) -> None:
        """The file has columns that no output may hold."""
        self._private.add(self._locate(name))
        self._refuse_private_evidence(name)

    def _refuse_private_evidence(self, name: str) -> None:
        path = self._locate(name)
        if path in self._evidence and path in self._private:
            raise Invalid(
                f'"{name}" has private columns, ignored columns or other sheets, '
                "but is also cited as evidence, which is published whole.",
                "Remove the citation: the table is published anyway, without those parts.",
            )

    def _locate(self, name: str) -> Path:
        try:
            return (self.root / name).resolve()
        except (OSError, RuntimeError):
            raise Invalid(f'"{name}" cannot be reached.', "Check its name and links.") from None


def decode(data: bytes) -> str:
    """Text as editors and spreadsheets save it."""
    if data[:2] in (b"\xff\xfe", b"\xfe\xff"):
        encodings = ["utf-16"]
    else:
        encodings = ["utf-8-sig"] if data.startswith(b"\xef\xbb\xbf") else ["utf-8", "cp1252"]
    for encoding in encodings:
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            return text
    raise Invalid("The file is not text in a known encoding.", "Save it as UTF-8.")
