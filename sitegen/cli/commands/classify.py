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
@click.option("--sheet", help="The sheet, in a workbook that has several.")
@click.option("--decimal", type=click.Choice([".", ","]), help="The file's decimal mark.")
@click.option("--heading", multiple=True, metavar="KEY=HEADING", help="Your own heading for a key.")
def command(
    survey: Path,
    groups: int | None,
    column: str,
    replace: bool,
    sheet: str | None,
    decimal: str | None,
    heading: tuple[str, ...],
) -> None:
    """Propose groups of similar plots, as a column of a survey's file.

    The same rows always give the same groups. Review them, rename them and commit the file.
    A workbook is never written to: its sheet is saved beside it as CSV, with the new column.

    \b
      sitegen classify my-project/data/survey.csv
      sitegen classify my-project/data/survey.csv --groups 4 --replace
    """
    from sitegen.inputs.tables.grouping import propose
    from sitegen.outputs.transaction import commit

    if not column.strip():
        raise click.BadParameter("It needs a name.", param_hint="--column")
    own = {key.strip(): name.strip() for key, _, name in (one.partition("=") for one in heading)}
    if not all([*own, *own.values()]):
        raise click.BadParameter("Write it as KEY=HEADING.", param_hint="--heading")
    options = {"sheet": (sheet or "").strip() or None, "decimal": decimal, "columns": own}
    proposed, target, content = propose(survey, column.strip(), groups, replace, options)
    mode = survey.stat().st_mode  # the file may hold names, and be closed to others
    commit({target: content})
    target.chmod(mode)
    for group in proposed:
        means = ", ".join(f"{name} {mean:.3g}" for name, mean in group.means.items())
        rows = f"{len(group.positions):,} row{'s' * (len(group.positions) != 1)}"
        say(f"{group.name}: {rows}; monthly means: {means}")
    say(f'Wrote the column "{column}" of {target}. Review the groups before you commit them.')
