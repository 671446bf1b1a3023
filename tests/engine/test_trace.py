"""What a value's provenance says, and what a missing input's message advises."""

from dataclasses import replace
from fractions import Fraction

import pytest

from calculators.engine import (
    Cell,
    Check,
    Count,
    Given,
    Input,
    Is,
    Quantity,
    Report,
    Series,
    Sum,
    Table,
    Waiver,
    call,
    choice,
    constant,
    declaration,
    number,
    percent,
)
from calculators.engine.evaluation import RuleClash
from calculators.engine.inputs import Elsewhere, InputError, Inputs, Stated
from calculators.engine.marks import plain
from calculators.engine.notation import notation
from calculators.engine.results import evaluate
from calculators.engine.trace import Fact, trace_check, trace_value
from tests.engine.test_evaluation import SUMMED, area, methodology, plots, rows, stock

result = Quantity("result", "", "Result")
depth = Input("depth", "", "Depth")
land = choice("land", "Land", ("crop", "grass"))
dry = declaration("6", "Dry")
GIVEN = {depth: Fraction("1.234567"), land: "crop"}
PLOTS = rows(a=[2, 3], b=[4, 5])


def run(*statements):
    stated = [Stated(key, value, Elsewhere("here"), "project") for key, value in GIVEN.items()]
    return evaluate(methodology(*statements), PLOTS.joined(Inputs.of(*stated)), "m")


def traced(*rules, row_limit=None):
    return trace_value(run(*rules, Report(result)).entries["m/result"], row_limit)


def said(trace):
    return [
        f"{one.subject.name} {one.says}" if isinstance(one, Fact) else plain(notation(one.numbers))
        for one in trace.reasons
    ]


@pytest.mark.parametrize(
    ("formula", "row_limit", "line"),
    [
        (depth * 2, None, "1.234567 × 2"),
        (Sum(plots, area), 2, "[2 + 4]"),
        (Sum(plots, area), 1, "6"),
        (Sum(plots, area, area > 3), None, "4"),
        (Sum(plots, area, area > 9), None, "0"),
        (Count(plots), None, "2"),
        (call("most", max, Series(area, "column")), None, "most(2, 4)"),
        (call("most", max, Series(area, "column")), 1, "most(plots[2 rows])"),
    ],
)
def test_a_line_has_each_value_as_stated_and_a_long_table_as_its_total(formula, row_limit, line):
    assert plain(notation(traced(result.equals(formula), row_limit=row_limit).working)) == line


@pytest.mark.parametrize(
    ("when", "reasons"),
    [
        (Given(land) & land.is_("crop"), ["land is crop"]),
        (Given(depth) & ~dry, ["depth is given", "6 is not declared"]),
        (dry | ~(depth > 2), ["1.234567 ≤ 2"]),
    ],
)
def test_the_reasons_for_a_rule_are_true_and_said_once(when, reasons):
    assert said(traced(result.equals(1, when))) == reasons


def test_an_exception_that_did_not_apply_is_among_what_a_value_rests_on():
    assert list(traced(result.equals(1), result.equals(0, depth > 2)).uses) == ["m/depth"]
    first = result.equals(1, land.is_("crop"), priority=1)
    assert list(traced(first, result.equals(0, depth > 2)).uses) == ["m/land"]


def test_a_check_that_does_not_apply_says_why():
    (outcome,) = run(Check("Dry", dry, when=land.is_("grass"))).outcomes
    assert (outcome.status, said(trace_check(outcome))) == ("not applicable", ["land is crop"])


def test_a_default_is_cited_by_its_table_or_else_its_clause():
    table = Table("", {("crop",): Cell(number("44/12"), "Crops")}, "IPCC")
    formula = table.at(land) * constant("k", "10", "%", "Share") * percent(50)
    got = [(d.id, d.source, d.content.value) for d in traced(result.equals(formula)).defaults]
    assert got == [
        ("m/v1/IPCC[Crops]", "IPCC", Fraction(11, 3)),
        ("m/v1/k", "M v1, Equation (1)", Fraction(1, 10)),
    ]


def test_a_waived_value_is_zero_and_stays_in_view():
    entries = run(*SUMMED, Waiver(stock, area > 3)).entries
    assert (entries["m/total"].value, entries["m/stock_waived[b]"].value) == (6, 20)
    assert "m/stock_waived[a]" not in entries


@pytest.mark.parametrize(("first", "has_changed"), [("crop", False), ("grass", True)])
def test_an_input_has_changed_where_it_differs_from_its_first_value(first, has_changed):
    now = Stated(land, "crop", Elsewhere("now"), replaces=Stated(land, first, Elsewhere("then")))
    evaluation = evaluate(methodology(), Inputs.of(now), "m").evaluation
    assert evaluation.value(Is(land, "changed")) is has_changed


def test_a_value_that_no_rule_defines_is_a_fault_of_the_calculator():
    with pytest.raises(RuleClash, match="No rule defines m/result"):
        run(Report(result))


def test_a_year_hands_on_what_it_carries_and_lists_what_the_user_stated():
    document = replace(methodology(result.equals(depth)), carry=lambda _: PLOTS)
    stated = Stated(depth, Fraction(1), Elsewhere("here"), "project")
    results = evaluate(document, Inputs.of(stated), "m")
    assert results.carried is PLOTS
    assert {id: entry.citation for id, entry in results.entries.items()} == {"m/depth": "Input"}
    assert (dry.path, depth.path) == (("conditions", "6"), ("depth",))


@pytest.mark.parametrize(
    ("kind", "advice"),
    [
        ({"unit": "ha"}, "Add x: X, in ha. It usually stands in project.toml."),
        ({"unit": "%", "yearly": True}, 'Add x: X, such as "18 %".'),
        ({"kind": "flag", "yearly": True}, "Add x: X (true or false)."),
        ({"options": ("a",), "yearly": True}, "Add x: X (a)."),
        ({"options": tuple("abcdefghijkl"), "yearly": True}, "Add x: X."),
    ],
)
def test_the_advice_on_a_missing_input_says_how_to_write_it(kind, advice):
    with pytest.raises(InputError) as error:
        run(Report(replace(Input("x", "", "X"), **kind)))
    assert [problem.advice for problem in error.value.problems] == [advice]
