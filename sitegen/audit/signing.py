"""PAdES signatures. The first certifies the report, and leaves the other field open."""

import io
import logging
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path
from tempfile import TemporaryDirectory

from asn1crypto import keys as asn1_keys
from asn1crypto import x509 as asn1_x509
from cryptography import x509
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.layout import AxisAlignment, SimpleBoxLayoutRule
from pyhanko.pdf_utils.misc import PdfError
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign import fields, signers, validation
from pyhanko.stamp import StaticStampStyle
from pyhanko_certvalidator import ValidationContext
from pyhanko_certvalidator.registry import SimpleCertificateStore

from calculators.engine.inputs import InputError
from sitegen.audit.keys import Key
from sitegen.audit.stamp import stamp_pdf

FILL = SimpleBoxLayoutRule(AxisAlignment.ALIGN_MID, AxisAlignment.ALIGN_MID)

# Their verdicts reach the user as our messages, not as logged tracebacks.
for _library in ("pyhanko", "pyhanko_certvalidator"):
    logging.getLogger(_library).addHandler(logging.NullHandler())


@dataclass(frozen=True)
class Signed:
    data: bytes
    field: str


def sign_pdf(data: bytes, key: Key, name: str = "report.pdf") -> Signed:
    """Fill the next empty field. The signatures are validated before and after."""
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
        signed = signers.PdfSigner(metadata, _signer(key), stamp_style=style).sign_pdf(writer)
    result = bytes(signed.getvalue())
    if not _is_unaltered(result):
        raise InputError.at(key.path, "The new signature does not validate.", "Use another key.")
    return Signed(result, field)


def _asn1(certificate: x509.Certificate) -> asn1_x509.Certificate:
    return asn1_x509.Certificate.load(certificate.public_bytes(Encoding.DER))


def _signer(key: Key) -> signers.SimpleSigner:
    private = key.private.private_bytes(Encoding.DER, PrivateFormat.PKCS8, NoEncryption())
    chain = SimpleCertificateStore()  # type: ignore[no-untyped-call]
    chain.register_multiple(map(_asn1, key.chain))
    return signers.SimpleSigner(
        _asn1(key.certificate), asn1_keys.PrivateKeyInfo.load(private), chain
    )


def _is_unaltered(data: bytes) -> bool:
    """Integrity alone: whom to trust is the reader's question."""
    statuses = [
        validation.validate_pdf_signature(signature, ValidationContext(trust_roots=[]))
        for signature in PdfFileReader(io.BytesIO(data)).embedded_regular_signatures
    ]
    covers_all = statuses[-1].coverage == validation.SignatureCoverageLevel.ENTIRE_FILE
    return covers_all and all(one.intact and one.valid and one.docmdp_ok for one in statuses)
