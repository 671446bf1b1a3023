"""sitegen classify."""

import csv
import random

import pytest

from tests.support import Folder, sitegen

HEADINGS = "id,name,land,area,production,returned,manure,cover"
KINDS = {
    "low": ("cropland", 0.3, 0.3, 0),
    "mulch": ("cropland", 0.5, 0.9, 0),
    "manure": ("cropland", 0.5, 0.9, 0.3),
    "grass": ("grassland", 0.5, 0.9, 0),
}


def rows():
    noise = random.Random(1)
    return [
        f'{kind} {n},"Farmer, é {n}",{land},{noise.uniform(0.1, 9):.2f},'
        + "".join(f"{value * noise.gauss(1, 0.04):.3f}," for value in values)
        + "1"
        for kind, (land, *values) in KINDS.items()
        for n in range(40)
    ]


def written(path, lines, headings=HEADINGS):
    return Folder(path).write("survey.csv", "\n".join([headings, *lines, ""])).path / "survey.csv"


def proposed(file, *options):
    run = sitegen("classify", file, *options)
    assert run.exit_code == 0, run.output
    assert "Farmer" not in run.output
    with file.open(encoding="utf-8") as stream:
        return {row["id"]: row["practice"] for row in csv.DictReader(stream)}


def test_it_finds_the_practices_and_changes_nothing_else(tmp_path):
    file = written(tmp_path, rows())
    assert {(id.split()[0], group) for id, group in proposed(file).items()} == {
        ("low", "cropland-1"),
        ("mulch", "cropland-2"),
        ("manure", "cropland-3"),
        ("grass", "grassland-1"),
    }
    lines = file.read_text(encoding="utf-8").splitlines()
    assert [line.rpartition(",")[0] for line in lines] == [HEADINGS, *rows()]


def test_the_order_of_the_rows_does_not_matter(tmp_path):
    first = proposed(written(tmp_path / "a", rows()), "--groups", 5)
    assert proposed(written(tmp_path / "b", rows()[::-1]), "--groups", 5) == first
    assert len(set(first.values())) == 10


def test_equal_rows_make_one_group(tmp_path):
    file = written(tmp_path, ["a,0", "b,0", "c,0"], "id,production")
    assert set(proposed(file, "--groups", 3).values()) == {"group-1"}


def test_reviewed_groups_are_kept_unless_replaced(tmp_path):
    file = written(tmp_path, ["a;mine;1", "", "b;;2"], "id;practice;production")
    assert "already holds values" in sitegen("classify", file).stderr
    assert sitegen("classify", file, "--replace", "--groups", 2).exit_code == 0
    assert file.read_text() == "id;practice;production\na;group-1;1\n\nb;group-2;2\n"


@pytest.mark.parametrize(
    ("headings", "lines", "options", "said"),
    [
        ("id,production", ["a,1", "b,much"], (), 'row 3, column "production"'),
        ("id,production,manure", ["a,1,0", "b,1,"], (), "row 3: manure is empty"),
        ("id,production_1,production_2", ["a,1,2"], (), "production_3"),
        ("id,yield", ["a,1"], (), "no column to group by"),
        ("id,production", [], (), "no rows"),
        ("id,production", ["a,1"], ("--column", "production", "--replace"), "column of answers"),
    ],
)
def test_a_bad_file_is_named_and_left_alone(tmp_path, headings, lines, options, said):
    file = written(tmp_path, lines, headings)
    before, run = file.read_bytes(), sitegen("classify", file, *options)
    assert (run.exit_code, file.read_bytes()) == (2, before)
    assert said in run.stderr
