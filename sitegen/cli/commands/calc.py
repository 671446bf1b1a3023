from pathlib import Path

import click

from sitegen.cli.terminal import CHECK_FAILS, project_argument, say, say_json


@click.command("calc")
@project_argument
@click.option("--period", metavar="NAME", help="Only this period.")
@click.option("--json", "as_json", is_flag=True, help="Print every value and check as JSON.")
def command(project: Path, period: str | None, as_json: bool) -> None:
    """Print the numbers and checks. Nothing is written.

    \b
      sitegen calc my-project
      sitegen calc my-project --period 2023 --json
    """
    from sitegen import FORMAT
    from sitegen.inputs.load import load_project
    from sitegen.outputs.results_json import results_data, to_json
    from sitegen.outputs.text import summary_text
    from sitegen.results.forecast import calculate_all, calculate_one

    loaded = load_project(project)
    results = calculate_all(loaded) if period is None else [calculate_one(loaded, period)]
    if as_json:
        data = [results_data(result) for result in results]
        say_json(to_json({"format": FORMAT, "periods": data} if period is None else data[0]))
    else:
        say("\n\n".join(map(summary_text, results)))
    if not all(result.passes for result in results):
        raise SystemExit(CHECK_FAILS)
