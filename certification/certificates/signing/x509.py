"""Making and reading keys with their certificates. Nothing here is stored."""

import datetime

from cryptography import x509
from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.asymmetric.types import PrivateKeyTypes
from cryptography.hazmat.primitives.serialization import pkcs12
from cryptography.x509.oid import NameOID
from django.core.exceptions import ValidationError
from django.utils import timezone
from django.utils.translation import gettext as _

from lims.standards.text import Text

PrivateKey = rsa.RSAPrivateKey | ec.EllipticCurvePrivateKey
Chain = list[x509.Certificate]  # the key's own certificate comes first

_SELF_SIGNED_FOR = datetime.timedelta(days=30 * 365)
_CURVES = (ec.SECP256R1, ec.SECP384R1, ec.SECP521R1)
_LONGEST_NAME = 64  # bytes


def self_signed(name: str) -> tuple[PrivateKey, Chain]:
    key, now = ec.generate_private_key(ec.SECP256R1()), timezone.now()
    common_name = name.encode()[:_LONGEST_NAME].decode(errors="ignore")
    subject = x509.Name([x509.NameAttribute(NameOID.COMMON_NAME, common_name)])
    only_signs = x509.KeyUsage(True, True, *[False] * 7)  # digital signature and non-repudiation
    certificate = (
        x509.CertificateBuilder(subject, subject, key.public_key(), x509.random_serial_number())
        .not_valid_before(now - datetime.timedelta(days=1))  # for a reader whose clock is slow
        .not_valid_after(now + _SELF_SIGNED_FOR)
        .add_extension(only_signs, critical=True)
        .add_extension(x509.SubjectKeyIdentifier.from_public_key(key.public_key()), critical=False)
        .sign(key, hashes.SHA256())
    )
    return key, [certificate]


def read_pkcs12(data: bytes, password: str) -> tuple[PrivateKey, Chain]:
    key, own, others = _opened(data, password)
    if key is None:
        raise _faulty(_("The file holds no private key. Export the certificate again, with its key."))
    if own is None or own.public_key() != key.public_key():
        raise _faulty(_("The file holds no certificate for its private key."))
    is_rsa = isinstance(key, rsa.RSAPrivateKey) and key.key_size >= 2048
    if not (is_rsa or (isinstance(key, ec.EllipticCurvePrivateKey) and isinstance(key.curve, _CURVES))):
        raise _faulty(_("The key must be RSA of at least 2048 bits, or ECDSA on P-256, P-384 or P-521."))
    if fault := out_of_date(own):
        raise _faulty(fault)
    if not _may_sign(own):
        raise _faulty(_("The certificate's key usage does not allow signatures."))
    return key, [own, *others]  # type: ignore[return-value]


def out_of_date(certificate: x509.Certificate) -> str:
    first, last = certificate.not_valid_before_utc, certificate.not_valid_after_utc
    if last < timezone.now():
        return _("The signing key's certificate expired on %s.") % Text.day(last.date())
    if first > timezone.now():
        return _("The signing key's certificate is not valid before %s.") % Text.day(first.date())
    return ""


def name_of(name: x509.Name) -> str:
    kinds = (NameOID.COMMON_NAME, NameOID.ORGANIZATION_NAME)
    parts = [str(each.value) for kind in kinds for each in name.get_attributes_for_oid(kind)]
    return ", ".join(dict.fromkeys(parts)).replace("\0", "") or name.rfc4514_string()


def _opened(data: bytes, password: str) -> tuple[PrivateKeyTypes | None, x509.Certificate | None, Chain]:
    wrong_password = ValidationError({"password": _("The password is wrong, or the file is damaged.")})
    if "\0" in password:  # the library would panic
        raise wrong_password
    try:
        return pkcs12.load_key_and_certificates(data, password.encode() or None)
    except (UnsupportedAlgorithm, x509.InvalidVersion) as error:
        raise _faulty(_("The file uses an algorithm that is not supported. Export it again.")) from error
    except (ValueError, TypeError) as error:
        if "password" in str(error):
            raise wrong_password from error
        raise _faulty(_("This is not a PKCS#12 file (.p12 or .pfx).")) from error


def _may_sign(certificate: x509.Certificate) -> bool:
    try:
        usage = certificate.extensions.get_extension_for_class(x509.KeyUsage).value
    except x509.ExtensionNotFound:
        return True
    except (ValueError, x509.DuplicateExtension) as error:
        raise _faulty(_("The certificate is damaged.")) from error
    return usage.digital_signature or usage.content_commitment


def _faulty(message: str) -> ValidationError:
    return ValidationError({"file": message})
