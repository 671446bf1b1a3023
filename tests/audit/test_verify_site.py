import json
import shutil
from fractions import Fraction

import pytest

from sitegen.audit.verify.findings import Part
from sitegen.audit.verify.printed import Expected, Reference, recomputed_values
from sitegen.audit.verify.site import check_page
from sitegen.inputs.load import load_project
from sitegen.results.forecast import calculate_all
from tests.audit.reports import faults, findings, verify
from tests.support import Folder


@pytest.fixture
def site(unsigned, tmp_path):
    return Folder(shutil.copytree(unsigned.path / "site", tmp_path / "site"))


def test_a_site_from_before_the_signatures_agrees(signed, site):
    assert verify(signed.twice, "--site", site.path)["site"]["status"] == "pass"


def test_each_change_to_the_site_is_named(signed, site):
    site.append("2023/results.json", "").append("2023/files/project.toml", "# more")
    (site.path / "2023/files/evidence/land-survey.txt").unlink()
    site.edit("2023/index.html", ">2,796.3661<", ">2,896.3661<").edit(
        "index.html", "40,987", "50,987"
    )
    site.write("2023/report.pdf", b"%PDF-1.7 another %%EOF")
    verdict = verify(signed.once, "--site", site.path / "2023")
    files = {"results.json", "project.toml", "evidence/land-survey.txt"}
    assert faults(verdict) == {"site": {*files, "tool16/2023/dSOC[north]", "credits", None}}
    assert "neither this report" in findings(verdict, "site")


def test_every_example_marks_its_values_and_prints_them_rightly(example_site):
    for result in calculate_all(load_project(example_site.path)):
        folder, part = example_site.path / "site" / result.name, Part()
        ids = frozenset(json.loads((folder / "results.json").read_bytes())["values"])
        check_page(folder, Reference(recomputed_values(result), ids, True), part)
        assert [one.level for one in part.findings] == ["pass"], part.findings[:5]


@pytest.mark.parametrize(
    ("value", "text", "agrees"),
    [
        ("2796.366144", "2,796.366144", True),
        ("2796.366144", "2,796.37", True),
        ("2796.366144", "2,796.36", False),
        ("2796.366144", "-2,796.3661", False),
        ("2796.366144", "27,96.3661", False),
        ("0.744", "74.4%", True),
        ("0.744", "74.4", False),
        ("0.744", "1", False),
        ("0", "", False),
    ],
)
def test_any_fair_rounding_agrees(value, text, agrees):
    assert Expected(Fraction(value), ()).prints_as(text, is_link=True) is agrees
