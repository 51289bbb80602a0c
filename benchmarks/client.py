"""A signed-in browser, as thin as can be: its own time would flatter every ratio."""

import json
import time
from http.client import HTTPConnection
from typing import Any

from urllib3 import encode_multipart_formdata

_CSRF = "b" * 32
_PATIENCE_SECONDS = 120


class BenchError(Exception):
    """The product did not do the work, so there is nothing to time."""


class Client:
    def __init__(self, port: int, session: str) -> None:
        self._connection = HTTPConnection("127.0.0.1", port, timeout=_PATIENCE_SECONDS)
        self._headers = {"Cookie": f"sessionid={session}; csrftoken={_CSRF}", "X-CSRFToken": _CSRF}

    def get(self, path: str) -> bytes:
        return self._ask("GET", path)

    def seconds(self, path: str) -> float:
        began = time.perf_counter()
        self.get(path)
        return time.perf_counter() - began

    def read(self, path: str) -> Any:
        return json.loads(self.get(f"/api/v1/{path}"))

    def write(self, path: str, body: dict[str, Any], file: tuple[str, bytes] | None = None) -> Any:
        if file:
            form = {key: each if isinstance(each, str) else json.dumps(each) for key, each in body.items()}
            content, kind = encode_multipart_formdata({**form, "file": file})
        else:
            content, kind = json.dumps(body).encode(), "application/json"
        return json.loads(self._ask("POST", f"/api/v1/{path}", content, kind))

    def _ask(self, method: str, path: str, body: bytes | None = None, kind: str = "") -> bytes:
        try:
            self._connection.request(
                method, path, body, self._headers | ({"Content-Type": kind} if kind else {})
            )
            response = self._connection.getresponse()
            content = response.read()
        except OSError as error:
            self._connection.close()
            raise BenchError(f"{method} {path}: {error!r}") from error
        if (
            response.status == 302
            and path.startswith("/search/")
            and "next=" not in response.headers["Location"]
        ):
            return self.get(response.headers["Location"])  # a whole serial leads to its valve's page
        if response.status >= 300:
            raise BenchError(
                f"{method} {path} gave {response.status}: {content[:500].decode(errors='replace')}"
            )
        return content
