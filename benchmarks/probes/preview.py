"""`sitegen serve` on a project, from a save until Chromium has the new page, or has painted it."""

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
PAINTED = "new Promise(done => requestAnimationFrame(() => setTimeout(done)))"
RECEIVED = "performance.timeOrigin + performance.getEntriesByType('navigation')[0].responseEnd"


def save_to_page(project: Path, page: Page, until: str) -> list[float]:
    file, times = project / "project.toml", []
    text = file.read_text(encoding="utf-8")
    command = sitegen("serve", project, "--port", 0)
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            page.goto(next(filter(None, (re.search(r"http\S+", s) for s in server.stdout)))[0])
            page.goto(page.url + str(page.locator("tbody a").first.get_attribute("href")))
            for run in range(RUNS):
                time.sleep(1)
                started = time.time()
                with page.expect_event("load"):
                    file.write_text(text.replace('title = "', f'title = "{run} '), encoding="utf-8")
                page.evaluate(PAINTED)
                ended = time.time() if until == "painted" else page.evaluate(RECEIVED) / 1000
                times.append(ended - started)
                assert page.title().startswith(f"{run} ")
        finally:
            server.terminate()
    return times


if __name__ == "__main__":
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        print(json.dumps(save_to_page(Path(sys.argv[1]), browser.new_page(), sys.argv[2])))
