from pathlib import Path

import click

from sitegen.cli.terminal import CHECK_FAILS, project_argument, say, say_json


@click.command("diff")
@project_argument
@click.argument("a")
@click.argument("b")
@click.option("--json", "as_json", is_flag=True, help="Print every cause and difference as JSON.")
@click.option("--markdown", is_flag=True, help="Print tables for a pull request.")
def command(project: Path, a: str, b: str, as_json: bool, markdown: bool) -> None:
    """Explain every tonne of change from A to B.

    Each is a period, ex-ante, or REVISION:PERIOD from Git. Nothing is written.

    \b
      sitegen diff my-project 2023 2024
      sitegen diff my-project main:2024 2024 --markdown
    """
    from sitegen.audit.diff.compare import compare
    from sitegen.audit.diff.render import diff_data, diff_markdown, diff_text
    from sitegen.outputs.results_json import to_json

    if as_json and markdown:
        raise click.UsageError("Choose one of --json and --markdown.")
    diff = compare(project, a, b)
    if as_json:
        say_json(to_json(diff_data(diff)))
    else:
        say(diff_markdown(diff) if markdown else diff_text(diff))
    if not diff.after.result.passes:
        raise SystemExit(CHECK_FAILS)
