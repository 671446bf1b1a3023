"""Whether a PDF may be sealed: signed, unaltered, and with the period's present numbers."""

import io
import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from pypdf import PdfReader

from calculators.engine.inputs import InputError
from sitegen.audit.seal.stored import OUTPUTS
from sitegen.audit.verify.attachments import RESULTS, read_contents, reading_limits
from sitegen.audit.verify.report import Options, verify
from sitegen.inputs.seal_format import Signature
from sitegen.outputs.results_json import results_data
from sitegen.results.periods import PeriodResult
from sitegen.results.seals import Change, listed

HEADER = ("project", "period", "start", "end", "methodologies", "status", "credits")
REBUILD = "Seal the report that was built from these inputs, or build and sign it again."


@dataclass(frozen=True)
class SignedReport:
    data: bytes
    signatures: list[Signature]
    results: bytes
    inputs: dict[str, bytes]  # as they were signed. Later rows may have been added since.
    outputs: dict[str, bytes] = field(default_factory=dict)  # those beside the results


def signatures_of(path: Path) -> list[Signature]:
    """InputError unless the report passes `verify`. Whom to trust is not asked."""
    if not path.is_file():
        advice = "Build it with sitegen build --key, or name the signed report with --pdf."
        raise InputError.at(path, "There is no report here.", advice)
    verdict = verify(path, Options())
    findings = (one for part in verdict.parts.values() for one in part.findings)
    if faults := [one.text for one in findings if one.level == "fault"]:
        advice = "Seal a signed report that passes sitegen verify."
        raise InputError.at(path, listed(faults, "\n"), advice)
    return [
        Signature(
            name=one["signer"],
            issuer=one["issuer"],
            is_self_signed=one["self_signed"],
            fingerprint=one["fingerprint"],
        )
        for one in verdict.signatures
    ]


def signed_report(path: Path, result: PeriodResult) -> SignedReport:
    signatures, data = signatures_of(path), path.read_bytes()
    with reading_limits():
        contents = read_contents(PdfReader(io.BytesIO(data)))
    results, inputs = contents.attached[RESULTS], contents.sources
    differences = list(_differences(json.loads(results), result))
    ours = {file.name: file for file in result.period.files}
    for file in contents.withheld:
        if file.name in ours and ours[file.name].sha256 == file.sha256:
            inputs[file.name] = ours[file.name].data
        else:
            differences.append(f"the confidential file {file.name} has changed")
    if differences:
        cause = f"The report is not of these results: {listed(differences, '; ')}."
        raise InputError.at(path, cause, REBUILD)
    outputs = {name: contents.attached[name] for name in OUTPUTS if name in contents.attached}
    return SignedReport(data, signatures, results, inputs, outputs)


def _differences(signed: Mapping[str, Any], result: PeriodResult) -> Iterator[str]:
    ours, held = results_data(result), result.numbers.values
    for key in HEADER:
        if signed[key] != ours[key]:
            yield f"its {key} is {signed[key]}, not {ours[key]}"
    for id, item in signed["values"].items():
        is_tally = id in result.entries and id not in held
        if not is_tally and item["value"] != held.get(id):
            yield str(Change(id, item["value"], held.get(id)))
