"""One file of a year's amounts, named in two years."""

import pytest

from tests.support import sitegen
from tests.tool16.projects import tool16

CHECK = "project/counted once"
ROWS = (
    "id,date,stage,FC (t),fuel\na,2023-05-01,residues,2,lignite\nb,2024-05-01,residues,3,lignite\n"
)


def two_years(folder, first, second):
    tool16(folder.write("data/a.csv", ROWS).write("data/b.csv", ROWS), year=f"fuels = {first}")
    return folder.period(f"[tool16.2024]\nfuels = {second}", "2024", "2024-01-01", "2024-12-31")


def test_the_later_year_is_warned(folder):
    two_years(folder, *['{ file = "data/a.csv" }'] * 2)
    assert CHECK not in folder.calc("2023")
    assert folder.calc("2024").status(CHECK) == "warning"
    said = "data/a.csv counts for 2023-01-01 to 2023-12-31, and again for 2024-01-01"
    assert said in sitegen("calc", folder.path).stdout


@pytest.mark.parametrize(
    "tables",
    [('{ file = "data/a.csv" }', '{ file = "data/b.csv" }'), ['{ log = "data/a.csv" }'] * 2],
)
def test_files_of_their_own_and_a_log_are_not(folder, tables):
    assert CHECK not in two_years(folder, *tables).calc("2024")
