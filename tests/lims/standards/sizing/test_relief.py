from dataclasses import replace

import pytest
from pytest import approx

from lims.standards.iso4126.certified_range import Scope
from lims.standards.safety_valve import SafetyValve, Size, Spring
from lims.standards.sizing.relief import Relief, candidates
from tests.lims.standards.outcome import calculated

DUTY = {"medium": "steam", "w": 2000, "set_pressure": 10, "overpressure": 10}
PER_AREA = 0.525 * 12.01325  # kg/h for each mm2 of dry saturated steam
VALVE = SafetyValve(
    fluid_class="steam",
    max_temperature=250,
    sizes=tuple(
        Size(size=dn, outlet_size=80, flow_area=area, lift=9) for dn, area in ((25, 400), (50, 1600))
    ),
    springs=(Spring(spring="S1", set_min=8, set_max=12),),
)


def scope_of(valve, **changes):
    """A certificate of the whole range on steam, with Kdr 0.7."""
    scope = Scope(
        edition="ISO 4126",
        kd=0.778,
        kdr=0.7,
        overpressure=10,
        test_fluid="steam",
        operating_fluid=valve.fluid_class,
        operating_tests=(),
        flow_tests=(),
        **{name: getattr(valve, name) for name in ("fluid_class", "loading", "blowdown", "sizes", "springs")},
        max_temperature=valve.max_temperature,
    )
    return replace(scope, **changes)


def test_the_area_that_a_flow_needs():
    assert calculated("sizing.relief", **DUTY)["effective_area"] == approx(2000 / PER_AREA)


def test_only_a_size_that_is_large_enough_carries_the_flow():
    small, large = candidates(Relief(**DUTY), scope_of(VALVE), VALVE)
    assert "only 1765 kg/h" in small.obstacle.en
    assert (large.obstacle, large.springs, large.capacity) == (None, ["S1"], approx(0.7 * 1600 * PER_AREA))


@pytest.mark.parametrize(
    ("duty", "scope", "words"),
    [
        ({"overpressure": 5}, {}, "from 10 % overpressure"),
        ({"set_pressure": 13}, {}, "Outside the certified range"),
        ({"medium": "water", "t1": 20}, {}, "does not cover"),
        ({"t1": 300}, {}, "service temperatures"),
        ({}, {"max_temperature": 150}, "188 °C"),
    ],
)
def test_no_capacity_is_given_outside_the_certificate(duty, scope, words):
    large = candidates(Relief(**DUTY | duty), scope_of(VALVE, **scope), VALVE)[1]
    assert words in large.obstacle.en
    assert large.capacity is None
