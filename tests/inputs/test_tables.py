import pytest

from tests.support import Folder, sitegen

TABLE = "data/strata.csv"


@pytest.fixture
def willow(tmp_path):
    return Folder.example("willow-cooperative", tmp_path)


@pytest.mark.parametrize(
    "saved",
    [
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.replace(",", "\t").encode("utf-16"),
        lambda text: text.replace(",", " ; ").replace("\n", "\r\n\r\n").encode(),
        lambda text: text.replace("A_SOC (ha)", "a_soc [ha]").replace("\n", ",\n").encode(),
    ],
)
def test_a_table_as_people_save_it(willow, saved):
    assert willow.write(TABLE, saved(willow.read(TABLE))).calc("2024-25").credits == 9558


def test_the_heading_gives_the_unit(willow):
    got = willow.edit(TABLE, "(ha)", "(km2)").calc("2024-25")
    assert got["2024/strata[slope].A_SOC"] == 6450


def test_ids_are_text(willow):
    got = willow.edit(TABLE, "valley", "00123").edit(TABLE, "slope", "123").calc("2024-25")
    assert (got["2024/strata[00123].A_SOC"], got["2024/strata[123].A_SOC"]) == (120, 64.5)


@pytest.mark.parametrize(
    ("old", "new", "place", "cause"),
    [
        ("64.5", "NaN", 'row 3, column "A_SOC (ha)"', "not a number"),
        ("64.5", '"1,250"', 'row 3, column "A_SOC (ha)"', "1,250"),
        ("64.5", "64,5", "row 3", "12 cells"),
        ("64.5", "", "row 3", "is missing"),
        ("slope", "valley", "row 3", "already that of row 2"),
        ("slope", "", "row 3", "no id"),
        ("spodic", "LAC", "row 4", "has no SOC_REF for boreal, LAC"),
        ("climate", "climat", 'column "climat"', 'Did you mean "climate"?'),
    ],
)
def test_a_fault_is_placed_by_its_row(willow, old, new, place, cause):
    error = willow.edit(TABLE, old, new).error()
    assert f"{TABLE}, {place}" in error
    assert cause in error


def test_a_private_column_reaches_no_output(willow):
    head, *rows = willow.read(TABLE).splitlines()
    willow.write(TABLE, "\n".join([f"{head},owner", *(f"{row},Hidden Name" for row in rows)]))
    willow.edit("project.toml", 'csv" }', 'csv", private = ["owner"] }')
    assert sitegen("build", willow.path, "--no-pdf").exit_code == 0
    assert [name for name, data in willow.snapshot().items() if b"Hidden" in data] == [TABLE]
    assert "valley,120" in willow.read(f"site/2024-25/files/{TABLE}")
    willow.edit("project.toml", '"Rain-fed."', f'"Rain-fed.", evidence = "{TABLE}"')
    assert "has private columns" in willow.error()
