"""The system's own browser, since Playwright's would have to be downloaded."""

import shutil
from contextlib import closing, contextmanager

from playwright.sync_api import sync_playwright

NAMES = ("chromium", "chromium-browser", "google-chrome")


@contextmanager
def launched():
    path = next(filter(None, map(shutil.which, NAMES)), None)
    assert path, f"Put one of {NAMES} on the PATH."
    with sync_playwright() as tool, closing(tool.chromium.launch(executable_path=path)) as browser:
        yield browser
