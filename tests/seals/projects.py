"""Projects with sealed periods, and Git repositories."""

import os
import subprocess

from sitegen.audit.seal import recording
from sitegen.audit.seal.signed_report import SignedReport
from sitegen.inputs.seal_format import Signature
from sitegen.outputs.results_json import results_data, to_json
from tests.support import sitegen
from tests.tool16.projects import tool16

PASSPHRASE = {"SITEGEN_KEY_PASSPHRASE": "secret"}


def year(folder, name, BE, PE=0, more=""):
    table = f"[tool16.{name}]\nBE = {BE}\nPE_other = {PE}\n{more}"
    return folder.period(table, str(name), f"{name}-01-01", f"{name}-12-31")


def three_years(folder):
    tool16(folder)
    for name, BE in ((2023, 1000), (2024, 500), (2025, 300)):
        year(folder, name, BE)
    return folder


def stand_in(path, result):
    """For the signed report, where a test is about what follows the seal. PDFs are slow."""
    signer = Signature(
        name="Example Ltd", issuer="Example Ltd", is_self_signed=True, fingerprint=""
    )
    inputs = {file.name: file.data for file in result.period.files}
    return SignedReport(b"%PDF-", [signer], to_json(results_data(result)).encode(), inputs)


def seal(folder, *periods, patch):
    with patch.context() as patched:
        patched.setattr(recording, "signed_report", stand_in)
        for period in periods:
            run = sitegen("seal", folder.path, period)
            assert run.exit_code == 0, run.output
    return folder


def restate(folder, period, reason="A ticket was counted twice."):
    run = sitegen("seal", folder.path, period, "--restate", reason)
    assert run.exit_code == 0, run.output
    return run.output


def git(folder, *arguments):
    identity = ("-c", "user.name=Example", "-c", "user.email=example@example.org")
    env = os.environ | {"GIT_CONFIG_GLOBAL": os.devnull, "GIT_CONFIG_NOSYSTEM": "1"}
    command = ["git", "-C", str(folder.path), *identity, *map(str, arguments)]
    return subprocess.run(command, env=env, check=True, capture_output=True).stdout.decode()


def committed(folder):
    git(folder, "init", "-q")
    git(folder, "add", ".")
    git(folder, "commit", "-qm", "Add the project")
    return folder
