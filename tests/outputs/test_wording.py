"""Conditions and findings are said in words, and the words are true."""

import pytest

from calculators.engine import Count, Given, Input, Quantity, Rows
from calculators.engine.marks import plain
from calculators.engine.notation import notation
from calculators.engine.phrases import flag_in_words, there_are
from sitegen.inputs.load import load_project
from sitegen.report.checks import without_advice
from sitegen.report.report import Report
from sitegen.results.forecast import calculate_forecast
from tests.support import Folder

fuels = Rows("fuels", "j", "fossil fuels")
a, b = (Input(name, "", name, symbol=name) for name in "ab")
fire = Input("fire", "", "Whether open fire was used", kind="flag")
use = Input("main_use", "", "Use", kind="choice", options=("heat", "power"))


@pytest.mark.parametrize(
    ("expression", "words"),
    [
        (~(Given(a) & (b > 1)), "a is not given or b ≤ 1"),
        (~(Given(a) | ~Given(b)), "a is not given and b is given"),
        (
            ~(Given(a) & Given(b)) & fire,
            "(a is not given or b is not given) and open fire was used",
        ),
        (~use.is_("heat"), "main use is not heat"),
        (~fire, "open fire was not used"),
        (Count(fuels) > 0, "there are fossil fuels"),
        (~(Count(fuels) > 0), "there are no fossil fuels"),
        (Count(fuels) > 1, "number of fossil fuels > 1"),
        ((a - b) * (a - b), "(a − b)²"),
        ((a - b) * (b - a), "(a − b) × (b − a)"),
    ],
)
def test_an_expression_in_words(expression, words):
    assert plain(notation(expression)) == words


def test_a_claim_about_all_is_denied_as_a_whole():
    flag = Quantity("x", "", "Whether all land is forest", kind="flag")
    assert flag_in_words(flag, False) == "it is not the case that all land is forest"


def test_one_row_is_singular():
    things = ("categories of residues", "strata of land", "site preparation fires")
    assert [there_are(1, one).removeprefix("there is one ") for one in things] == [
        "category of residues",
        "stratum of land",
        "site preparation fire",
    ]


def test_a_finding_keeps_its_consequence_and_loses_its_advice():
    said = 'They count as zero. Add rows, or fuels = { none = "the reason" }.'
    assert without_advice(said) == "They count as zero."


def test_the_summary_tells_an_unanswered_check_from_one_that_is_not_met(tmp_path):
    (result,) = Folder.example("soft-biochar", tmp_path).results()
    failed = Report(result).checks.groups["fail"]
    assert {item.name: item.is_unanswered for item in failed} == {
        "3.3": False,
        "3.8": True,
        "16.2": False,
    }


def test_rows_with_the_same_finding_share_it_and_keep_their_ids(tmp_path):
    result = Folder.example("teak-fires", tmp_path).results()[-1]
    (item,) = (one for one in Report(result).checks.groups["warning"] if one.name == "COMF source")
    (finding,) = item.findings
    assert len(item.cases) > 1
    assert finding.ids == [id for case in item.cases for id in case.ids]


def test_years_that_one_line_of_a_forecast_covers_share_a_value(tmp_path):
    project = load_project(Folder.example("poplar-renewal", tmp_path).path)
    values = Report(calculate_forecast(project)).values.by_id
    baselines = {values[f"tool16/{year}/BE"] for year in range(2014, 2021)}
    assert {(one.when, one.text) for one in baselines} == {
        ("2014, 2015", "3,200"),
        ("2016–2020", "9,400"),
    }


def test_without_a_net_result_a_reading_changes_the_emissions(tmp_path):
    result = Folder.example("teak-fires", tmp_path).results()[-1]
    effects = {one.title: one.effect for one in Report(result).readings}
    # 40 % of the 31.276 + 11.466 t from dead organic matter.
    assert effects["Sixty per cent"] == "−17.10"
