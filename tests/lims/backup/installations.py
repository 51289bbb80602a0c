"""Installations in processes of their own, for backups to come from and go to."""

import json
import os
import subprocess
import sys
import zipfile
from dataclasses import dataclass, field
from pathlib import Path

from tests.running import PATIENCE_SECONDS, ROOT, environment


@dataclass
class Installation:
    folder: Path
    variables: dict = field(default_factory=dict)

    def __call__(self, *arguments, exits=0):
        """All that the command printed."""
        done = subprocess.run(
            [sys.executable, "-m", "lims", *map(os.fspath, arguments)],
            cwd=ROOT,
            env=environment(self.folder) | self.variables,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            timeout=PATIENCE_SECONDS,
        )
        assert done.returncode == exits, done.stdout
        assert "Traceback" not in done.stdout, done.stdout
        return done.stdout

    def python(self, code):
        return self("manage", "shell", "--verbosity", "0", "--command", code).strip()


def rows_in(backup, label):
    with zipfile.ZipFile(backup) as archive:
        columns = json.loads(archive.read("manifest.json"))["tables"][label]
        lines = archive.read(f"tables/{label}.jsonl").splitlines()
    return [dict(zip(columns, json.loads(line), strict=True)) for line in lines]
