"""The ledger under plain `git diff`, and `calc --check`."""

import csv
import json
import re
import tomllib
from datetime import date
from decimal import Decimal

import pytest

from calculators.engine.trace import trace_value
from sitegen.inputs.load import load_project
from sitegen.outputs.ledger import ledger_text
from sitegen.results.forecast import calculate_all
from tests.seals.projects import committed, git, three_years, year
from tests.support import EXAMPLE_NAMES, Folder, sitegen


def with_ledgers(folder):
    for result in calculate_all(load_project(folder.path)):
        folder.write(f"ledger/{result.name}.txt", ledger_text(result))
    return folder


def changed_ids(folder, period):
    """The ids on the lines that Git shows as changed."""
    heading, found = "", set()
    for line in git(folder, "diff", "-U1000000", f"ledger/{period}.txt").splitlines()[5:]:
        if line[1:2] == "[":
            heading = f"{line[2:-1]}/"
        elif line[0] in "+-":
            found.add(heading + re.split(" [=:] ", line[1:])[0])
    return found


def backwards(value):
    """As TOML, with the keys and rows of every table in the opposite order."""
    if isinstance(value, dict):
        pairs = (f"{json.dumps(key)} = {backwards(value[key])}" for key in reversed(value))
        return "{ " + ", ".join(pairs) + " }"
    if isinstance(value, list):
        return f"[{', '.join(map(backwards, value))}]"
    return (
        str(value) if isinstance(value, date | Decimal) else json.dumps(value, ensure_ascii=False)
    )


@pytest.fixture(params=EXAMPLE_NAMES)
def repository(request, tmp_path):
    return committed(with_ledgers(Folder.example(request.param, tmp_path)))


def test_reordering_keys_rows_and_columns_changes_nothing(repository):
    for path in repository.path.rglob("*.toml"):
        data = tomllib.loads(path.read_text("utf-8"), parse_float=Decimal)
        path.write_text(
            "".join(f"{key} = {backwards(data[key])}\n" for key in reversed(data)), "utf-8"
        )
    for path in repository.path.rglob("*.csv"):
        heading, *rows = csv.reader(path.read_text("utf-8").splitlines())
        with path.open("w", encoding="utf-8", newline="") as stream:
            csv.writer(stream).writerows(row[::-1] for row in [heading, *reversed(rows)])
    assert "project.toml" in git(with_ledgers(repository), "diff", "--name-only")
    assert git(repository, "diff", "ledger") == ""


def dependants(result, id):
    uses = {key: set(trace_value(entry).uses) for key, entry in result.entries.items()}
    found = {id}
    while more := {key for key, used in uses.items() if used & found} - found:
        found |= more
    return found


def editable(folder, result):
    """Inputs of the period's last year that stand alone on their line, with that line's number."""
    for id, entry in result.entries.items():
        stated = entry.stated
        if stated and stated.layer == "year" and f"/{result.parts[-1].year}/" in id:
            place = re.fullmatch(r"(.*\.toml), line (\d+)", stated.place.brief())
            lines = folder.read(place[1]).split("\n") if place else []
            pattern = rf"(\b{re.escape(entry.quantity.name)} = \"?)([1-9][\d_]*)"
            if place and not entry.quantity.whole and re.search(pattern, lines[int(place[2]) - 1]):
                at = int(place[2]) - 1
                lines[at] = re.sub(pattern, lambda m: f"{m[1]}{int(m[2]) - 1}", lines[at], count=1)
                yield id, place[1], "\n".join(lines)


def test_one_edit_changes_only_what_depends_on_it(repository):
    *earlier, result = repository.results()
    id, name, text = next(editable(repository, result))
    changed = changed_ids(with_ledgers(repository.write(name, text)), result.name)
    assert id in changed
    assert changed - {"credits"} <= dependants(result, id)
    assert [one.name for one in earlier if changed_ids(repository, one.name)] == []


def test_a_register_appears_as_totals(tmp_path):
    farms = committed(with_ledgers(Folder.example("highland-salm", tmp_path)))
    row = "P9{:03},09001,Invented Farmer,1.1,35.1,0.1,maize-burnt,maize-mulched,2022-04-01,\n"
    before = farms.read("ledger/first.txt")
    farms.write(
        "data/plots.csv", farms.read("data/plots.csv") + "".join(map(row.format, range(500)))
    )
    after = with_ledgers(farms).read("ledger/first.txt")
    assert "salm/2022/plots_used" in changed_ids(farms, "first")
    assert after.count("\n") == before.count("\n")
    assert not re.search(r"P\d{4}|Invented", after)


def test_two_periods_differ_only_in_their_years_and_numbers(folder):
    with_ledgers(three_years(folder))
    first, second = (folder.read(f"ledger/{name}.txt").splitlines() for name in (2024, 2025))
    for one, other in zip(first, second, strict=True):
        assert re.sub(r"\d+", "", one) == re.sub(r"\d+", "", other)


@pytest.fixture
def current(folder):
    assert sitegen("build", three_years(folder).path, "--no-pdf").exit_code == 0
    return folder


def check(folder, *options):
    before, run = folder.snapshot(), sitegen("calc", folder.path, "--check", *options)
    assert folder.snapshot() == before
    return run


def test_current_ledgers_pass_with_either_line_ending(current):
    assert check(current).exit_code == 0
    current.write("ledger/2023.txt", current.read("ledger/2023.txt").replace("\n", "\r\n"))
    assert check(current).exit_code == 0


def test_a_stale_ledger_fails_with_its_lines(current):
    run = check(year(current, 2024, 501))
    assert run.exit_code == 1
    assert "[tool16/2024]\n-BE = 500 t CO2e  # Input\n+BE = 501 t CO2e  # Input" in run.stdout
    assert "ledger/2023.txt" not in run.stdout
    assert check(current, "--period", "2023").exit_code == 0
    assert json.loads(check(current, "--period", "2024", "--json").stdout)["credits"] == 501


@pytest.mark.parametrize(
    ("removed", "message"),
    [("ledger/2025.txt", "is missing"), ("periods/2025.toml", "belongs to no period")],
)
def test_a_missing_or_left_over_ledger_fails(current, removed, message):
    (current.path / removed).unlink()
    run = check(current)
    assert (run.exit_code, f"ledger/2025.txt {message}" in run.stdout) == (1, True)
