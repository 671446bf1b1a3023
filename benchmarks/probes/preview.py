"""`sitegen serve` on bamboo-power, from a save until Chromium has painted the new page."""

import json
import re
import shutil
import subprocess
import sys
import time
from pathlib import Path

from playwright.sync_api import Page, sync_playwright

from benchmarks.measure import sitegen

RUNS = 7
# Notes when the frame that follows a load, or a change in place, is done.
WATCH = """for (const event of ["load", "renewed"]) addEventListener(event, () =>
  requestAnimationFrame(() => setTimeout(() => console.log(Date.now()))))"""
# What is replaced in the period's file, and by what. A further row adds elements to the page.
LIME = "[tool16.2023.amendments.lime]"
EDITS = {
    "number": ("A_FTM = 940", "A_FTM = 957"),
    "row": (LIME, f'[tool16.2023.amendments.new]\nagent = "urea"\nq_SA = 1\nA_SA = 10\n{LIME}'),
}


def save_to_page(project: Path, page: Page, edit: str) -> list[float]:
    file, times = project / "periods/2023.toml", []
    text, (old, new) = file.read_text(encoding="utf-8"), EDITS[edit]
    command = sitegen("serve", project, "--port", 0)
    page.add_init_script(WATCH)
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            page.goto(next(filter(None, (re.search(r"http\S+", s) for s in server.stdout)))[0])
            page.goto(page.url + str(page.locator("tbody a").first.get_attribute("href")))
            for run in range(RUNS):
                page.wait_for_timeout(1000)
                before = page.locator("main").text_content()
                started = time.time()
                with page.expect_console_message() as painted:
                    edited = text if run % 2 else text.replace(old, new)
                    file.write_text(edited, encoding="utf-8")
                times.append(int(painted.value.text) / 1000 - started)
                assert page.locator(".verdict").count()
                assert page.locator("main").text_content() != before
        finally:
            server.terminate()
    return times


if __name__ == "__main__":
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        print(json.dumps(save_to_page(Path(sys.argv[1]), browser.new_page(), sys.argv[2])))
