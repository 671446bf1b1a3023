from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from sitegen.cli.terminal import CHECK_FAILS, project_argument, say, say_json

if TYPE_CHECKING:
    from sitegen.audit.sampling import Sample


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
    from sitegen.audit.sampling import sample
    from sitegen.inputs.load import load_project
    from sitegen.outputs.results_json import to_json
    from sitegen.results.forecast import calculate_one

    result = calculate_one(load_project(project), period)
    drawn = sample(result, table, by, count, seed)
    if as_json:
        say_json(to_json(_data(drawn)))
    else:
        say(_text(drawn))
    if not result.passes:
        say(f"\nA check of {period} fails. sitegen calc lists it.", err=True)
        raise SystemExit(CHECK_FAILS)


def _data(drawn: "Sample") -> dict[str, Any]:
    from sitegen import FORMAT
    from sitegen.outputs.results_json import plain_value

    return {
        "format": FORMAT,
        "table": drawn.table,
        "by": drawn.by.name,
        "unit": drawn.by.unit,
        "seed": drawn.seed,
        "population": drawn.population,
        "without_size": drawn.without_size,
        "total_size": float(drawn.total_size),
        "rows": [
            {
                "id": row.id,
                "size": float(row.size),
                "probability": float(row.probability),
                "place": row.place,
                "cells": {
                    key: "default" if cell.is_default else plain_value(cell.value)
                    for key, cell in row.cells.items()
                },
            }
            for row in drawn.rows
        ],
    }


def _text(drawn: "Sample") -> str:
    from sitegen.report.changes import percent_text
    from sitegen.results.attribution.sides import amount_text

    by = drawn.by
    lines = [
        f"{len(drawn.rows):,} of the {drawn.population:,} rows of {drawn.table}, in proportion to "
        f"{by.name} ({amount_text(drawn.total_size, by.unit)} in all), from seed {drawn.seed}"
    ]
    if drawn.without_size:
        lines.append(f"Rows with no {by.name}, which cannot be drawn: {drawn.without_size:,}")
    for row in drawn.rows:
        size, chance = amount_text(row.size, by.unit), percent_text(row.probability)
        cells = (
            f"{key} = {'default' if cell.is_default else amount_text(cell.value, cell.input.unit)}"
            for key, cell in row.cells.items()
        )
        lines += ["", f"{row.id}: {size}, chance {chance} ({row.place})", f"  {'; '.join(cells)}"]
    return "\n".join(lines)
