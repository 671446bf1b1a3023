from pathlib import Path

import click

from sitegen.cli.terminal import FILE, say


@click.command("classify")
@click.argument("survey", type=FILE)
@click.option(
    "--groups",
    type=click.IntRange(1, 100),
    metavar="N",
    help="Groups for each kind of land. By default the fewest that are tight, up to 8.",
)
@click.option("--column", default="practice", show_default=True, help="The column to write.")
@click.option("--replace", is_flag=True, help="Overwrite the column if it holds values.")
def command(survey: Path, groups: int | None, column: str, replace: bool) -> None:
    """Propose groups of similar plots, as a column of a survey's CSV file.

    The same rows always give the same groups. Review them, rename them and commit the file.

    \b
      sitegen classify my-project/data/survey.csv
      sitegen classify my-project/data/survey.csv --groups 4 --replace
    """
    from sitegen.inputs.grouping import propose
    from sitegen.outputs.transaction import commit

    if not column.strip():
        raise click.BadParameter("It needs a name.", param_hint="--column")
    proposed, content = propose(survey, column.strip(), groups, replace)
    mode = survey.stat().st_mode  # the file may hold names, and be closed to others
    commit({survey.resolve(): content})
    survey.chmod(mode)
    for group in proposed:
        means = ", ".join(f"{name} {mean:.3g}" for name, mean in group.means.items())
        rows = f"{len(group.positions):,} row{'s' * (len(group.positions) != 1)}"
        say(f"{group.name}: {rows}; monthly means: {means}")
    say(f'Wrote the column "{column}" of {survey}. Review the groups before you commit them.')
