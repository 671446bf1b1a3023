"""Proposes groups for the rows of a survey, and puts their names in a column of its file."""

import codecs
import csv
import io
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import fmean

from calculators import registry
from calculators.engine import Input, Methodology, Rows
from calculators.engine.inputs import RowData
from calculators.tools import clusters
from sitegen.inputs.folder import ProjectFolder
from sitegen.inputs.keys import TableKeys
from sitegen.inputs.models import FileReference
from sitegen.inputs.problems import Invalid, Problems
from sitegen.inputs.tables.cells import CellPlace, Stored, folded, split_heading
from sitegen.inputs.tables.copies import guarded
from sitegen.inputs.tables.delimited import text_of
from sitegen.inputs.tables.file_rows import read_file_rows
from sitegen.inputs.tables.month_columns import numbered_keys
from sitegen.inputs.tables.table import TableFile, open_file, read_table
from sitegen.inputs.tables.workbook import Workbook


@dataclass(frozen=True)
class Group:
    name: str
    positions: Sequence[int]
    means: dict[str, float]  # of each answer, over the group's rows and the months


def propose(
    file: Path, column: str, count: int | None, replace: bool, options: Mapping[str, object]
) -> tuple[list[Group], Path, bytes]:
    """The groups, the file to write, and its content. `options` are those of a table."""
    folder, problems = ProjectFolder(file.resolve().parent), Problems()
    name = file.resolve().name
    with problems.at(str(file)):
        reference = FileReference.model_validate({"file": name, **options})
        expected = ["id", *reference.columns.values(), *_monthly_names()]
        table = read_table(folder, name, reference.sheet, expected)
        _refuse_filled(table, column, replace)
        keys = _survey_keys(table, column, reference.columns)
        others = [one.heading for one in table.columns]
        reference = reference.model_copy(update={"ignore": others})
        rows = read_file_rows(reference, keys, "project", folder, problems)
        target = folder.root / (name if table.source.sheet is None else table.copy_name)
        if target.name != name and target.exists() and not replace:
            raise Invalid(f'"{target.name}" exists already.', "Give --replace to overwrite it.")
        problems.raise_any()
        subjects = [keys.columns[key][0] for key in keys.columns if key in rows.columns]
        _refuse_gaps(rows, subjects, problems)
        if not rows.ids:
            raise Invalid("The file has no rows of data.", "Add one for each surveyed plot.")
    problems.raise_any()
    groups = list(_groups(rows, subjects, count))
    lines = rows.places[0].rows.lines if isinstance(rows.places[0], CellPlace) else table.lines
    names = {lines[at]: group.name for group in groups for at in group.positions}
    return groups, target, _with_column(open_file(folder, name), table, reference, column, names)


def _refuse_filled(table: TableFile, column: str, replace: bool) -> None:
    if not table.lines:
        raise Invalid("The file has no rows.", "Add one for each surveyed plot.")
    for one in table.columns:
        if one.heading.casefold() == column.casefold() and any(one.cells) and not replace:
            advice = "Give --replace to overwrite them, or --column to write another column."
            raise Invalid(f'The column "{one.heading}" already holds values.', advice)


def _surveys() -> Iterator[tuple[Methodology, Rows]]:
    """A survey is a register whose rows give values by the month."""
    for methodology in registry.every_version():
        monthly = (one.per for one in methodology.inputs if one.length and one.per)
        yield from ((methodology, rows) for rows in dict.fromkeys(monthly) if rows.register)


def _monthly_names() -> list[str]:
    own = (one for methodology, rows in _surveys() for one in methodology.inputs if one.per is rows)
    return [name for one in own if one.length for name in (one.name, f"{one.name}_1")]


def _survey_keys(table: TableFile, column: str, own_headings: Iterable[str]) -> TableKeys:
    names = [*(one.heading for one in table.columns), *own_headings]
    headings = {folded(split_heading(name)[0]) for name in names}
    looked_for: list[str] = []
    for methodology, rows in _surveys():
        own = [one for one in methodology.inputs if one.per is rows]
        keys = TableKeys(rows, {one.name: [one] for one in own if one.length or one.options})
        inputs = {"id", *numbered_keys(keys), *(one.name for one in own if one.kind != "text")}
        if column.casefold() in map(str.casefold, inputs):
            raise Invalid(f'"{column}" is a column of answers.', "Give --column another name.")
        monthly = [one.name for one in own if one.length]
        if any({folded(name), folded(f"{name}_1")} & headings for name in monthly):
            return keys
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


def _with_column(
    content: Workbook | bytes,
    table: TableFile,
    options: FileReference,
    column: str,
    names: dict[int, str],
) -> bytes:
    """Every other cell, the delimiter and the ends of the lines stay as they are."""
    delimiter, text, first = table.source.delimiter or ",", "", ""
    if isinstance(content, Workbook):
        sheet = content.rows(table.source.sheet or "")
        rows = [[_sheet_cell(cell, options.decimal) for cell in row] for row in sheet]
    else:
        text = text_of(content)
        rows = list(csv.reader(io.StringIO(text, newline=""), delimiter=delimiter))
        if text[:4].casefold() == "sep=":
            first, rows[0] = text[:5], []
    headings = rows[table.heading_line - 1]
    plain = [heading.strip().casefold() for heading in headings]
    at = plain.index(column.casefold()) if column.casefold() in plain else len(headings)
    for line, name in {table.heading_line: column, **names}.items():
        row = rows[line - 1]
        row += [""] * (at - len(row))
        row[at : at + 1] = [name]
    stream, ending = io.StringIO(), "\r\n" if "\r\n" in text else "\n"
    csv.writer(stream, delimiter=delimiter, lineterminator=ending).writerows(rows)
    # Without the mark, a spreadsheet would go on reading the file in its old encoding.
    is_plain = content == text.encode()
    return (b"" if is_plain else codecs.BOM_UTF8) + (first + stream.getvalue()).encode()


def _sheet_cell(cell: str, decimal: str | None) -> str:
    return cell.replace(".", decimal or ".") if type(cell) is Stored else guarded(cell)
