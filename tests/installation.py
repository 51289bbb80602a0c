"""An installation in real processes, which a test may kill. They are stopped when it closes."""

import json
import re
import sqlite3
import subprocess
import sys
from contextlib import closing, suppress

import psycopg
import requests

from tests.running import PATIENCE_SECONDS, ROOT, environment, eventually
from tests.servers import free_port, spawn

_COMMAND = [sys.executable, "-m", "lims"]


class Process:
    def __init__(self, arguments, variables, log):
        self.arguments, self.variables, self.log = arguments, variables, log
        self.start()

    @property
    def output(self):
        """Of its present life."""
        return self.log.read_bytes()[self._earlier :].decode(errors="replace")

    def start(self):
        with self.log.open("ab") as log:
            self._earlier = log.tell()
            options = {"stdout": log, "stderr": log, "start_new_session": True}
            self.process = spawn([*_COMMAND, *self.arguments], cwd=ROOT, env=self.variables, **options)
        return self

    def said(self, words):
        def look():
            has_ended = self.process.poll() is not None
            assert words in self.output or not has_ended, self.output
            return words in self.output

        eventually(look)
        return self

    def ready(self):
        return self.said("is ready at")

    def kill(self):
        self.process.kill()
        self.process.wait()

    def workers(self):
        """The ids of the workers that this server has started, by name."""
        table = subprocess.check_output(["ps", "-A", "-ww", "-o", "ppid=,pid=,args="], text=True)
        found = re.findall(rf"^ *{self.process.pid} +(\d+) .*--name=(\S+)", table, re.MULTILINE)
        return {name: int(pid) for pid, name in found}


class Installation:
    def __init__(self, folder, variables=None, *, shares_folder=True):
        self.folder, self.variables, self.shares_folder = folder, variables or {}, shares_folder
        self.data_dir, self.processes = folder / "data", {}

    def __enter__(self):
        return self

    def __exit__(self, *error):
        for each in self.processes.values():
            each.process.terminate()
        for name, each in self.processes.items():
            with suppress(subprocess.TimeoutExpired):
                each.process.wait(20)
            each.kill()
            print(f"--- {name}\n{each.log.read_text('utf-8', 'replace')[-6000:]}")  # shown if the test fails

    def serve(self, *options, name="web", **variables):
        port = free_port()
        server = self._start(name, ["serve", "--no-browser", f"--port={port}", *options], variables)
        server.url = f"http://127.0.0.1:{port}"
        return server

    def worker(self, name, *queues, **variables):
        arguments = ["manage", "worker", f"--name={name}@test", *(f"--queue={queue}" for queue in queues)]
        return self._start(name, arguments, variables)

    def command(self, *arguments):
        options = {"capture_output": True, "encoding": "utf-8", "timeout": PATIENCE_SECONDS}
        done = subprocess.run([*_COMMAND, *arguments], cwd=ROOT, env=self._environment("command"), **options)
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    def python(self, code):
        return self.command("manage", "shell", "--verbosity=0", "--command", code)

    def rows(self, query):
        if url := self.variables.get("DATABASE_URL"):
            with psycopg.connect(url) as database:
                return database.execute(query).fetchall()
        with closing(sqlite3.connect(self.data_dir / "valvelims.sqlite3", timeout=60)) as database:
            return database.execute(query).fetchall()

    def count(self, rows):
        return self.rows(f"SELECT count(*) FROM {rows}")[0][0]

    def _start(self, name, arguments, variables):
        log = self.folder / f"{name}.log"
        self.processes[name] = Process(arguments, self._environment(name) | variables, log)
        return self.processes[name]

    def _environment(self, name):
        return environment(self.data_dir if self.shares_folder else self.folder / name) | self.variables


def session():
    direct = requests.Session()
    direct.trust_env = False  # no proxy
    return direct


def ask(server, path, token="", body=None, **files):
    """A GET, or a POST if there is something to send. `files` are a name and a content each."""
    options = {"headers": {"Authorization": f"Bearer {token}"} if token else {}, "timeout": PATIENCE_SECONDS}
    url = server.url + (path if path.startswith("/") else f"/api/v1/{path}")
    with session() as client:
        if files:
            form = {key: json.dumps(each) for key, each in (body or {}).items()}
            return client.post(url, data=form, files=files, **options)
        return client.get(url, **options) if body is None else client.post(url, json=body, **options)
