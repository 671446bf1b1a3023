"""Sizes far above real use, beyond which input is refused at once. docs/limits.md states them."""

from sitegen.inputs.problems import Invalid

MB = 1_000_000
FILE_BYTES = 250 * MB
TOML_BYTES = 10 * MB
UNPACKED_BYTES = 500 * MB
ROWS = 2_000_000
COLUMNS = 2_000
CELLS = 30_000_000
NESTING = 20
TITLE_ROWS = 50


def refuse_large(name: str, size: int, most: int) -> None:
    if size > most:
        cause = f'"{name}" holds {size / MB:,.0f} MB, and the limit is {most // MB} MB.'
        raise Invalid(cause, "Remove what the project does not need, or split the file.")


def refuse_many_cells(name: str, rows: int, columns: int) -> None:
    sizes = [(rows, ROWS, "rows"), (columns, COLUMNS, "columns"), (rows * columns, CELLS, "cells")]
    for size, most, what in sizes:
        if size > most:
            cause = f'"{name}" spans more than {most:,} {what}, which is the limit.'
            raise Invalid(cause, "Delete stray cells far from the table, or split the file.")


def refuse_deep(depth: int) -> None:
    if depth > NESTING:
        cause = f"Tables or lists are nested more than {NESTING} deep, which is the limit."
        raise Invalid(cause, "Check the file's brackets and dotted keys.")
