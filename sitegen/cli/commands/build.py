from pathlib import Path

import click

from sitegen.cli.terminal import (
    CHECK_FAILS,
    FILE,
    passphrase,
    project_argument,
    say,
    timestamp_option,
)


@click.command("build")
@project_argument
@click.option("--period", metavar="NAME", help="Only this period. The others' pages stay.")
@click.option("--out", type=click.Path(path_type=Path), help="The site's folder [PROJECT/site].")
@click.option("--no-pdf", is_flag=True, help="Only the site, which is quicker.")
@click.option("--full", is_flag=True, help="Print tables of more than 200 rows in the PDF too.")
@click.option("--key", type=FILE, help="Sign each PDF with this PKCS#12 or PEM file.")
@timestamp_option
def command(
    project: Path,
    period: str | None,
    out: Path | None,
    no_pdf: bool,
    full: bool,
    key: Path | None,
    timestamp: str | None,
) -> None:
    """Write the site, the PDFs and the ledgers.

    \b
      sitegen build my-project --no-pdf
      sitegen build my-project --period 2023 --key proponent.p12
    """
    from sitegen.assembly import Options
    from sitegen.build import build
    from sitegen.inputs.load import load_project
    from sitegen.outputs.text import attention, headline

    if timestamp is not None and not key:
        raise click.UsageError("--timestamp dates a signature, so it needs --key.")
    if key and no_pdf:
        raise click.UsageError("--key signs the PDF, so it cannot go with --no-pdf.")
    loaded, signing_key = load_project(project), None
    if key:
        from sitegen.audit.keys import load_key

        signing_key = load_key(key, passphrase)
    built = build(loaded, Options(not no_pdf, full, signing_key, timestamp), period, out)
    for result in built.results:
        say(f"{result.name}: {headline(result)}")
        for line in attention(result, "fail"):
            say(line)
        if result.name in built.pdfs:
            signer = built.pdfs[result.name]
            state = f"signed by {signer.name}" if signer else "not signed"
            say(f"  PDF ({state}): {built.folder / result.name / 'report.pdf'}")
    say(f"Site: {built.folder / 'index.html'}")
    for notice in built.notices:
        say(notice, err=True)
    if not all(result.passes for result in built.results):
        raise SystemExit(CHECK_FAILS)
