"""The tables of IEC 60534-2-3:2015."""

import pytest

from lims.standards.physics import gas, water
from tests.lims.standards.outcome import calculated, refused

RATIOS = (1, 0.95, 0.9, 0.85, 0.8)  # d/D
# FP by C/(d²·√N2).
F1 = {
    0.05: (1, 0.999982, 0.999932, 0.999856, 0.999757),
    0.1: (1, 0.999929, 0.999729, 0.999423, 0.999029),
    0.2: (1, 0.999715, 0.998919, 0.997698, 0.996135),
    0.3: (1, 0.999359, 0.997572, 0.994842, 0.991365),
    0.4: (1, 0.998861, 0.995696, 0.990885, 0.984802),
    0.5: (1, 0.998222, 0.993299, 0.985867, 0.976551),
    0.6: (1, 0.997443, 0.990393, 0.979835, 0.966744),
    0.7: (1, 0.996525, 0.986992, 0.972848, 0.955525),
    0.8: (1, 0.995468, 0.98311, 0.964968, 0.943054),
    0.9: (1, 0.994275, 0.978765, 0.956265, 0.929493),
    1: (1, 0.992946, 0.973977, 0.946811, 0.915008),
}
F2 = {
    0.05: (1, 1.00022, 1.000385, 1.000502, 1.000576),
    0.1: (1, 1.000881, 1.001543, 1.002011, 1.002312),
    0.2: (1, 1.003538, 1.006213, 1.008118, 1.009345),
    0.3: (1, 1.008015, 1.014146, 1.018548, 1.021404),
    0.4: (1, 1.014383, 1.025573, 1.03371, 1.039036),
    0.5: (1, 1.022752, 1.040848, 1.054237, 1.063108),
    0.6: (1, 1.033267, 1.060479, 1.081069, 1.094934),
    0.7: (1, 1.046122, 1.085177, 1.115585, 1.136505),
    0.8: (1, 1.061569, 1.115938, 1.15984, 1.190908),
    0.9: (1, 1.07993, 1.154176, 1.216981, 1.263142),
    1: (1, 1.101623, 1.201944, 1.292058, 1.361837),
}
# By °C: density relative to that at 15 °C, and kinematic viscosity in cSt.
B1 = {
    5: (1.000865, 1.5182),
    10: (1.0006, 1.3063),
    15: (1, 1.1386),
    20: (0.999104, 1.0034),
    25: (0.997943, 0.8927),
    30: (0.996544, 0.8008),
    35: (0.994926, 0.7236),
    40: (0.993108, 0.6581),
}
# Air, in cP. The row for 30 °C is misprinted as 33.
B2 = {5: 0.01726, 10: 0.0175, 15: 0.01774, 20: 0.01798, 25: 0.01822, 30: 0.01847, 35: 0.01871, 40: 0.01895}


def match(capacity, inlet, outlet):
    diameters = {"port_diameter": 80, "inlet_diameter": 80 / inlet, "outlet_diameter": 80 / outlet}
    return calculated("iec60534-2-3.pipe-match", kv=capacity * 80**2 * 0.04, **diameters)


@pytest.mark.parametrize("capacity", F1)
def test_table_f1(capacity):
    assert [match(capacity, ratio, ratio)["fp"] for ratio in RATIOS] == pytest.approx(F1[capacity], abs=6e-7)


@pytest.mark.parametrize("capacity", F2)
def test_table_f2(capacity):
    assert [match(capacity, 1, ratio)["fp"] for ratio in RATIOS] == pytest.approx(F2[capacity], abs=6e-7)


def test_a_mismatch_beyond_one_percent_is_a_deviation():
    assert match(0.6, 0.9, 0.9).breaches == match(0.2, 1, 0.8).breaches == set()
    assert match(0.7, 0.9, 0.9).breaches == match(0.3, 1, 0.9).breaches == {("5.2", "deviation")}
    assert refused(match, 2, 1, 0.8) == {"kv"}


@pytest.mark.parametrize("t", B1)
def test_table_b1(t):
    assert water.density(t) / water.REFERENCE_DENSITY == pytest.approx(B1[t][0], rel=1e-4)
    assert water.viscosity(t) * 1e6 == pytest.approx(B1[t][1], rel=3e-3)


@pytest.mark.parametrize("t", B2)
def test_table_b2(t):
    assert gas.air_viscosity(t) * 1000 == pytest.approx(B2[t], rel=0.01)
