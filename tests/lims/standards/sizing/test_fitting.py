import math

import pytest
from pytest import approx

from lims.standards.control_valve import ControlValve
from lims.standards.sizing.figures import Measurement, figures_of
from lims.standards.sizing.fitting import fit
from lims.standards.sizing.order_sheet import CASES, OrderSheet
from tests.lims.standards.outcome import refused

VALVE = {
    "size": 80,
    "pn": 40,
    "rated_kv": 63,
    "characteristic": "equal-percentage",
    "rangeability": 50,
    "fl": 0.9,
}
WATER = {"service": "liquid", "density": 999.1, "vapour_pressure": 0, "critical_pressure": 22064}


def sheet(flows=(50, 30, 5), fluid=WATER, flow="q", p2=400, **others):
    """With water across 100 kPa, each flow is the Kv that it needs."""
    duties = {
        f"{name}_{case}": value
        for case, each in zip(CASES, flows, strict=True)
        for name, value in ((flow, each), ("p1", 500), ("p2", p2))
    }
    return OrderSheet(customer="Works", **fluid | duties | others)


def fitted(order, measured=None, **declared):
    valve = ControlValve(**VALVE | declared)
    return fit(order, valve, figures_of(valve, measured or {}))


def test_openings_follow_the_declared_characteristic():
    found = fitted(sheet())
    assert found.covers
    expected = [100 * (1 + math.log(kv / 63, 50)) for kv in (50, 30, 5)]
    assert [opening.travel for opening in found.openings] == approx(expected, rel=1e-5)
    assert found.openings[0].margin == approx(100 * (1 - 100 / 405))
    assert (found.kv.basis, found.factor.basis) == ("declared", "declared")
    assert [remark.en for remark in found.remarks] == ["Maximum duty: the opening is outside 10 to 90 %."]


def test_measured_figures_are_read_at_each_opening():
    measured = {
        "kv": Measurement([(10, 4), (100, 94)], "C-1"),
        "fl": Measurement([(10, 0.99), (100, 0.9)], "C-1"),
    }
    found = fitted(sheet(), measured)
    assert [opening.travel for opening in found.openings] == approx([56, 36, 11], rel=1e-5)
    assert [opening.factor for opening in found.openings] == approx([0.944, 0.964, 0.989], rel=1e-5)
    assert (found.kv.basis, found.kv.document) == ("measured", "C-1")


def test_a_kv_measured_at_one_travel_is_not_called_a_measured_curve():
    found = fitted(sheet((58, 30, 5)), {"kv": Measurement([(100, 57)], "C-1")})
    assert (found.kv.basis, found.covers) == ("scaled", False)


def test_a_choked_duty_needs_more_opening_and_says_so():
    found = fitted(sheet(p2=50))
    assert found.openings[0].kv == approx(50 / (0.09 * 500**0.5), rel=1e-5)
    assert found.openings[0].margin == approx(100 * (1 - 450 / 405))
    assert any("choked" in remark.en for remark in found.remarks)


def test_steam_is_fitted_by_xt():
    order = sheet((2000, 1000, 300), {"service": "steam"}, "w")
    assert "xT is neither" in fitted(order).obstacles[0].en
    # By hand, with 2.668 kg/m3 from the steam tables and γ = 1.32.
    kv = 2000 / (3.16 * (1 - 0.2 / (3 * 0.66)) * (100 * 2.668) ** 0.5)
    assert fitted(order, xt=0.7).openings[0].kv == approx(kv, rel=2e-3)


@pytest.mark.parametrize(
    ("order", "declared", "words"),
    [
        ({"flows": (63.01, 30, 5)}, {}, "only 99.98 %"),
        ({"flows": (50, 30, 1.2)}, {}, "already passes 105 %"),
        ({"flows": (62.5, 30, 5), "inlet_size": 150, "outlet_size": 150}, {}, "passes only"),
        ({"inlet_size": 50}, {}, "wider"),
        ({"design_pressure": 41}, {}, "PN 40"),
        ({"shut_off_dp": 900}, {"allowable_dp": 800}, "allowable"),
        ({}, {"duty": "on-off"}, "on-off"),
        ({}, {"rangeability": None}, "Kv is neither"),
    ],
)
def test_what_rules_a_valve_out(order, declared, words):
    [obstacle] = fitted(sheet(**order), **declared).obstacles
    assert words in obstacle.en


def test_a_looser_leakage_class_is_remarked_on_and_a_tighter_one_is_not():
    order = sheet((40, 30, 5), leakage_class="IV")
    assert [len(fitted(order, leakage_class=each).remarks) for each in ("III", "IV", "V")] == [1, 0, 0]


@pytest.mark.parametrize(
    ("order", "at_fault"),
    [
        ({"p2_min": 600}, {"p2_min"}),
        ({"flows": (30, 50, 5)}, {"q_normal"}),
        ({"flows": (50, None, 5)}, {"w_normal"}),
        ({"vapour_pressure": None}, {"vapour_pressure"}),
        ({"fluid": {"service": "steam"}, "flow": "w", "t1_max": 100}, {"t1_max"}),
    ],
)
def test_a_faulty_sheet_is_refused_on_its_field(order, at_fault):
    assert refused(sheet, **order) == at_fault
