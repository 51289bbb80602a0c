import pytest

from lims.readings.parameters.given import accepted_parameters, read_parameters
from lims.readings.parameters.stating import stated
from lims.standards.columns import LEAK_SEEN, P1
from lims.standards.control_valve import ControlValve
from lims.standards.fields import fields_of
from lims.standards.text import Text
from tests.lims.readings.bench import FLOW, STROKE, places, refusal

VALVE = fields_of(ControlValve)


@pytest.mark.parametrize(
    ("name", "text", "value"),
    [
        ("size", "DN50", 50),
        ("pn", "16", 16),
        ("pn", "PN 16", 16),
        ("pn", "1.6 MPa", 16),
        ("fl", "0,9", 0.9),
        ("rated_travel", "4cm", 40),
        ("rated_travel", "90°", 90),
        ("leakage_class", "Ⅳ级", "IV"),
        ("characteristic", "Equal Percentage", "equal-percentage"),
        ("signal_range", "4～20mA", "4～20mA"),
        ("declared_kv", "100:31,2; 10:1,250", [[10, 1.25], [100, 31.2]]),
        ("declared_kv", "10:1.25,100:31.2", [[10, 1.25], [100, 31.2]]),
    ],
)
def test_declared_data_is_read_as_people_write_it(name, text, value):
    assert read_parameters(VALVE, {name: text, "xt": " "}) == {name: value}


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("rated_travel", "40"),
        ("rated_travel", "40 kg"),
        ("rated_kv", "1,250"),
        ("rated_kv", "nan"),
        ("fl", "1.2"),
        ("leakage_class", "VI"),
        ("signal_range", "4-20"),
        ("signal_range", "20-4 mA"),
        ("declared_kv", "10:1 10:2"),
        ("declared_kv", "10:x"),
    ],
)
def test_a_bad_value_is_refused_by_name_and_quoted(name, text):
    assert f'parameter {name}: "{text}"' in str(refusal(read_parameters, VALVE, {name: text}))


def test_unknown_and_missing_parameters_are_listed_together():
    error = refusal(read_parameters, {"rated_kv": P1}, {"ratedkv": "63"})
    assert places(error) == [(None, "ratedkv"), (None, "rated_kv")]
    assert "Did you mean rated_kv?" in str(error)
    assert read_parameters({"rated_kv": P1}, {}, partial=True) == {}


def test_the_reader_adds_the_parameters_that_its_conversions_need():
    assert set(accepted_parameters(FLOW)) == {"rated_travel", "barometer"}
    assert set(accepted_parameters(STROKE)) == {"rated_travel", "signal_range"}


@pytest.mark.parametrize(
    ("field", "text", "printed"),
    [
        (VALVE["rated_kv"], "6,30", Text("6.30 m³/h", "6.30 m³/h", "6,30 m³/h")),
        (VALVE["pn"], "1.6 MPa", Text.same("16")),
        (VALVE["size"], "DN 50", Text.same("50")),
        (VALVE["rated_travel"], "90 deg", Text.same("90°")),
        (VALVE["actuator"], "电动", Text("Electric", "电动", "Électrique")),
        (LEAK_SEEN, "n", Text("No", "否", "Non")),
        (P1, "4 barg", Text("4 bar g", "4 bar（表压）", "4 bar eff.")),
    ],
)
def test_a_parameter_is_stated_ready_to_print(field, text, printed):
    assert stated(field, text) == printed
