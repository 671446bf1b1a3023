"""Sensitivity against real what-ifs, narrow thresholds, and the verifier's sample."""

import csv
import json
from collections import Counter
from fractions import Fraction

import pytest

from sitegen.audit.sampling import draw
from sitegen.report.where_to_look import WhereToLook
from sitegen.results.margins import narrow_margins
from sitegen.results.sensitivity import influences
from tests.support import Folder, sitegen


def influence(result, name):
    (found,) = (one for one in influences(result) if one.name == name)
    return found


@pytest.mark.parametrize(
    ("example", "file", "old", "new", "name"),
    [
        ("bamboo-power", "project.toml", "value = 0.101", "value = 0.10201", "EF_CO2_LE"),
        ("bamboo-power", "project.toml", "A_SOC = 150", "A_SOC = 151.5", "strata[ridge].A_SOC"),
        ("bamboo-power", "periods/2023.toml", '"18 %"', '"18.18 %"', "residues[retailer].moisture"),
        ("husk-biochar", "periods/2022.toml", "1840", "1858.4", "Q_residue"),
    ],
)
def test_the_effect_of_1_per_cent_is_what_a_rebuild_gives(tmp_path, example, file, old, new, name):
    folder = Folder.example(example, tmp_path)
    before, after = folder.results()[0], folder.edit(file, old, new).results()[0]
    assert influence(before, name).tonnes / 100 == after.net - before.net


def test_a_value_that_serves_several_years_is_ranked_once(bamboo):
    assert influence(bamboo.results()[1], "EF_CO2_LE").years == {2024, 2025}


def test_the_material_error_follows_the_setting(bamboo):
    # 5 % of 40,987.56 t is 3.3 % of 61,250 t.
    top = WhereToLook(bamboo.results()[0]).inputs[0]
    assert (top.name.text, top.effect, top.material_error) == ("BE", "+612.50", "3.3\u00a0%")
    bamboo.edit("project.toml", "[project]", '[project]\nmateriality = "2 %"')
    assert WhereToLook(bamboo.results()[0]).inputs[0].material_error == "1.3\u00a0%"
    assert "materiality" in bamboo.edit("project.toml", '"2 %"', '"0 %"').error()


def test_the_tonnes_on_a_threshold_are_those_lost_by_crossing_it(bamboo):
    before, later = bamboo.results()
    (margin,) = narrow_margins(before)
    after = bamboo.edit("periods/2023.toml", "187500", "187499").results()[0]
    assert (margin.rows, margin.margin) == (("rice husks",), 0)
    assert margin.tonnes == before.net - after.net
    assert narrow_margins(later) == []  # missed narrowly, so nothing more can be lost


def test_all_the_credits_hang_on_a_check(tmp_path):
    folder = Folder.example("willow-cooperative", tmp_path)
    (result,) = folder.edit("periods/2024-25.toml", "9.9", "49").results()
    assert [one.tonnes for one in narrow_margins(result) if one.fails_a_check] == [result.net]


def test_each_row_is_drawn_as_often_as_its_chance():
    sizes = {row: Fraction(size) for row, size in zip("abcde", (1, 2, 3, 4, 90), strict=True)}
    draws = [draw(sizes, 3, seed) for seed in range(2000)]
    assert {len(one) for one in draws} == {3}
    chances = {"a": 0.2, "b": 0.4, "c": 0.6, "d": 0.8, "e": 1}
    assert {row: float(p) for one in draws for row, p in one.items()} == chances
    shares = {row: n / 2000 for row, n in Counter(row for one in draws for row in one).items()}
    assert shares == pytest.approx(chances, abs=0.04)
    assert draw(sizes, 9, 1) == dict.fromkeys(sizes, 1)


def test_a_sample_of_a_register_follows_the_seed_alone_and_holds_nothing_private(tmp_path):
    folder = Folder.example("highland-salm", tmp_path)

    def sample(seed, *options):
        return sitegen("sample", folder.path, "second", "--seed", seed, *options).stdout

    def ids(seed):
        return [row["id"] for row in json.loads(sample(seed, "--json"))["rows"]]

    first = ids(7)
    heading, *rows = folder.read("data/plots.csv").splitlines()
    folder.write("data/plots.csv", "\n".join([heading, *reversed(rows)]))
    assert len(first) == 10
    assert ids(7) == first != ids(8)
    names = [row.split(",")[heading.split(",").index("name")] for row in rows]
    everything = sample(7, "--count", 1000) + sample(7, "--count", 1000, "--json")
    assert "P0001" in everything
    assert [name for name in names if name in everything] == []


def test_a_sample_holds_only_plots_with_a_day_in_the_period(tmp_path):
    folder = Folder.example("highland-salm", tmp_path)
    folder.edit("data/plots.csv", "2022-04-01,2023-11-30", "2022-04-01,2023-06-30")
    rows = list(csv.DictReader(folder.read("data/plots.csv").splitlines()))

    def drawn(period):
        run = sitegen("sample", folder.path, period, "--seed", 1, "--count", 1000, "--json")
        return {row["id"] for row in json.loads(run.stdout)["rows"]}

    everything = {row["id"] for row in rows}
    late = {row["id"] for row in rows if row["joined"] > "2023-06-30"}
    gone = {row["id"] for row in rows if row["left"] == "2023-06-30"}
    assert ("P0002" in late, len(gone)) == (True, 1)
    assert (drawn("first"), drawn("second")) == (everything - late, everything - gone)


@pytest.mark.parametrize(
    ("options", "said"),
    [
        (["--table", "strat"], 'Did you mean "strata"?'),
        (["--table", "strata", "--by", "x"], "A_SOC"),
    ],
)
def test_an_unknown_table_or_column_is_explained(bamboo, options, said):
    run = sitegen("sample", bamboo.path, "2023", "--seed", 1, *options)
    assert run.exit_code == 2
    assert said in run.stderr
