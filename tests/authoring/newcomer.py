"""Fills in a blank project as a person would: only its own lines, and its own tables' columns."""

import csv
import re

from calculators import registry
from tests.support import Folder, sitegen

VERSIONS = [(key, version) for key, versions in registry.VERSIONS.items() for version in versions]
PERIOD = "periods/first.toml"


class Blank(Folder):
    @classmethod
    def init(cls, path, key, version, *options):
        run = sitegen("init", path, "--methodology", key, "--version", version, *options)
        assert run.exit_code == 0, run.output
        return cls(path)

    def fill(self, file, **values):
        for key, value in values.items():
            line = re.search(rf"^# {re.escape(key)} =.*\n", self.read(file), flags=re.M)
            assert line, f"{file} does not offer {key}"
            self.edit(file, line[0], f"{key} = {value}\n")
        return self

    def declare(self, file, *clauses):
        met = '{ met = true, basis = "See the design document." }'
        return self.fill(file, **{f'conditions."{clause}"': met for clause in clauses})

    def rows(self, name, **rows):
        (path,) = self.path.glob(f"data/**/{name}.csv")
        _separator, headings = csv.reader(path.read_text().splitlines())
        with path.open("a", newline="") as stream:
            writer = csv.DictWriter(stream, [heading.split(" (")[0] for heading in headings])
            writer.writerows({"id": id, **cells} for id, cells in rows.items())
        return self

    def introduce(self):
        about = {"id": '"1"', "title": '"Trial"', "proponent": '"Us"', "country": '"Kenya"'}
        self.fill("project.toml", **about, start="2023-01-01", crediting_years=7)
        self.fill(PERIOD, start="2023-01-01", end="2023-12-31")
        return self.edit(PERIOD, ".YYYY]", ".2023]")
