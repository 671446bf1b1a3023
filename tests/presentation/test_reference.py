"""The reference pages."""

from urllib.parse import unquote

import pytest
from lxml import html

from calculators import registry
from calculators.engine import Check
from sitegen.report.reference.differences import Differences
from sitegen.report.reference.document import Document
from tests.support import sitegen
from tests.tool16.projects import tool16

VERSIONS = [(key, version) for key, versions in registry.VERSIONS.items() for version in versions]


@pytest.fixture(scope="module")
def pages(tmp_path_factory):
    out = tmp_path_factory.mktemp("reference")
    assert sitegen("reference", "--out", out).exit_code == 0
    return {path: html.fromstring(path.read_text(encoding="utf-8")) for path in out.glob("*.html")}


def page_named(pages, name):
    return next(page for path, page in pages.items() if path.name == name)


def words(element):
    return " ".join(element.text_content().split())


def test_no_link_is_dead_and_no_id_repeats(pages):
    assert len(pages) == len(VERSIONS) + 2
    ids = {path: page.xpath("//@id") for path, page in pages.items()}
    for path, page in pages.items():
        assert len(ids[path]) == len(set(ids[path]))
        for link in page.xpath("//a/@href | //script/@src | //link[@rel='stylesheet']/@href"):
            name, _, id = link.partition("#")
            target = path.parent / name if name else path
            assert target.is_file() and (not id or unquote(id) in ids[target]), link


@pytest.mark.parametrize(("key", "version"), VERSIONS)
def test_every_equation_check_and_reading_is_there(pages, key, version):
    methodology, page = registry.load(key, version), page_named(pages, f"{key}-{version}.html")
    labels = {methodology.statements[r].label for own in methodology.rules.values() for r in own}
    assert labels <= set(page.xpath("//p[@class='clause']/b/text()"))
    checks = [one for one in methodology.statements if isinstance(one, Check)]
    assert len(page.xpath("//table[contains(@class, 'checks')]/tbody/tr")) == len(checks)
    assert len(page.find_class("reading")) == len({one.key for one in methodology.readings})


def test_a_default_table_has_its_rows_and_columns(pages):
    page = page_named(pages, "tool16-04.0.html")
    (table,) = page.xpath("//h3[contains(., 'Appendix 1, Table 1')]/following::table[1]")
    heads, boreal = ([words(cell) for cell in row] for row in table.xpath(".//tr")[:2])
    found = dict(zip(heads, boreal, strict=True))
    assert (found["Row"], found["HAC soils"], found["LAC soils"]) == ("Boreal", "68", "–")


def test_differences_are_found_from_the_rules():
    old, new = (Document(registry.load("tool16", one)) for one in ("01.0", "04.0"))
    found, none = Differences(old, new), Differences(new, new)
    (was, now), *_ = (p for p in found.changed + found.renumbered if p[1].target.name == "PE_SOC")
    assert "Equation (3)" in was.clauses and "Equation (2)" in now.clauses
    assert found.changed and found.renumbered and found.inputs.only_new
    assert none.changed == none.renumbered == none.checks.only_old == none.rules.only_new == []


def test_a_site_has_only_the_documents_that_it_applies(folder):
    assert sitegen("build", tool16(folder).path, "--no-pdf").exit_code == 0
    names = {path.name for path in folder.path.glob("site/reference/*")}
    assert names == {"index.html", "tool16-04.0.html"}
    assert 'href="../reference/index.html"' in folder.read("site/2023/index.html")
    before = folder.snapshot()
    run = sitegen("reference", "--out", folder.path / "site")
    assert (run.exit_code, folder.snapshot()) == (2, before)
