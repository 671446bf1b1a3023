"""The site in Chromium, from file:// and from a sub-path."""

import csv
import re
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.support import Folder, sitegen
from tests.tool16.projects import NO_NITROGEN, stratum, tool16

DESKTOP, PHONE = {"width": 1280, "height": 800}, {"width": 360, "height": 740}


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    example = Folder.example("bamboo-power", tmp_path_factory.mktemp("browsed"))
    assert sitegen("build", example.path, "--no-pdf").exit_code == 0
    return example


@pytest.fixture(params=["file", "sub-path"])
def site(request, built):
    if request.param == "file":
        yield (built.path / "site").as_uri()
        return
    handler = partial(SimpleHTTPRequestHandler, directory=built.path.parent)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/bamboo-power/site"
        server.shutdown()


@pytest.fixture
def visit(browser):
    """Opens a page. A console error, or a request beyond the site, fails the test."""
    faults, contexts = [], []

    def open_page(site, path, **options):
        contexts.append(browser.new_context(**{"viewport": DESKTOP, **options}))
        page = contexts[-1].new_page()
        page.on("pageerror", faults.append)
        page.on("requestfailed", faults.append)
        page.on("console", lambda said: said.type == "error" and faults.append(said.text))
        page.on("request", lambda r: r.url.startswith((site, "blob:")) or faults.append(r.url))
        page.goto(f"{site}/{path}")
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert faults == []


def downloaded(page, holder):
    with page.expect_download() as download:
        holder.get_by_role("button", name="Download CSV").click()
    return list(csv.reader(download.value.path().read_text("utf-8-sig").splitlines()))


def violations(page):
    found = (
        Axe()
        .run(page, options={"resultTypes": ["violations"], "preload": False})
        .response["violations"]
    )
    return [(one["id"], [node["html"][:150] for node in one["nodes"][:3]]) for one in found]


@pytest.mark.parametrize("scripts", [True, False])
def test_clicks_lead_from_the_total_to_an_input_and_its_evidence(visit, site, scripts):
    page = visit(site, "index.html", java_script_enabled=scripts)
    page.get_by_role("link", name="2023", exact=True).first.click()
    page.locator(".figure a").click()
    for printed in (
        "40,987",
        "40,987.5",
        "40,987.5",
        "40,987.5",
        "10,413.5",
        "5,899.1",
        "2,796.3",
        "480",
    ):
        page.locator(":target .working a").filter(has_text=printed).first.click()
    expect(page.locator(":target")).to_contain_text("GPS survey")
    page.locator(":target").get_by_role("link", name="evidence/land-survey.txt").click()
    expect(page.locator(":target a[download]")).to_be_in_viewport()


def test_focus_previews_a_value_and_the_tree_opens_to_its_line(visit, site):
    page = visit(site, "2023/index.html#tool16/2023/dSOC[north]")
    page.locator(":target .working").get_by_role("link", name="480").focus()
    for said in ("Area of the stratum", "480 ha", "GPS survey"):
        expect(page.get_by_role("tooltip")).to_contain_text(said)
    page.keyboard.press("Escape")
    expect(page.get_by_role("tooltip")).to_be_hidden()
    page.locator(".figure a").click()
    page.get_by_role("button", name="Open the tree").press("Enter")
    page.get_by_role("button", name="Open all").click()
    leaf = page.locator(".leaf").filter(has_text="project.toml, line 26").first
    expect(leaf).to_contain_text("evidence/land-survey.txt")
    expect(page.locator(".leaf").filter(has_text="Tropical, moist").first).to_be_visible()


@pytest.mark.parametrize(
    ("query", "found"),
    [("PE_SOC", "Equation (2)"), ("6(a)(ii)", "organic soil"), ("desalination", "6(c)")],
)
def test_search(visit, site, query, found):
    page = visit(site, "2023/index.html")
    page.get_by_role("searchbox").fill(query)
    expect(page.locator(".found a").first).to_contain_text(found)
    page.keyboard.press("Enter")
    expect(page.locator(":target")).to_be_in_viewport()


def test_filters_hide_checks_until_a_link_needs_one(visit, site):
    page = visit(site, "2023/index.html")
    passed = page.locator("[id='tool16/6(c)']")
    page.get_by_label("Kind").select_option("computed")
    expect(passed).to_be_hidden()
    page.get_by_label("Status").select_option("warning")
    page.evaluate("location.hash = 'tool16/6(c)'")
    expect(passed).to_be_in_viewport()


