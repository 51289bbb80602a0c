"""Every command in examples/README.md gives the verdict written beside it."""

import json
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

EXAMPLES = Path(__file__).parents[4] / "examples"
LINES = [
    line
    for line in (EXAMPLES / "README.md").read_text("utf-8").splitlines()
    if line.startswith("valvelims reduce gb10869.")
]


@pytest.mark.parametrize("line", LINES, ids=lambda line: line.split()[3])
def test_an_example_gives_its_verdict_without_deviations(line):
    _, verb, method, file, *settings = shlex.split(line, comments=True)
    command = [sys.executable, "-m", "lims", verb, method, EXAMPLES / "gb10869" / file, *settings, "--json"]
    record = json.loads(subprocess.run(command, capture_output=True, check=True, cwd=EXAMPLES.parent).stdout)
    assert record["verdict"] == line.split("# ")[-1]
    assert all(check["status"] != "deviation" for check in record["checks"])


def test_every_example_is_listed():
    assert {line.split()[3] for line in LINES} == {path.name for path in (EXAMPLES / "gb10869").iterdir()}
