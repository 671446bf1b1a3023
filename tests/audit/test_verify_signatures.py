import io
import subprocess
from datetime import UTC, datetime, timedelta

import pytest
from pyhanko.pdf_utils.generic import StreamObject
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign import signers

from sitegen.audit.keys import Key, load_key
from sitegen.audit.signing import sign_pdf, simple_signer
from tests.audit.authority import Holder, timestamps
from tests.audit.reports import faults, findings, verify
from tests.support import sitegen
from tests.tool16.projects import tool16


def test_a_countersigned_report_verifies(signed, people):
    verdict = verify(signed.twice, "--trust", people.root)
    assert (verdict["status"], verdict["recomputed"]) == ("pass", True)
    assert [(one["field"], one["signer"], one["trusted"]) for one in verdict["signatures"]] == [
        ("Proponent", "Example Ltd", True),
        ("Verifier", "Example Verifier", True),
    ]
    assert findings(verdict, "identity").count("by Example Clock") == 2
    said = subprocess.run(["pdfsig", signed.twice], capture_output=True, text=True).stdout
    assert (said.count("Signature is Valid"), said.count("- Total document signed")) == (2, 1)


def test_without_trust_is_a_warning_and_the_wrong_trust_a_fault(signed, tmp_path):
    run = sitegen("verify", signed.once)
    assert run.exit_code == 0
    for said in ("Identity: warning", "Verifier: not signed", "verifies, with warnings"):
        assert said in run.stdout
    namesake = Holder("Example Root", role="authority").save(tmp_path / "other.der")
    assert set(faults(verify(signed.once, "--trust", namesake))) == {"identity"}


@pytest.mark.parametrize("role", ["signer", "authority"])
def test_a_self_signed_certificate_is_never_called_trusted(report, sign, tmp_path, role):
    holder = Holder("Example Ltd", role=role)
    sign(report, holder.save(tmp_path / "key.pem"))
    verdict = verify(report, "--trust", holder.save(tmp_path / "own.crt"))
    (signature,) = verdict["signatures"]
    assert (signature["trusted"], signature["pinned"], faults(verdict)) == (False, True, {})
    assert "trusted" not in findings(verdict, "identity")


def test_a_signer_s_certificate_vouches_for_nobody_else(report, sign, tmp_path):
    signer = Holder("Example Ltd")
    sign(report, Holder("Example Verifier", signer).save(tmp_path / "key.pem"))
    assert set(faults(verify(report, "--trust", signer.save(tmp_path / "a.crt")))) == {"identity"}


def test_a_trusted_timestamp_outlives_the_certificate(report, people):
    holder = Holder("Example Ltd", people.issuer, days=(-20, -5))
    key, unsigned = (
        Key(report, holder.key, holder.certificate, tuple(holder.chain)),
        report.read_bytes(),
    )
    stranger = Holder("Other Clock", Holder("Other", role="authority"), "timestamps", "rsa")
    for clock, status in ((people.clock, "pass"), (stranger, "fault")):
        with timestamps(clock, datetime.now(UTC) - timedelta(days=10)) as url:
            report.write_bytes(sign_pdf(unsigned, key, timestamp=url).data)
        assert verify(report, "--trust", people.root)["identity"]["status"] == status


@pytest.mark.parametrize("address", ["{}/down", "{}/rubbish", "clock"])
def test_without_its_timestamp_nothing_is_signed(report, people, address):
    before = report.read_bytes()
    with timestamps(people.clock) as url:
        run = sitegen("sign", report, "--key", people.verifier, "--timestamp", address.format(url))
    assert (run.exit_code, run.stderr.startswith("--timestamp: ")) == (2, True)
    assert report.read_bytes() == before


def test_build_takes_a_timestamp_and_emissions_alone_verify(folder, people):
    with timestamps(people.clock) as url:
        sitegen("build", tool16(folder).path, "--key", people.verifier, "--timestamp", url)
    verdict = verify(folder.path / "site/2023/report.pdf", "--trust", people.root)
    assert (verdict["status"], verdict["signatures"][0]["timestamp"]["trusted"]) == ("pass", True)


def painted_over(data):
    writer = IncrementalPdfFileWriter(io.BytesIO(data))
    paint = StreamObject(stream_data=b"1 g 0 0 600 600 re f")
    writer.add_stream_to_page(0, writer.add_object(paint))
    writer.write(stream := io.BytesIO())
    return stream.getvalue()


ALTERATIONS = {
    "one byte": lambda data: data.replace(b"(Proponent's", b"(Proponent`s", 1),
    "painted over": painted_over,
    "loose bytes": lambda data: data + b"% more\n",
    "cut short": lambda data: data[: len(data) // 2],
}


@pytest.mark.parametrize("alteration", ALTERATIONS)
def test_an_alteration_after_signing_is_a_fault(signed, report, alteration):
    report.write_bytes(ALTERATIONS[alteration](signed.twice.read_bytes()))
    assert "integrity" in faults(verify(report))


def test_a_second_signature_does_not_mend_an_alteration(signed, people, report):
    writer = IncrementalPdfFileWriter(io.BytesIO(painted_over(signed.once.read_bytes())))
    metadata = signers.PdfSignatureMetadata(field_name="Verifier")
    signer = simple_signer(load_key(people.verifier, str))
    report.write_bytes(signers.sign_pdf(writer, metadata, signer).getvalue())
    assert (
        findings(verify(report), "integrity")
        == "Proponent: the report was altered after this signature."
    )


def test_an_unsigned_report_is_a_fault_but_is_still_recomputed(report):
    verdict = verify(report)
    assert (set(faults(verdict)), verdict["recomputation"]["status"]) == ({"integrity"}, "pass")


def test_what_is_no_pdf_or_no_certificate_is_bad_input(report, people):
    assert sitegen("verify", people.root).exit_code == 2
    run = sitegen("verify", report, "--trust", report)
    assert (run.exit_code, "holds no certificate" in run.stderr) == (2, True)
