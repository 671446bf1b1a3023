from pathlib import Path
from typing import TYPE_CHECKING

import click

from sitegen.cli.terminal import CHECK_FAILS, project_argument, say, say_json

if TYPE_CHECKING:
    from sitegen.inputs.project import Project
    from sitegen.results.periods import PeriodResult


@click.command("calc")
@project_argument
@click.option("--period", metavar="NAME", help="Only this period.")
@click.option("--json", "as_json", is_flag=True, help="Print every value and check as JSON.")
@click.option("--check", is_flag=True, help="Also fail where a ledger is stale or missing.")
def command(project: Path, period: str | None, as_json: bool, check: bool) -> None:
    """Print the numbers and checks. Nothing is written.

    \b
      sitegen calc my-project
      sitegen calc my-project --period 2023 --json
      sitegen calc my-project --check
    """
    from sitegen import FORMAT
    from sitegen.inputs.load import load_project
    from sitegen.outputs.results_json import results_data, to_json
    from sitegen.outputs.text import summary_text
    from sitegen.results.forecast import calculate_all, calculate_one

    loaded = load_project(project)
    results = calculate_all(loaded) if period is None else [calculate_one(loaded, period)]
    stale = _stale_ledgers(loaded, results, is_whole=period is None) if check else []
    if as_json:
        data = [results_data(result) for result in results]
        say_json(to_json({"format": FORMAT, "periods": data} if period is None else data[0]))
    else:
        say("\n\n".join(map(summary_text, results)))
    for fault in stale:
        say(f"\n{fault}", err=as_json)
    if check and not stale:
        say("\nThe ledgers are up to date.", err=as_json)
    if stale or not all(result.passes for result in results):
        raise SystemExit(CHECK_FAILS)


def _stale_ledgers(project: "Project", results: list["PeriodResult"], is_whole: bool) -> list[str]:
    from sitegen.audit.seal.stored import sealed_files
    from sitegen.outputs.ledger import ledgers_left_over, staleness

    for seal in filter(None, (result.period.seal for result in results)):
        sealed_files(seal)  # refuses a seal whose files are missing or altered
    stale = list(filter(None, map(staleness, results)))
    return stale + ledgers_left_over(project) if is_whole else stale
