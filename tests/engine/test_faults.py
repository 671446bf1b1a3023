"""Where a fault of the input is placed, and what its message says."""

from dataclasses import replace
from fractions import Fraction

import pytest

from calculators.engine import (
    Cell,
    Fault,
    Input,
    Ours,
    Quantity,
    Refusal,
    Refused,
    Related,
    Report,
    Section,
    Table,
    call,
    number,
    word,
)
from calculators.engine.faults import KeyProblem
from calculators.engine.inputs import Elsewhere, InputError, Inputs, RowData
from calculators.engine.results import evaluate
from tests.engine.test_evaluation import area, methodology, plots, rate, rows, stock
from tests.engine.test_provenance import stated
from tests.engine.test_trace import depth, land, result


def problems(inputs, *statements):
    with pytest.raises(InputError) as error:
        evaluate(methodology(*statements), inputs, "m")
    return error.value.problems


def test_one_fault_hides_no_other():
    found = problems(rows(a=[0]), Report(depth), stock.equals(1 / area), Report(stock))
    assert [problem.cause for problem in found] == [
        "depth is missing, and M v1 (Equation (1)) needs it.",
        "M v1 (Equation (1)) would divide by zero.",
    ]


def test_a_step_of_our_own_is_not_cited_as_a_clause():
    document = replace(methodology(), sections=(Section("1", "All", Ours("Mean", Report(depth))),))
    with pytest.raises(InputError, match="depth is missing, and M v1 needs it"):
        evaluate(document, Inputs(), "m")


@pytest.mark.parametrize(
    ("yearly", "file", "place"),
    [
        (True, "project.toml", "the year"),
        (True, "plots.csv", "the row"),
        (False, "project.toml", "the row"),
    ],
)
def test_a_rows_yearly_value_is_missed_in_the_year_unless_a_sheet_has_the_row(yearly, file, place):
    table = RowData(["a"], [Elsewhere("the row", file)])
    inputs = Inputs(tables={"plots": table}, place=Elsewhere("the year"))
    (problem,) = problems(inputs, Report(replace(area, yearly=yearly)))
    assert problem.place == place


def test_a_missing_value_spoils_its_own_key_or_row_alone():
    found = problems(rows(a=[1, 1], b=[1]), Report(depth), Report(rate))
    assert [(problem.key, problem.row) for problem in found] == [("depth", None), ("plots", "b")]


def test_a_refusal_is_a_rows_own_only_where_the_row_lacks_the_key():
    inputs = rows(a=[1, 1], b=[1])
    found = problems(
        inputs, Refusal(rate, area > 0, "No.", ""), Refusal(depth, ~(number("1") > 2), "", "")
    )
    assert [problem.place for problem in found] == ["a", "b", "the inputs"]
    assert [isinstance(problem, KeyProblem) for problem in found] == [False, True, False]


@pytest.mark.parametrize(("row", "place"), [("b", "b"), (None, "a")])
def test_a_procedures_fault_is_placed_in_its_row_or_else_the_first(row, place):
    def refuse(_):
        raise Refused(Fault(area, row, "No.", ""))

    rule = result.equals(call("f", refuse, number("1")))
    (problem,) = problems(rows(a=[1], b=[1]), rule, Report(result))
    assert problem.place == place


@pytest.mark.parametrize(
    ("target", "key", "advice"),
    [
        (result, land, 'Check "land".'),
        (result, word("crop"), "Check the row."),
        (depth, land, 'Check "land", or give depth with its source.'),
    ],
)
def test_an_empty_cell_of_a_table_names_the_keys_that_led_to_it(target, key, advice):
    table = Table("", {("grass",): Cell(number("1"), "Grass")}, "IPCC")
    inputs = Inputs.of(stated(land, "crop"))
    (problem,) = problems(inputs, target.equals(table.at(key)), Report(target))
    assert (problem.cause, problem.advice) == (f"IPCC has no {target.name} for crop.", advice)


def test_a_name_that_is_no_rows_is_answered_with_the_first_twenty():
    names = [f"p{n}" for n in range(21)]
    site, size = Input("site", "", "Site", kind="text"), Quantity("size", "ha", "Size")
    inputs = rows(**{name: [Fraction(1)] for name in names}).joined(Inputs.of(stated(site, "x")))
    (problem,) = problems(inputs, size.equals(Related(area, site)), Report(size))
    assert problem.cause == f'site is "x", which must name exactly one row of {plots.key}.'
    assert problem.advice == f"Use one of: {', '.join(names[:20])}."
