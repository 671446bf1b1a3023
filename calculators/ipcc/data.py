"""Reads the default tables that ship with the package."""

import csv
from importlib.resources import files


def read(name: str) -> list[dict[str, str]]:
    text = files(__package__).joinpath(f"{name}.csv").read_text(encoding="utf-8")
    return list(csv.DictReader(text.splitlines()))
