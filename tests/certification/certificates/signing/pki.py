"""Certificates as an authority would issue them, and a time-stamp server on loopback."""

import datetime
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, HTTPServer

from asn1crypto import keys, tsp
from asn1crypto import x509 as asn1
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import Encoding, pkcs12
from django.core.files.base import ContentFile
from pyhanko.sign.timestamps import DummyTimeStamper

PASSWORD = " sésame "
RSA = rsa.generate_private_key(65537, 2048)
_AUTHORITY = ec.generate_private_key(ec.SECP256R1())


def certificate(key, name="Own Laboratory", days=(-10, 10), extension=None):
    first, last = (datetime.datetime.now(datetime.UTC) + datetime.timedelta(each) for each in days)
    issuer, subject = (x509.Name.from_rfc4514_string(f"CN={each}") for each in ("Test Authority", name))
    builder = x509.CertificateBuilder(
        issuer, subject, key.public_key(), x509.random_serial_number(), first, last
    )
    return (builder.add_extension(extension, True) if extension else builder).sign(
        _AUTHORITY, hashes.SHA256()
    )


def p12(key=RSA, *, with_key=True, with_certificate=True, **details):
    own = certificate(key, **details) if with_certificate else None
    chain = [certificate(_AUTHORITY, "Test Authority")]
    encryption = serialization.BestAvailableEncryption(PASSWORD.encode())
    data = pkcs12.serialize_key_and_certificates(b"key", key if with_key else None, own, chain, encryption)
    return ContentFile(data, "key.p12")


@contextmanager
def stamp_server(moment):
    """It stamps everything with `moment`, and answers 503 while `is_down`."""
    usage = x509.ExtendedKeyUsage([x509.ExtendedKeyUsageOID.TIME_STAMPING])
    own = certificate(RSA, "Test Stamps", extension=usage).public_bytes(Encoding.DER)
    private = RSA.private_bytes(Encoding.DER, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    stamper = DummyTimeStamper(asn1.Certificate.load(own), keys.PrivateKeyInfo.load(private), fixed_dt=moment)

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            server.asked += 1
            request = tsp.TimeStampReq.load(self.rfile.read(int(self.headers["Content-Length"])))
            self.send_response(503 if server.is_down else 200)
            self.send_header("Content-Type", "application/timestamp-reply")
            self.end_headers()
            self.wfile.write(b"" if server.is_down else stamper.request_tsa_response(request).dump())

        def log_message(self, *message):
            pass

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.url, server.asked, server.is_down = f"http://127.0.0.1:{server.server_port}/", 0, False
        threading.Thread(target=server.serve_forever, args=[0.05], daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()
