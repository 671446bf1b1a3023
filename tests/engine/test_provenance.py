"""How a value was stated, which values it rests on, and how each shows in its line."""

from dataclasses import replace
from fractions import Fraction

import pytest

from calculators.engine import (
    Cell,
    Check,
    Clause,
    Count,
    Equation,
    Given,
    Input,
    Is,
    Ours,
    Paragraph,
    Quantity,
    Report,
    Rows,
    Section,
    Series,
    Sum,
    Table,
    call,
    declaration,
    number,
)
from calculators.engine.evaluation import UNKNOWN
from calculators.engine.inputs import DEFAULT, Elsewhere, Inputs, RowData, Stated, TextColumn
from calculators.engine.marks import plain
from calculators.engine.notation import notation
from calculators.engine.results import evaluate
from calculators.engine.trace import trace_check, trace_value
from tests.engine.test_evaluation import area, methodology, plots, rate
from tests.engine.test_trace import depth, dry, land, result, run, said, traced

half = Quantity("half", "", "Half")
ONE, TWO = Fraction(1), Fraction(2)


def stated(subject, value, layer="project", **more):
    return Stated(subject, value, Elsewhere("here"), layer, **more)


def evaluated(values, *statements):
    return evaluate(methodology(*statements), Inputs.of(*values), "m")


def trace_of(values, *rules, row_limit=None):
    return trace_value(evaluated(values, *rules, Report(result)).entries["m/result"], row_limit)


def test_inputs_are_listed_in_the_order_of_the_formula():
    a, b, c = (Input(name, "", name) for name in "abc")
    assert methodology(result.equals(a * (b + c))).inputs == (a, b, c)


def test_a_declaration_stands_under_conditions():
    assert declaration("4.1", "Dry").path == ("conditions", "4.1")
    assert Input("baseline.area", "ha", "Area").path == ("baseline", "area")


def test_a_check_takes_its_id_from_its_clause():
    clauses = Clause("Table 1", Check("Dry", dry)), Paragraph(6, Check("Dry", dry))
    document = replace(methodology(), sections=(Section("1", "All", *clauses),))
    assert [one.id for one in evaluate(document, Inputs(), "m").outcomes] == ["m/Table 1", "m/6"]


def test_only_a_clause_of_the_document_is_cited_under_its_name():
    clauses = Equation(1), Equation(1, document="TOOL03"), Ours("Mean")
    cited = list(map(methodology().cite, clauses))
    assert cited == ["M v1, Equation (1)", "TOOL03 Equation (1)", "Mean"]


@pytest.mark.parametrize(("chosen", "holds"), [(("crop",), True), (("grass",), False), ((), False)])
def test_a_list_of_choices_includes_an_option(chosen, holds):
    uses = replace(land, kind="choices")
    assert evaluated([stated(uses, chosen)]).evaluation.value(uses.is_("crop")) is holds


@pytest.mark.parametrize(("first", "holds"), [("project", True), ("revised", False)])
def test_what_project_toml_first_stated_was_fixed_at_validation(first, holds):
    now = stated(depth, TWO, "year", replaces=stated(depth, ONE, first))
    assert evaluated([now]).evaluation.value(Is(depth, "fixed at validation")) is holds


def test_the_default_that_a_statement_replaced_is_known_where_its_inputs_are():
    def default_by(rule):
        return evaluated([stated(depth, ONE)], rule).evaluation.fork().without_statement(depth, 0)

    printed = depth.equals(30)
    assert default_by(printed) == (30, printed)
    assert default_by(depth.equals(Input("other", "", "Other"))) == (UNKNOWN, None)


def test_inputs_that_share_a_key_do_not_share_its_cells():
    name, twin = (Input("name", "", "Name", per=plots, kind="text") for _ in range(2))
    column = TextColumn(name, ["x", ""], lambda text: stated(name, text))
    table = RowData(["a", "b"], columns={"name": column})
    assert (table.values_of(name), table.values_of(twin)) == (("x", None), (None, None))


def test_a_cell_is_special_only_where_it_is_more_than_a_statement():
    class Logged(Stated):
        pass

    logged = Logged(area, ONE, Elsewhere("log"))
    table = RowData.of({"a": [stated(area, ONE)], "b": [], "c": [logged]})
    assert table.special_cells == [(logged, 2)]


