"""Reports that were falsified first, and then honestly signed."""

import json
import re
from pathlib import Path

import pytest
from pypdf import PdfWriter
from pypdf.annotations import FreeText
from pypdf.generic import ContentStream

from sitegen.audit.verify import attachments
from sitegen.outputs import pdf
from tests.audit.reports import Forgery, faults, findings, verify
from tests.outputs.test_pdf import PDF
from tests.support import Folder, sitegen
from tests.tool16.projects import plantation

AREA, CHANGE = "tool16/2023/strata[north].A_SOC", "tool16/2023/dSOC[north]"


def test_extract_writes_the_project_out_again(signed, unsigned, tmp_path):
    assert verify(signed.once, "--extract", tmp_path / "out")["contents"]["status"] == "pass"
    extracted = Folder(tmp_path / "out")
    assert "evidence/land-survey.txt" in extracted.snapshot()
    assert extracted.snapshot().items() <= unsigned.snapshot().items()
    assert extracted.calc().data == json.loads(unsigned.read("site/2023/results.json"))
    assert sitegen("verify", signed.once, "--extract", extracted.path).exit_code == 2


def test_an_attachment_must_match_its_hash(report, sign, tmp_path):
    forgery = Forgery(report).edit("evidence/land-survey.txt", b"e", b"a")
    forgery.writer.add_attachment("extra.txt", b"more")
    verdict = verify(sign(forgery.save(report)), "--extract", tmp_path / "out")
    assert faults(verdict) == {"contents": {"evidence/land-survey.txt", "extra.txt", None}}
    assert not (tmp_path / "out").exists()


def test_the_results_must_follow_from_the_inputs(report, sign):
    forgery = Forgery(report).edit("results.json", b"2796.366144", b"2796.366145")
    forgery.edit("results.json", b'"credits": ', b'"credits": 1')
    assert faults(verify(sign(forgery.rehash().save(report)))) == {
        "recomputation": {CHANGE, "credits"}
    }


def without_checks(report):
    """A forgery that lacks a passed check and a warning, and their ids."""
    forgery = Forgery(report)
    results = json.loads(forgery.files["results.json"].content)
    by_status = {one["status"]: id for id, one in results["checks"].items()}
    dropped = by_status["pass"], by_status["warning"]
    results["checks"] = {id: one for id, one in results["checks"].items() if id not in dropped}
    forgery.files["results.json"].content = json.dumps(results).encode()
    return forgery.rehash(), dropped


def test_a_check_may_not_be_dropped(report, sign):
    forgery, dropped = without_checks(report)
    assert faults(verify(sign(forgery.save(report)))) == {"recomputation": set(dropped)}


def test_another_version_may_lack_checks_but_the_unmet_are_named(report, sign):
    forgery, (_, unmet) = without_checks(report)
    forgery.manifest["program"] = "sitegen 0.9"
    verdict = verify(sign(forgery.save(report)))
    assert faults(verdict) == {}
    assert "lacks 2 checks" in findings(verdict, "recomputation")
    assert "names sitegen 0.9" in findings(verdict, "recomputation")
    assert [one["id"] for one in verdict["recomputation"]["findings"] if one["id"]] == [unmet]


def test_a_withheld_file_that_nothing_reads_does_not_stop_the_recomputation(report):
    forgery = Forgery(report).edit("project.toml", b"480", b"430").rehash()
    phantom = {"name": "a.csv", "original": "a.csv", "role": "table", "attachment": None}
    forgery.manifest["files"].append(forgery.listed("project.toml") | phantom)
    verdict = verify(forgery.save(report))
    assert {"a.csv", CHANGE} <= faults(verdict)["recomputation"]
    assert "EX-001, 2023-01-01 to 2023-12-31: no check" in findings(verdict, "recomputation")


def test_the_pages_must_follow_from_the_attachments(report, sign, bamboo):
    bamboo.edit("project.toml", "480", "430")
    forgery = Forgery(report).edit("project.toml", b"480", b"430")
    forgery.files["results.json"].content = json.dumps(bamboo.calc().data).encode()
    verdict = verify(sign(forgery.rehash().save(report)))
    assert set(faults(verdict)) == {"recomputation"}
    assert {AREA, CHANGE, "headline", "project/total"} <= faults(verdict)["recomputation"]
    assert "results.json has" not in findings(verdict, "recomputation")


def misprinted(html):
    """One number of each kind, each at one place only."""
    for pattern, new in (
        (rf'(data-value="{re.escape(CHANGE)}">)2,796.3661', "2,796.3662"),
        (rf'(data-value="{re.escape(AREA)}">)480', "4800"),
        (r'(href="#tool16/2023/SOC_REF\[north\]">)47(?=<)', "74"),
        (r'(data-value="headline">(?:<a [^>]*>)?)[\d,]+', "99,999"),
        (r'(href="#project/issuable">)(?=[\d,]+<)', "1"),
    ):
        html, count = re.subn(pattern, rf"\g<1>{new}", html, count=1)
        assert count, pattern
    return html


