import json
from pathlib import Path

import pytest

from lims.cli import main

LOGS = Path(__file__).parents[3] / "examples" / "logs"
FLOW = ["log", str(LOGS / "flow.csv"), "gb10869.flow", "--column", "q=FT101"]


def test_a_log_reduces_to_the_kv_that_it_was_simulated_from(tmp_path, capsysbinary):
    assert main([*FLOW, "--csv"]) == 0
    (file := tmp_path / "readings.csv").write_bytes(capsysbinary.readouterr().out)
    assert (
        main(["reduce", "gb10869.flow", str(file), "--set", "rated_kv=63", "--set", "fl=0.9", "--json"]) == 0
    )
    assert json.loads(capsysbinary.readouterr().out)["values"]["kv"]["value"] == pytest.approx(64.2, abs=0.05)


def test_given_stretches_replace_those_proposed(capsys):
    assert main([*FLOW, "--stretch", "20:50", "--json"]) == 0
    (row,) = json.loads(capsys.readouterr().out)["averages"]
    assert row["dp"] == {
        "mean": pytest.approx(40, abs=0.03),
        "scatter": pytest.approx(0.06, rel=0.3),
        "count": 61,
    }


def test_a_person_sees_the_channels_and_each_lift(capsys):
    assert (
        main(["log", str(LOGS / "lifts.lvm"), "iso4126.operating", "--cell", "behaviour=ok;ok;chatter"]) == 0
    )
    printed = capsys.readouterr().out
    assert "Pressure [bar]" in printed
    assert printed.rstrip().endswith("chatter")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (FLOW[:3], "--column"),
        ([*FLOW, "--stretch", "5"], "not a stretch"),
        ([*FLOW, "--cell", "barometer=1;2"], "3 stretches"),
        ([*FLOW, "--shortest", "999"], "No stretch"),
    ],
)
def test_what_cannot_be_used_exits_2(arguments, words, capsys):
    assert main(arguments) == 2
    assert words in capsys.readouterr().err
