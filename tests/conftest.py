import gc

import pytest
from hypothesis import settings

from sitegen.audit.keys import generate_key
from tests.support import EXAMPLE_NAMES, Folder, sitegen

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


def pytest_sessionfinish():
    gc.freeze()  # a last collection takes so long that xdist would interrupt its workers


@pytest.fixture
def folder(tmp_path):
    return Folder(tmp_path / "project")


@pytest.fixture
def bamboo(tmp_path):
    return Folder.example("bamboo-power", tmp_path)


@pytest.fixture(scope="session", params=EXAMPLE_NAMES)
def example_site(request, tmp_path_factory):
    """Each example, built without PDFs. Tests only read it."""
    example = Folder.example(request.param, tmp_path_factory.mktemp("example"))
    run = sitegen("build", example.path, "--no-pdf")
    assert run.exit_code in (0, 1), run.stderr
    return example


@pytest.fixture(scope="session")
def unsigned(tmp_path_factory):
    """bamboo-power with the PDF of 2023. Tests only read it."""
    example = Folder.example("bamboo-power", tmp_path_factory.mktemp("unsigned"))
    assert sitegen("build", example.path, "--period", "2023").exit_code == 0
    return example


@pytest.fixture(scope="session")
def key_file(tmp_path_factory):
    """A self-signed key with the passphrase "secret"."""
    return generate_key(tmp_path_factory.mktemp("key") / "key.p12", "Example Ltd", "secret").path
