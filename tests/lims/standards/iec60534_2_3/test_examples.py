"""Every IEC command in examples/README.md gives the outcome written beside it."""

import shlex
from pathlib import Path

import pytest

from lims.readings.intake import observe_file
from lims.readings.reduction import reduce
from lims.standards import registry

EXAMPLES = Path(__file__).parents[4] / "examples"
LINES = [
    line
    for line in (EXAMPLES / "README.md").read_text("utf-8").splitlines()
    if line.startswith("valvelims reduce iec")
]


@pytest.mark.parametrize("line", LINES, ids=lambda line: line.split()[3])
def test_an_example_gives_its_outcome(line):
    _, _, name, file, *settings = shlex.split(line, comments=True)
    method = registry.method(name)
    observed = observe_file(method, file, (EXAMPLES / method.standard.name / file).read_bytes())
    record = reduce(method, observed, dict(setting.split("=") for setting in settings[1::2]))
    deviations = [
        f"with a deviation from {c['clause']}" for c in record["checks"] if c["status"] == "deviation"
    ]
    assert ", ".join([record["verdict"], *deviations]) == line.split("# ")[-1]


def test_every_example_is_listed():
    assert {line.split()[3] for line in LINES} == {path.name for path in EXAMPLES.glob("iec*/*")}
