"""One-time codes: RFC 6238's, from an authenticator app, and recovery codes."""

import base64
import hashlib
import hmac
import secrets
import time
import unicodedata

from cryptography.fernet import Fernet, InvalidToken
from cryptography.hazmat.primitives.hashes import SHA1
from cryptography.hazmat.primitives.twofactor.totp import TOTP

from lims.core import keyring

STEP_SECONDS = 30
_RECOVERY_ALPHABET = "abcdefghjkmnpqrstuvwxyz23456789"  # none that looks like another


def new_key() -> str:
    return base64.b32encode(secrets.token_bytes(20)).decode()


def app_address(key: str, username: str) -> str:
    """What the QR code holds."""
    return _generator(key).get_provisioning_uri(username, "Valve LIMS")


def step_of(code: str, key: str) -> int | None:
    """The time step that gives this code. One either side of now allows for slow fingers and clocks."""
    now, generator = int(time.time()) // STEP_SECONDS, _generator(key)
    for step in (now + 1, now, now - 1):
        if hmac.compare_digest(generator.generate(step * STEP_SECONDS), _tidied(code)):
            return step
    return None


def sealed(key: str) -> str:
    """For the database, a copy of which must not give codes."""
    return _cipher().encrypt(key.encode()).decode()


def unsealed(text: str) -> str | None:
    try:
        return _cipher().decrypt(text).decode()
    except InvalidToken:
        return None


def new_recovery_code() -> str:
    return "-".join("".join(secrets.choice(_RECOVERY_ALPHABET) for _ in range(4)) for _ in range(4))


def recovery_hash(code: str) -> str:
    return hashlib.sha256(_tidied(code)).hexdigest()


def _generator(key: str) -> TOTP:
    return TOTP(base64.b32decode(key), 6, SHA1(), STEP_SECONDS)


def _tidied(code: str) -> bytes:
    """A Chinese keyboard types full-width digits."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKC", code))).lower().encode()


def _cipher() -> Fernet:
    secret = keyring.secret("second-factor")
    return Fernet(base64.urlsafe_b64encode(hashlib.sha256(secret.encode()).digest()))
