"""What the site shows of a sealed period. Its PDF is copied, and never made again."""

from dataclasses import replace

from calculators.engine.inputs import InputError
from sitegen.audit.seal.stored import OUTPUTS, REPORT, RESULTS, extends, sealed_files
from sitegen.inputs.folder import PublishedFile
from sitegen.inputs.load import load_project
from sitegen.inputs.seal_format import SEALED_INPUTS, Seal, text_hash
from sitegen.outputs.signer import Signer
from sitegen.outputs.site import Files, Pdf
from sitegen.results.periods import PeriodResult, calculate_period
from sitegen.results.seals import SealState
from sitegen.results.withheld import Withheld


def as_published(result: PeriodResult) -> PeriodResult:
    """While its numbers hold, a sealed period's pages come from the very files that were signed."""
    seal = result.period.seal
    if not seal or seal.restatements or not result.passes:
        return result
    if seal.sealed.files == {file.name: text_hash(file.data) for file in result.period.files}:
        return result
    try:
        then = calculate_period(load_project(seal.folder / SEALED_INPUTS), result.name)
    except InputError:
        return result
    if SealState(then.period, seal, then.numbers, rerun=lambda *_: None).is_breached:
        return result
    # Today's list is the one to check for misspelt names, and to withhold by.
    about = then.project.settings.about.model_copy(
        update={"confidential": result.project.settings.about.confidential}
    )
    settings = replace(then.project.settings, about=about)
    project = replace(then.project, root=result.project.root, settings=settings)
    shown = replace(then, project=project, seals=result.seals)
    return shown if _hidden(then) == _hidden(shown) == _hidden(result) else result


def signed_outputs(result: PeriodResult, shown: PeriodResult) -> dict[str, PublishedFile]:
    """As sealed, where `shown` is of the sealed inputs. A later program's would differ."""
    seal = result.period.seal
    if not seal or seal.restatements or not result.passes:
        return {}
    if seal.sealed.files != {file.name: text_hash(file.data) for file in shown.period.files}:
        return {}
    files = sealed_files(seal)
    return {
        name: PublishedFile(name, "results", files[name])
        for name in (RESULTS, *seal.sealed.outputs)
    }


def _hidden(result: PeriodResult) -> set[str]:
    withheld = Withheld(result)
    return {file.name for file in result.period.files if withheld.hides_file(file)}


def sealed_pdf(seal: Seal, on_site: bytes | None, notices: list[str]) -> Pdf:
    """A signature that was added on the site is not lost either."""
    data = sealed_files(seal)[REPORT]
    if on_site and extends(on_site, data):
        data = on_site
        notices.append(
            f"{seal.sealed.period}/{REPORT} has grown since it was sealed, and stays as it is. "
            "If it was countersigned, run sitegen seal again."
        )
    return Pdf(lambda: data, Signer(**seal.sealed.signatures[0].model_dump()))


def seal_copy(result: PeriodResult) -> Files:
    """The rest of the seal. Where files are confidential, no input is copied."""
    files = sealed_files(result.period.seal) if result.period.seal else {}
    return {
        f"{result.name}/seal/{name}": data
        for name, data in files.items()
        if name not in (REPORT, *OUTPUTS)
        and not (name.startswith(SEALED_INPUTS) and _keeps_secrets(result))
    }


def _keeps_secrets(result: PeriodResult) -> bool:
    return bool(result.project.settings.about.confidential)
