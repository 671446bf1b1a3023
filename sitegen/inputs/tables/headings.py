"""Which column gives which key, in what unit, and which columns are ignored."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from difflib import SequenceMatcher
from fractions import Fraction

from calculators.engine import Input
from calculators.engine.units import conversion_factor, is_unit
from sitegen.inputs.folder import Content
from sitegen.inputs.problems import Invalid, Problems, nearest
from sitegen.inputs.tables.cells import Column, folded, letters, split_heading
from sitegen.inputs.tables.copies import PublishedTable
from sitegen.inputs.tables.table import TableFile
from sitegen.wording import some_of

_CLOSE = 0.75  # of difflib's ratio: one slip in a name of four letters
_LISTED = 60


@dataclass
class Matched:
    used: dict[str, Column] = field(default_factory=dict)
    units: dict[str, str] = field(default_factory=dict)  # those that `columns` gives
    ignored: list[Column] = field(default_factory=list)


def own_headings(written: Mapping[str, str], keys: Collection[str]) -> dict[str, tuple[str, str]]:
    """`columns`, as each key's heading and unit. It may be written either way round."""
    found: dict[str, tuple[str, str]] = {}
    for left, right in written.items():
        if _key(split_heading(left)[0], keys) is None and _key(split_heading(right)[0], keys):
            left, right = right, left
        name, unit = split_heading(left)
        if (key := _key(name, keys)) is None:
            raise Invalid(f'columns names "{name}", which is not a key here.', nearest(name, keys))
        if key in found:
            raise Invalid(f"columns gives {key} twice.", "Remove one of them.")
        found[key] = right, unit or ""
    return found


def match_columns(
    table: TableFile,
    keys: Collection[str],
    own: Mapping[str, tuple[str, str]],
    private: Sequence[str],
    may_be_private: Collection[str],
    problems: Problems,
) -> Matched:
    hidden = [column for name in private for column in table.named(name)]
    matched, claims = Matched(), list[tuple[str, Column]]()
    for key, (heading, unit) in own.items():
        found = table.named(heading)
        claims += [(key, column) for column in found]
        if unit:
            matched.units[key] = unit
        is_private = {folded(key), folded(heading)} & set(map(folded, private))
        if is_private:
            hidden += found
        if not found and not (is_private and key in may_be_private):
            cause = f'There is no column "{heading}", which columns gives for {key}.'
            problems.add(str(table.source), cause, nearest_heading(heading, table))
    claimed = [column for _, column in claims]
    for column in table.columns:
        named = _key(column.name_and_unit[0], keys)
        if named and named not in own and column not in claimed:
            claims.append((named, column))
        elif column not in (*claimed, *hidden):
            matched.ignored.append(column)
    for key, column in claims:
        with problems.at(heading_place(table, column)):
            if column in hidden:
                if key not in may_be_private:
                    raise Invalid("The calculation reads this column.", "Take it out of private.")
            elif column in matched.used.values():
                raise Invalid("This column is given for two keys.", "Give each key its own.")
            elif matched.used.setdefault(key, column) is not column:
                raise Invalid(f"Two columns give {key}.", "Remove one of them.")
    return matched


def refuse_near_misses(
    table: TableFile,
    ignored: Sequence[Column],
    absent: Collection[str],
    excused: Sequence[str],
    problems: Problems,
) -> None:
    """A misspelt optional key, or a column of units, would be dropped and change a result."""
    known = [column for name in excused for column in table.named(name)]
    for column in ignored:
        name, place = column.name_and_unit[0], heading_place(table, column)
        if column in known or not name:
            continue
        otherwise = f'If it is of no concern, write ignore = ["{name}"].'
        if key := _close_key(name, absent):
            cause = f'"{name}" is not a key, and no column gives {key}.'
            advice = f'Did you mean "{key}"? Rename it, or write columns = {{ {key} = "{name}" }}.'
            problems.add(place, cause, f"{advice} {otherwise}")
        elif folded(name) == "retired" and any(column.cells):
            advice = "Retire a row under revised in a period's file."
            problems.add(place, "A file cannot retire rows.", f"{advice} {otherwise}")
        elif re.search(r"unit|uom|einheit|unidad", folded(name)) and _holds_units(column):
            advice = "Put the unit in the heading of its numbers, or beside each of them."
            problems.add(place, "A column of units is not read.", f"{advice} {otherwise}")


def unit_of(column: Column, twins: Sequence[Input], given: str | None) -> str | None:
    """The unit of a column's numbers. On any other column, what is in brackets is a remark."""
    name, own = column.name_and_unit
    if twins[0].kind != "number":
        return None
    if given and own and is_unit(own) and _factor(own, given) != 1:
        raise Invalid(f'Two units are given: "{own}" and "{given}".', "Keep one of them.")
    if given or own:
        return None if (given or own) == "-" else given or own
    words = re.findall(r"[^\W_]+|%", name)
    last = words[-1] if words else ""
    if len(last) > 1 and is_unit(last) and folded(name) != folded(twins[0].name):
        factor = _factor(last, twins[0].unit)
        if factor not in (None, 1) and not twins[0].bare_percent:
            advice = f'Put the unit in brackets, "({last})", in the heading or in columns.'
            raise Invalid(f'The heading ends in "{last}", which is not taken as its unit.', advice)
    return None


def heading_place(table: TableFile, column: Column) -> str:
    return f'{table.source}, column "{column.heading}"'


def nearest_heading(name: str, table: TableFile) -> str:
    return nearest(name, [column.name_and_unit[0] for column in table.columns if column.heading])


def published(
    table: TableFile, content: Content, used: int, ignored: Sequence[Column]
) -> PublishedTable:
    names = [f'"{one.heading}"' if one.heading else letters(one.index) for one in ignored]
    notes = [
        table.source.file != table.copy_name and f"From {table.source}.",
        table.heading_line > 1 and f"The headings are in row {table.heading_line}.",
        names and f"Ignored columns: {some_of(names, _LISTED)}.",
        table.totals
        and f"Left out as totals: row {some_of(list(map(str, table.totals)), _LISTED)}.",
    ]
    note = " ".join(one for one in notes if isinstance(one, str))
    withholds = table.has_other_sheets or used < len(table.columns)
    return PublishedTable(
        table.copy_name, "table", content, original=table.name, note=note, withholds=withholds
    )


def _factor(written: str, wanted: str) -> Fraction | None:
    """0 for a unit whose size is in doubt."""
    try:
        return conversion_factor(written, "percent" if wanted == "%" else wanted)
    except ValueError:
        return Fraction(0)


def _key(name: str, keys: Collection[str]) -> str | None:
    found = [name] if name in keys else [key for key in keys if folded(key) == folded(name)]
    return found[0] if len(found) == 1 else None


def _close_key(name: str, absent: Collection[str]) -> str | None:
    words = re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name).casefold())[:20]
    runs = {"".join(words[a:b]) for b in range(len(words) + 1) for a in range(b)}
    scores = {}
    for key in absent:
        own = folded(key)
        ratio = SequenceMatcher(None, own, "".join(words)).ratio()
        is_part = own in runs and (len(own) > 1 or own == words[0])
        is_short_for = len(words) == 1 and len(words[0]) > 3 and words[0] in own
        is_shuffled = sorted(own) == sorted("".join(words))
        if ratio >= _CLOSE or is_part or is_short_for or is_shuffled:
            scores[key] = ratio
    return max(scores, key=scores.__getitem__, default=None)


def _holds_units(column: Column) -> bool:
    return any(map(is_unit, column.distinct[:20]))
