from pathlib import Path

import click

from sitegen.cli.terminal import exit_for_failed_check, project_argument, say, say_json


@click.command("sample")
@project_argument
@click.argument("period")
@click.option("--seed", type=int, required=True, help="A whole number that the verifier chooses.")
@click.option("--count", type=click.IntRange(min=1), default=10, help="Rows to draw (10).")
@click.option("--table", metavar="NAME", help="The table to draw from (the longest).")
@click.option("--by", metavar="KEY", help="The column that gives a row's size (its first amount).")
@click.option("--json", "as_json", is_flag=True, help="Print the sample as JSON.")
def command(
    project: Path,
    period: str,
    seed: int,
    count: int,
    table: str | None,
    by: str | None,
    as_json: bool,
) -> None:
    """Draw rows to check in the field, in proportion to their size.

    The same seed gives the same rows, in any order of the file.

    \b
      sitegen sample my-project 2023 --seed 48151 --count 30 --table plots
    """
    from sitegen.audit.sample_sheet import sample_data, sample_text
    from sitegen.audit.sampling import sample
    from sitegen.inputs.load import load_project
    from sitegen.outputs.results_json import to_json
    from sitegen.results.forecast import calculate_one

    result = calculate_one(load_project(project), period)
    drawn = sample(result, table, by, count, seed)
    if as_json:
        say_json(to_json(sample_data(drawn)))
    else:
        say(sample_text(drawn))
    if not result.passes:
        exit_for_failed_check(period)
