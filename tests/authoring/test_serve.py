"""The preview as a user meets it: its own process, files that are saved, and a real browser."""

import http.client
import re
import subprocess
import sys
from contextlib import closing, contextmanager
from pathlib import Path

import pytest
from playwright.sync_api import expect

from sitegen.authoring.server import is_input
from tests.browser.chromium import launched
from tests.support import sitegen

ROOT = Path(__file__).parent.parent.parent
TITLE = "Bamboo and rice husk power plant"
LIME = "[tool16.2023.amendments.lime]"
expect.set_options(timeout=60_000)


@contextmanager
def served(project):
    command = [sys.executable, "-m", "sitegen", "serve", project.path, "--port", "0"]
    with subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE, text=True) as process:
        try:
            lines = (re.search(r"http://127\.0\.0\.1:(\d+)/", line) for line in process.stdout)
            yield int(next(filter(None, lines))[1])
        finally:
            process.terminate()


def get(port, path, **headers):
    with closing(http.client.HTTPConnection("127.0.0.1", port, timeout=60)) as connection:
        connection.request("GET", path, headers=headers)
        response = connection.getresponse()
        return response.status, response.read(), response.headers


@pytest.fixture
def page():
    with launched() as browser:
        yield browser.new_page()


def test_a_save_renews_the_page_in_its_place_even_after_an_error(bamboo, page):
    with served(bamboo) as port:
        page.goto(f"http://127.0.0.1:{port}/")
        page.get_by_role("link", name="2023", exact=True).click()
        expect(page.locator("h1")).to_contain_text(TITLE)
        page.locator("nav a[href^='#']").nth(2).click()
        mark = "document.getElementById('tool16/2023/PE_SF')"
        page.evaluate(f"document.fonts.ready.then(() => {mark}.scrollIntoView())")
        top = f"{mark}?.getBoundingClientRect().top"
        in_place = f"scrollY > 1000 && Math.abs({top} - {page.evaluate(top)}) < 2"

        bamboo.edit("project.toml", "Bamboo and", "Willow and " * 20)  # moves all below it
        expect(page.locator("h1")).to_contain_text("Willow and")
        page.wait_for_function(in_place)

        bamboo.edit("periods/2023.toml", "A_FTM", '"<i>A_FMT"')
        alert = page.get_by_role("alert")
        expect(alert).to_contain_text("periods/2023.toml, line")
        expect(alert).to_contain_text('"<i>A_FMT" is not a key')
        assert "40,987" not in page.content()

        bamboo.edit("periods/2023.toml", '"<i>A_FMT"', "A_FTM")
        expect(page.locator(".verdict .figure")).to_contain_text("40,987")
        page.wait_for_function(in_place)


@pytest.mark.parametrize(
    "old, new, is_loaded_again",
    [
        ("A_FTM = 940", "A_FTM = 957", False),
        (LIME, f'{LIME[:-1]}2]\nagent = "urea"\nq_SA = 1\nA_SA = 10\n{LIME}', False),
        (f'{LIME}\nagent = "limestone"\nq_SA = 1.5\nA_SA = 480', "", False),
        ("A_FTM = 940", 'A_FTM = 940\nconditions."6(c)" = { met = false, basis = "<b>" }', True),
    ],
    ids=["number", "added row", "removed row", "failed check"],
)
def test_a_renewed_page_is_the_page_that_loading_gives(bamboo, page, old, new, is_loaded_again):
    content = "document.querySelector('main').innerHTML"
    with served(bamboo) as port:
        page.goto(f"http://127.0.0.1:{port}/2023/")
        page.get_by_role("searchbox").fill("957")
        page.get_by_role("searchbox").fill("")
        page.evaluate("window.isSamePage = true")
        before = page.evaluate(content)
        bamboo.edit("periods/2023.toml", old, new)
        expect(page.locator(".verdict .figure")).not_to_contain_text("40,987")
        page.wait_for_function("document.readyState === 'complete'")
        renewed = page.evaluate(content)
        assert page.evaluate("!window.isSamePage") == is_loaded_again
        page.get_by_role("searchbox").fill("957")
        found = page.locator(".found").inner_text()

        page.reload()
        assert before != renewed == page.evaluate(content)
        page.get_by_role("searchbox").fill("957")
        assert page.locator(".found").inner_text() == found


def test_a_picture_that_is_saved_again_is_shown_again(bamboo, page):
    picture = '<svg xmlns="http://www.w3.org/2000/svg" width="{}" height="20"/>'
    bamboo.write("content/map.svg", picture.format(100))
    bamboo.write("content/description.md", "![The site](map.svg)")
    with served(bamboo) as port:
        page.goto(f"http://127.0.0.1:{port}/2023/")
        expect(page.get_by_alt_text("The site")).to_have_js_property("naturalWidth", 100)
        bamboo.write("content/map.svg", picture.format(250))
        expect(page.get_by_alt_text("The site")).to_have_js_property("naturalWidth", 250)


def test_a_project_that_starts_broken_is_served_once_it_is_mended(bamboo, page):
    bamboo.edit("project.toml", "format = 1", "format = ")
    with served(bamboo) as port:
        page.goto(f"http://127.0.0.1:{port}/")
        expect(page.get_by_role("alert")).to_contain_text("not valid TOML")
        # As Excel and many editors save: a new file takes the old one's name.
        bamboo.write("~saved", bamboo.read("project.toml").replace("format = ", "format = 1"))
        (bamboo.path / "~saved").replace(bamboo.path / "project.toml")
        expect(page.locator("h1")).to_contain_text(TITLE)


def test_it_serves_the_site_alone_and_writes_nothing(bamboo):
    assert sitegen("build", bamboo.path, "--no-pdf").exit_code == 0
    bamboo.write("key.p12", "secret").write("site/2023/report.pdf", "signed")
    before = bamboo.snapshot()
    with served(bamboo) as port:
        for name in ("2023/results.json", "2023/files/project.toml", "assets/site.css"):
            assert get(port, f"/{name}")[:2] == (200, before[f"site/{name}"])
        outside = (
            "/key.p12", "/project.toml", "/2023/report.pdf", "/ledger/2023.txt",
            "/2023/files/../../key.p12", "/2023/files/%2e%2e/key.p12", "/assets/../page.html",
        )  # fmt: skip
        assert [path for path in outside if get(port, path)[0] != 404] == []
        assert get(port, "/", Host="other.example")[0] == 403
        assert get(port, "/", Host=f"localhost:{port}")[0] == 200
        headers = get(port, "/2023/files/evidence/land-survey.txt")[2]
        assert "sandbox" in headers["Content-Security-Policy"]

        taken = sitegen("serve", bamboo.path, "--port", port)
        assert taken.exit_code == 2
        assert f"--port {port}: The port cannot be used" in taken.stderr
    assert bamboo.snapshot() == before


def test_a_folder_without_a_project_is_refused(tmp_path):
    run = sitegen("serve", tmp_path)
    assert (run.exit_code, "sitegen init" in run.stderr) == (2, True)


def test_only_inputs_are_watched():
    inputs = ["project.toml", "data/site/a.xlsx"]
    others = ["site/index.html", "ledger/2023.txt", ".git/index", "data/~$a.xlsx", "a.toml~"]
    assert [name for name in inputs + others if is_input(Path(name))] == inputs
