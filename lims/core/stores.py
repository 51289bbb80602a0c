"""Where bytes are kept: in a folder, or in a bucket. What is there is whole, and has reached the disk.

A name that is not there raises `FileNotFoundError`, and any other fault `StoreOutage`.
"""

import logging
import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path
from typing import IO, Any

from django.conf import settings

from lims.core.outages import StoreOutage

logger = logging.getLogger(__name__)


class Folder:
    def __init__(self, root: Path) -> None:
        self.root = root

    def size(self, name: str) -> int:
        with _reading():
            return (self.root / name).stat().st_size

    def open(self, name: str) -> IO[bytes]:
        with _reading():
            return (self.root / name).open("rb")

    def write(self, name: str, content: IO[bytes]) -> None:
        """Readable by its owner alone."""
        path = self.root / name
        try:
            is_new = not path.parent.is_dir()
            path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            descriptor, draft = tempfile.mkstemp(".part", dir=path.parent)
            try:
                with os.fdopen(descriptor, "wb") as file:
                    shutil.copyfileobj(content, file)
                    file.flush()
                    os.fsync(file.fileno())
                Path(draft).replace(path)
            finally:
                Path(draft).unlink(missing_ok=True)
        except OSError as error:
            raise _outage(error) from error
        for folder in path.parents[: 1 + is_new]:
            _sync(folder)


class Bucket:
    """Its address and keys are always given, so boto3 never looks for others."""

    def __init__(self, name: str, endpoint: str, region: str, key_id: str, secret: str) -> None:
        import boto3
        from botocore.config import Config

        config = Config(
            connect_timeout=5,
            read_timeout=30,
            retries={"mode": "standard", "total_max_attempts": 2},
            defaults_mode="legacy",
            s3={"addressing_style": "path"},
            # Not every compatible store knows the newer checksums.
            request_checksum_calculation="when_required",
            response_checksum_validation="when_required",
        )
        self._name = name
        self._client = boto3.Session(key_id, secret, region_name=region).client(
            "s3", endpoint_url=endpoint, config=config
        )

    def size(self, name: str) -> int:
        with self._asking(name):
            return self._client.head_object(Bucket=self._name, Key=name)["ContentLength"]

    def open(self, name: str) -> IO[bytes]:
        file = tempfile.SpooledTemporaryFile(2**22)  # noqa: SIM115 (the caller closes it)
        with self._asking(name):
            shutil.copyfileobj(self._client.get_object(Bucket=self._name, Key=name)["Body"], file)
        file.seek(0)
        return file

    def write(self, name: str, content: IO[bytes]) -> None:
        with self._asking(name):
            self._client.put_object(Bucket=self._name, Key=name, Body=content)

    def write_first(self, name: str, content: bytes) -> None:
        """Leaves what is there already."""
        with suppress(FileExistsError), self._asking(name):
            self._client.put_object(Bucket=self._name, Key=name, Body=content, IfNoneMatch="*")

    def names(self, prefix: str) -> list[str]:
        with self._asking(prefix):
            pages = self._client.get_paginator("list_objects_v2").paginate(Bucket=self._name, Prefix=prefix)
            return [each["Key"] for page in pages for each in page.get("Contents", ())]

    @contextmanager
    def _asking(self, name: str) -> Iterator[None]:
        from botocore.exceptions import BotoCoreError, ClientError

        try:
            yield
        except ClientError as error:
            code = error.response.get("Error", {}).get("Code")
            if code in ("404", "NoSuchKey"):
                raise FileNotFoundError(name) from error
            if code == "PreconditionFailed":
                raise FileExistsError(name) from error
            raise _outage(error) from error
        except (BotoCoreError, OSError) as error:
            raise _outage(error) from error


def bucket() -> Bucket | None:
    return _bucket(**settings.S3) if settings.S3 else None


def file_store() -> Folder | Bucket:
    return bucket() or Folder(Path(settings.MEDIA_ROOT))


@cache
def _bucket(**details: Any) -> Bucket:
    return Bucket(**details)


@contextmanager
def _reading() -> Iterator[None]:
    try:
        yield
    except FileNotFoundError:
        raise
    except OSError as error:
        raise _outage(error) from error


def _outage(cause: Exception) -> StoreOutage:
    logger.error("The file store failed: %s", cause)
    return StoreOutage(getattr(cause, "errno", None), getattr(cause, "strerror", None) or str(cause))


def _sync(folder: Path) -> None:
    """So that a new name outlives a power cut. Windows and some shares cannot be asked."""
    with suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
