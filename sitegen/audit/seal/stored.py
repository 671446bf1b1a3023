"""A seal's files as they lie in the project, each held against the hash in its record."""

from collections.abc import Callable
from hashlib import sha256

from calculators.engine.inputs import InputError
from sitegen.inputs.folder import ProjectFolder
from sitegen.inputs.problems import Invalid
from sitegen.inputs.seal_format import RESTORE, SEAL_FILE, SEALED_INPUTS, Seal, text_hash

REPORT, RESULTS = "report.pdf", "results.json"
OUTPUTS = ("workbook.xlsx", "tables.docx")


def exact_hash(data: bytes) -> str:
    return sha256(data).hexdigest()


def sealed_files(seal: Seal) -> dict[str, bytes]:
    """By their names in the seal's folder. InputError where one is missing or altered."""
    folder, record = ProjectFolder(seal.folder), seal.sealed

    def read(name: str, expected: str = "", hash_of: Callable[[bytes], str] = text_hash) -> bytes:
        try:
            data = folder.read(name)
        except Invalid as fault:
            raise InputError.at(seal.folder, fault.cause, RESTORE) from None
        if expected and hash_of(data) != expected:
            raise InputError.at(
                seal.folder / name, "This is not the file that was sealed.", RESTORE
            )
        return data

    inputs = {f"{SEALED_INPUTS}/{name}": expected for name, expected in record.files.items()}
    return {
        SEAL_FILE: read(SEAL_FILE),
        REPORT: read(REPORT, record.report_sha256, exact_hash),
        RESULTS: read(RESULTS, record.results_sha256),
        **{name: read(name, expected, exact_hash) for name, expected in record.outputs.items()},
        **{name: read(name, expected) for name, expected in inputs.items()},
    }


def extends(pdf: bytes, sealed: bytes) -> bool:
    """A further signature is appended to a PDF, and leaves its earlier bytes as they are."""
    return len(pdf) > len(sealed) and pdf.startswith(sealed)
