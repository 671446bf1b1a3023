"""Follows docs/tutorial.md. A block's info string says whether it is commands, output or a file."""

import re
import shlex
from pathlib import Path

from tests.support import sitegen

PAGE = Path(__file__).parent.parent.parent / "docs/tutorial.md"
BLOCK = re.compile(r"^```(\w+) ?(\S*)\n(.*?)^```", re.MULTILINE | re.DOTALL)


def run(commands, monkeypatch):
    printed = ""
    for program, *arguments in map(shlex.split, commands.splitlines()):
        if program == "cd":
            monkeypatch.chdir(*arguments)
            continue
        assert program == "sitegen"
        done = sitegen(*arguments, env={"SITEGEN_KEY_PASSPHRASE": "secret"})
        assert done.exit_code == 0, done.output
        printed += done.output
    return printed


def test_the_tutorial_ends_with_two_signed_periods(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    first, printed, editions = tmp_path / "willow/site/first/report.pdf", "", set()
    for language, name, text in BLOCK.findall(PAGE.read_text(encoding="utf-8")):
        if language == "sh":
            printed = run(text, monkeypatch)
        elif name == "output":
            assert [line for line in text.splitlines() if line not in printed] == [], printed
        else:
            Path(name).write_text(text, encoding="utf-8")
        if first.exists():
            editions.add(first.read_bytes())
    assert len(editions) == 1
    for period in ("first", "second"):
        assert b"/ByteRange" in Path("site", period, "report.pdf").read_bytes()