def test_a_table_of_our_own_lists_its_numbers_and_not_the_names_that_join_it():
    earlier = Rows("earlier", "k", "earlier years", supplied=True)
    gain = Input("gain", "", "Gain", per=earlier, supplied=True)
    name = replace(gain, name="name", kind="text")
    table = RowData.of({"a": [stated(gain, ONE, "supplied"), stated(name, "x", "supplied")]})
    document = methodology(Report(gain), Report(name))
    entries = evaluate(document, Inputs(tables={"earlier": table}), "m").entries
    assert list(entries) == ["m/earlier[a].gain"]


def test_a_value_rests_on_the_computed_values_in_its_line():
    assert list(traced(half.equals(depth / 2), result.equals(half + 1)).uses) == ["m/half"]


def test_a_value_does_not_rest_on_an_exception_that_its_own_rules_out():
    rules = result.equals(1, land.is_("crop")), result.equals(0, depth > 2)
    assert list(traced(*rules).uses) == ["m/land"]


@pytest.mark.parametrize(
    ("value", "is_read", "uses"),
    [(ONE, False, ["m/depth"]), (DEFAULT, False, []), (DEFAULT, True, ["m/depth"])],
    ids=["stated", "default", "default that is read"],
)
def test_a_request_for_the_default_is_a_source_only_where_it_gave_a_value(value, is_read, uses):
    rules = [depth.equals(30), result.equals(1, Given(depth)), *[Report(depth)] * is_read]
    assert list(trace_of([stated(depth, value)], *rules).uses) == uses


def test_a_check_of_rows_that_applies_to_none_gives_no_one_rows_reason():
    (outcome,) = run(Check("Rich", rate > 1, when=area > 9, per=plots)).outcomes
    assert (outcome.status, said(trace_check(outcome))) == ("not applicable", [])


@pytest.mark.parametrize(
    ("value", "how", "text"),
    [
        ("1/2", {"layer": "project"}, "0.5"),
        ("3", {"layer": "supplied"}, "3"),
        ("1/2", {"layer": "supplied"}, None),
        ("3", {"layer": "supplied", "link": "other/depth"}, None),
    ],
)
def test_a_carried_value_is_rounded_for_its_line_as_a_computed_one_is(value, how, text):
    leaf = trace_of([stated(depth, Fraction(value), **how)], result.equals(depth)).working
    assert (leaf.value, leaf.text) == (Fraction(value), text)


def test_a_computed_key_of_a_table_is_given_as_a_reason():
    table = Table("", {(ONE,): Cell(number("7"), "One")})
    trace = trace_of([stated(depth, TWO)], half.equals(depth / 2), result.equals(table.at(half)))
    assert said(trace) == ["half is 1"]


@pytest.mark.parametrize(
    ("lists", "line"), [("ab", "f(2, [1, 2], [1, 2])"), ("abc", "f(2, a, b, c)")]
)
def test_a_procedure_of_more_than_two_lists_names_them(lists, line):
    inputs = [Input(name, "", name, length=2) for name in lists]
    values = [stated(depth, TWO), *(stated(one, (ONE, TWO)) for one in inputs)]
    rule = result.equals(call("f", lambda *_: ONE, depth, *inputs))
    assert plain(notation(trace_of(values, rule).working)) == line


@pytest.mark.parametrize(("row_limit", "line"), [(2, "most(1, 2)"), (1, "most(2 samples)")])
def test_samples_are_listed_up_to_the_limit_and_then_counted(row_limit, line):
    sampled = stated(depth, Fraction(3, 2), samples=(ONE, TWO))
    rule = result.equals(call("most", max, Series(depth, "samples")))
    assert plain(notation(trace_of([sampled], rule, row_limit=row_limit).working)) == line


def test_a_sum_breaks_its_line_after_each_term_unless_it_is_within_a_fraction():
    def kinds(marks):
        return {kind for mark in marks for kind in (mark.kind, *kinds(mark.inner))}

    sums = Sum(plots, area * rate), Sum(plots, area * rate) / 2
    alone, within = (kinds(notation(traced(result.equals(one)).working)) for one in sums)
    assert {"break", "row"} <= alone and not {"break", "row"} & within


def test_without_a_position_a_column_gives_its_first_row():
    evaluation = run().evaluation
    assert (evaluation.id(area), evaluation.value(area, plots)) == ("m/plots[a].area", 2)
    assert evaluation.stated(area).value == evaluation.inputs.stated(area).value == 2


def test_a_count_is_the_sum_of_its_term_as_a_workbook_adds_it_up():
    evaluation, count = run().evaluation, Count(plots)
    assert (
        evaluation.value(count) == sum(evaluation.column(count.term, evaluation.scope(plots))) == 2
    )
