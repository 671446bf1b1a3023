from pathlib import Path
from typing import TYPE_CHECKING

import click

from sitegen.cli.terminal import CHECK_FAILS, FILE, say, say_json

if TYPE_CHECKING:
    from sitegen.audit.verify.findings import Verdict

MOST_SHOWN = 25
MARKS = {"fault": "FAULT", "warning": "warning", "pass": "ok"}


@click.command("verify")
@click.argument("report", type=FILE)
@click.option(
    "--trust",
    type=FILE,
    multiple=True,
    metavar="CERT",
    help="An authority's certificate, or a signer's own, as PEM or DER. May be repeated.",
)
@click.option(
    "--site",
    type=click.Path(exists=True, file_okay=False, path_type=Path),
    help="Check this copy of the published site against the PDF too.",
)
@click.option(
    "--with",
    "copies",
    type=click.Path(exists=True, path_type=Path),
    multiple=True,
    help="Your copy of a withheld file, or a folder of them. May be repeated.",
)
@click.option(
    "--extract",
    type=click.Path(file_okay=False, path_type=Path),
    help="Write the attached project out in this new folder.",
)
@click.option("--json", "as_json", is_flag=True, help="Print every finding as JSON.")
def command(
    report: Path,
    trust: tuple[Path, ...],
    site: Path | None,
    copies: tuple[Path, ...],
    extract: Path | None,
    as_json: bool,
) -> None:
    """Check a report's signatures, attachments and numbers.

    \b
      sitegen verify report.pdf --trust authority.pem
      sitegen verify report.pdf --site site --extract project
    """
    import json

    from sitegen.audit.keys import load_certificates
    from sitegen.audit.verify.report import Options, verify

    certificates = [one for path in trust for one in load_certificates(path)]
    verdict = verify(report, Options(certificates, site, copies, extract))
    if as_json:
        say_json(json.dumps(verdict.data(), indent=1) + "\n")
    else:
        _show(verdict)
    if verdict.status == "fault":
        raise SystemExit(CHECK_FAILS)


def _show(verdict: "Verdict") -> None:
    for name, part in verdict.parts.items():
        say(f"{name.capitalize()}: {MARKS[part.status]}")
        findings = sorted(part.findings, key=lambda one: one.level != "fault")
        for finding in findings[:MOST_SHOWN]:
            # Indented, so that a line break in the PDF's text cannot pass for a line of ours.
            say(f"  {MARKS[finding.level]:8}{finding.text}".replace("\n", "\n" + " " * 10))
        if more := findings[MOST_SHOWN:]:
            say(f"  and {len(more):,} more, which --json lists")
    if verdict.status == "fault":
        say("The report does not verify.")
    elif not verdict.is_recomputed:
        say("No fault was found, but the results were not recomputed.")
    else:
        say(f"The report verifies{', with warnings' if verdict.status == 'warning' else ''}.")
