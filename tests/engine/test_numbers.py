"""Reading, rounding and printing numbers, and converting units."""

from fractions import Fraction

import pytest

from calculators.engine import number, percent
from calculators.engine.expressions import Literal
from calculators.engine.marks import plain
from calculators.engine.notation import notation
from calculators.engine.numbers import display, display_in_full, exact, from_float, square_root
from calculators.engine.rounding import compute, value_text, with_digits
from calculators.engine.units import conversion_factor, is_unit, parse, pretty


@pytest.mark.parametrize("text", ["0e99", "1e30", "1e-30", "0." + "1" * 40])
def test_a_number_is_read_exactly(text):
    assert exact(text) == Fraction(text)


@pytest.mark.parametrize("text", ["1e31", "1e-31", "0." + "1" * 41, "1_000", "nan"])
def test_an_absurd_number_is_refused(text):
    with pytest.raises(ValueError, match=r"number|outside"):
        exact(text)


def test_what_cannot_be_exact_has_nine_decimals():
    assert square_root(Fraction(2)) == from_float(2**0.5) == Fraction("1.414213562")
    assert square_root(Fraction(3, 4)) == Fraction("0.866025404")
    assert square_root(Fraction("1.0000000005") ** 2) == Fraction("1.000000001")


@pytest.mark.parametrize(
    ("value", "text"),
    [
        ("0", "0"),
        ("1234.5", "1,234.5"),
        ("2.00005", "2.0001"),
        ("-2.00005", "−2.0001"),
        ("2.000049", "2.0000"),
        ("4/3", "1.3333"),
        ("10/9", "1.1111"),
        ("10/11", "0.90909"),
        ("1/3", "0.33333"),
        ("-1/300", "−0.0033333"),
        ("0.04", "0.04"),
        ("0.125", "0.125"),
    ],
)
def test_a_value_prints_with_four_decimals_or_five_digits(value, text):
    assert display(Fraction(value)) == text


def test_a_stated_value_prints_in_full():
    assert display_in_full(Fraction("1.2345678")) == "1.2345678"
    assert display(Fraction("-0.4"), 0) == "0"


def test_other_values_print_in_words():
    one, two = Fraction(1), Fraction(2)
    values = [True, (), (one, one), (one, one, one), (one, two, two), "B4"]
    assert list(map(value_text, values)) == [
        "true",
        "empty",
        "1, 1",
        "1 throughout",
        "1, 2, 2",
        "B4",
    ]
    assert value_text(Fraction(2023), "yr") == "2023"
    assert value_text(Fraction(1, 8), "%") == "12.5 %"


def leaf(value, unit=""):
    return Literal(Fraction(value), None, unit)


@pytest.mark.parametrize(
    ("line", "unit", "text"),
    [
        (leaf("4/3") + 1, "", "1.3333 + 1"),
        (leaf("4/3") * 100, "", "1.333333 × 100"),
        (leaf("1/3", "%") * 10, "%", "33.33333 % × 10"),
        (leaf("1/3", "%") + percent(1), "%", "33.3333 % + 1 %"),
        (leaf("4/3") * leaf(100), "", "1.333333 × 100"),
        (leaf("1/300", "%") * number("2.99"), "%", "0.333333 % × 2.99"),  # is 0.99667 %
        (leaf("4/3") * 100 - leaf("397/3"), "", "1.333333 × 100 − 132.333333"),  # is 1.0000
        (leaf("1.000001") > 1, "", "1.000001 > 1"),
        (1 / (leaf("1.000001") - 1), "", "1/(1.000001 − 1)"),
        ((leaf("1/3") * 3).same_as(1), "", "1/3 × 3 = 1"),
        (number("1.00") * 2, "", "1.00 × 2"),
    ],
)
def test_a_line_has_the_fewest_digits_that_give_its_result(line, unit, text):
    assert plain(notation(with_digits(line, compute(line), unit))) == text


@pytest.mark.parametrize(
    ("written", "wanted", "factor"),
    [
        ("km2", "ha", 100),
        ("kg/ha", "t N/ha", Fraction(1, 1000)),
        ("Mg", "tonnes", 1),
        ("kgs", "t", Fraction(1, 1000)),
        ("t".ljust(80), "t", 1),
        ("g CO2/t km", "t CO2/t km", Fraction(1, 10**6)),
        ("%", "%", Fraction(1, 100)),
        ("t C", "t CO2e", None),
        ("t", "t/ha", None),
    ],
)
def test_a_unit_converts_exactly_or_not_at_all(written, wanted, factor):
    assert conversion_factor(written, wanted) == factor


@pytest.mark.parametrize("text", ["ton", "mg", "ms", "t/", "_", "t" + " " * 80])
def test_an_unclear_unit_is_refused(text):
    with pytest.raises(ValueError, match=r"could be|is not a|longer than"):
        parse(text)


def test_what_looks_like_a_unit():
    assert list(map(is_unit, ["ha", "%", "ton", "", "north"])) == [True, True, True, False, False]
    assert pretty("t CO2/m3 km2") == "t CO₂/m³ km²"
