from pathlib import Path

import click

from sitegen.cli.terminal import exit_for_failed_check, project_argument, say


@click.command("explain")
@project_argument
@click.argument("period")
@click.argument("id")
def command(project: Path, period: str, id: str) -> None:
    """Follow one value or check down to its sources.

    \b
      sitegen explain my-project 2023 project/total
    """
    from sitegen.inputs.load import load_project
    from sitegen.outputs.text import explanation
    from sitegen.results.forecast import calculate_one

    result = calculate_one(load_project(project), period)
    say(explanation(result, id))
    if not result.passes:
        exit_for_failed_check(period)
