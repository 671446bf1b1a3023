"""Properties of the readers of numbers, dates and units, and of damaged files."""

from datetime import date
from fractions import Fraction

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from calculators.engine.units import conversion_factor, parse
from sitegen.inputs.tables.copies import guarded, unguarded
from sitegen.inputs.values.date_text import days_meant, read_date
from sitegen.inputs.values.number_text import meanings
from tests.inputs.books import xlsx
from tests.inputs.test_saved_forms import sampled, sheet
from tests.support import EXAMPLE_NAMES, Folder, sitegen

DAYS = st.dates(date(1970, 1, 1), date(2069, 12, 31))
LOCALES = [(".", ","), (".", ""), (".", "'"), (",", "."), (",", "\xa0"), (",", "")]


@given(st.integers(-(10**12), 10**12), st.integers(0, 5), st.sampled_from(LOCALES))
def test_a_number_is_right_under_its_mark_and_never_proves_the_other(digits, places, locale):
    (mark, group), (whole, part) = locale, divmod(abs(digits), 10**places)
    text = "-" * (digits < 0) + f"{whole:,}".replace(",", group)
    meant = meanings(text + (f"{mark}{part:0{places}}" if places else ""))
    assert Fraction(meant.under(mark)) == Fraction(digits, 10**places)
    assert meant.proves in (mark, None)


@given(DAYS, st.sampled_from(["%Y/%m/%d", "%d %B %Y", "%b %d, %Y 23:59", "%a, %d-%b-%y", "%Y%m%d"]))
def test_a_date_that_shows_its_order_needs_no_option(day, form):
    assert read_date(day.strftime(form)) == day


@given(DAYS, st.sampled_from(["%d/%m/%Y", "%m-%d-%Y", "%d.%m.%y", "%y/%m/%d"]))
def test_any_other_date_is_right_or_refused(day, form):
    days = days_meant(day.strftime(form))
    assert days[form[1::3].upper()] == day
    if len(set(days.values())) > 1:
        with pytest.raises(ValueError, match="could be"):
            read_date(day.strftime(form))


UNITS = [
    ("hectares", "ha", 1),
    ("acres", "ha", Fraction("0.40468564224")),
    ("sq km", "ha", 100),
    ("square metres", "ha", Fraction(1, 10_000)),
    ("litres", "m3", Fraction(1, 1000)),
    ("tCO2e", "t CO2e", 1),
    ("t CO₂-e", "t CO2e", 1),
    ("metric tons of CO2 equivalent", "t CO2e", 1),
    ("kg N ha⁻¹ yr-1", "t N/ha", Fraction(1, 1000)),
    ("kgCO2/kWh", "t CO2/MWh", 1),
    ("kilowatt-hours", "MWh", Fraction(1, 1000)),
    ("Kgs per hectare", "t/ha", Fraction(1, 1000)),
]


@given(st.sampled_from(UNITS), st.sampled_from([str, str.lower, str.upper, str.title]))
def test_a_unit_has_one_size_in_any_case(unit, case):
    assert conversion_factor(case(unit[0]), unit[1]) == unit[2]


@pytest.mark.parametrize("unit", ["ton", "Tons", "MT", "Mt", "mg", "MG", "gal", "mWh", "ML", "ms"])
def test_a_unit_is_never_a_guess_between_two_sizes(unit):
    with pytest.raises(ValueError, match=unit):
        parse(unit)


@given(st.text("'=+-@1a.", max_size=5))
def test_guarding_text_can_be_undone(text):
    assert unguarded(guarded(text)) == text
    assert not guarded(text).startswith(("=", "+", "@"))


SCRAPS = [
    *(
        "",
        '"',
        ",",
        ";",
        "\n",
        "\0",
        "-1",
        "0",
        "1e999999999",
        "nan",
        "9" * 5000,
        "[]",
        "{}",
        "true",
    ),
    *("Total", "#N/A", "1,250", "0001-01-01", "9999-12-31", '"x"', "{ file = 1 }", "(", "%", "²"),
]
FUZZ = settings(max_examples=15, suppress_health_check=[HealthCheck.function_scoped_fixture])


@pytest.mark.parametrize("name", EXAMPLE_NAMES)
@FUZZ
@given(data=st.data())
def test_no_damage_to_an_example_gives_a_traceback(tmp_path, name, data):
    example = (
        Folder(tmp_path / name) if (tmp_path / name).exists() else Folder.example(name, tmp_path)
    )
    files = [one for one in example.snapshot() if one.endswith((".toml", ".csv"))]
    file = data.draw(st.sampled_from(files))
    text, mark = example.read(file), "," if file.endswith(".csv") else " = "
    lines = text.split("\n")
    at = data.draw(st.integers(0, len(lines) - 1))
    pieces = lines[at].split(mark)
    scrap = data.draw(st.sampled_from(SCRAPS) | st.text(max_size=4))
    pieces[-1 - data.draw(st.integers(0, len(pieces) - 1))] = scrap
    lines[at] = mark.join(pieces)
    try:
        assert sitegen("calc", example.write(file, "\n".join(lines)).path).exit_code in (0, 1, 2)
    finally:
        example.write(file, text)


@FUZZ
@given(st.integers(0, 5000), st.binary(max_size=4))
def test_no_damage_to_a_workbook_gives_a_traceback(folder, at, scrap):
    book = xlsx(S=sheet())
    sampled(folder, book[:at] + scrap + book[at + 2 :], name="b.xlsx")
    assert sitegen("calc", folder.path).exit_code in (0, 2)