def test_a_number_altered_in_the_build_is_named(bamboo, people, monkeypatch):
    honest = pdf.render

    def render(template, **context):
        html = honest(template, **context)
        return misprinted(html) if template == "report.html" else html

    monkeypatch.setattr(pdf, "render", render)
    sitegen("build", bamboo.path, "--period", "2023", "--key", people.proponent)
    verdict = verify(bamboo.path / PDF)
    named = {
        AREA,
        CHANGE,
        "tool16/2023/SOC_REF[north]",
        "headline",
        "project/total",
        "project/issuable",
    }
    assert faults(verdict) == {"recomputation": named}
    assert "page 1 shows 99,999, but the inputs give 40,987" in findings(verdict, "recomputation")


def test_a_number_laid_over_the_cover_s_is_found(report, sign):
    forgery = Forgery(report)
    _, left, bottom, _, top = next(
        one for one in forgery.manifest["figures"] if one["ids"] == ["headline"]
    )["boxes"][0]
    page, content = forgery.writer.pages[0], ContentStream(None, None)
    font = next(iter(page["/Resources"]["/Font"]))
    laid = f"\nQ BT {font} 30 Tf {left + 1} {(bottom + top) / 2} Td <0030> Tj ET"
    content.set_data(b"q\n" + page.get_contents().get_data() + laid.encode())
    page.replace_contents(content)
    assert "Page 1 is not as it was built" in findings(verify(forgery.save(report)), "contents")
    assert faults(verify(sign(forgery.rehash().save(report)))) == {
        "recomputation": {"headline", "project/total"}
    }


def test_a_figure_cannot_be_left_out_or_covered(report):
    forgery = Forgery(report)
    forgery.manifest["figures"] = [
        one for one in forgery.manifest["figures"] if CHANGE not in one["ids"]
    ]
    forgery.writer.add_annotation(0, FreeText(text="99,999", rect=(50, 500, 200, 600)))
    verdict = verify(forgery.save(report))
    assert CHANGE in faults(verdict)["recomputation"]
    assert "Page 1 has an annotation" in findings(verdict, "contents")


@pytest.mark.parametrize(
    "name",
    ["../out.txt", "{}/out.txt", "a\\..\\..\\b", "C:b", ".git/config", "project.toml/a", "a\0"],
)
def test_an_unsafe_name_is_refused_before_anything_is_written(report, tmp_path, name):
    forgery = Forgery(report)
    forgery.listed("evidence/land-survey.txt")["name"] = name.format(tmp_path)
    verdict = verify(forgery.save(report), "--extract", tmp_path / "out")
    assert "manifest.json is refused" in findings(verdict, "contents")
    assert list(tmp_path.iterdir()) == [report]


@pytest.mark.parametrize(
    ("module", "limit", "said"),
    [
        (attachments, "MOST_FILES", "More than 2 files"),
        (attachments, "LARGEST_TOTAL", "more than 2 bytes"),
        (attachments, "LARGEST_FILE", "LimitReached"),
    ],
)
def test_sizes_and_counts_are_limited(report, monkeypatch, module, limit, said):
    monkeypatch.setattr(module, limit, 2)
    assert said in findings(verify(report), "contents")


def test_attachments_that_cannot_be_used_are_faults(report):
    forgery = Forgery(report).edit("project.toml", b"480", b"oops").edit("results.json", b"{", b"[")
    said = findings(verify(forgery.rehash().save(report)), "recomputation")
    assert "cannot be calculated" in said
    assert "results.json is missing or damaged" in said
    blank = PdfWriter()
    blank.add_blank_page(100, 100)
    blank.write(report)
    assert set(faults(verify(report))) == {"integrity", "contents", "recomputation"}


def test_a_project_s_file_may_be_named_like_ours(folder, tmp_path):
    plantation(folder.write("results.json", "theirs").write("manifest.json", "theirs too"))
    folder.edit("project.toml", '"So."', '"So.", evidence = ["results.json", "manifest.json"]')
    assert sitegen("build", folder.path).exit_code == 0
    assert set(faults(verify(folder.path / PDF, "--extract", tmp_path / "out"))) == {"integrity"}
    assert Folder(tmp_path / "out").read("results.json") == "theirs"


def test_a_report_of_the_first_format_still_verifies():
    """It stands for the reports that people have signed, so it is never built again."""
    verdict = verify(Path(__file__).with_name("first_format.pdf"))
    assert (faults(verdict), verdict["recomputed"]) == ({}, True)
