"""Writes a seal or a restatement. Neither replaces what was recorded before."""

from collections.abc import Mapping
from datetime import date
from pathlib import Path
from typing import Any

from calculators.engine.inputs import InputError
from calculators.project import sealing
from sitegen import __version__
from sitegen.audit.seal.signed_report import signatures_of, signed_report
from sitegen.audit.seal.stored import REPORT, RESULTS, exact_hash, extends, sealed_files
from sitegen.inputs.seal_format import (
    SEAL_FILE,
    SEALED_INPUTS,
    SEALS,
    Restatement,
    Seal,
    Sealed,
    restatement_file,
    text_hash,
    written,
)
from sitegen.outputs.results_json import results_data
from sitegen.outputs.transaction import commit
from sitegen.results.periods import PeriodResult
from sitegen.results.seals import Numbers

# Git would otherwise change line endings on Windows, and with them the hashes.
ATTRIBUTES = {".gitattributes": b"* -text\n"}


def seal_period(result: PeriodResult, path: Path) -> Sealed:
    report = signed_report(path, result)
    record = Sealed(
        **_common(result, result.numbers, report.inputs),
        report_sha256=exact_hash(report.data),
        results_sha256=text_hash(report.results),
        signatures=report.signatures,
        restated_in=result.accounted(sealing.restated_in),
        outputs={name: exact_hash(data) for name, data in report.outputs.items()},
    )
    files = {SEAL_FILE: written(record), REPORT: report.data, RESULTS: report.results, **ATTRIBUTES}
    _write(result.project.root / SEALS / result.name, files | report.outputs, report.inputs)
    return record


def add_signature(seal: Seal, report: Path) -> Sealed:
    """The only change that a seal takes: its own PDF, with a further signature."""
    pdf = report.read_bytes() if report.is_file() else b""
    if not extends(pdf, sealed_files(seal)[REPORT]):
        raise InputError.at(
            seal.folder,
            f"The period was sealed on {seal.sealed.recorded}, and a seal is never replaced.",
            'If its numbers have to change, declare that with --restate "REASON".',
        )
    changed = {"report_sha256": exact_hash(pdf), "signatures": signatures_of(report)}
    record = seal.sealed.model_copy(update=changed)
    _write(seal.folder, {SEAL_FILE: written(record), REPORT: pdf}, {})
    return record


def restate(result: PeriodResult, reason: str) -> Restatement:
    seal, place = result.period.seal, f"period {result.name}"
    if seal is None:
        advice = "Edit it freely, or seal it without --restate."
        raise InputError.at(place, "The period is not sealed.", advice)
    state = result.seals[-1]
    if not state.is_breached:
        advice = "Correct the inputs first, and then restate."
        raise InputError.at(place, "Its numbers have not changed.", advice)
    if not reason.strip():
        raise InputError.at("--restate", "The reason is empty.", "Say why the numbers change.")
    inputs = {file.name: file.data for file in result.period.files}
    record = Restatement(
        **_common(result, state.now, inputs), reason=reason.strip(), finding=state.finding
    )
    path = seal.folder / restatement_file(len(seal.restatements) + 1)
    _write(path.parent, {path.name: written(record)}, inputs)
    return record


def _common(result: PeriodResult, numbers: Numbers, inputs: Mapping[str, bytes]) -> dict[str, Any]:
    # Later reports attach the record, so it holds no value that this one keeps confidential.
    public = results_data(result)["values"]
    return {
        "project": result.project.settings.about.id,
        "period": result.name,
        "start": result.period.span.first,
        "end": result.period.span.last,
        "recorded": date.today(),
        "program": __version__,
        "net": numbers.net,
        "credits": numbers.credits,
        "issuable": numbers.issuable,
        "deficit": numbers.deficit,
        "files": {name: text_hash(data) for name, data in sorted(inputs.items())},
        "values": {id: value for id, value in numbers.values.items() if id in public},
    }


def _write(folder: Path, files: Mapping[str, bytes], inputs: Mapping[str, bytes]) -> None:
    copies = {f"{SEALED_INPUTS}/{name}": data for name, data in inputs.items()}
    commit({folder / name: data for name, data in {**files, **copies}.items()})
