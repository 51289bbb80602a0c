"""The installation's keys, in `keys/` of the data folder.

Servers share them by sharing that folder. With a bucket they need not: each key is kept there too, sealed
with the secret key, and a server fetches those that it lacks.
"""

import base64
import io
import secrets
from contextlib import suppress
from pathlib import Path

from cryptography.fernet import Fernet, InvalidToken
from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.utils.crypto import salted_hmac

from lims import data_dir
from lims.core.stores import Folder, bucket

_PREFIX = f"{data_dir.KEYS}/"


def key_file(name: str) -> Path:
    """It does not exist if the installation has no such key."""
    path = _folder() / name
    if not path.exists() and (shared := bucket()):
        with suppress(FileNotFoundError), shared.open(_PREFIX + name) as sealed:
            Folder(_folder()).write(name, io.BytesIO(_unsealed(sealed.read())))
    return path


def keep(name: str, key: bytes) -> None:
    if shared := bucket():
        shared.write(_PREFIX + name, io.BytesIO(_cipher().encrypt(key)))
    Folder(_folder()).write(name, io.BytesIO(key))


def secret(name: str) -> str:
    """Made by the first server that asks for it."""
    if not key_file(name).exists() and (shared := bucket()):
        shared.write_first(_PREFIX + name, _cipher().encrypt(secrets.token_urlsafe(50).encode()))
    return data_dir.secret(key_file(name))


def mark() -> str:
    """The same on two servers only if they share the secret key and the keys. It gives neither away."""
    return salted_hmac(f"{__name__}.mark", secret("installation"), algorithm="sha256").hexdigest()


def every_key() -> dict[str, Path]:
    for name in shared.names(_PREFIX) if (shared := bucket()) else ():
        key_file(name.removeprefix(_PREFIX))
    files = [path for path in sorted(_folder().rglob("*")) if path.is_file() and path.suffix != ".part"]
    return {path.relative_to(_folder()).as_posix(): path for path in files}


def share_own_keys() -> None:
    """After a restore has put them into the data folder."""
    for path in _folder().rglob("*") if bucket() else ():
        if path.is_file():
            keep(path.relative_to(_folder()).as_posix(), path.read_bytes())


def _folder() -> Path:
    return Path(settings.DATA_DIR) / data_dir.KEYS


def _cipher() -> Fernet:
    return Fernet(base64.urlsafe_b64encode(salted_hmac(__name__, "", algorithm="sha256").digest()))


def _unsealed(sealed: bytes) -> bytes:
    try:
        return _cipher().decrypt(sealed)
    except InvalidToken:
        raise ImproperlyConfigured("VALVELIMS_SECRET_KEY does not open the keys in the bucket.") from None
