"""The records under seals/. Every later program must read them, so format 1 never changes."""

import json
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from hashlib import sha256
from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel, ConfigDict, ValidationError

from sitegen.inputs.problems import Invalid

SEAL_FORMAT = 1
SEALS, SEAL_FILE, SEALED_INPUTS = "seals", "seal.json", "files"
RESTORE = "Restore it from Git. Only sitegen seal writes under seals/."


class _Frozen(BaseModel):
    model_config = ConfigDict(frozen=True, defer_build=True, allow_inf_nan=False)


class Record(_Frozen):
    """A period's numbers at one time, and what gave them."""

    project: str
    period: str
    start: date
    end: date
    recorded: date
    program: str
    net: Decimal  # t CO2e, unrounded. Without a net result, the emissions with a minus sign.
    credits: int | None
    issuable: int
    deficit: int  # handed to the next period
    files: dict[str, str]  # each input's `text_hash`
    values: dict[str, float]  # as in results.json

    @property
    def balance(self) -> int:
        return self.issuable - self.deficit


class Signature(_Frozen):
    name: str
    issuer: str
    is_self_signed: bool
    fingerprint: str


class Sealed(Record):
    report_sha256: str
    results_sha256: str
    signatures: list[Signature]
    restated_in: int  # what it took over from the restatements of earlier periods
    outputs: dict[str, str] = {}  # the SHA-256 of the workbook and the like, as they were attached


class Restatement(Record):
    reason: str
    finding: str  # what had changed, and why


@dataclass(frozen=True)
class Seal:
    folder: Path
    sealed: Sealed
    restatements: tuple[Restatement, ...] = ()

    @property
    def standing(self) -> Record:
        """The numbers that the period is held to."""
        return self.restatements[-1] if self.restatements else self.sealed

    @property
    def standing_inputs(self) -> Path:
        count = len(self.restatements)
        return (
            (self.folder / restatement_file(count)).with_name(SEALED_INPUTS)
            if count
            else (self.folder / SEALED_INPUTS)
        )


def restatement_file(number: int) -> str:
    return f"restatements/{number}/restatement.json"


def text_hash(data: bytes) -> str:
    """Blind to line endings, which Git changes on Windows."""
    return sha256(data.replace(b"\r\n", b"\n")).hexdigest()


def written(record: Record) -> bytes:
    data = {"format": SEAL_FORMAT, **record.model_dump(mode="json")}
    data = dict(sorted(data.items(), key=lambda item: isinstance(item[1], dict)))
    text = json.dumps({"digest": _digest(data), **data}, indent=1, ensure_ascii=False)
    return f"{text}\n".encode()


R = TypeVar("R", bound=Record)


def read_record(kind: type[R], stored: bytes) -> R:
    try:
        data = json.loads(stored)
        if (format := data["format"]) > SEAL_FORMAT:
            cause = f"The seal is in format {format}, and this sitegen reads up to {SEAL_FORMAT}."
            raise Invalid(cause, "Install a newer sitegen.")
        if data.pop("digest") != _digest(data):
            raise Invalid("The record was changed after it was written.", RESTORE)
        return kind.model_validate(data)
    except (ValidationError, ValueError, KeyError, TypeError, RecursionError):
        raise Invalid("This is not a record that sitegen seal wrote.", RESTORE) from None


def _digest(data: dict[str, Any]) -> str:
    return sha256(json.dumps(data, sort_keys=True, separators=(",", ":")).encode()).hexdigest()
