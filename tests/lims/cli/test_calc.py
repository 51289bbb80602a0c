import json

import pytest

from lims.cli import main

STEAM = ["medium=steam", "kv=10", "fl=0.9", "p1=4 MPa abs", "p2=1 MPa abs", "superheat=0 K"]


def calc(name, settings):
    return main(["calc", name, "--json", *(f"--set={setting}" for setting in settings)])


def test_a_calculation_needs_only_its_parameters(capsys):
    assert calc("gb10869.rated-flow", STEAM) == 0
    # Choked saturated steam, by GB/T 10869 Table 3: 119 × 4 MPa × Kv 10.
    assert json.loads(capsys.readouterr().out)["values"]["w"]["value"] == pytest.approx(4760)


@pytest.mark.parametrize(
    ("name", "settings", "words"),
    [
        ("gb10869.rated_flo", [], "Did you mean gb10869.rated-flow?"),
        ("gb10869.flow", [], "use valvelims reduce"),
        ("gb10869.rated-flow", ["kv"], 'NAME=VALUE, not "kv"'),
        ("gb10869.rated-flow", [*STEAM, "kv=11"], "parameter kv: It is set twice"),
        ("gb10869.rated-flow", ["p1=4 MPa"], "gauge or absolute"),
    ],
)
def test_a_mistaken_command_is_refused_with_its_cause(capsys, name, settings, words):
    assert calc(name, settings) == 2
    assert words in capsys.readouterr().err
