"""What the commands share: printing, passphrases, arguments and exit statuses."""

import os
import re
import sys
from pathlib import Path
from typing import NoReturn

import click

CHECK_FAILS, BAD_INPUT = 1, 2
PASSPHRASE_VARIABLE = "SITEGEN_KEY_PASSPHRASE"
# Escape sequences in a user's text could repaint the terminal, and direction marks reorder it.
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")

FILE = click.Path(exists=True, dir_okay=False, path_type=Path)
project_argument = click.argument("project", type=click.Path(path_type=Path))
timestamp_option = click.option(
    "--timestamp", metavar="URL", help="Have this RFC 3161 authority attest the time."
)


def say(text: str = "", err: bool = False) -> None:
    safe = _CONTROL.sub(lambda found: ascii(found[0])[1:-1], text)
    encoding = (sys.stderr if err else sys.stdout).encoding or "utf-8"
    click.echo(safe.encode(encoding, "backslashreplace").decode(encoding), err=err)


def say_json(text: str) -> None:
    """JSON is UTF-8, whatever the terminal's encoding."""
    click.echo(text.encode(), nl=False)


def exit_for_failed_check(period: str) -> NoReturn:
    """For a command whose own output does not show the checks."""
    say(f"\nA check of {period} fails. sitegen calc lists it.", err=True)
    raise SystemExit(CHECK_FAILS)


def passphrase(confirm: bool = False) -> str | None:
    """From the environment or a prompt. None where there is neither."""
    if PASSPHRASE_VARIABLE in os.environ:
        return os.environ[PASSPHRASE_VARIABLE]
    if not sys.stdin.isatty():
        return None
    return str(click.prompt("Passphrase", hide_input=True, confirmation_prompt=confirm, err=True))
