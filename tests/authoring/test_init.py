import json
import re
import subprocess
import tomllib

import pytest

from calculators import registry
from sitegen.resources import EXAMPLES
from tests.authoring.newcomer import PERIOD, VERSIONS, Blank
from tests.support import sitegen


@pytest.fixture(params=VERSIONS, ids="-".join)
def blank(request, tmp_path):
    project = Blank.init(tmp_path / "new", *request.param)
    project.methodology = registry.load(*request.param)
    return project


def test_untouched_it_says_what_is_missing_and_gives_no_number(blank):
    assert re.search(r"project.toml, line \d+, project: \w+ is missing", blank.error())
    assert "end is missing" in blank.error()
    assert sitegen("build", blank.path).exit_code == 2
    assert not (blank.path / "site").exists()


def test_every_key_is_offered_with_its_meaning_unit_and_choices(blank):
    text = blank.read("project.toml") + blank.read(PERIOD)
    prose = re.sub(r"\n## +", " ", text).casefold()
    reasons = {table.none for table in blank.methodology.tables}
    keys = [one for one in blank.methodology.inputs if not one.supplied and one not in reasons]
    assert len(keys) > 20
    for key in keys:
        if key.per:
            assert f"\n##   {key.name}: " in text
        else:
            line = rf'^# (conditions\.)?"?{re.escape(key.name)}"? ='
            assert re.search(line, blank.read(PERIOD) if key.yearly else text, re.M), key.name
        assert [s for s in (key.unit, *key.options) if s.casefold() not in prose] == [], key.name
        assert key.meaning.casefold() in prose or key.per, key.name


def test_each_blank_table_is_read_and_its_headings_are_accepted(blank):
    blank.introduce()
    named = re.findall(r'file = "(data/.*)"', blank.read("project.toml") + blank.read(PERIOD))
    assert sorted(named) == sorted(name for name in blank.snapshot() if name.startswith("data/"))
    assert "data/" not in sitegen("calc", blank.path).stderr


@pytest.mark.parametrize(("key", "version"), VERSIONS)
def test_the_example_builds_at_once_and_points_at_its_schemas(tmp_path, key, version):
    example = Blank.init(tmp_path, key, version, "--example")
    assert tomllib.loads(example.read("project.toml"))[key]["version"] == version
    assert not (tmp_path / "expected.json").exists()
    for path in tmp_path.rglob("*.toml"):
        pointer = path.read_text(encoding="utf-8").splitlines()[0].removeprefix("#:schema ")
        title = json.loads((path.parent / pointer).read_text())["title"]
        assert title.endswith("period" if path.parent.name == "periods" else path.stem)
    assert sitegen("build", tmp_path, "--no-pdf").exit_code == 0


def test_without_a_fitting_example_nothing_is_written(tmp_path, monkeypatch):
    monkeypatch.setattr("sitegen.authoring.examples.EXAMPLES", EXAMPLES / "bamboo-power")
    run = sitegen("init", tmp_path / "new", "--methodology", "salm", "--example")
    assert (run.exit_code, list(tmp_path.iterdir())) == (2, [])
    assert "No example applies SALM v1" in run.stderr


@pytest.mark.parametrize("name", ["project.toml", ".gitignore", "data/strata.csv", "periods"])
def test_it_never_overwrites(folder, name):
    before = folder.write(name, "mine").snapshot()
    run = sitegen("init", folder.path, "--methodology", "tool16")
    assert (run.exit_code, folder.snapshot()) == (2, before)
    assert name in run.stderr


@pytest.mark.parametrize(
    ("options", "version"),
    [((), "04.0"), (("--version", "1"), "01.0"), (("--version", "v4"), "04.0")],
)
def test_the_version_is_the_latest_or_the_one_named(folder, options, version):
    assert sitegen("init", folder.path, "--methodology", "TOOL16", *options).exit_code == 0
    assert f'version = "{version}"' in folder.read("project.toml")


@pytest.mark.parametrize(
    ("options", "advice"),
    [
        ((), "tool16, ar_burning"),
        (("--methodology", "tool61"), "tool16, ar_burning"),
        (("--methodology", "tool16", "--version", "5"), "01.0, 04.0"),
    ],
)
def test_an_unknown_name_gets_the_valid_ones(folder, options, advice):
    run = sitegen("init", folder.path, *options)
    assert (run.exit_code, advice in run.stderr, folder.path.exists()) == (2, True, False)


def test_git_takes_no_key_identity_or_site_and_changes_no_line_end(tmp_path):
    def git(*arguments):
        command = ["git", "-c", "core.autocrlf=true", "-C", tmp_path, *arguments]
        return subprocess.run(command, check=True, capture_output=True).stdout

    project = Blank.init(tmp_path, "salm", "1")
    kept = {*project.snapshot(), "ledger/first.txt", "evidence/site/map.txt"}
    secret = ("me.p12", "keys/me.pem", "data/identities.csv", "Farmer Identities.xlsx")
    for name in (*secret, "site/index.html", "ledger/first.txt", "evidence/site/map.txt"):
        project.write(name, "a\r\nb\n")
    git("init")
    git("add", ".")
    assert set(git("ls-files").decode().splitlines()) == kept
    assert git("show", ":evidence/site/map.txt") == b"a\r\nb\n"
