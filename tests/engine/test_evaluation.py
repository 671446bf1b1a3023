from fractions import Fraction

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from calculators.engine import (
    Equation,
    Input,
    Max,
    Methodology,
    Quantity,
    Report,
    Rows,
    Section,
    Sum,
    constant,
    number,
)
from calculators.engine.evaluation import RuleClash
from calculators.engine.expressions import Literal
from calculators.engine.inputs import Elsewhere, InputError, Inputs, RowData, Stated
from calculators.engine.marks import plain
from calculators.engine.notation import notation
from calculators.engine.results import evaluate
from calculators.engine.rounding import compute, value_text, with_digits
from calculators.engine.unit_audit import UnitError, audit
from sitegen.outputs.maths import maths_html
from tests.keyed_in import gives, html, typed

plots = Rows("plots", "i", "plots")
area = Input("area", "ha", "Area", per=plots)
rate = Input("rate", "t C/ha", "Rate", per=plots)
stock = Quantity("stock", "t C", "Stock", per=plots)
total = Quantity("total", "t C", "Total")
is_small = area < number("1", "ha")


def methodology(*statements):
    section = Section("1", "All", Equation(1, *statements))
    return Methodology(key="m", name="M", version="1", title="M", sections=(section,))


def rows(**plots_by_id):
    stated = {
        name: [
            Stated(s, Fraction(v), Elsewhere(name)) for s, v in zip((area, rate), row, strict=False)
        ]
        for name, row in plots_by_id.items()
    }
    return Inputs.of(tables={"plots": RowData.of(stated)})


SUMMED = (stock.equals(area * rate), total.equals(Sum(plots, stock)), Report(total))


def test_an_exception_needs_no_input_of_the_general_rule():
    document = methodology(*SUMMED, stock.equals(0, when=is_small))
    entries = evaluate(document, rows(a=["0.5"], b=[2, 3]), "m").entries
    assert (entries["m/stock[a]"].value, entries["m/total"].value) == (0, 6)


def test_every_missing_input_is_reported_and_none_is_zero():
    with pytest.raises(InputError) as error:
        evaluate(methodology(*SUMMED), rows(a=[1], b=[2]), "m")
    assert [problem.place for problem in error.value.problems] == ["a", "b"]
    assert "M v1 (Equation (1)) needs it" in str(error.value)


def test_two_exceptions_on_one_row_clash():
    document = methodology(*SUMMED, stock.equals(0, is_small), stock.equals(0, rate > 0))
    with pytest.raises(RuleClash):
        evaluate(document, rows(a=["0.5", 1]), "m")


def test_division_by_zero_is_an_input_error():
    inverse = Quantity("inverse", "", "Inverse", per=plots)
    with pytest.raises(InputError, match="divide by zero"):
        evaluate(methodology(inverse.equals(area / area), Report(inverse)), rows(a=[0]), "m")


def test_an_override_leaves_the_methodology_as_it_is():
    document, inputs = methodology(*SUMMED), rows(a=[2, 3])
    doubled = evaluate(document, inputs, "m", overrides=[stock.equals(2 * area * rate)])
    assert doubled.entries["m/total"].value == 12
    assert evaluate(document, inputs, "m").entries["m/total"].value == 6


def test_many_small_rows_add_up_exactly():
    inputs = rows(**{str(n): ["0.1", 1] for n in range(60_000)})
    assert evaluate(methodology(*SUMMED), inputs, "m").evaluation.value(total) == 6000


def test_carbon_is_not_carbon_dioxide():
    emissions = Quantity("emissions", "t CO2e", "Emissions")
    with pytest.raises(UnitError, match=r"Equation \(1\)"):
        audit(methodology(*SUMMED, emissions.equals(total)))
    ratio = constant("ratio", "44/12", "t CO2e/t C", "Ratio")
    assert audit(methodology(*SUMMED, emissions.equals(total * ratio))) == 3


def test_a_chained_comparison_is_refused():
    with pytest.raises(TypeError):
        _ = 0 < area < 5


def test_floats_are_refused():
    with pytest.raises(TypeError):
        _ = area * 0.1


leaves = st.fractions(-1000, 1000, max_denominator=700).map(lambda value: Literal(value, None))
operations = [lambda a, b: a + b, lambda a, b: a - b, lambda a, b: a * b, lambda a, b: a / b, Max]
trees = st.recursive(
    leaves | st.just(number("44/12")),
    lambda tree: st.builds(lambda f, a, b: f(a, b), st.sampled_from(operations), tree, tree),
    max_leaves=8,
)


@given(trees)
def test_any_printed_expression_gives_its_result(tree):
    try:
        value = compute(tree)
    except ZeroDivisionError:
        assume(False)
    marks = notation(with_digits(tree, value))
    as_html = typed(html.fromstring(f"<p>{maths_html(marks, ())}</p>"))
    assert gives(as_html, value_text(value))
    assert gives(plain(marks), value_text(value))
