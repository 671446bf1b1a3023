"""Conditions, procedures and thresholds in plain English."""

import pytest

from calculators.engine import Count, Given, Input, Rows, Series, call
from calculators.engine.expressions import Is
from calculators.engine.marks import plain
from calculators.engine.notation import notation
from tests.keyed_in import page
from tests.support import Folder, sitegen

a, b, c = (Input(name, "", f"Amount {name}") for name in "abc")
plots, sites = Rows("plots", "i", "plots"), Rows("sites", "s", "soil sites")
area, site = Input("area", "ha", "Area", per=plots), Input("site", "", "Site", per=plots)
areas = Series(area, "column")
span = call("span", max, a, b, says="days from {0} to {1}")


@pytest.mark.parametrize(
    ("formula", "text"),
    [
        ((a > 1) & ((b > 1) & (c > 1)), "a > 1 and b > 1 and c > 1"),
        ((a > 1) & ((b > 1) | (c > 1)), "a > 1 and (b > 1 or c > 1)"),
        ((a > 1) & ~((b > 1) & (c > 1)), "a > 1 and (b ≤ 1 or c ≤ 1)"),
        (Given(a) | Given(b) | Given(c), "a, b or c is given"),
        (~(Given(a) | Given(b)), "neither a nor b is given"),
        (~Given(a) & ~Given(b) & ~Given(c), "none of a, b and c is given"),
        (Given(a) & Given(b), "a is given and b is given"),
        (~Given(a) | ~Given(b), "a is not given or b is not given"),
        (Given(a) | Is(b, "sampled"), "a is given or b is sampled"),
        (Count(plots, Given(site), (site, sites.id)), "number of plots for this site"),
        (Count(plots, matching=(plots.id, sites.id)), "number of plots for this soil site"),
        (span, "days from a to b"),
        (span * c, "(days from a to b) × c"),
        (span > 0, "(days from a to b) > 0"),
        (
            call("sum", max, sites.id, areas, b, says="land of {0} on {1}, in {rows}"),
            "land of s on b, in plots[area]",
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_formula_reads_as_english(formula, text):
    assert plain(notation(formula)) == text


@pytest.mark.parametrize(
    ("inputs", "says"),
    [
        ((a, b), "from {0}"),
        ((a, areas), "{0}"),
        ((a,), "{0} {1}"),
        ((areas, a, areas), "{0} {rows}"),
    ],
)
def test_a_phrase_that_would_lose_or_misplace_an_input_is_refused(inputs, says):
    with pytest.raises(ValueError, match="must"):
        notation(call("any", max, *inputs, says=says))


@pytest.mark.parametrize(
    ("example", "period", "said"),
    [
        (
            "highland-salm",
            "first",
            ["hectare-days from 2022-04-01 to 2022-12-31 with maize-burnt as baseline, in plots"],
        ),
        (
            "husk-biochar",
            "2022",
            ["from 2022-01-01 to 2022-12-31 without a sample, given 2022-02-14, 2022-05-16,"],
        ),
        (
            "teak-fires",
            "second",
            [
                "is below 5 % × “Area of the project”: 99.9 < 5 % × 2,000. "
                "Before, 275 ≥ 5 % × 2,000.",
                "Now “Ordinal of this verification” is not 1: it is 2. Before, it was 1.",
            ],
        ),
    ],
)
def test_the_numbers_stand_in_the_words(tmp_path, example, period, said):
    folder = Folder.example(example, tmp_path)
    assert sitegen("build", folder.path, "--no-pdf", "--period", period).exit_code == 0
    text = " ".join(page(folder.path / "site" / period / "index.html").text_content().split())
    assert [one for one in said if one not in text] == []
