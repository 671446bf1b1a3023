"""The worked examples of docs/extending.md and docs/api.md."""

import json
import re
import sys
from fractions import Fraction
from pathlib import Path
from types import ModuleType

import pytest
from python_calamine import CalamineWorkbook

from calculators import registry
from calculators.engine.unit_audit import audit
from sitegen import api
from tests.keyed_in import page, printed_lines
from tests.support import Folder, sitegen

DOCS = Path(__file__).parent.parent / "docs"


def blocks(name, language):
    return re.findall(rf"```{language}\n(.*?)```", (DOCS / name).read_text("utf-8"), re.DOTALL)


@pytest.fixture
def lamps(folder, monkeypatch):
    calculator, line = blocks("extending.md", "python")
    ((key, versions),) = eval(f"{{{line}}}").items()
    module = ModuleType(versions["1"])
    exec(calculator, module.__dict__)
    monkeypatch.setitem(sys.modules, module.__name__, module)
    monkeypatch.setitem(registry.VERSIONS, key, versions)
    fixed, year = blocks("extending.md", "toml")
    later = year.replace("2023", "2024").replace("500", "900")
    return folder.project(fixed).period(year).period(later, "2024", "2024-01-01", "2024-12-31")


def test_a_new_methodology_gets_inputs_report_and_workbook(lamps):
    assert audit(registry.load("lamps", "1")) == 2
    assert lamps.calc().credits == 100
    assert sitegen("build", lamps.path, "--no-pdf").exit_code == 0
    lines = {id: line for id, line, _ in printed_lines(page(lamps.path / "site/2023/index.html"))}
    assert lines["lamps/2023/BE"].split() == [
        "2.5",
        "×",
        "[1,000",
        "×",
        "0.03",
        "+",
        "500",
        "×",
        "0.02]",
    ]
    book = CalamineWorkbook.from_path(lamps.path / "site/2023/workbook.xlsx")
    rows = (row for name in book.sheet_names for row in book.get_sheet_by_name(name).to_python())
    assert any("lamps/2023/BE" in row and 100 in row for row in rows)
    assert lamps.edit("periods/2023.toml", "30 l", "101 l").calc().failed == {"2"}
    assert 'Did you mean "villages"?' in lamps.edit("periods/2023.toml", "ges]", "ge]").error()


def test_it_gets_diff_schema_and_a_starter_project(lamps, tmp_path):
    diff = json.loads(sitegen("diff", lamps.path, "2023", "2024", "--json").stdout)
    assert [(one["effect"], "[lake].N" in one["id"]) for one in diff["causes"]] == [(20, True)]
    assert "Lamps in use" in sitegen("schema").stdout
    assert sitegen("init", tmp_path / "new", "--methodology", "lamps").exit_code == 0
    assert "The lamps replace kerosene lamps" in (tmp_path / "new/project.toml").read_text("utf-8")


def test_the_api_example(tmp_path, monkeypatch, capsys):
    Folder.example("bamboo-power", tmp_path).path.rename(tmp_path / "my-project")
    monkeypatch.chdir(tmp_path)
    exec(blocks("api.md", "python")[0], {})
    first, second = capsys.readouterr().out.splitlines()
    assert first == "40987 t CO2e"
    assert Path(second).is_file()


def test_the_api_is_exact_and_lists_faults(bamboo):
    result = api.calculate(api.load(bamboo.path), "2023")
    assert result.values["tool16/2023/dSOC[north]"].value == Fraction("2796.366144")
    assert (result.passes, result.checks["tool16/6(c)"]) == (True, "pass")
    with pytest.raises(api.InputError) as error:
        api.load(bamboo.edit("project.toml", "A_SOC = 150", "A_SOC = -1").path)
    assert [problem.place.split(", ")[1] for problem in error.value.problems] == ["line 47"]
