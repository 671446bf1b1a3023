import pytest

from tests.browser.chromium import launched


@pytest.fixture(scope="module")
def browser():
    with launched() as chromium:
        yield chromium
