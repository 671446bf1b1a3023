"""Integrity and identity: whether the file is as it was signed, and who signed it."""

import io
from collections.abc import Sequence
from datetime import UTC, datetime
from typing import Any

from cryptography import x509
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign import fields, validation
from pyhanko_certvalidator import ValidationContext

from sitegen.audit.keys import signer_of
from sitegen.audit.signing import alterations, as_asn1
from sitegen.audit.verify.findings import Part

Trust = Sequence[x509.Certificate]


def check_signatures(
    data: bytes, trust: Trust, integrity: Part, identity: Part
) -> list[dict[str, Any]]:
    """Returns what is known of each signature."""
    try:
        reader = PdfFileReader(io.BytesIO(data))
        signatures = reader.embedded_regular_signatures
        empty = [name for name, *_ in fields.enumerate_sig_fields(reader, filled_status=False)]
        statuses = [validation.validate_pdf_signature(one, _context(trust)) for one in signatures]
        described = [_describe(*pair, trust) for pair in zip(signatures, statuses, strict=True)]
    except Exception as error:  # a damaged file fails in any way that a parser can
        integrity.fault(f"The signatures cannot be read, so the file is damaged ({error}).")
        identity.warn("Nothing shows who signed.")
        return []
    if not signatures:
        integrity.fault("The report is not signed.")
        identity.warn("Nobody has signed.")
        return []
    found = Part()
    for fault in alterations([one.field_name for one in signatures], statuses):
        found.fault(fault)
    count = "The signature is" if len(signatures) == 1 else f"All {len(signatures)} signatures are"
    integrity.join(found, f"{count} valid, and nothing was altered or added after signing.")
    for signature in described:
        _judge(signature, bool(trust), identity)
    for name in empty:
        identity.confirm(f"{name}: not signed.")
    return described


def _context(trust: Trust, moment: datetime | None = None) -> ValidationContext:
    """Only an authority vouches for others. Nothing is fetched."""
    roots = [as_asn1(one) for one in trust]
    return ValidationContext(trust_roots=[one for one in roots if one.ca], moment=moment)


def _describe(signature: Any, status: Any, trust: Trust) -> dict[str, Any]:
    certificate = x509.load_der_x509_certificate(status.signing_cert.dump())
    signer, stamp = signer_of(certificate), status.timestamp_validity
    timestamp = None
    if stamp:
        authority = x509.load_der_x509_certificate(stamp.signing_cert.dump())
        timestamp = {
            "time": _time(stamp.timestamp),
            "authority": signer_of(authority).name,
            "trusted": bool(stamp.trusted),
        }
        if stamp.trusted:  # the certificate may have run out since
            then = _context(trust, stamp.timestamp)
            status = validation.validate_pdf_signature(signature, then, skip_diff=True)
    is_valid = bool(status.intact and status.valid)
    return {
        "field": signature.field_name,
        "signer": signer.name,
        "issuer": signer.issuer,
        "fingerprint": signer.fingerprint,
        "valid": is_valid,
        "self_signed": signer.is_self_signed,
        "trusted": bool(status.trusted) and not signer.is_self_signed,
        "pinned": is_valid and certificate in trust,
        "time": _time(status.signer_reported_dt),
        "timestamp": timestamp,
    }


def _time(moment: datetime | None) -> str | None:
    return moment.astimezone(UTC).strftime("%Y-%m-%dT%H:%M:%SZ") if moment else None


def _judge(signature: dict[str, Any], has_trust: bool, identity: Part) -> None:
    field, stamp = signature["field"], signature["timestamp"]
    when = (
        f"at {signature['time']} by their own clock" if signature["time"] else "at no stated time"
    )
    if stamp:
        when = f"timestamped {stamp['time']} by {stamp['authority']}"
    origin = "self-signed" if signature["self_signed"] else f"from {signature['issuer']}"
    said = f"{field}: {signature['signer']}, {when}. The certificate is {origin}"
    compare = f"Its SHA-256 is {signature['fingerprint']}."
    if not signature["valid"]:
        identity.fault(f"{said}, but the signature is broken and proves nothing.")
    elif signature["trusted"]:
        identity.confirm(f"{said}, and trusted.")
    elif signature["pinned"]:
        identity.confirm(f"{said}, and is the very one that you gave with --trust.")
    elif has_trust:
        identity.fault(f"{said}, and --trust does not vouch for it. {compare}")
    else:
        identity.warn(f"{said}, and without --trust nobody vouches for it. {compare}")
    if stamp and not stamp["trusted"]:
        identity.warn(f"{field}: nobody vouches for the timestamp's authority.")
