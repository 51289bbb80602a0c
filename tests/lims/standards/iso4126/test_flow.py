import pytest

from tests.lims.standards.outcome import reduced, refused

SATURATION = {10: 179.9, 20: 212.4, 40: 250.4}  # °C, from steam tables
PLAN = {"size": 25, "flow_area": 400, "set_pressure": 8.5, "overpressure": 10}


def row(kd, p1=10, **cells):
    return {"size": 25, "flow_area": 400, "p1": p1, "t1": SATURATION[p1], "w": kd * 210 * p1} | cells


def flow(*rows, **parameters):
    return reduced("iso4126.flow", list(rows), **{"medium": "steam"} | parameters)


def test_kd_is_the_mean_and_kdr_is_rounded_down():
    found = flow(row(0.78), row(0.79, 20), row(0.7963, 40))
    assert found.verdict == "measured"
    assert found["kd"] == pytest.approx(2.3663 / 3)
    assert found.reported("kdr") == "0.709"  # of 0.70989


def test_a_product_on_a_step_stays_there():
    assert flow(row(0.7)).reported("kdr") == "0.630"


@pytest.mark.parametrize(("high", "breaches"), [(0.84, set()), (0.841, {("6.3.3", "invalid")})])
def test_scatter_of_5_percent_is_the_limit(high, breaches):
    assert flow(row(0.76), row(high)).breaches == breaches


@pytest.mark.parametrize(
    ("reading", "parameters", "breach"),
    [
        (row(1.01), {}, ("7.1", "invalid")),
        (row(0.8, p2=6), {}, ("7.3", "invalid")),
        (row(0.8, p2=5.4, t1=20), {"medium": "air"}, ("7.3", "invalid")),
        (row(0.8, t1=170), {}, ("7.2", "deviation")),
        (row(0.8, t1=170, lift=6), PLAN | {"type_test": True, "setting_touched": False}, ("7.2", "invalid")),
        (row(0.8, t1=200), {}, ("7.2", "deviation")),
        (row(0.8) | {"p1": 225, "t1": 374}, {}, ("7.2", "invalid")),
        (row(0.8, t1=120), {"medium": "water"}, ("7.4", "invalid")),
        (row(0.8), {"setting_touched": True}, ("6.3.4", "invalid")),
        (row(0.8), {"fluid_class": "liquid"}, ("6.3.1", "invalid")),
        (row(0.8, flow_area=50, w=200), {}, ("1", "deviation")),
        (row(0.8, size=32), PLAN, ("6.3.2", "invalid")),
        (row(0.8, flow_area=390), PLAN, ("6.3.2", "invalid")),
        (row(0.8, overpressure=12), PLAN, ("6.3.2", "invalid")),
        (row(0.8), PLAN | {"set_pressure": 8}, ("6.3.2", "invalid")),
        (row(0.8), PLAN | {"set_pressure": 9.5}, ("6.3.2", "invalid")),
        (row(0.8), PLAN | {"type_test": True, "setting_touched": False}, ("6.3.2", "invalid")),
    ],
)
def test_a_broken_condition(reading, parameters, breach):
    assert flow(reading, **parameters).breaches == {breach}


def test_the_plans_area_prevails_over_a_rounded_one():
    found = flow(row(0.8, flow_area=399), **PLAN)
    assert (found.verdict, found["kd"], found["overpressure"]) == ("measured", pytest.approx(0.8), 10)


def test_observed_corrections_and_corrected_stand_apart():
    found = flow(row(0.8, w=1700, w_correction=-20))
    point = found.record["points"][0]
    assert (point["w"], point["w_correction"], point["w_corrected"]) == (1700, -20, 1680)
    assert found["kd"] == pytest.approx(0.8)
    assert {"w", "w_correction", "w_corrected"} < {
        column["name"] for column in found.record["table"]["columns"]
    }


def test_a_single_size_gets_its_line_through_the_origin():
    plot = flow(row(0.8), row(0.8, 20)).result.plots[1]
    assert plot.series[1].points == [(0, 0), pytest.approx((22, 22 * 168))]
    assert plot.band.points[1] == pytest.approx((22, 22 * 168 * 0.95, 22 * 168 * 1.05))
    assert len(flow(row(0.8), row(0.8, size=32)).result.plots) == 1


def test_a_liquid_is_plotted_against_dp_on_log_axes():
    rows = [row(0, t1=20, p2=1, w=48000), row(0, 40, t1=20, p2=4, w=96000)]
    found = flow(*rows, medium="liquid", density=1000)
    assert found["kd"] == pytest.approx(48000 / (400e-6 * 3600 * (2 * 9e5 * 1000) ** 0.5), rel=1e-4)
    plot = found.result.plots[1]
    assert (plot.log_x, plot.log_y, plot.series[0].points) == (True, True, [(9, 48000), (36, 96000)])


CURVE = (row(0.4, lift=2), row(0.6, lift=4), row(0.8, lift=6))


def test_a_varied_lift_gives_a_curve_that_is_never_extrapolated():
    assert flow(*CURVE)["kd"] == pytest.approx(0.8)
    assert flow(*CURVE, lift=5)["kd"] == pytest.approx(0.7)
    assert flow(*CURVE, lift=1.9).verdict == flow(*CURVE, lift=7).verdict == "invalid"


def test_varying_the_lift_hides_no_scatter():
    assert flow(*CURVE, lift_varied=False).verdict == "invalid"
    assert flow(*CURVE, row(0.5, lift=2)).verdict == "invalid"
    assert flow(row(0.8, lift=6), lift_varied=True).verdict == "invalid"


@pytest.mark.parametrize(
    ("reading", "parameters", "blamed"),
    [
        (row(0.8, flow_area=None), {}, {"flow_area"}),
        (row(0.8, p2=10), {}, {"p2"}),
        (row(0.8, w_correction=-2000), {}, {"w_correction"}),
        (row(0.8, t1=10), {"medium": "ammonia"}, {"t1"}),
        (row(0.8), {"type_test": True}, {"setting_touched"}),
        (row(0.8), {"type_test": True, "blowdown": "adjustable"}, {"rings"}),
    ],
)
def test_unusable_input(reading, parameters, blamed):
    assert refused(flow, reading, **parameters) == blamed
