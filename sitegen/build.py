"""Builds a project's site, PDFs and ledgers: everything is gathered first, then written as one."""

from dataclasses import dataclass, field
from functools import partial
from hashlib import sha256
from pathlib import Path

from calculators.engine.inputs import InputError
from sitegen.assembly import Options, PeriodOutput, period_output, results_file
from sitegen.audit.seal.publishing import as_published, signed_outputs
from sitegen.inputs.project import Project
from sitegen.outputs.fingerprint import fingerprint
from sitegen.outputs.ledger import ledger_text
from sitegen.outputs.reference import project_reference
from sitegen.outputs.signer import Signer
from sitegen.outputs.site import Files, Listing, front_files
from sitegen.outputs.site_folder import SiteFolder
from sitegen.outputs.transaction import exclusively
from sitegen.parallel import aside, in_parallel
from sitegen.progress import step
from sitegen.results.forecast import calculate_all
from sitegen.results.periods import PeriodResult

SIGNATURE_MARK = b"/ByteRange"
SEARCHED = ("content", "periods", "seals")  # whatever lies in these is read as an input


@dataclass
class Built:
    folder: Path
    results: list[PeriodResult]
    pdfs: dict[str, Signer | None] = field(default_factory=dict)  # by period
    notices: list[str] = field(default_factory=list)


@step("Building")
def build(
    project: Project, options: Options, period: str | None = None, out: Path | None = None
) -> Built:
    chosen = project.period(period) if period else None
    results = calculate_all(project)
    wanted = [result for result in results if chosen is None or result.name == chosen.name]
    with exclusively(project.root):
        site = SiteFolder(out or project.root / "site")
        _refuse_among_inputs(site.path, project.root)
        built, files = Built(site.path, wanted), Files()
        prints = {result.name: fingerprint(result, options.identity) for result in wanted}
        _ = [result.entries for result in wanted]  # found once, before the work is shared out
        with aside(lambda: (project_reference(project), _ledgers(wanted))) as rest:
            for name, output in _outputs(wanted, options, site, prints).items():
                _take(name, output, site, built)
                files |= output.files
            files |= front_files(project, [_listing(result, files, site) for result in results])
            reference, ledgers = rest()
        files |= reference
        kept = [one.name for one in results if one not in wanted]
        rescued = _countersigned(site, files, kept, project.root / "signed")
        site.replace(files, kept, ledgers | rescued, prints)
        built.notices += [
            f"A countersigned report was replaced, and is kept as {one}." for one in rescued
        ]
    return built


def _refuse_among_inputs(out: Path, root: Path) -> None:
    if root.is_relative_to(out) or any(out.is_relative_to(root / name) for name in SEARCHED):
        raise InputError.at(out, "The project's inputs are here.", "Choose another --out.")


def _outputs(
    results: list[PeriodResult], options: Options, site: SiteFolder, prints: dict[str, str]
) -> dict[str, PeriodOutput]:
    """A period whose files are still on the site, as the same inputs gave them, keeps them."""
    outputs = {
        result.name: PeriodOutput(files, options.key.signer if options.key else None)
        for result in results
        if not result.period.seal and (files := site.unchanged(result.name, prints[result.name]))
    }
    pending = [result for result in results if result.name not in outputs]
    made = in_parallel([partial(period_output, result, options, site) for result in pending])
    for number, result in enumerate(pending, start=1):
        with step(f"Writing the report of {result.name} ({number} of {len(pending)})"):
            outputs[result.name] = next(made)
    made.close()
    return outputs


def _ledgers(results: list[PeriodResult]) -> dict[Path, bytes]:
    return {
        result.project.root / "ledger" / f"{result.name}.txt": ledger_text(result).encode()
        for result in results
    }


def _take(name: str, output: PeriodOutput, site: SiteFolder, built: Built) -> None:
    path = f"{name}/report.pdf"
    earlier, pdf = site.read(path) or b"", output.files.get(path, b"")
    built.notices += output.notices
    if pdf:
        built.pdfs[name] = output.signer
    if SIGNATURE_MARK in earlier and SIGNATURE_MARK not in pdf:
        built.notices.append(f"The earlier {path} was signed. This build's is not.")


def _countersigned(
    site: SiteFolder, files: Files, kept: list[str], home: Path
) -> dict[Path, bytes]:
    """The reports that this build would lose, and that only their verifier could sign again."""
    rescued = {}
    for path in sorted(site.ours):
        period, _, name = path.partition("/")
        if name == "report.pdf" and period not in kept:
            pdf = site.read(path) or b""
            if pdf.count(SIGNATURE_MARK) > 1 and not files.get(path, b"").startswith(pdf):
                rescued[home / f"{period}-{sha256(pdf).hexdigest()[:8]}.pdf"] = pdf
    return rescued


def _listing(result: PeriodResult, files: Files, site: SiteFolder) -> Listing:
    name = result.name
    if f"{name}/index.html" in files:
        return Listing(result, "current", f"{name}/report.pdf" in files)
    earlier = site.read(f"{name}/results.json")
    if earlier is None:
        return Listing(result, "absent", has_pdf=False)
    shown = as_published(result)
    now = signed_outputs(result, shown).get("results.json") or results_file(shown)
    is_current = earlier == now.data
    return Listing(result, "current" if is_current else "stale", f"{name}/report.pdf" in site.ours)
