import itertools

import pytest

from lims.standards import registry
from lims.standards.text import Text

KNOWN = {"rated_kv": 40, "kv": 40, "fl": 0.9, "fd": 0.46, "xt": 0.72, "size": 50, "viscosity": 100}
FLOW_METHODS = [method for method in registry.methods() if {"p1", "dp", "q"} <= method.columns.keys()]


def advice(name, **parameters):
    return " ".join(text.en for text in registry.method(name).advise(parameters))


@pytest.mark.parametrize("method", FLOW_METHODS, ids=lambda method: method.name)
def test_a_flow_method_advises_whatever_is_known(method):
    for count in (0, 1, len(KNOWN) - 1, len(KNOWN)):
        for names in itertools.combinations(KNOWN, count):
            given = method.advise({name: KNOWN[name] for name in names} | {"travels": "nonsense"})
            assert given
            assert all(isinstance(text, Text) and "{" not in text.zh + text.fr for text in given)


def test_the_set_points_of_a_kv_test():
    given = advice(
        "iec60534-2-3.c-liquid", **KNOWN, travels="50 100", characteristic="linear", rangeability=50
    )
    assert "20, 100, 200 kPa" in given
    assert "494 kPa abs" in given  # 2·200/0.9²
    assert "At 50 % travel, expect 9.12, 20.4, 28.8 m³/h" in given
    assert "220 kPa abs" in advice("gb10869.flow", fl=0.9)  # Table D.3, between 80 and 95 kPa


def test_a_large_kv_lowers_the_differentials_to_spare_the_line():
    # 13.7 m/s in DN 50 is 96.8 m3/h, which Kv 80 reaches at 146 kPa.
    assert "14, 70, 140 kPa" in advice("iec60534-2-3.c-liquid", size=50, rated_kv=80)
