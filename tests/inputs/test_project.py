import pytest

from tests.support import sitegen

LATER = "periods/2024-25.toml"


@pytest.mark.parametrize(
    ("file", "old", "new", "message"),
    [
        ("project.toml", "format = 1", "", "which format"),
        ("project.toml", "format = 1", "format = 2", "Install a newer sitegen"),
        ("project.toml", "country", "county", 'Did you mean "country"?'),
        ("project.toml", "years = 7", "years = 7.5", "project.crediting_years"),
        ("project.toml", "2023-01-01", "2023", "project.start"),
        ("project.toml", "years = 7", 'years = 7\nyear_start = "02-29"', "every year has"),
        ("project.toml", "years = 7", 'years = 7\ngwp = "AR9"', "project.gwp"),
        ("project.toml", "years = 7", "years = 7\nbuffer = 10", "project.buffer"),
        ("project.toml", '"04.0"', '"4"', "has no version 4"),
        ("project.toml", "[tool16]", "[tool61]", 'Did you mean "tool16"?'),
        ("project.toml", '"large"', '"large"\nA_FTM = 3', "happens in a year"),
        ("project.toml", '"large"', '"large"\n2023.BE = 3', "Move it to its period"),
        ("project.toml", "A_SOC = 150", "retired = true", "cannot stand there"),
        ("project.toml", "A_SOC = 150", "A_SOC = 1,5", "project.toml, line 47"),
        (LATER, "2024-01-01", "2023-12-31", 'overlaps "2023" from 2023-12-31 to 2023-12-31'),
        (LATER, "2025-06-30", "2023-06-30", "before it starts"),
        (LATER, "2025-06-30", "2026-01-01", "[tool16.2026] is missing"),
        (LATER, "2025-06-30", "2024-12-31", '"2025" is not a year that the period'),
        (LATER, "BE = 63980", 'version = "04.0"', "changes for good"),
        (LATER, "BE = 63980", 'strata = { none = "Sold." }', "4 already stand"),
        (LATER, "BE = 63980", "revised.strata.nort.retired = true", 'Did you mean "north"?'),
        (LATER, "BE = 63980", "revised.BE = 1", "happens in a year"),
        (LATER, "BE = 63980", "strata = [1]", "holds rows"),
    ],
)
def test_bad_input(bamboo, file, old, new, message):
    assert message in bamboo.edit(file, old, new).error()


def test_no_project_and_no_such_period(bamboo, tmp_path):
    assert "no project.toml" in sitegen("calc", tmp_path).stderr
    run = sitegen("calc", bamboo.path, "--period", "2024")
    assert (run.exit_code, 'Did you mean "2024-25"?' in run.stderr) == (2, True)


def areas(example):
    periods = (example.calc("2023"), example.calc("2024-25"))
    ids = ("2023", "2024", "2025")
    return [
        got[id] if (id := f"{year}/strata[ridge].A_SOC") in got else None
        for got, year in zip((periods[0], periods[1], periods[1]), ids, strict=True)
    ]


def test_a_year_changes_only_itself(bamboo):
    assert areas(bamboo.append(LATER, "[tool16.2024.strata.ridge]\nA_SOC = 1")) == [150, 1, 150]


def test_a_revision_holds_from_then_on(bamboo):
    bamboo.append(LATER, "[tool16.2024.revised.strata.ridge]\nA_SOC = 1")
    assert areas(bamboo) == [150, 1, 1]


def test_a_revision_reaches_later_periods(bamboo):
    bamboo.append("periods/2023.toml", "[tool16.2023.revised.strata.ridge]\nA_SOC = 1")
    assert areas(bamboo) == [1, 1, 1]


def test_a_retired_row_leaves_earlier_years_alone(bamboo):
    bamboo.append(LATER, "[tool16.2025.revised.strata.ridge]\nretired = true")
    assert areas(bamboo) == [150, 150, None]


def test_unset_removes_a_key(bamboo):
    bamboo.append(LATER, "[tool16.2025.revised.strata.terrace]\nA_disturbed = { unset = true }")
    got = bamboo.calc("2024-25")
    assert got["2024/dSOC[terrace]"] == 0
    assert got["2025/dSOC[terrace]"] == pytest.approx(1.21 * 90 * 80 * (1 - 0.88 * 1.16 * 0.94))


def test_a_value_is_replaced_with_its_source_and_evidence(bamboo):
    stated = bamboo.results()[1].entries["tool16/2024/strata[north].A_SOC"].stated
    assert (stated.source, stated.evidence, stated.replaces.value) == ("GPS resurvey", (), 480)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_toml_as_windows_saves_it(bamboo, encoding):
    text = bamboo.read("project.toml").replace("Bamboo", "Bambú").replace("\n", "\r\n")
    assert bamboo.write("project.toml", text.encode(encoding)).calc().credits == 40987


@pytest.mark.parametrize("name", ["assets", "a:b", "2023."])
def test_a_period_name_must_suit_a_folder(bamboo, name):
    (bamboo.path / "periods/2023.toml").rename(bamboo.path / f"periods/{name}.toml")
    assert "cannot name a folder" in bamboo.error()
