"""PAdES signatures. The first certifies the report, and leaves the other field open."""

import io
import logging
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from asn1crypto import keys as asn1_keys
from asn1crypto import x509 as asn1_x509
from cryptography import x509
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.layout import AxisAlignment, SimpleBoxLayoutRule
from pyhanko.pdf_utils.misc import PdfError
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign import fields, signers, timestamps, validation
from pyhanko.sign.diff_analysis import ModificationLevel
from pyhanko.sign.general import SigningError
from pyhanko.sign.validation.status import PdfSignatureStatus
from pyhanko.stamp import StaticStampStyle
from pyhanko_certvalidator import ValidationContext
from pyhanko_certvalidator.registry import SimpleCertificateStore

from calculators.engine.inputs import InputError
from sitegen.audit.keys import Key
from sitegen.audit.stamp import stamp_pdf

FILL = SimpleBoxLayoutRule(AxisAlignment.ALIGN_MID, AxisAlignment.ALIGN_MID)
HARMLESS = (ModificationLevel.NONE, ModificationLevel.LTA_UPDATES, ModificationLevel.FORM_FILLING)
TIMESTAMP_SECONDS = 20

# Their verdicts reach the user as our messages, not as logged tracebacks.
for _library in ("pyhanko", "pyhanko_certvalidator"):
    logging.getLogger(_library).addHandler(logging.NullHandler())


@dataclass(frozen=True)
class Signed:
    data: bytes
    field: str


class Authority(timestamps.HTTPTimeStamper):
    """The one that the user names. It is sent a hash, and nothing of the report."""

    def __init__(self, url: str) -> None:
        if not re.match(r"https?://[^/\s]", url):
            cause = f'"{url}" is not the address of a timestamp authority.'
            raise InputError.at("--timestamp", cause, "Give one that starts with http or https.")
        super().__init__(url, timeout=TIMESTAMP_SECONDS)

    async def async_timestamp(self, message_digest: bytes, md_algorithm: str) -> Any:
        try:
            return await super().async_timestamp(message_digest, md_algorithm)
        except (OSError, ValueError, TypeError, KeyError) as error:
            cause = f"The authority gave no timestamp ({error.__cause__ or error})."
            advice = "Check its address and try again, or sign without --timestamp."
            raise InputError.at("--timestamp", cause, advice) from None


def sign_pdf(
    data: bytes, key: Key, name: str = "report.pdf", timestamp: str | None = None
) -> Signed:
    """Fill the next empty field. `timestamp` is the address of an RFC 3161 authority."""
    authority = Authority(timestamp) if timestamp is not None else None
    try:
        writer = IncrementalPdfFileWriter(io.BytesIO(data))
        empty = list(fields.enumerate_sig_fields(writer, filled_status=False))
        is_first = not writer.prev.embedded_regular_signatures
        is_whole = is_first or _is_unaltered(data)
    except (PdfError, ValueError, KeyError, TypeError) as error:
        cause = f"This is not a PDF that can be signed ({error})."
        raise InputError.at(name, cause, "Sign a report.pdf from sitegen build.") from None
    if not is_whole:
        cause = "The file was changed after it was signed."
        raise InputError.at(name, cause, "Ask its signer for the original.")
    if not empty:
        cause = "The PDF has no empty signature field."
        raise InputError.at(name, cause, "A report takes two: the proponent's and the verifier's.")
    field, _, reference = empty[0]
    left, bottom, right, top = map(float, reference.get_object()["/Rect"])
    metadata = signers.PdfSignatureMetadata(
        field_name=field,
        md_algorithm="sha256",
        subfilter=fields.SigSeedSubFilter.PADES,
        certify=is_first,
        docmdp_permissions=fields.MDPPerm.FILL_FORMS,
    )
    with TemporaryDirectory() as folder:
        stamp = Path(folder, "stamp.pdf")
        stamp.write_bytes(stamp_pdf(key.signer, datetime.now(UTC), right - left, top - bottom))
        style = StaticStampStyle.from_pdf_file(str(stamp), border_width=0, background_layout=FILL)
        signer = signers.PdfSigner(
            metadata, simple_signer(key), timestamper=authority, stamp_style=style
        )
        try:
            signed = signer.sign_pdf(writer)
        except SigningError as error:
            cause = f"The PDF does not allow this signature ({error})."
            raise InputError.at(name, cause, "Sign a report.pdf from sitegen build.") from None
    result = bytes(signed.getvalue())
    if not _is_unaltered(result):
        advice = "Use another key or timestamp authority." if authority else "Use another key."
        raise InputError.at(key.path, "The new signature does not validate.", advice)
    return Signed(result, field)


def as_asn1(certificate: x509.Certificate) -> asn1_x509.Certificate:
    return asn1_x509.Certificate.load(certificate.public_bytes(Encoding.DER))


def simple_signer(key: Key) -> signers.SimpleSigner:
    private = key.private.private_bytes(Encoding.DER, PrivateFormat.PKCS8, NoEncryption())
    chain = SimpleCertificateStore()  # type: ignore[no-untyped-call]
    chain.register_multiple(map(as_asn1, key.chain))
    return signers.SimpleSigner(
        as_asn1(key.certificate), asn1_keys.PrivateKeyInfo.load(private), chain
    )


def _is_unaltered(data: bytes) -> bool:
    """Integrity alone: whom to trust is the reader's question."""
    signatures = PdfFileReader(io.BytesIO(data)).embedded_regular_signatures
    nobody = ValidationContext(trust_roots=[])
    statuses = [validation.validate_pdf_signature(one, nobody) for one in signatures]
    return not any(alterations([one.field_name for one in signatures], statuses))


def alterations(names: Sequence[str], statuses: Sequence[PdfSignatureStatus]) -> Iterator[str]:
    """A signature stays valid when an update alters a page, and when loose bytes are appended."""
    for name, status in zip(names, statuses, strict=True):
        stamp = status.timestamp_validity
        if not (status.intact and status.valid):
            yield f"{name}: the signature does not match, so the signed bytes were altered."
        elif not status.docmdp_ok or status.modification_level not in HARMLESS:
            yield f"{name}: the report was altered after this signature."
        if stamp and not (stamp.intact and stamp.valid):
            yield f"{name}: the timestamp does not match the signature."
    if statuses[-1].coverage != validation.SignatureCoverageLevel.ENTIRE_FILE:
        yield "The last signature does not cover the whole file, which was altered after it."
