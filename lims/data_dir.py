"""The folder that holds an installation's database, files and secrets."""

import os
import secrets
from pathlib import Path

from platformdirs import user_data_path

VARIABLE = "VALVELIMS_DATA_DIR"
DATABASE = "valvelims.sqlite3"
SECRET_KEY = "secret-key"
KEYS = "keys"
LOCK = "server.lock"
UNPRINTED_DEMO = "demo-unprinted"
UNFINISHED_RESTORE = "restore-unfinished"


def data_dir(*, demo: bool = False) -> Path:
    if chosen := os.environ.get(VARIABLE):
        return Path(chosen).expanduser().resolve()
    return user_data_path("valvelims-demo" if demo else "valvelims", appauthor=False)


def secret_key(folder: Path) -> str:
    return secret(folder / SECRET_KEY)


def secret(path: Path) -> str:
    """Made on first use, and readable by its owner alone."""
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    if not path.exists() or not path.stat().st_size:
        path.touch(mode=0o600)
        with path.open("a", encoding="ascii") as file:
            file.write(secrets.token_urlsafe(50) + "\n")
    return path.read_text("ascii").partition("\n")[0].strip()  # if two processes made one, the first counts
