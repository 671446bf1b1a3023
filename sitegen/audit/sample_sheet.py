"""A sample for the terminal, and as JSON."""

from typing import Any

from sitegen import FORMAT
from sitegen.audit.sampling import Sample
from sitegen.outputs.results_json import plain_value
from sitegen.results.attribution.sides import amount_text
from sitegen.wording import percent_text


def sample_data(drawn: Sample) -> dict[str, Any]:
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


def sample_text(drawn: Sample) -> str:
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
