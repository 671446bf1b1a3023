"""Brackets and words in a printed formula, and what the unit audit lets through."""

from dataclasses import replace

import pytest

from calculators.engine import (
    Check,
    Count,
    Given,
    Max,
    Report,
    Root,
    Rows,
    Series,
    Sum,
    Table,
    Waiver,
    call,
    choice,
    declaration,
    number,
    word,
)
from calculators.engine.expressions import Related, as_expr
from calculators.engine.marks import plain, symbol
from calculators.engine.notation import notation, sum_ranges
from calculators.engine.phrases import there_are
from calculators.engine.quantities import Input
from calculators.engine.unit_audit import UnitError, audit
from tests.engine.test_evaluation import area, methodology, plots, rate, stock, total

a, b, c = (Input(name, "", name) for name in "abc")
land = choice("land", "Land", ("crop", "grass"))
site = Input("site", "", "Site", kind="text")
fire = Input("fire", "", "Whether fire was used", kind="flag")
all_land = Sum(plots, area)


@pytest.mark.parametrize(
    ("formula", "text"),
    [
        (a - b - c, "a − b − c"),
        (a - (b - c), "a − (b − c)"),
        ((a + b) * c, "(a + b) × c"),
        (a + b * c, "a + b × c"),
        (a * (b / c), "a × b/c"),
        (a / (b / c), "a/(b/c)"),
        (a / (b * number("44/12")), "a/(b × (44/12))"),
        (a * number("44/12"), "a × 44/12"),
        (a / (b * 2), "a/(b × 2)"),
        (Table("", {}).at(land, word("dry")), "table(land)"),
        (call("mean", max, Series(a, "samples")), "mean(samples of a)"),
        (call("f", max, Series(area, "column"), Series(rate, "stated")), "f(plots[area, rate])"),
        (call("f", max, Series(replace(area, symbol="A_i"), "column")), "f(all A_i)"),
        (a * as_expr(-1), "a × (-1)"),
        (a > as_expr(-1), "a > -1"),
        (a * 0, "a × 0"),
        (a * all_land, "a × Σ_i area"),
        (all_land * a, "(Σ_i area) × a"),
        (a * all_land * b, "(a × Σ_i area) × b"),
        (a + all_land, "a + Σ_i area"),
        (Sum(plots, area + a), "Σ_i (area + a)"),
        (Related(area, site) * a, "area × a"),
        (Max(a, 0), "max(a,\u00a00)"),
        (Max(a, 1), "max(a, 1)"),
        ((a > 1) & (b > 1) | (c > 1), "(a > 1 and b > 1) or c > 1"),
        ((a > 1) | (b > 1) & (c > 1), "a > 1 or (b > 1 and c > 1)"),
        ((a > 1) | (b > 1) | (c > 1), "a > 1 or b > 1 or c > 1"),
        ((a > 1) & (b > 1) & (c > 1), "a > 1 and b > 1 and c > 1"),
        (land.is_("crop") & ~Given(a), "land is crop and a is not given"),
        (land.is_("crop", "grass") & Given(a), "(land is crop or grass) and a is given"),
        (declaration("6", "Dry"), "condition 6 is declared met"),
        (~((a > 1) & ~(b > 1)), "a ≤ 1 or b > 1"),
        (~((a > 1) | Given(b)), "a ≤ 1 and b is not given"),
        (Given(fire) & fire, "fire was used"),
        (Given(a) & ~fire, "a is given and fire was not used"),
        (Given(a) & fire, "a is given and fire was used"),
        (Count(plots) > 0, "there are plots"),
        (Count(plots).same_as(0), "there are no plots"),
        (Count(plots) > 1, "number of plots > 1"),
        (all_land > 0, "Σ_i area > 0"),
        ((a - b) * (a - b), "(a − b)²"),
        ((a - b) * (a - c), "(a − b) × (a − c)"),
        (a * a, "a × a"),
        (Count(plots, area > 1), "number of plots (where area > 1)"),
        (Count(plots, matching=(plots.id, site)), "number of plots for this site"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_formula_prints_with_the_brackets_that_it_needs(formula, text):
    assert plain(notation(formula)) == text


def test_one_row_is_named_in_the_singular():
    said = [there_are(1, rows) for rows in ("strata of land", "categories", "plots")]
    assert said == ["there is one stratum of land", "there is one category", "there is one plot"]
    assert there_are(2, "plots") == "there are 2 plots"
    assert there_are(1, "plots of trees") == "there is one plot of trees"


def test_a_ratio_is_stacked_unless_it_is_within_a_fraction():
    (alone,), (within,) = notation(number("44/12")), notation(number("44/12") / a)
    assert (alone.kind, plain(alone.inner), plain(alone.below)) == ("fraction", "44", "12")
    assert [(mark.kind, mark.text) for mark in within.inner] == [("value", "44/12")]


def test_brackets_are_tall_round_a_fraction_or_a_sum():
    groups = [notation((inner + b) * c)[0] for inner in (a, a / b, all_land)]
    assert [group.tall for group in groups] == [False, True, True]


@pytest.mark.parametrize(("own", "subscript"), [("C", "waived"), ("C_i", "i,waived")])
def test_a_waived_value_says_so_in_its_subscript(own, subscript):
    _, _, twin = methodology(Waiver(replace(total, symbol=own), a > 1)).quantities
    assert (symbol(twin).text, symbol(twin).subscript) == ("C", subscript)


def test_only_a_real_sum_says_what_it_runs_over():
    formula = Sum(plots, area, area > 1) + Count(plots) + Related(area, site)
    assert list(map(plain, sum_ranges(formula))) == ["i: plots (where area > 1)"]


@pytest.mark.parametrize(
    "statement",
    [
        stock.equals(area / rate),
        stock.equals(1),
        stock.equals(number("0", "ha")),
        stock.equals(area * rate, area > rate),
        total.equals(stock),
        total.equals(Sum(plots, stock, area > rate)),
        Report(total, Count(plots, matching=(plots.id, plots.id)) > 0),
        Report(total, call("mean", max, Series(area, "samples")) > 0),
        Check("Square", Root(area) > 0, per=plots),
    ],
)
def test_the_audit_refuses_units_that_disagree(statement):
    with pytest.raises(UnitError):
        audit(methodology(statement))


def test_the_audit_names_both_units():
    with pytest.raises(UnitError, match=r"\[carbon\].* does not agree with 1$"):
        audit(methodology(total.equals(1)))


def test_a_row_may_be_matched_with_a_key_of_the_year_and_a_column_read_from_anywhere():
    most = call("most", max, Series(area, "column"), unit="ha")
    land_of_site = Sum(plots, area, matching=(plots.id, site))
    assert audit(methodology(a.equals(land_of_site / most))) == 1


def test_the_rows_of_two_tables_may_be_matched():
    sites = Rows("sites", "s", "sites")
    plots_of_site = Count(plots, matching=(plots.id, sites.id))
    assert audit(methodology(replace(a, per=sites).equals(plots_of_site))) == 1


def test_the_audit_covers_the_annex():
    def annexed(rule):
        return replace(methodology(a.equals(1)), annex=methodology(rule).sections)

    assert audit(annexed(b.equals(1))) == 2
    with pytest.raises(UnitError):
        audit(annexed(total.equals(1)))


def test_a_bare_zero_fits_any_unit():
    rules = (stock.equals(0), rate.equals(Max(stock / area, 0)), Report(stock, area > 0))
    assert audit(methodology(*rules)) == 2


def test_a_phrase_finds_the_inputs_on_either_side_of_its_series():
    most = call("most", max, a, Series(area, "column"), b, says="{0} to {1}, in {rows}")
    assert plain(notation(most)) == "a to b, in plots[area]"
