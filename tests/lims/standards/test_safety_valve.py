import pytest

from lims.standards.safety_valve import SafetySample, SafetyValve, Size, Spring, figures_for
from tests.lims.standards.outcome import refused

DN25 = Size(size=25, outlet_size=40, flow_diameter=20, lift=5)
WEAK, STRONG = Spring(spring="A", set_min=2, set_max=4), Spring(spring="B", size=25, set_min=4, set_max=8)


def test_a_size_needs_one_bore_or_two_that_agree():
    assert Size(size=25, outlet_size=40, flow_area=314.16, lift=5).diameter == pytest.approx(20, abs=1e-3)
    assert refused(Size, size=25, outlet_size=40, lift=5) == {"flow_area"}
    assert refused(Size, size=25, outlet_size=40, flow_diameter=20, flow_area=413, lift=5) == {"flow_area"}


def test_area_ratios():
    assert DN25.area_ratios == pytest.approx((1.5625, 0.25))


@pytest.mark.parametrize(
    ("declared", "blamed"),
    [
        ({"sizes": (DN25, DN25)}, "sizes"),
        ({"sizes": (DN25,), "springs": (WEAK, WEAK)}, "springs"),
        ({"springs": (STRONG,)}, "springs"),
        ({"min_temperature": 50, "max_temperature": 20}, "max_temperature"),
    ],
)
def test_a_range_that_contradicts_itself_is_refused(declared, blamed):
    assert refused(SafetyValve, **declared) == {blamed}


def test_a_spring_runs_from_low_to_high():
    assert refused(Spring, spring="A", set_min=4, set_max=2) == {"set_max"}


def test_a_spring_without_a_size_fits_every_size():
    valve = SafetyValve(sizes=(DN25,), springs=(STRONG, WEAK))
    assert valve.springs_of(25) == [WEAK, STRONG]
    assert valve.springs_of(50) == [WEAK]


def test_figures_come_only_for_a_size_of_the_range():
    valve = SafetyValve(sizes=(DN25,))
    assert figures_for(valve, SafetySample(size=25))["flow_area"] == "314.1592654 mm2"
    assert refused(figures_for, valve, SafetySample(size=32)) == {"size"}
