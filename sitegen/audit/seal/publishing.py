"""What the site shows of a sealed period. Its PDF is copied, and never made again."""

from dataclasses import replace

from calculators.engine.inputs import InputError
from sitegen.audit.seal.stored import REPORT, extends, sealed_files
from sitegen.audit.signer import Signer
from sitegen.inputs.load import load_project
from sitegen.inputs.seal_format import SEALED_INPUTS, Seal, text_hash
from sitegen.outputs.results_json import results_data, to_json
from sitegen.outputs.site import Files, Pdf
from sitegen.results.periods import PeriodResult, calculate_period


def as_published(result: PeriodResult) -> PeriodResult:
    """While its numbers hold, a sealed period's pages come from the very files that were signed."""
    seal = result.period.seal
    if not seal or seal.restatements or not result.passes or _keeps_secrets(result):
        return result
    if seal.sealed.files == {file.name: text_hash(file.data) for file in result.period.files}:
        return result
    try:
        then = calculate_period(load_project(seal.folder / SEALED_INPUTS), result.name)
    except InputError:
        return result
    if text_hash(to_json(results_data(then)).encode()) != seal.sealed.results_sha256:
        return result
    return replace(then, seals=result.seals)


def sealed_pdf(seal: Seal, on_site: bytes | None, notices: list[str]) -> Pdf:
    """A signature that was added on the site is not lost either."""
    data = sealed_files(seal)[REPORT]
    if on_site and extends(on_site, data):
        data = on_site
        notices.append(
            f"{seal.sealed.period}/{REPORT} has grown since it was sealed, and stays as it is. "
            "If it was countersigned, run sitegen seal again."
        )
    return Pdf(data, Signer(**seal.sealed.signatures[0].model_dump()))


def seal_copy(result: PeriodResult) -> Files:
    """The rest of the seal. Where files are confidential, no input is copied."""
    files = sealed_files(result.period.seal) if result.period.seal else {}
    return {
        f"{result.name}/seal/{name}": data
        for name, data in files.items()
        if name != REPORT and not (name.startswith(SEALED_INPUTS) and _keeps_secrets(result))
    }


def _keeps_secrets(result: PeriodResult) -> bool:
    return bool(result.project.settings.about.confidential)
