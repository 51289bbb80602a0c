"""A log's samples, kept as an array so that adjusting a stretch parses nothing. They can be made again."""

import time
import uuid
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np
from django.conf import settings
from django.utils.translation import gettext as _

from certification.uploads.models import LoggerFile
from lims.core.digests import digest
from lims.core.refusals import Refused
from lims.core.stores import Folder, bucket
from lims.jobs.models import Job
from lims.readings.logs.log import Channel, Log
from lims.standards.text import Text

KEPT_SECONDS = 14 * 24 * 3600


def keep(upload: LoggerFile, log: Log) -> dict[str, Any]:
    """Gives the log's summary, which holds what the array does not."""
    path = _path(upload)
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_suffix(f".{uuid.uuid4().hex}")
    with partial.open("wb") as file:
        for values in (log.time, *(channel.values for channel in log.channels)):
            values.astype("<f8", copy=False).tofile(file)
    partial.replace(path)
    if shared := bucket():  # the web server may be on another machine
        with path.open("rb") as file:
            shared.write(f"samples/{path.name}", file)
    return {
        "samples": len(log.time),
        "duration": float(log.time[-1]),
        "time_unit": log.time_unit,
        "channels": [channel.header.replace("\0", "") for channel in log.channels],
        "notes": [note.as_record() for note in log.notes],
    }


def state_of(upload: LoggerFile) -> str:
    """`reading`, `failed`, `ready`, or `expired` where the samples have been cleared away."""
    if upload.job.state == Job.State.FAILED:
        return "failed"
    if upload.summary is None:
        return "reading"
    with suppress(OSError):
        _fetch(_path(upload))
        if _path(upload).stat().st_size == 8 * upload.summary["samples"] * (
            len(upload.summary["channels"]) + 1
        ):
            return "ready"
    return "expired"


def log_of(upload: LoggerFile) -> Log:
    state, summary = state_of(upload), upload.summary
    if state == "reading":
        raise Refused(_("The log is still being read."))
    if state != "ready" or summary is None:
        raise Refused(upload.job.explanation or _("The log must be read again first."))
    rows = np.memmap(_path(upload), "<f8", "r").reshape(-1, summary["samples"])
    times, *values = np.asarray(rows)
    channels = [Channel(*each) for each in zip(summary["channels"], values, strict=True)]
    return Log(times, summary["time_unit"], channels, [Text(**n) for n in summary["notes"]], upload.file.name)


def clear_old() -> None:
    for path in _folder().glob("*"):
        with suppress(OSError):
            if path.stat().st_mtime < time.time() - KEPT_SECONDS:
                path.unlink()


def _fetch(path: Path) -> None:
    if not path.exists() and (shared := bucket()):
        with shared.open(f"samples/{path.name}") as file:
            Folder(path.parent).write(path.name, file)


def _folder() -> Path:
    return Path(settings.DATA_DIR) / "samples"


def _path(upload: LoggerFile) -> Path:
    return _folder() / f"{digest([upload.file.sha256, upload.choices])}.f8"
