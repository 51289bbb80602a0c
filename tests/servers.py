"""PostgreSQL, Redis and an S3 mock that belong to whoever starts them. All listen on loopback alone.

`python -m tests.servers COMMAND…` runs a command with `DATABASE_URL` and `REDIS_URL` set to a new pair.
"""

import ctypes
import logging
import os
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import threading
import uuid
from contextlib import suppress
from urllib.parse import urlsplit

import psycopg
import redis

from lims.launcher.system import postgresql_programs
from tests.running import eventually

_PR_SET_PDEATHSIG = 1
_prctl = ctypes.CDLL(None).prctl if sys.platform == "linux" else None


def spawn(command, *, last_signal=signal.SIGTERM, **options):
    """On Linux it ends with this process, however this one ends."""
    tie = _prctl and (lambda: _prctl(_PR_SET_PDEATHSIG, int(last_signal)))
    return subprocess.Popen(command, stdin=subprocess.DEVNULL, preexec_fn=tie, **options)


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def new_database(url):
    name = f"test_{uuid.uuid4().hex}"
    with psycopg.connect(url, autocommit=True) as server:
        server.execute(f"CREATE DATABASE {name}")
    return urlsplit(url)._replace(path=f"/{name}").geturl()


def drop_database(url, made):
    with psycopg.connect(url, autocommit=True) as server:
        server.execute(f"DROP DATABASE {urlsplit(made).path[1:]} WITH (FORCE)")


class _Server:
    crash_signal = signal.SIGKILL
    process = user = None

    def __enter__(self):
        self.folder, self.port = tempfile.mkdtemp(prefix="valvelims-server-"), free_port()
        try:
            self.prepare()
            self.start()
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *error):
        self.crash()
        shutil.rmtree(self.folder)

    def prepare(self):
        pass

    def start(self):
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        options = {"last_signal": self.crash_signal, "user": self.user, "cwd": self.folder}
        self.process = spawn(self.command(), **options, **quiet)
        eventually(self._is_up)

    def crash(self):
        if self.process:
            self.process.send_signal(self.crash_signal)
            self.process.wait()

    def _is_up(self):
        assert self.process.poll() is None, f"{self.command()} did not start."
        with suppress(psycopg.OperationalError, redis.ConnectionError):
            self.greet()
            return True
        return False


class Postgres(_Server):
    crash_signal = signal.SIGQUIT  # no checkpoint, so it comes back through recovery

    @property
    def url(self):
        return f"postgres://tester@127.0.0.1:{self.port}/postgres"

    def prepare(self):
        self.programs = postgresql_programs()
        assert self.programs, "PostgreSQL's server programs are not installed."
        if os.geteuid() == 0:  # it refuses to run as root
            self.user = "nobody"
            shutil.chown(self.folder, self.user)
        options = ["--username=tester", "--auth=trust", "--encoding=UTF8", "--locale=C.UTF-8", "--no-sync"]
        command = [self.programs / "initdb", "data", *options]
        subprocess.run(command, user=self.user, cwd=self.folder, stdout=subprocess.DEVNULL, check=True)

    def command(self):
        # Only the machine's own crash would lose what is not flushed.
        return [self.programs / "postgres", "-D", "data", "-F", "-h", "127.0.0.1", f"-p{self.port}", "-k", ""]

    def greet(self):
        psycopg.connect(self.url).close()


class Redis(_Server):
    """It keeps nothing on disk, so it always starts empty."""

    @property
    def url(self):
        return f"redis://127.0.0.1:{self.port}/0"

    def command(self):
        return ["redis-server", "--bind", "127.0.0.1", "--port", str(self.port), "--save", ""]

    def greet(self):
        with redis.Redis.from_url(self.url) as client:
            client.ping()


class S3Mock:
    """moto, in a thread. While `refuses_writes` is set it answers each PUT with 503."""

    refuses_writes = False

    def __enter__(self):
        from moto.moto_server.werkzeug_app import create_backend_app
        from werkzeug.serving import make_server

        logging.getLogger("werkzeug").setLevel(logging.ERROR)
        self._s3 = create_backend_app("s3")
        self._server = make_server("127.0.0.1", 0, self._answer, threaded=True)
        self.endpoint = f"http://127.0.0.1:{self._server.port}"
        threading.Thread(target=self._server.serve_forever, args=[0.05], daemon=True).start()
        return self

    def __exit__(self, *error):
        self._server.shutdown()

    def new_bucket(self):
        """As `settings.S3` names it."""
        name = f"test-{uuid.uuid4().hex}"
        assert self._s3.test_client().put(f"/{name}", base_url=self.endpoint).status_code == 200
        dummy = {"key_id": "dummy", "secret": "dummy"}
        return {"name": name, "endpoint": self.endpoint, "region": "us-east-1", **dummy}

    def variables(self):
        """For the servers of one installation."""
        bucket = self.new_bucket()
        named = {"bucket" if key == "name" else key: value for key, value in bucket.items()}
        return {f"VALVELIMS_S3_{key.upper()}": value for key, value in named.items()} | {
            "VALVELIMS_SECRET_KEY": uuid.uuid4().hex * 2
        }

    def _answer(self, request, start):
        if self.refuses_writes and request["REQUEST_METHOD"] == "PUT":
            request["wsgi.input"].read(int(request.get("CONTENT_LENGTH") or 0))
            start("503 Service Unavailable", [("Content-Type", "application/xml")])
            return [b"<Error><Code>ServiceUnavailable</Code><Message>Out of order</Message></Error>"]
        return self._s3(request, start)


if __name__ == "__main__":
    with Postgres() as postgres, Redis() as broker:
        variables = {"DATABASE_URL": postgres.url, "REDIS_URL": broker.url}
        sys.exit(subprocess.call(sys.argv[1:], env=os.environ | variables))