def test_a_long_table_is_paged_sorted_and_downloaded(visit, folder, tmp_path):
    rows = [stratum(f"s{n}", A_SOC=1000 + n) for n in range(119)] + [stratum('"=1+1"', A_SOC=5)]
    sitegen("build", tool16(folder, "\n".join(rows), NO_NITROGEN).path, "--no-pdf")
    page = visit((folder.path / "site").as_uri(), "2023/index.html#tool16/2023/dSOC[s110]")
    formula = page.locator(".formula:has(:target)")
    expect(page.locator(":target")).to_be_in_viewport()
    expect(formula.get_by_role("status")).to_have_text("101 to 120 of 120")
    formula.get_by_label("Order").select_option(label="Value, falling")
    expect(formula.locator("tr:visible")).to_have_count(50)
    expect(formula.locator("tr:visible").first).to_contain_text("s118")
    table = downloaded(page, formula)
    assert (len(table), table[-1][0], table[-1][2:]) == (121, "'=1+1", ["150.2505", "t C"])


@pytest.mark.parametrize(("viewport", "scheme"), [(DESKTOP, "light"), (PHONE, "dark")])
def test_no_accessibility_violation(visit, built, viewport, scheme):
    site = (built.path / "site").as_uri()
    for path in ("index.html", "2023/index.html#project/total"):
        page = visit(site, path, viewport=viewport, color_scheme=scheme)
        assert violations(page) == []
    page.get_by_role("button", name="Open the tree").click()
    assert violations(page) == []


def test_no_page_is_wider_than_a_phone(visit, example_site):
    site = example_site.path / "site"
    for path in site.glob("**/index.html"):
        page = visit(site.as_uri(), path.relative_to(site).as_posix(), viewport=PHONE)
        assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"], path


def test_only_a_click_outside_the_tree_closes_it(visit, built):
    page = visit((built.path / "site").as_uri(), "2023/index.html#project/total")
    page.get_by_role("button", name="Open the tree").click()
    box = page.get_by_role("dialog").bounding_box()
    page.mouse.click(box["x"] + 50, box["y"] + box["height"] - 20)
    expect(page.get_by_role("dialog")).to_be_visible()
    page.mouse.click(5, 5)
    expect(page.get_by_role("dialog")).to_be_hidden()


def test_a_default_s_buttons_are_no_part_of_its_meaning(visit, built):
    page = visit((built.path / "site").as_uri(), "2023/index.html#tool16/2023/dSOC[north]")
    link = page.locator("[id='tool16/2023/dSOC[north]'] .working").get_by_role("link", name="1.21")
    link.click()
    expect(page.locator(".defaults :target .tools")).to_be_visible()
    link.focus()
    link.hover()
    expect(page.get_by_role("tooltip")).to_contain_text("1.21")
    expect(page.get_by_role("tooltip")).not_to_contain_text("Copy link")
    page.get_by_role("searchbox").fill("copy link")
    expect(page.get_by_role("search").get_by_role("status")).to_have_text("0 found")


def test_a_printed_page_has_the_checks_that_a_filter_hides(visit, built):
    page = visit((built.path / "site").as_uri(), "2023/index.html")
    page.get_by_label("Kind").select_option("computed")
    page.get_by_label("Status").select_option("not applicable")
    page.emulate_media(media="print")
    expect(page.locator("[data-kind]:visible")).to_have_count(page.locator("[data-kind]").count())


def test_a_download_keeps_a_row_s_name_and_parts_a_cell_s_lines(visit, folder):
    rows = [stratum(f'"1,{n:03}"', A_SOC=1000 + n) for n in range(51)]
    for n in range(51):
        folder.write(f"evidence/{n}.txt", "Seen.")
    cited = [f"evidence/{n}.txt" for n in range(51)]
    rows.append(f'conditions."6(c)" = {{ met = true, basis = "So.", evidence = {cited} }}')
    sitegen("build", tool16(folder, "\n".join(rows), NO_NITROGEN, met=["35(a)"]).path, "--no-pdf")
    page = visit((folder.path / "site").as_uri(), "2023/index.html#tool16/2023/dSOC[1,000]")
    assert downloaded(page, page.locator(".formula:has(:target)"))[1][0] == "1,000"
    files = downloaded(page, page.locator("section:has(#files)"))
    assert [row for row in files[1:] if not re.search(r" [0-9a-f]{64}$", row[0])] == []
