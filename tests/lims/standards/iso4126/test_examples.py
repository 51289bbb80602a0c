"""Every command in examples/README.md gives the verdict written beside it."""

import shlex

import pytest

from lims.readings.intake import observe_file
from lims.readings.reduction import reduce
from lims.standards import registry
from tests.lims.standards.iso4126.simulated import EXAMPLES

README = (EXAMPLES.parent / "README.md").read_text("utf-8")
LINES = [line for line in README.splitlines() if line.startswith("valvelims reduce iso4126.")]


@pytest.mark.parametrize("line", LINES, ids=lambda line: line.split()[3])
def test_an_example_gives_its_verdict_without_deviations(line):
    _, _, name, file, *settings = shlex.split(line, comments=True)
    method, given = registry.method(name), dict(each.split("=") for each in settings[1::2])
    record = reduce(method, observe_file(method, file, (EXAMPLES / file).read_bytes()), given)
    assert record["verdict"] == line.split("# ")[-1]
    assert all(check["status"] != "deviation" for check in record["checks"])


def test_every_example_is_listed():
    assert {line.split()[3] for line in LINES} == {path.name for path in EXAMPLES.glob("*.csv")}
