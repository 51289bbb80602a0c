"""Build the wheel, install it in a new environment, and use its demo from outside the checkout."""

import json
import os
import re
import subprocess
import sys
import tempfile
import threading
import urllib.request
import venv
from collections.abc import Iterator
from contextlib import chdir, contextmanager
from pathlib import Path
from urllib.parse import urljoin

ROOT = Path(__file__).resolve().parent.parent
PATIENCE_SECONDS = 600


def install(folder: Path) -> Path:
    subprocess.run([sys.executable, "-m", "build", "--quiet", "--wheel", "-o", folder, ROOT], check=True)
    venv.create(folder / "venv", with_pip=True)
    programs = folder / "venv" / ("Scripts" if os.name == "nt" else "bin")
    # As constraints, the pins cannot hide a dependency that the wheel fails to declare.
    pins = ["--constraint", str(ROOT / "requirements.txt")]
    subprocess.run([programs / "pip", "install", "--quiet", *pins, *folder.glob("*.whl")], check=True)
    return programs / "valvelims"


@contextmanager
def demo(command: Path) -> Iterator[str]:
    arguments = ["serve", "--demo", "--port", "0", "--no-browser"]
    with subprocess.Popen([command, *arguments], stdout=subprocess.PIPE, encoding="utf-8") as server:
        limit = threading.Timer(PATIENCE_SECONDS, server.kill)
        limit.start()
        try:
            yield announced_url(server)
        finally:
            server.terminate()
            server.wait()
            limit.cancel()


def announced_url(server: subprocess.Popen[str]) -> str:
    for line in server.stdout or ():
        print(line, end="")
        if found := re.search(r"ready at (\S+)", line):
            return found[1]
    sys.exit("The installed server did not start.")


def fetch(site: str, path: str, token: str = "") -> bytes:
    headers = {"Authorization": f"Bearer {token}"} if token else {}
    request = urllib.request.Request(urljoin(site, path), headers=headers)
    with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request, timeout=60) as response:
        print(response.status, response.url)
        return response.read()


def use(site: str, command: Path) -> None:
    fetch(site, "/healthz")
    sign_in = fetch(site, "/").decode()
    assert 'type="password"' in sign_in, "The first page is not the sign-in page."
    static_files = re.findall(r'"(/static/[^"]+)"', sign_in)
    assert static_files, "The sign-in page names no static file."
    for path in static_files:
        assert fetch(site, path), f"{path} is empty."
    token = subprocess.check_output([command, "token", "maker"], text=True).strip()
    certificates = json.loads(fetch(site, "/api/v1/certificates/", token))["results"]
    assert certificates, "The demo left no certificate for maker."
    assert fetch(site, certificates[0]["pdf_url"], token).startswith(b"%PDF-"), "That is not a PDF."


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch, chdir(scratch):
        not_inherited = ("VALVELIMS_", "DATABASE_URL", "REDIS_URL", "DJANGO_SETTINGS_MODULE", "PYTHONPATH")
        for name in [name for name in os.environ if name.startswith(not_inherited)]:
            del os.environ[name]
        os.environ["VALVELIMS_DATA_DIR"] = str(Path(scratch, "data"))
        command = install(Path(scratch))
        with demo(command) as site:
            use(site, command)
    print("The installed wheel works.")


if __name__ == "__main__":
    main()
