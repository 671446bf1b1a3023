"""Proposes groups for the rows of a survey, and puts their names in a column of its file."""

import codecs
import csv
import io
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import fmean

from calculators import registry
from calculators.engine import Input, Methodology, Rows
from calculators.engine.inputs import RowData
from calculators.tools import clusters
from sitegen.inputs.file_rows import read_file_rows
from sitegen.inputs.folder import ProjectFolder, decode
from sitegen.inputs.keys import TableKeys
from sitegen.inputs.models import FileReference
from sitegen.inputs.month_columns import numbered_keys
from sitegen.inputs.problems import Invalid, Problems
from sitegen.inputs.table_file import TableFile, read_table


@dataclass(frozen=True)
class Group:
    name: str
    positions: Sequence[int]
    means: dict[str, float]  # of each answer, over the group's rows and the months


def propose(file: Path, column: str, count: int | None, replace: bool) -> tuple[list[Group], bytes]:
    """The groups, and the file's new content."""
    folder, problems = ProjectFolder(file.resolve().parent), Problems()
    name = file.resolve().name
    with problems.at(str(file)):
        if file.suffix.casefold() == ".xlsx":
            raise Invalid("A workbook cannot be written to.", "Save its sheet as CSV.")
        table = read_table(folder, name)
        _refuse_filled(table, column, replace)
        methodology, keys = _survey_keys(table, column)
        wanted = {key.casefold() for key in ("id", *keys.columns, *numbered_keys(keys))}
        rest = [c.heading for c in table.columns if c.name_and_unit[0].casefold() not in wanted]
        reference = FileReference.model_validate({"file": name, "private": rest})
        rows = read_file_rows(reference, keys, methodology, "project", folder, problems)
        problems.raise_any()
        subjects = [keys.columns[key][0] for key in keys.columns if key in rows.columns]
        _refuse_gaps(rows, subjects, problems)
    problems.raise_any()
    groups = list(_groups(rows, subjects, count))
    names = {table.lines[at]: group.name for group in groups for at in group.positions}
    return groups, _with_column(folder.read(name), column, names)


def _refuse_filled(table: TableFile, column: str, replace: bool) -> None:
    if not table.lines:
        raise Invalid("The file has no rows.", "Add one for each surveyed plot.")
    for one in table.columns:
        if one.heading.casefold() == column.casefold() and any(one.cells) and not replace:
            advice = "Give --replace to overwrite them, or --column to write another column."
            raise Invalid(f'The column "{one.heading}" already holds values.', advice)


def _surveys() -> Iterator[tuple[Methodology, Rows]]:
    """A survey is a register whose rows give values by the month."""
    for key, versions in registry.VERSIONS.items():
        for methodology in (registry.load(key, version) for version in versions):
            monthly = (one.per for one in methodology.inputs if one.length and one.per)
            yield from ((methodology, rows) for rows in dict.fromkeys(monthly) if rows.register)


def _survey_keys(table: TableFile, column: str) -> tuple[Methodology, TableKeys]:
    headings = {one.name_and_unit[0].casefold() for one in table.columns}
    looked_for: list[str] = []
    for methodology, rows in _surveys():
        own = [one for one in methodology.inputs if one.per is rows]
        keys = TableKeys(rows, {one.name: [one] for one in own if one.length or one.options})
        inputs = {"id", *numbered_keys(keys), *(one.name for one in own if one.kind != "text")}
        if column.casefold() in map(str.casefold, inputs):
            raise Invalid(f'"{column}" is a column of answers.', "Give --column another name.")
        monthly = [one.name for one in own if one.length]
        if any({name.casefold(), f"{name.casefold()}_1"} & headings for name in monthly):
            return methodology, keys
        looked_for += monthly
    advice = f"Add {', '.join(looked_for)}, each as one column or as NAME_1 to NAME_12."
    raise Invalid("The file has no column to group by.", advice)


def _refuse_gaps(rows: RowData, subjects: Sequence[Input], problems: Problems) -> None:
    for subject in subjects:
        for id, place, cell in zip(rows.ids, rows.places, rows.values_of(subject), strict=True):
            if cell is None:
                problems.add(place.describe(id), f"{subject.name} is empty.", "Fill it in.")


def _groups(rows: RowData, subjects: Sequence[Input], count: int | None) -> Iterator[Group]:
    """Rows that differ in a choice, such as the use of the land, never share a group."""
    answers = {one.name: list(map(fmean, rows.values_of(one))) for one in subjects if one.length}
    choices = [rows.values_of(one) for one in subjects if one.options]
    kinds: dict[str, list[int]] = defaultdict(list)
    for position in range(len(rows.ids)):
        kinds["-".join(choice[position] for choice in choices) or "group"].append(position)
    for kind, positions in sorted(kinds.items()):
        points = [[answer[at] for answer in answers.values()] for at in positions]
        labels = clusters.groups(points, count)
        for label in sorted(set(labels)):
            members = [at for at, one in zip(positions, labels, strict=True) if one == label]
            means = {key: fmean(answer[at] for at in members) for key, answer in answers.items()}
            yield Group(f"{kind}-{label + 1}", members, means)


def _with_column(data: bytes, column: str, names: dict[int, str]) -> bytes:
    """Every other cell, the delimiter and the ends of the lines stay as they are."""
    text = decode(data)
    delimiter = max(",;\t", key=text.lstrip().partition("\n")[0].count)
    rows = list(csv.reader(io.StringIO(text, newline=""), delimiter=delimiter))
    headings = next(row for row in rows if "".join(row).strip())
    plain = [heading.strip().casefold() for heading in headings]
    at = plain.index(column.casefold()) if column.casefold() in plain else len(headings)
    headings[at : at + 1] = [column]
    for line, name in names.items():
        rows[line - 1][at : at + 1] = [name]
    stream, ending = io.StringIO(), "\r\n" if "\r\n" in text else "\n"
    csv.writer(stream, delimiter=delimiter, lineterminator=ending).writerows(rows)
    # Without the mark, a spreadsheet would go on reading the file in its old encoding.
    is_plain = data == text.encode()
    return (b"" if is_plain else codecs.BOM_UTF8) + stream.getvalue().encode()
