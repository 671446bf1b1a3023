"""Times `sitegen serve` from a save until Chromium has painted the new page, and `sitegen --help`.

python -m benchmarks.preview [EXAMPLE ...]
"""

import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from playwright.sync_api import Page, sync_playwright

from sitegen.resources import EXAMPLES

SITEGEN = [sys.executable, "-m", "sitegen"]
RUNS = 9
PAINTED = "new Promise(done => requestAnimationFrame(() => setTimeout(done)))"


def save_to_page(project: Path, page: Page) -> list[float]:
    file, times = project / "project.toml", []
    text = file.read_text(encoding="utf-8")
    command = [*SITEGEN, "serve", str(project), "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            page.goto(next(filter(None, (re.search(r"http\S+", s) for s in server.stdout)))[0])
            page.goto(page.url + str(page.locator("tbody a").first.get_attribute("href")))
            for run in range(RUNS):
                time.sleep(1)
                started = time.perf_counter()
                with page.expect_event("load"):
                    file.write_text(text.replace('title = "', f'title = "{run} '), encoding="utf-8")
                page.evaluate(PAINTED)
                times.append(time.perf_counter() - started)
                assert page.title().startswith(f"{run} ")
        finally:
            server.terminate()
    return times


def first_help() -> float:
    started = time.perf_counter()
    subprocess.run([*SITEGEN, "--help"], capture_output=True, check=True)
    return time.perf_counter() - started


def report(name: str, times: list[float]) -> None:
    print(f"{name}: median {statistics.median(times):.2f} s, least {min(times):.2f} s")


if __name__ == "__main__":
    report("--help", [first_help() for _ in range(RUNS)])
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        for name in sys.argv[1:] or ["bamboo-power"]:
            copy = shutil.copytree(EXAMPLES / name, Path(folder, name))
            report(name, save_to_page(copy, browser.new_page()))
