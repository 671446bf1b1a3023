"""A quantity's values as lines of text. A long table gives totals, as a form has no room for it."""

from collections.abc import Sequence
from dataclasses import replace

from calculators.engine.expressions import Operation
from calculators.engine.marks import Marks
from calculators.engine.trace import trace_value
from sitegen.report.report import Report
from sitegen.report.values import LONG_TABLE, Total, Value, totals
from sitegen.report.working import substituted


def is_listed(value: Value) -> bool:
    entry = value.entry
    return len(entry.evaluation.scope(value.quantity.per).positions) <= LONG_TABLE


def total_lines(values: Sequence[Value], folded: Sequence[Total]) -> list[str]:
    """For the values that are not listed, and for those that the report itself gives as totals."""
    long = [replace(value, is_folded=True) for value in values if not is_listed(value)]
    return [
        f"{total.when + ', ' if total.when else ''}{total.rows:,} rows: {total.text}"
        for total in (*totals(long), *folded)
    ]


def case_of(value: Value, report: Report) -> str:
    row = value.entry.row
    when = value.when if report.has_several_years or not row else ""
    return f"{row} ({when})" if row and when else row or when


def amount_of(value: Value) -> str:
    return f"{value.text}\u00a0{value.unit}" if value.unit else value.text


def shortened(value: Value, working: Marks) -> Marks:
    """The substituted line, with a sum over a long table as its total."""
    traced = value.trace.working
    nodes = traced.walk() if value.entry.rule and traced is not None else ()
    if any(isinstance(node, Operation) and len(node.operands) > LONG_TABLE for node in nodes):
        # A line that reads a confidential table has no sum written out, so it never comes here.
        return substituted(replace(value, trace=trace_value(value.entry, LONG_TABLE)))
    return working
