"""Post a file of readings to Valve LIMS and print the verdict. It needs only Python's standard library.

    python post_readings.py http://127.0.0.1:8000 SN-1 shell shell.csv \\
        --instrument pressure=PT-01 --instrument duration=TM-01

The token comes from the environment variable VALVELIMS_TOKEN. The exit status is 0 for `pass` or
`measured`, 1 for any other outcome, and 2 for a refusal or a server that cannot be reached.
"""

import argparse
import datetime
import hashlib
import http.client
import json
import os
import sys
import time
import urllib.error
import urllib.parse
import urllib.request
import uuid
from pathlib import Path
from typing import Any, NoReturn

ATTEMPTS = 5
PATIENCE_SECONDS = 300


def main() -> int:
    options = arguments()
    api = options.server.rstrip("/") + "/api/v1/"
    valve = only(api + "specimens/", f"valve with the serial {options.serial}", serial=options.serial)
    campaign = only(api + "campaigns/", "campaign under test for it", specimen=valve, state="testing")
    fields = {"campaign": campaign, "specimen": valve, "test": options.test, "tested_on": options.tested_on}
    fields |= {f"instruments.{column}": tag for column, tag in options.instrument}
    fields |= {f"parameters.{name}": value for name, value in options.set}
    run = post(api + "runs/", {**fields, "reason": options.reason}, options.file)

    deadline = time.monotonic() + PATIENCE_SECONDS
    while run["outcome"] == "reducing" and time.monotonic() < deadline:
        time.sleep(0.5)
        run = call(f"{api}runs/{run['id']}/")
    print(run["number"], run["outcome"])
    return 0 if run["outcome"] in ("pass", "measured") else 1


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("server")
    parser.add_argument("serial")
    parser.add_argument("test", help="as the plan names it, such as leakage")
    parser.add_argument("file", type=Path)
    parser.add_argument("--instrument", type=pair, action="append", default=[], metavar="COLUMN=TAG")
    parser.add_argument("--set", type=pair, action="append", default=[], metavar="NAME=VALUE")
    parser.add_argument("--tested-on", default=datetime.datetime.now().astimezone().date().isoformat())
    parser.add_argument("--reason", default="", help="needed for a repeat")
    options = parser.parse_args()
    if not options.file.is_file():
        parser.error(f"{options.file} is not a file")
    return options


def pair(text: str) -> tuple[str, str]:
    name, value = text.split("=", 1)
    return name, value


def only(url: str, what: str, **filters: object) -> int:
    found = call(f"{url}?{urllib.parse.urlencode(filters)}")
    if found["count"] != 1:
        stop(f"Expected one {what}, and found {found['count']}.")
    return found["results"][0]["id"]


def post(url: str, fields: dict[str, object], file: Path) -> Any:
    content, boundary = file.read_bytes(), uuid.uuid4().hex
    parts = [(f'name="{name}"', str(value).encode()) for name, value in fields.items()]
    parts.append((f"name=\"file\"; filename*=UTF-8''{urllib.parse.quote(file.name)}", content))
    body = b"".join(
        f"--{boundary}\r\nContent-Disposition: form-data; {head}\r\n\r\n".encode() + value + b"\r\n"
        for head, value in parts
    )
    # The key comes from what is sent, so even running the script again records nothing twice.
    key = hashlib.sha256(repr(sorted(parts)).encode()).hexdigest()
    headers = {"Content-Type": f"multipart/form-data; boundary={boundary}", "Idempotency-Key": key}
    return call(url, body + f"--{boundary}--\r\n".encode(), headers)


def stop(message: str) -> NoReturn:
    print(message, file=sys.stderr)
    sys.exit(2)


def call(url: str, body: bytes | None = None, headers: dict[str, str] | None = None) -> Any:
    """Tries again if the network or the server fails, which the key makes safe."""
    request = urllib.request.Request(url, body, headers or {})
    request.add_unredirected_header("Authorization", f"Bearer {os.environ.get('VALVELIMS_TOKEN', '')}")
    for attempt in range(ATTEMPTS):
        time.sleep(2**attempt - 1)
        try:
            with urllib.request.urlopen(request, timeout=60) as response:
                return json.load(response)
        except urllib.error.HTTPError as error:
            if error.code < 500:
                is_ours = error.headers.get_content_type() == "application/json"
                stop(json.load(error)["detail"] if is_ours else f"{url}: {error}")
            failure = str(error)
        except (OSError, http.client.HTTPException) as error:
            failure = str(error)
    stop(f"{url}: {failure}")


if __name__ == "__main__":
    sys.exit(main())
