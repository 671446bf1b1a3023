from pathlib import Path

import click

from sitegen.cli.terminal import CHECK_FAILS, FILE, project_argument, say


@click.command("seal")
@project_argument
@click.argument("period")
@click.option("--pdf", type=FILE, help="The signed report [PROJECT/site/PERIOD/report.pdf].")
@click.option("--restate", "reason", metavar="REASON", help="Accept a sealed period's new numbers.")
def command(project: Path, period: str, pdf: Path | None, reason: str | None) -> None:
    """Record a verified period, so that no edit can change its numbers unseen.

    \b
      sitegen seal my-project 2023
      sitegen seal my-project 2023 --restate "The weighbridge's tickets were counted twice."
    """
    from sitegen.audit.seal.recording import add_signature, restate, seal_period
    from sitegen.inputs.load import load_project
    from sitegen.outputs.text import attention
    from sitegen.results.periods import calculate_period

    loaded = load_project(project)
    if loaded.period(period).is_forecast:
        raise click.UsageError("A forecast is not verified, so it cannot be sealed.")
    if pdf and reason is not None:
        raise click.UsageError("A restatement keeps the sealed PDF, so it cannot go with --pdf.")
    result = calculate_period(loaded, period)
    seal, report = result.period.seal, pdf or loaded.root / "site" / period / "report.pdf"
    if reason is not None:
        restated = restate(result, reason)
        assert seal is not None
        say(f"{period}: restated. {restated.finding}")
        carried = restated.balance - seal.standing.balance
        say(f"The next period that is not sealed carries {carried:+,} t CO2e.")
    elif seal or result.passes:
        sealed = add_signature(seal, report) if seal else seal_period(result, report)
        say(f"{period}: sealed, signed by {' and '.join(one.name for one in sealed.signatures)}.")
    else:
        say("\n".join([f"{period}: not sealed, as a check fails.", *attention(result, "fail")]))
        raise SystemExit(CHECK_FAILS)
    say(f"Build again, and commit {loaded.root / 'seals' / period} with the ledgers.")
