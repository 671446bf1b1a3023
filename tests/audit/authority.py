"""A certificate authority, and a timestamp authority on loopback."""

from contextlib import contextmanager
from datetime import UTC, datetime, timedelta
from http.server import BaseHTTPRequestHandler, HTTPServer
from threading import Thread

from asn1crypto import keys, tsp
from cryptography import x509
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives import serialization as formats
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import pkcs12
from pyhanko.sign.timestamps import DummyTimeStamper

from sitegen.audit.signing import as_asn1

PLAIN = (formats.PrivateFormat.PKCS8, formats.NoEncryption())


class Holder:
    """A key and its certificate. `role` is signer, authority or timestamps."""

    def __init__(self, name, issuer=None, role="signer", kind="ecdsa", days=(-30, 30)):
        self.key = (
            ec.generate_private_key(ec.SECP256R1())
            if kind == "ecdsa"
            else rsa.generate_private_key(65537, 2048)
        )
        self.name = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, name)])
        self.chain = [issuer.certificate, *issuer.chain] if issuer else []
        issuer, is_authority = issuer or self, role == "authority"
        first, last = (datetime.now(UTC) + timedelta(days=day) for day in days)
        usage = x509.KeyUsage(True, True, False, False, False, is_authority, False, False, False)
        builder = (
            x509.CertificateBuilder(
                issuer.name,
                self.name,
                self.key.public_key(),
                x509.random_serial_number(),
                first,
                last,
            )
            .add_extension(x509.BasicConstraints(is_authority, None), critical=True)
            .add_extension(usage, critical=True)
        )
        if role == "timestamps":
            purpose = x509.ExtendedKeyUsage([x509.ExtendedKeyUsageOID.TIME_STAMPING])
            builder = builder.add_extension(purpose, critical=True)
        self.certificate = builder.sign(issuer.key, hashes.SHA256())

    def save(self, path):
        """By the suffix: the certificate alone, or the key with its chain but for the root."""
        pem, chain = formats.Encoding.PEM, self.chain[:-1]
        if path.suffix == ".p12":
            data = pkcs12.serialize_key_and_certificates(
                b"key", self.key, self.certificate, chain, PLAIN[1]
            )
        elif path.suffix == ".pem":
            certificates = (one.public_bytes(pem) for one in (*chain, self.certificate))
            data = self.key.private_bytes(pem, *PLAIN) + b"".join(certificates)
        else:
            data = self.certificate.public_bytes(
                formats.Encoding.DER if path.suffix == ".der" else pem
            )
        path.write_bytes(data)
        return path


@contextmanager
def timestamps(holder, time=None):
    """Gives its address. It answers with rubbish under /rubbish, and is down under /down."""
    private = keys.PrivateKeyInfo.load(holder.key.private_bytes(formats.Encoding.DER, *PLAIN))
    stamper = DummyTimeStamper(as_asn1(holder.certificate), private, fixed_dt=time)

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            request = tsp.TimeStampReq.load(self.rfile.read(int(self.headers["Content-Length"])))
            self.send_response(503 if self.path == "/down" else 200)
            self.send_header("Content-Type", "application/timestamp-reply")
            self.end_headers()
            reply = stamper.request_tsa_response(request).dump()
            self.wfile.write(b"rubbish" if self.path == "/rubbish" else reply)

        def log_message(self, *_):
            pass

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()
