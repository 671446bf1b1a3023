"""The sections Changes and Where to look, as the site prints them."""

import pytest

from tests.keyed_in import page
from tests.project.test_estimate import EXPLAINED, plant
from tests.support import Folder, sitegen


def section(folder, period, id):
    assert sitegen("build", folder.path, "--no-pdf").exit_code == 0
    (found,) = page(folder.path / "site" / period / "index.html").xpath(f"//section[h2/@id='{id}']")
    return " ".join(" ".join(found.itertext()).split())


def test_the_waterfall_runs_from_one_result_to_the_next(bamboo):
    text = section(bamboo, "2024-25", "changes")
    marks = ("40,987.56", "42(e)(iii), rice husks", "−27,464.83", "other causes", "44,390.37")
    places = [text.index(mark) for mark in marks]
    assert places == sorted(places)


def test_a_higher_result_is_shown_with_its_explanation_or_without(folder):
    text = section(plant(folder, 2730), "first", "changes")
    assert "50 % above the estimate. Warning The proponent has not explained this." in text
    text = section(plant(folder, 2730, settings=EXPLAINED), "first", "changes")
    assert "“A second boiler.” Evidence: evidence/boiler.txt" in text


@pytest.mark.parametrize(("BE", "settings"), [(1000, ""), (1000, EXPLAINED), (2730, EXPLAINED)])
def test_every_value_of_the_comparison_has_one_anchor(folder, BE, settings):
    section(plant(folder, BE, settings=settings), "first", "changes")
    ids = page(folder.path / "site/first/index.html").xpath("//@id")
    (result,) = folder.results()
    assert {ids.count(id) for id in result.estimate.entries} == {1}


def test_no_row_of_a_confidential_table_is_named(tmp_path):
    folder = Folder.example("husk-biochar", tmp_path)

    def names_rows():
        shown = section(folder, "2023", "changes"), section(folder, "2022", "where-to-look")
        return ["samples[Q3]" in text for text in shown]

    assert names_rows() == [True, True]
    folder.edit("project.toml", "[project]", '[project]\nconfidential = "data/samples-2022.csv"')
    assert names_rows() == [False, False]
