"""Signing keys: making a self-signed one, and loading one from PKCS#12 or PEM."""

import os
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta
from pathlib import Path

from cryptography import x509
from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import pkcs12
from cryptography.x509.oid import NameOID

from calculators.engine.inputs import InputError
from sitegen.outputs.signer import Signer

PrivateKey = rsa.RSAPrivateKey | ec.EllipticCurvePrivateKey
VALIDITY = timedelta(days=3653)
LONGEST_NAME = 64  # bytes of an X.509 common name


@dataclass(frozen=True)
class Key:
    path: Path
    private: PrivateKey = field(repr=False)
    certificate: x509.Certificate
    chain: tuple[x509.Certificate, ...] = ()

    @property
    def signer(self) -> Signer:
        return signer_of(self.certificate)


def signer_of(certificate: x509.Certificate) -> Signer:
    return Signer(
        _common_name(certificate.subject),
        _common_name(certificate.issuer),
        certificate.subject == certificate.issuer,
        certificate.fingerprint(hashes.SHA256()).hex(),
    )


def _common_name(name: x509.Name) -> str:
    names = name.get_attributes_for_oid(NameOID.COMMON_NAME)
    return str(names[0].value) if names else name.rfc4514_string()


def generate_key(path: Path, name: str, passphrase: str) -> Key:
    """Write a new self-signed key that only its owner can read. No file is ever replaced."""
    if not name.strip() or not name.isprintable() or len(name.encode()) > LONGEST_NAME:
        cause = f"A certificate's name is one line of 1 to {LONGEST_NAME} bytes."
        raise InputError.at("--name", cause, "Give a shorter or plainer name.")
    private = rsa.generate_private_key(public_exponent=65537, key_size=3072)
    certificate = self_signed(private, name)
    encryption: serialization.KeySerializationEncryption = serialization.NoEncryption()
    if passphrase:
        encryption = serialization.BestAvailableEncryption(passphrase.encode())
    data = pkcs12.serialize_key_and_certificates(
        name.encode(), private, certificate, None, encryption
    )
    try:
        descriptor = os.open(path, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600)
    except FileExistsError:
        cause = "The file exists, and may be a key that is in use."
        raise InputError.at(path, cause, "Choose another name.") from None
    with os.fdopen(descriptor, "wb") as stream:
        stream.write(data)
    return Key(path, private, certificate)


def self_signed(private: PrivateKey, name: str) -> x509.Certificate:
    subject = x509.Name([x509.NameAttribute(NameOID.COMMON_NAME, name)])
    now, public = datetime.now(UTC), private.public_key()
    usage = x509.KeyUsage(
        digital_signature=True,
        content_commitment=True,  # non-repudiation, which PDF validators ask for
        key_encipherment=False,
        data_encipherment=False,
        key_agreement=False,
        key_cert_sign=False,
        crl_sign=False,
        encipher_only=False,
        decipher_only=False,
    )
    return (
        x509.CertificateBuilder(subject, subject, public, x509.random_serial_number())
        .not_valid_before(now - timedelta(hours=1))  # other machines' clocks may be behind
        .not_valid_after(now + VALIDITY)
        .add_extension(usage, critical=True)
        .add_extension(x509.SubjectKeyIdentifier.from_public_key(public), critical=False)
        .sign(private, hashes.SHA256())
    )


def load_key(path: Path, ask: Callable[[], str | None]) -> Key:
    """`ask` gives the passphrase, and is called only if the key has one."""
    data = path.read_bytes()
    opened = _open(path, data, None)
    if opened is None and (passphrase := ask()):
        opened = _open(path, data, passphrase.encode())
    if opened is None:
        raise InputError.at(
            path,
            "The passphrase is wrong or missing, or this is not a PKCS#12 or PEM key.",
            "Set SITEGEN_KEY_PASSPHRASE, or run the command in a terminal to be asked.",
        )
    private, certificates = opened
    if not isinstance(private, PrivateKey):
        raise InputError.at(
            path, "The file holds no RSA or ECDSA key.", "Use a key of either kind."
        )
    own = next((one for one in certificates if one.public_key() == private.public_key()), None)
    if own is None:
        advice = "Put the key and its own certificate in the one file."
        raise InputError.at(path, "The file holds no certificate for its key.", advice)
    if not own.not_valid_before_utc <= datetime.now(UTC) <= own.not_valid_after_utc:
        validity = f"{own.not_valid_before_utc.date()} to {own.not_valid_after_utc.date()}"
        raise InputError.at(
            path, f"The certificate is valid from {validity}.", "Use a current one."
        )
    return Key(path, private, own, tuple(one for one in certificates if one is not own))


def load_certificates(path: Path) -> list[x509.Certificate]:
    data = path.read_bytes()
    try:
        if b"-----BEGIN" in data:
            return x509.load_pem_x509_certificates(data)
        return [x509.load_der_x509_certificate(data)]
    except (ValueError, x509.InvalidVersion):
        advice = "Give a certificate as PEM or DER."
        raise InputError.at(path, "The file holds no certificate.", advice) from None


def _open(
    path: Path, data: bytes, passphrase: bytes | None
) -> tuple[object, list[x509.Certificate]] | None:
    try:
        if b"-----BEGIN" not in data:
            private, own, chain = pkcs12.load_key_and_certificates(data, passphrase)
            return private, [*([own] if own else []), *chain]
        if b"PRIVATE KEY-----" not in data:
            advice = "Put the key and its certificate in the one file."
            raise InputError.at(path, "The file holds no private key.", advice)
        key = serialization.load_pem_private_key(data, passphrase)
        return key, x509.load_pem_x509_certificates(data) if b"CERTIFICATE-----" in data else []
    except (ValueError, TypeError, UnsupportedAlgorithm):
        return None
