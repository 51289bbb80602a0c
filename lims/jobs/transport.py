"""A kombu transport that keeps each message in a file until it is taken.

kombu's own filesystem transport needs pywin32 on Windows, and its SQLAlchemy transport takes a write lock
at every poll and never deletes a row. Neither serves one queue before another.
"""

import json
import time
import uuid
from pathlib import Path
from queue import Empty
from typing import Any

from kombu.transport import virtual


class Channel(virtual.Channel):
    def _put(self, queue: str, message: dict[str, Any], **options: Any) -> None:
        folder = self._folder(queue)
        folder.mkdir(parents=True, exist_ok=True)
        draft = folder / f"{time.time_ns():020d}-{uuid.uuid4().hex}.draft"
        draft.write_text(json.dumps(message), "ascii")
        draft.rename(draft.with_suffix(".json"))

    def _get(self, queue: str, timeout: float | None = None) -> dict[str, Any]:
        for path in self._messages(queue):
            try:
                content = path.read_bytes()
                path.unlink()
                return json.loads(content)
            except (OSError, ValueError):
                continue  # another worker took it, or a power cut emptied it and the sweep will resend it
        raise Empty

    def _get_many(self, queues: list[str], timeout: float | None = None) -> None:
        """Deliver one message, from the first queue that has any."""
        for queue in queues:
            try:
                message = self._get(queue)
            except Empty:
                continue
            self.connection._deliver(message, queue)
            return
        raise Empty

    def _size(self, queue: str) -> int:
        return len(self._messages(queue))

    def _messages(self, queue: str) -> list[Path]:
        return sorted(self._folder(queue).glob("*.json"))

    def _folder(self, queue: str) -> Path:
        return Path(self.connection.client.transport_options["folder"], queue)


class Transport(virtual.Transport):
    Channel = Channel
    driver_type = driver_name = "folder"
    polling_interval = 0.02
