"""Who signed, as a report states it."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Signer:
    name: str
    issuer: str
    is_self_signed: bool
    fingerprint: str  # the certificate's SHA-256
