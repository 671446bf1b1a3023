"""What the rules for missing data need to know of earlier years (v04.0, tables 12 and 13)."""

from calculators.engine import Input, Rows
from calculators.engine.evaluation import Evaluation
from calculators.engine.inputs import Elsewhere, Inputs, RowData, Stated
from calculators.engine.quantities import plain_name
from calculators.project import facts
from calculators.tool16 import calorific, gaps
from calculators.tool16.residues import NCV, residue_type, residues

NamedRows = dict[str, list[Stated]]


def carry(run: Evaluation) -> Inputs:
    tables = {
        gaps.earlier_gaps: _gaps(run),
        calorific.earlier_types: _highest_values(run),
        calorific.earlier_tests: _last_measurements(run),
    }
    return Inputs(tables={table.key: RowData.of(rows) for table, rows in tables.items()})


def _gaps(run: Evaluation) -> NamedRows:
    rows = _carried(run, gaps.earlier_gaps)
    for position in run.scope(gaps.gaps).positions:
        name, start, end = (
            run.value(key, gaps.gaps, position) for key in (gaps.category, gaps.start, gaps.end)
        )
        rows[f"{name} from {start}"] = [
            _from_here(run, gaps.earlier_category, name),
            _from_here(run, gaps.earlier_start, start),
            _from_here(run, gaps.earlier_end, end),
        ]
    return rows


def _highest_values(run: Evaluation) -> NamedRows:
    """Only stated values count, so that a stand-in never becomes a measurement."""
    rows = _carried(run, calorific.earlier_types)
    names = {plain_name(name): name for name in rows}
    for position in run.scope(residues).positions:
        if stated := run.stated(NCV, position):
            written = run.value(residue_type, residues, position)
            name = names.setdefault(plain_name(written), written)
            if name not in rows or rows[name][0].value < stated.value:
                rows[name] = [_from_here(run, calorific.highest_NCV, stated.value)]
    return rows


def _last_measurements(run: Evaluation) -> NamedRows:
    earlier, rows = _carried(run, calorific.earlier_tests), {}
    for position, name in enumerate(run.inputs.rows(residues).ids):
        stated = run.stated(NCV, position)
        if stated and (days := calorific.measurement_days(stated.dates)):
            rows[name] = [_from_here(run, calorific.last_measured, days[-1])]
        elif stated and stated.dates and name in earlier:
            rows[name] = earlier[name]
    return rows


def _carried(run: Evaluation, table: Rows) -> NamedRows:
    data = run.inputs.rows(table)
    return {
        name: [stated for column in data.columns.values() if (stated := column[position])]
        for position, name in enumerate(data.ids)
    }


def _from_here(run: Evaluation, subject: Input, value: object) -> Stated:
    first, last = (run.stated(day) for day in (facts.first_day, facts.last_day))
    assert first and last
    return Stated(subject, value, Elsewhere(f"As reported for {first.value} to {last.value}"))
