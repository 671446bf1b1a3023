"""A TOML file with exact numbers, and the places of its keys."""

import re
import tomllib
from dataclasses import dataclass
from decimal import Decimal, InvalidOperation
from functools import cached_property
from typing import Any

from calculators.engine.inputs import InputError
from sitegen.inputs import limits
from sitegen.inputs.folder import ProjectFolder, decode
from sitegen.inputs.problems import Invalid
from sitegen.inputs.toml_text import as_meant

_KEY = r"""[A-Za-z0-9_-]+|"(?:[^"\\]|\\.)*"|'[^']*'"""
_DOTTED = rf"\s*(?:{_KEY})(?:\s*\.\s*(?:{_KEY}))*\s*"
_STATEMENT = re.compile(rf"\s*\[\[?({_DOTTED})\]|({_DOTTED})=")
_KEYS = re.compile(_KEY)
_BARE = re.compile(r"[A-Za-z0-9_-]+")


class TomlFile:
    def __init__(self, folder: ProjectFolder, name: str) -> None:
        self.folder = folder
        self.name = name
        try:
            if (path := folder.root / folder.name_of(name)).is_file():
                limits.refuse_large(name, path.stat().st_size, limits.TOML_BYTES)
            stored = folder.read(name)
            self.text = as_meant(name, decode(stored))
            self.data: dict[str, Any] = tomllib.loads(self.text, parse_float=Decimal)
            _refuse_deep(self.data, 0)
        except Invalid as fault:
            raise InputError.at(name, fault.cause, fault.advice) from None
        except tomllib.TOMLDecodeError as error:
            raise _syntax_error(name, str(error), self.text) from None
        except (ValueError, InvalidOperation, RecursionError):
            cause = "The file holds a number that is too long, or brackets nested too deeply."
            raise InputError.at(name, cause, "Correct that value.") from None
        folder.publish(name, "input", stored)

    @property
    def top(self) -> "KeyPlace":
        return KeyPlace(self, ())

    def line_of(self, path: tuple[str, ...]) -> int | None:
        """The line of the key, or else of the nearest table that holds it."""
        while path and path not in self._lines:
            path = path[:-1]
        return self._lines.get(path)

    @cached_property
    def _lines(self) -> dict[tuple[str, ...], int]:
        # tomllib keeps no positions. The file has parsed, so a light scan is enough.
        lines: dict[tuple[str, ...], int] = {}
        table: tuple[str, ...] = ()
        in_text = False
        for number, line in enumerate(self.text.split("\n"), start=1):
            if not in_text and (match := _STATEMENT.match(line)):
                keys = tuple(key.strip("\"'") for key in _KEYS.findall(match[1] or match[2]))
                path = keys if match[1] else table + keys
                if match[1]:
                    table = keys
                    lines[path] = number
                for length in range(1, len(path) + 1):
                    lines.setdefault(path[:length], number)
            in_text ^= (line.count('"""') + line.count("'''")) % 2 == 1
        return lines


@dataclass(frozen=True)
class KeyPlace:
    toml: TomlFile
    path: tuple[str, ...]

    def __truediv__(self, key: str) -> "KeyPlace":
        return KeyPlace(self.toml, (*self.path, key))

    @property
    def file(self) -> str:
        return self.toml.name

    @property
    def dotted(self) -> str:
        return ".".join(key if _BARE.fullmatch(key) else f'"{key}"' for key in self.path)

    def brief(self, row: str | None = None) -> str:
        line = self.toml.line_of(self.path)
        return f"{self.file}, line {line}" if line else self.file

    def describe(self, row: str | None = None) -> str:
        return f"{self.brief()}, {self.dotted}" if self.path else self.file


def _refuse_deep(value: object, depth: int) -> None:
    limits.refuse_deep(depth)
    if isinstance(value, dict | list):
        for inner in value.values() if isinstance(value, dict) else value:
            _refuse_deep(inner, depth + 1)


def _syntax_error(name: str, message: str, text: str) -> InputError:
    cause, _, where = message.rpartition(" (at ")
    advice = 'Text and numbers with a unit need quotes, as in "9.4 km2". Decimals take a point.'
    if "twice" in cause or "overwrite" in cause:
        advice = "Write each key and each table once."
    number = re.match(r"line (\d+)", where)
    line = text.split("\n")[int(number[1]) - 1] if number else ""
    if re.search("=.*[“”‘’„«]", line):
        advice = 'Write straight quotes, ", for the curly ones of a word processor.'
    elif "\\" in line:
        advice = "Write / for \\, or put the text in 'single quotes'."
    return InputError.at(
        f"{name}, {where.rstrip(')')}", f"This is not valid TOML: {cause}.", advice
    )
