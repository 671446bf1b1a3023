import io
import subprocess

from cryptography.hazmat.primitives import serialization as formats
from cryptography.hazmat.primitives.asymmetric import ec
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign import fields, signers

from sitegen.audit.keys import self_signed
from tests.outputs.test_pdf import PDF, text_of
from tests.support import sitegen
from tests.tool16.projects import tool16

SECRET = {"SITEGEN_KEY_PASSPHRASE": "secret"}


def pdfsig(path):
    return subprocess.run(["pdfsig", path], capture_output=True, text=True).stdout


def pem_file(path, matching=True):
    key, other = (ec.generate_private_key(ec.SECP256R1()) for _ in range(2))
    certificate = self_signed(key if matching else other, "Example Verifier")
    private = key.private_bytes(
        formats.Encoding.PEM, formats.PrivateFormat.PKCS8, formats.NoEncryption()
    )
    path.write_bytes(private + certificate.public_bytes(formats.Encoding.PEM))
    return path


def test_keygen_makes_a_private_file_and_replaces_none(tmp_path):
    path = tmp_path / "key.p12"
    assert sitegen("keygen", path, "--name", "Example", env=SECRET).exit_code == 0
    assert path.stat().st_mode & 0o777 == 0o600
    before = path.read_bytes()
    assert sitegen("keygen", path, "--name", "Other", env=SECRET).exit_code == 2
    assert path.read_bytes() == before


def test_proponent_then_verifier_then_nobody(report, key_file, tmp_path):
    unsigned = report.read_bytes()
    assert sitegen("sign", report, "--key", key_file, env=SECRET).exit_code == 0
    assert report.read_bytes().startswith(unsigned)
    for said in ("Signature is Valid", "- Total document signed", "ETSI.CAdES.detached"):
        assert said in pdfsig(report)
    assert text_of(report).count("Not signed") == 1
    assert "Self-signed certificate" in text_of(report)
    assert sitegen("sign", report, "--key", pem_file(tmp_path / "key.pem")).exit_code == 0
    assert pdfsig(report).count("Signature is Valid") == 2
    assert "Not signed" not in text_of(report)
    assert (
        "no empty signature field" in sitegen("sign", report, "--key", key_file, env=SECRET).stderr
    )


def test_an_altered_report_is_not_countersigned(report, key_file):
    sitegen("sign", report, "--key", key_file, env=SECRET)
    report.write_bytes(report.read_bytes() + b"% more\n")
    assert "changed after" in sitegen("sign", report, "--key", key_file, env=SECRET).stderr


def test_a_report_that_another_program_locked_is_refused(report, key_file):
    first = signers.SimpleSigner.load_pkcs12(key_file, passphrase=b"secret")
    lock = signers.PdfSignatureMetadata(
        "Proponent", certify=True, docmdp_permissions=fields.MDPPerm.NO_CHANGES
    )
    writer = IncrementalPdfFileWriter(io.BytesIO(report.read_bytes()))
    report.write_bytes(locked := signers.sign_pdf(writer, lock, first).getvalue())
    run = sitegen("sign", report, "--key", key_file, env=SECRET)
    assert (run.exit_code, "forbids all changes" in run.stderr) == (2, True)
    assert report.read_bytes() == locked


def test_what_is_no_pdf_or_no_pair_is_refused(report, key_file, tmp_path):
    assert "not a PDF" in sitegen("sign", key_file, "--key", key_file, env=SECRET).stderr
    mismatched = pem_file(tmp_path / "key.pem", matching=False)
    assert "no certificate for its key" in sitegen("sign", report, "--key", mismatched).stderr


def test_build_signs_and_a_wrong_passphrase_changes_nothing(folder, key_file):
    assert sitegen("build", tool16(folder).path, "--key", key_file, env=SECRET).exit_code == 0
    assert "- Total document signed" in pdfsig(folder.path / PDF)
    assert "with a self-signed certificate" in folder.read("site/2023/index.html")
    before = folder.edit("project.toml", "Test", "Renamed").snapshot()
    run = sitegen("build", folder.path, "--key", key_file, env={"SITEGEN_KEY_PASSPHRASE": "oops"})
    assert (run.exit_code, "oops" in run.output) == (2, False)
    assert folder.snapshot() == before
    assert "was signed" in sitegen("build", folder.path, "--no-pdf").stderr
    assert not (folder.path / PDF).exists()
