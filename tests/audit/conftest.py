import shutil
from types import SimpleNamespace

import pytest

from tests.audit.authority import Holder, timestamps
from tests.outputs.test_pdf import PDF
from tests.support import sitegen


@pytest.fixture(scope="session")
def people(tmp_path_factory):
    """An RSA proponent and an ECDSA verifier, two steps below one root."""
    home = tmp_path_factory.mktemp("people")
    root = Holder("Example Root", role="authority")
    issuer = Holder("Example Issuer", root, "authority")
    return SimpleNamespace(
        issuer=issuer,
        root=root.save(home / "root.crt"),
        clock=Holder("Example Clock", root, "timestamps", "rsa"),
        proponent=Holder("Example Ltd", issuer, kind="rsa").save(home / "proponent.p12"),
        verifier=Holder("Example Verifier", issuer).save(home / "verifier.pem"),
    )


@pytest.fixture(scope="session")
def signed(unsigned, people, tmp_path_factory):
    """bamboo-power's report, signed and then countersigned, with timestamps."""
    home = tmp_path_factory.mktemp("signed")
    once, twice = home / "once.pdf", home / "twice.pdf"
    with timestamps(people.clock) as url:
        for source, path, key in (
            (unsigned.path / PDF, once, people.proponent),
            (once, twice, people.verifier),
        ):
            shutil.copy(source, path)
            assert sitegen("sign", path, "--key", key, "--timestamp", url).exit_code == 0
    return SimpleNamespace(once=once, twice=twice)


@pytest.fixture
def sign(people):
    def honestly(path, key=people.proponent):
        run = sitegen("sign", path, "--key", key)
        assert run.exit_code == 0, run.stderr
        return path

    return honestly


@pytest.fixture
def report(unsigned, tmp_path):
    return shutil.copy(unsigned.path / PDF, tmp_path / "report.pdf")
