"""Actions on signing keys. The database has each certificate, and the keyring has its private key."""

from pathlib import Path

from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat
from django.core.exceptions import ValidationError
from django.core.files import File
from django.db import transaction
from django.utils.translation import gettext as _

from certification.certificates.models import SigningKey
from certification.certificates.signing import x509
from lims.accounts.models import Organisation, Role, User
from lims.accounts.permissions import require
from lims.audit import trail
from lims.core import keyring
from lims.core.files import check_upload

_LARGEST_FILE = 2**20


def latest_key(laboratory: Organisation) -> SigningKey | None:
    return SigningKey.objects.filter(laboratory=laboratory).first()


def current_key(laboratory: Organisation) -> SigningKey:
    """The first to need one makes a self-signed key, and any other waits for it."""
    if key := latest_key(laboratory):
        return key
    with transaction.atomic():
        laboratory = laboratory.locked()
        return latest_key(laboratory) or _keep(laboratory, None, *x509.self_signed(laboratory.name))


@transaction.atomic
def install_key(by: User, file: File, password: str = "") -> SigningKey:
    require(by, Role.MANAGER)
    check_upload(file)
    if file.size > _LARGEST_FILE:
        raise ValidationError({"file": _("This is too large to be a PKCS#12 file.")})
    private, chain = x509.read_pkcs12(file.read(), password)
    return _keep(by.organisation.locked(), by, private, chain)


@transaction.atomic
def make_self_signed_key(by: User) -> SigningKey:
    require(by, Role.MANAGER)
    laboratory = by.organisation.locked()
    return _keep(laboratory, by, *x509.self_signed(laboratory.name))


def key_fault(key: SigningKey) -> str:
    """Why it cannot sign now, if it cannot."""
    if not private_file(key.fingerprint).is_file():
        return _("The signing key's file is missing from keys/ in this server's data folder.")
    return x509.out_of_date(key.chain[0])


def private_file(fingerprint: str) -> Path:
    return keyring.key_file(f"signing-{fingerprint}.pem")


def _keep(
    laboratory: Organisation, by: User | None, private: x509.PrivateKey, chain: x509.Chain
) -> SigningKey:
    fingerprint = chain[0].fingerprint(hashes.SHA256()).hex()
    # Before the row, so that neither a worker nor a backup can meet a key without its file.
    pem = private.private_bytes(Encoding.PEM, PrivateFormat.PKCS8, NoEncryption())
    keyring.keep(private_file(fingerprint).name, pem)
    certificates = "".join(each.public_bytes(Encoding.PEM).decode() for each in chain)
    key = SigningKey.objects.create(
        laboratory=laboratory, fingerprint=fingerprint, certificates=certificates, by=by
    )
    trail.log(key, "put to use", by, changes={"fingerprint": ["", fingerprint]})
    return key
