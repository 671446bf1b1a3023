"""The reference pages, and a report with the proponent's text and colour, in Chromium."""

import pytest

from tests.browser.test_site import DESKTOP, PHONE, violations, visit
from tests.presentation.pictures import svg
from tests.support import Folder, sitegen

__all__ = ["visit"]
LOOKS = [{"viewport": DESKTOP}, {"viewport": PHONE, "color_scheme": "dark"}]
FITS = "document.documentElement.scrollWidth <= innerWidth"


@pytest.fixture(scope="module")
def reference(tmp_path_factory):
    out = tmp_path_factory.mktemp("reference")
    assert sitegen("reference", "--out", out).exit_code == 0
    return out


@pytest.mark.parametrize("look", LOOKS)
def test_every_reference_page_fits_and_is_accessible(visit, reference, look):
    found = {}
    for path in sorted(reference.glob("*.html")):
        page = visit(reference.as_uri(), path.name, **look)
        found[path.name] = (page.evaluate(FITS), violations(page))
    assert found and {name: one for name, one in found.items() if one != (True, [])} == {}


def test_search_leads_to_an_equation(visit, reference):
    page = visit(reference.as_uri(), "tool16-04.0.html")
    page.get_by_role("searchbox").fill("Equation (2)")
    page.locator(".found a").first.click()
    assert "PE_SOC" in page.locator(":target").get_attribute("id")


@pytest.mark.parametrize("look", LOOKS)
def test_the_proponents_text_and_a_pale_accent_are_accessible(visit, tmp_path, look):
    farms = Folder.example("terrace-farms", tmp_path).write("logo.svg", svg())
    farms.append("project.toml", '[report]\nlogo = "logo.svg"\naccent = "#ff0"')
    assert sitegen("build", farms.path, "--no-pdf").exit_code == 0
    page = visit((farms.path / "site").as_uri(), "2021-22/index.html", **look)
    assert page.evaluate("[...document.images].map((one) => one.width > 9)") == [True, True]
    page.evaluate(
        "document.querySelectorAll('section:not(:has(.own-text))').forEach(s => s.remove())"
    )
    assert (page.evaluate(FITS), violations(page)) == (True, [])
