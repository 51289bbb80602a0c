"""The pressure to aim for is said before the test, and is the one that the test is judged by."""

import pytest

from lims.standards import registry


@pytest.mark.parametrize(
    ("method", "known", "advice"),
    [
        ("gb10869.packing", {"pn": 40}, ["Hold 44 bar or more."]),  # 7.4: 1.1 PN
        ("gb10869.packing", {"pn": 40, "working_pressure": 20}, ["Hold 25 bar or more."]),
        ("gb10869.leakage", {"leakage_class": "IV"}, ["Test at 350 kPa."]),  # C.1.2
        ("gb10869.leakage", {"leakage_class": "IV", "allowable_dp": 200}, ["Test at 200 kPa."]),
        ("gb10869.leakage", {"leakage_class": "V", "working_dp": 500}, ["Test at 700 kPa."]),  # C.2.2
        ("gb10869.leakage", {"leakage_class": "V"}, []),
        (  # 5.3.1: 1.5 times the design pressure, for the time of Table 1
            "iso4126.shell",
            {"size": 50, "pn": 40, "design_pressure": 40},
            ["Inlet: hold at least 60 bar for at least 2 min."],
        ),
    ],
)
def test_a_pressure_test_names_its_set_point(method, known, advice):
    assert [line.en for line in registry.method(method).advise(known)] == advice
    assert not registry.method(method).advise({})
