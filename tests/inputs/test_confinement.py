"""Nothing leaves the project by a link, or by a key under another name."""

import pytest

from tests.support import sitegen


@pytest.mark.parametrize("name", ["ledger", "seals", "ledger/2023.txt"])
def test_what_the_program_writes_is_no_link_to_elsewhere(bamboo, tmp_path, name):
    (outside := tmp_path / "outside").mkdir()
    (bamboo.path / name).parent.mkdir(exist_ok=True)
    (bamboo.path / name).symlink_to(outside)
    run = sitegen("build", bamboo.path, "--no-pdf")
    assert (run.exit_code, list(outside.iterdir())) == (2, [])
    assert f"{name}: This link leads out" in run.stderr


def test_a_renamed_key_is_no_evidence(bamboo, key_file):
    bamboo.write("evidence/land-survey.txt", key_file.read_bytes())
    assert "looks like a private key" in bamboo.error()
