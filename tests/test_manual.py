"""The README and docs/ against the tree and the program."""

import re
import shlex
from importlib.util import find_spec
from pathlib import Path

import click
import pytest

from sitegen.cli import main
from tests.seals.projects import git
from tests.support import Folder, sitegen

ROOT = Path(__file__).parent.parent
PAGES = {
    path.relative_to(ROOT).as_posix(): path.read_text(encoding="utf-8")
    for path in (ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md")))
}
BLOCK = re.compile(r"^```.*?^```", re.MULTILINE | re.DOTALL)
CONTEXT = click.Context(main)
COMMANDS = {name: main.get_command(CONTEXT, name) for name in main.list_commands(CONTEXT)}
# These wait, or need a key or a PDF. Other tests run them, so here they are only parsed.
SLOW = ("serve", "build", "keygen", "sign", "verify", "seal")


def shown_commands(page):
    lines = (line for block in BLOCK.findall(PAGES[page]) for line in block.splitlines())
    return [shlex.split(line, comments=True)[1:] for line in lines if line.startswith("sitegen ")]


def code_spans(page):
    return re.findall(r"`([^`]+)`", BLOCK.sub("", PAGES[page]))


def links(page):
    prose = re.sub(r"`[^`]+`", "", BLOCK.sub("", PAGES[page]))
    for address in re.findall(r"\]\((?!https?:)([^)\s]+)\)", prose):
        name, _, anchor = address.partition("#")
        yield ((ROOT / page).parent / name).resolve() if name else ROOT / page, anchor


def anchors(path):
    """As GitHub makes them."""
    headings = re.findall(r"^#+ (.+)", BLOCK.sub("", path.read_text("utf-8")), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def options_of(command):
    return {name for one in command.params for name in one.opts if name.startswith("--")}


def test_no_link_is_dead():
    every = [(page, *link) for page in PAGES for link in links(page)]
    assert [one for one in every if not one[1].exists()] == []
    assert [
        (p, to, anchor) for p, to, anchor in every if anchor and anchor not in anchors(to)
    ] == []
    assert {ROOT / page for page in PAGES} - {to for _, to, _ in every} == set()


def test_the_paths_and_modules_that_are_named_exist():
    folders = "sitegen|calculators|templates|tests|benchmarks|scripts|content/examples"
    spans = {span for page in PAGES for span in code_spans(page) if "lamps" not in span}
    paths = [span for span in spans if re.fullmatch(rf"({folders})/[\w./-]*", span)]
    modules = re.findall(r"python -m ([\w.]+)", "\n".join(PAGES.values()))
    assert paths and modules
    assert [path for path in paths if not (ROOT / path).exists()] == []
    assert [module for module in modules if not find_spec(module)] == []


def test_the_table_of_commands_is_whole():
    usages = (span.split() for span in code_spans("docs/commands.md"))
    listed = {}
    for name, *words in usages:
        listed.setdefault(name, set()).update(re.findall(r"--[\w-]+", " ".join(words)))
    assert {name: listed.get(name) for name in COMMANDS} == {
        name: options_of(command) for name, command in COMMANDS.items()
    }


def test_commands_in_the_prose_have_those_options():
    spans = [span.split() for page in PAGES for span in code_spans(page)]
    for _, name, *words in (span for span in spans if span[0] == "sitegen" and span[1:]):
        used = set(re.findall(r"--[\w-]+", " ".join(words)))
        assert used <= options_of(COMMANDS[name]) | {"--help"}


@pytest.mark.parametrize("page", [page for page in PAGES if shown_commands(page)])
def test_each_command_parses(page, folder, monkeypatch):
    monkeypatch.chdir(folder.write("project.toml", "").path)
    for name, *arguments in shown_commands(page):
        for file in filter(re.compile(r"\.(pdf|p12|pem|crt|csv)$").search, arguments):
            folder.write(file, "")
        assert COMMANDS[name].make_context(name, arguments).args == []


def with_history(home):
    project = Folder(Folder.example("bamboo-power", home).path.rename(home / "my-project"))
    project.write("ex-ante.toml", project.read("periods/2023.toml"))
    for command in ("init -q -b main", "add .", "commit -q -m first"):
        git(project, *command.split())
    return home


def with_register(home):
    project = Folder.example("highland-salm", home).path.rename(home / "my-project")
    (project / "periods/first.toml").rename(project / "periods/2023.toml")
    return home


# Where a page's commands run, unless they need no project. The tutorial has a test of its own.
HOMES = {
    "docs/diff.md": with_history,
    "docs/sensitivity.md": with_register,
    "docs/methodologies/rothc.md": lambda home: Folder.example("terrace-farms", home).path,
}
QUICK = {
    page: quick
    for page in PAGES
    if (quick := [one for one in shown_commands(page) if one[0] not in SLOW])
    if page != "docs/tutorial.md"
}


@pytest.mark.parametrize("page", QUICK)
def test_the_quick_commands_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(HOMES.get(page, Path)(tmp_path))
    for arguments in QUICK[page]:
        run = sitegen(*arguments)
        assert run.exit_code == 0, run.output
