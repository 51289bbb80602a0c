"""Signing a PDF, and checking a signature. Import it late: pyHanko is slow to load."""

import io
from functools import cache, lru_cache
from typing import cast

from asn1crypto import x509 as asn1
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import ec, padding, rsa
from cryptography.hazmat.primitives.serialization import Encoding, load_pem_private_key
from django.conf import settings
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.misc import PdfError
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.pdf_utils.writer import BasePdfFileWriter
from pyhanko.sign import fields, signers, timestamps, validation
from pyhanko.sign.signers.constants import ESIC_EXTENSION_1
from pyhanko_certvalidator.registry import SimpleCertificateStore

from certification.certificates.models import SigningKey
from certification.certificates.signing.keys import private_file
from certification.certificates.signing.x509 import PrivateKey

# Room for the signature, in bytes. Stating it spares a trial signature, and a second time stamp.
_ROOM, _ROOM_FOR_STAMP = 4096, 16_384


class StampError(Exception):
    """The time-stamp server gave no stamp."""


class _Signer(signers.Signer):
    """pyHanko's own signer parses the private key again for every signature."""

    def __init__(self, key: SigningKey) -> None:
        chain = _chain_of(key)
        super().__init__(signing_cert=chain[0], cert_registry=SimpleCertificateStore.from_certs(chain))
        self.room = _ROOM + sum(len(each.dump()) for each in chain)
        self.private = cast(
            PrivateKey, load_pem_private_key(private_file(key.fingerprint).read_bytes(), None)
        )

    async def async_sign_raw(self, data: bytes, digest_algorithm: str, dry_run: bool = False) -> bytes:
        if isinstance(self.private, rsa.RSAPrivateKey):
            return self.private.sign(data, padding.PKCS1v15(), hashes.SHA256())
        return self.private.sign(data, ec.ECDSA(hashes.SHA256()))


class _Pdf17Signer(signers.PdfSigner):
    """For an ECDSA key pyHanko would declare PDF 2.0, but PDF/A-3 is PDF 1.7."""

    def register_extensions(self, pdf_out: BasePdfFileWriter, *, md_algorithm: str) -> None:
        pdf_out.register_extension(ESIC_EXTENSION_1)


def sign(pdf: bytes, key: SigningKey) -> bytes:
    """PAdES B-B, or B-T where a time-stamp server is set. Raises `StampError`."""
    signer, stamper = _signer(key, key.fingerprint), _stamper(settings.TIMESTAMP_URL)
    details = signers.PdfSignatureMetadata(
        field_name="Laboratory", md_algorithm="sha256", subfilter=fields.SigSeedSubFilter.PADES
    )
    try:
        signed = _Pdf17Signer(details, signer, timestamper=stamper).sign_pdf(
            IncrementalPdfFileWriter(io.BytesIO(pdf)),
            bytes_reserved=2 * (signer.room + (_ROOM_FOR_STAMP if stamper else 0)),  # in hexadecimal
        )
    except (timestamps.TimestampRequestError, TimeoutError) as error:
        raise StampError from error
    return bytes(signed.getvalue())


def is_signed_by(pdf: bytes, key: SigningKey) -> bool:
    """Whether the key signed every byte. It asks no server, and does not judge who vouches for the key."""
    chain = _chain_of(key)
    try:
        [signature] = PdfFileReader(io.BytesIO(pdf)).embedded_regular_signatures
        signature.compute_integrity_info(skip_diff=True)
        intact, valid = validation.generic_cms.validate_sig_integrity(
            signature.signer_info, chain[0], "data", signature.compute_digest()
        )
    except (PdfError, ValueError):
        return False
    return intact and valid and signature.coverage == validation.SignatureCoverageLevel.ENTIRE_FILE


def _chain_of(key: SigningKey) -> list[asn1.Certificate]:
    return [asn1.Certificate.load(each.public_bytes(Encoding.DER)) for each in key.chain]


@lru_cache(maxsize=32)
def _signer(key: SigningKey, fingerprint: str) -> _Signer:
    """Keyed by fingerprint too, since an id can be used again after a rollback."""
    return _Signer(key)


@cache
def _stamper(url: str) -> timestamps.TimeStamper | None:
    return timestamps.HTTPTimeStamper(url, timeout=15) if url else None
