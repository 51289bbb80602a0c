"""The examples, reduced with an instrument on every column."""

import json
import shlex
from pathlib import Path

import pytest

from lims.cli.printing import result_text
from lims.readings.columns import accepted_columns
from lims.readings.intake import observe_file
from lims.readings.metrology.gauge import Gauge
from lims.readings.reduction import reduce
from lims.standards import registry
from lims.standards.fields import Number
from lims.standards.record import ordered_values
from tests.lims.readings.bench import observe_text

EXAMPLES = Path(__file__).parents[4] / "examples"
COMMANDS = [
    shlex.split(line, comments=True)[2:]
    for readme in sorted(EXAMPLES.rglob("README.md"))
    for line in readme.read_text("utf-8").splitlines()
    if line.startswith("valvelims reduce ")
]

GAS = "p1 kPa abs,dp kPa,t1 °C,q Nm3/h\n"
LAMINAR = GAS + "200,2,20,0.00010\n200,4,20,0.00021\n200,8,20,0.00040"
NEEDLE = {"kv": "0.001", "fl": "0.9", "size": "15"}
# For the methods that have no example file.
TYPED = {
    "iec60534-2-3.fd-gas": (LAMINAR, NEEDLE),
    "iec60534-2-3.fr-gas": (LAMINAR, NEEDLE | {"fd": "0.5"}),
    "iec60534-2-3.fd-trim": ("travel %,angle °\n100,30", {"trim": "butterfly"}),
    "iec60534-2-3.small-flow": (
        GAS + "500,400,20,1.45\n600,500,20,1.79\n700,600,20,2.1",
        {"fl": "0.9", "fd": "0.5"},
    ),
}


def example(method):
    if method.name in TYPED:
        text, given = TYPED[method.name]
        return observe_text(method, text), given
    _, file, *settings = next((each for each in COMMANDS if each[0] == method.name), None) or pytest.fail(
        "The examples have no command for this method."
    )
    paths = [*EXAMPLES.rglob(file)]
    standard = method.standard.name.replace("_", "-")
    path = next((each for each in paths if standard in each.parent.name.replace("_", "-")), paths[0])
    given = dict(setting.split("=", 1) for setting in settings if "=" in setting)
    return observe_file(method, path.name, path.read_bytes()), given


@pytest.mark.parametrize("method", registry.methods(), ids=lambda method: method.name)
def test_every_figure_that_depends_on_a_reading_has_an_uncertainty(method):
    observed, given = example(method)
    numbers = [n for n, field in accepted_columns(method).items() if isinstance(field, Number)]
    steps = {
        name: max((abs(float(row.get(name) or 0)) for row in observed.rows), default=0) / 1000
        for name in numbers
    }
    gauges = {
        name: Gauge(key=name, tag=name, unit=observed.units[name], percent_of_reading=0.2, resolution=step)
        for name, step in steps.items()
        if step
    }
    record, plain = (
        reduce(method, observed, given, gauges=gauges),
        reduce(method, observed, given, with_uncertainty=False),
    )
    assert record["verdict"] == plain["verdict"]
    assert record["values"] or not gauges
    judged = [
        check
        for check in record["checks"]
        if check["value"] is not None and check["status"] in ("pass", "fail")
    ]
    for figure in (*record["values"].values(), *judged):
        assert 0 <= figure["standard_uncertainty"] * 2 <= figure["uncertainty"] * 1.000001
    assert all(check["uncertainty"] > 0 for check in judged if isinstance(check["value"], float))

    # Another reading gives another value only if the value depends on it.
    nudged = [
        {n: repr(float(c) * 1.00001) if n in gauges and c else c for n, c in row.items()}
        for row in observed.rows
    ]
    moved = reduce(
        method, type(observed)(observed.units, nudged, observed.row_numbers), given, with_uncertainty=False
    )
    for name, value in moved["values"].items():
        if value["value"] != plain["values"][name]["value"]:
            assert record["values"][name]["uncertainty"] > 0, name

    stored = json.loads(json.dumps(record, allow_nan=False, sort_keys=True))
    assert list(ordered_values(stored)) == list(record["values"])
    assert result_text(stored, "fr") == result_text(record, "fr")
