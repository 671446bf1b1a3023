"""`sitegen diff`, on real Git repositories."""

import json

import pytest

from tests.seals.projects import git
from tests.support import Folder, sitegen


def commit(folder):
    git(folder, "add", "-A")
    git(folder, "commit", "-m", "Record the project")


@pytest.fixture
def tracked(tmp_path):
    """bamboo-power, committed in a sub-folder of its repository."""
    project = Folder.example("bamboo-power", tmp_path / "repository" / "our projects")
    git(Folder(tmp_path / "repository"), "init")
    commit(project)
    return project


def diff(project, a, b):
    run = sitegen("diff", project.path, a, b, "--json")
    assert run.exit_code == 0, run.stderr
    return json.loads(run.stdout)


def causes(data):
    return {one["id"]: one["effect"] for one in data["causes"]}


def listed(data, kind):
    own = (one for one in data["differences"] if one["kind"] == kind)
    return {one["id"]: (one["before"], one["after"]) for one in own}


def refusal(project, *arguments, env=None):
    run = sitegen("diff", project.path, *arguments, env=env)
    assert (run.exit_code, run.stdout) == (2, "")
    return run.stderr


def test_two_periods_need_no_repository(bamboo):
    data = diff(bamboo, "2023", "2024-25")
    first, second = bamboo.results()
    assert data["change"] == float(second.net - first.net)
    assert sum(causes(data).values()) == pytest.approx(data["change"])
    assert listed(data, "check")["tool16/2024/42(e)(i)[rice husks]"] == ("pass", "warning")
    assert listed(data, "row")["tool16/2024/amendments[dolomite]"] == (None, "present")
    assert listed(data, "source")["tool16/2024/strata[north].A_SOC"] == (
        "GPS survey",
        "GPS resurvey",
    )
    assert listed(data, "default")["tool16/v04.0/q_N"] == (None, "0.20 t N/ha")


def test_a_revision_is_compared_and_the_repository_is_left_alone(tracked, tmp_path):
    tracked.edit("periods/2023.toml", "PE_other = 412.5", "PE_other = 400")
    git(tracked, "add", "-A")
    tracked.edit("periods/2023.toml", "PE_other = 400", "PE_other = 402.5")
    tracked.append("evidence/land-survey.txt", "A further page.")
    before = Folder(tmp_path).snapshot()
    data = diff(tracked, "HEAD:2023", "2023")
    assert Folder(tmp_path).snapshot() == before
    assert (data["change"], causes(data)) == (10, {"tool16/2023/PE_other": 10})
    assert list(listed(data, "input")) == ["tool16/2023/PE_other"]
    assert list(listed(data, "evidence")) == ["evidence/land-survey.txt"]


def test_both_sides_can_be_revisions(tracked):
    git(tracked, "tag", "-a", "verified", "-m", "Verified")
    commit(tracked.edit("periods/2023.toml", "value = 61250", "value = 61000"))
    tracked.write("project.toml", "not TOML")
    assert causes(diff(tracked, "verified:2023", "HEAD:2023")) == {"tool16/2023/BE": -250}


def test_line_endings_that_git_converts_are_no_change(tracked):
    git(tracked, "config", "core.autocrlf", "true")
    (tracked.path / "evidence/land-survey.txt").unlink()
    git(tracked, "checkout", ".")
    assert b"\r\n" in (tracked.path / "evidence/land-survey.txt").read_bytes()
    data = diff(tracked, "HEAD:2023", "2023")
    assert (data["change"], data["causes"], data["differences"]) == (0, [], [])


def test_a_registers_change_is_one_cause_a_year(tmp_path):
    project = Folder.example("highland-salm", tmp_path)
    git(project, "init")
    commit(project)
    rows = project.read("data/plots.csv").splitlines()
    project.write("data/plots.csv", "\n".join([rows[0], *reversed(rows[2:])]))
    data = diff(project, "HEAD:first", "first")
    assert {"salm/2022/plots", "salm/2023/plots"} <= set(causes(data))
    assert listed(data, "row") == {"salm/2022/plots[P0001]": ("present", None)}


def test_versions_are_lined_up_by_meaning(tmp_path):
    data = diff(Folder.example("poplar-renewal", tmp_path), "2020", "2021")
    assert listed(data, "version") == {"tool16": ("TOOL16 v01.0", "TOOL16 v04.0")}
    assert causes(data)["tool16/2021/BE"] == 700


def test_the_forecast_can_be_a_side(folder):
    folder.project('[tool16]\nversion = "04.0"\nscale = "large"')
    folder.period("[tool16.2023]\nBE = 120\nPE_other = 0")
    folder.write("ex-ante.toml", "[tool16.every_year]\nBE = 100\nPE_other = 0")
    assert causes(diff(folder, "ex-ante", "2023")) == {"tool16/2023/BE": 20, "project/length": -600}


def test_the_terminal_and_markdown_name_the_flip(bamboo):
    bamboo.edit("periods/2024-25.toml", "GPS resurvey", "a | b <img src=x> [c](d) @all")
    text = sitegen("diff", bamboo.path, "2023", "2024-25").stdout
    assert "−27,464.83 t CO2e  Threshold of Paragraph 42(e)(iii), rice husks" in text
    markdown = sitegen("diff", bamboo.path, "2023", "2024-25", "--markdown").stdout
    assert "| −27,464.83 |" in markdown
    assert "a \\| b &lt;img src=x&gt; \\[c\\](d) @\u2060all" in markdown


def test_a_failed_check_on_the_second_side_gives_status_1(tracked):
    tracked.edit("project.toml", "met = true", "met = false")
    assert sitegen("diff", tracked.path, "HEAD:2023", "2023").exit_code == 1
    assert sitegen("diff", tracked.path, "2023", "HEAD:2023").exit_code == 0


@pytest.mark.parametrize(
    ("side", "said"),
    [
        ("nowhere:2023", 'Git knows no revision "nowhere"'),
        ("HEAD~3:2023", 'Git knows no revision "HEAD~3"'),
        ("HEAD:2022", 'HEAD:periods/: There is no period "2022"'),
        ("HEAD:", "Write PERIOD or REVISION:PERIOD"),
    ],
)
def test_a_side_that_does_not_exist_is_explained(tracked, side, said):
    assert said in refusal(tracked, side, "2023")


def test_a_project_that_the_revision_lacks_is_explained(tracked):
    other = Folder.example("teak-fires", tracked.path.parent)
    assert "has no our projects/teak-fires/project.toml" in refusal(other, "HEAD:first", "first")


def test_a_folder_outside_git_is_explained(bamboo, tmp_path):
    env = {"GIT_CEILING_DIRECTORIES": str(tmp_path)}
    assert "not in a Git repository" in refusal(bamboo, "HEAD:2023", "2023", env=env)


def test_a_missing_git_is_explained(tracked, tmp_path):
    assert "Install Git" in refusal(tracked, "HEAD:2023", "2023", env={"PATH": str(tmp_path)})
