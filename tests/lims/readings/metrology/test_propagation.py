"""Expected values come from GTC, from a Monte Carlo run, or from the derivative worked by hand."""

import math
import random
from statistics import fmean, stdev

import pytest
from GTC import reporting, sqrt, type_a, ureal

from tests.lims.readings.metrology.rig import DP, RATED, Q, budget, flow_csv, gauge, reduced

ROOT_3, ROOT_12 = math.sqrt(3), math.sqrt(12)
METER = gauge("m3/h", "FT", [(0, 0, 0), (100, 100, 0.2)], resolution=0.1, drift=0.03)
CELL = gauge("bar", "PDT", high=2, percent_of_full_scale=0.1, resolution=0.005)
GAUGES = {"q": METER, "dp": CELL}
SIGNALS = {"actuator": "pneumatic"}


def kv_by_gtc(groups):
    calibration, drift, accuracy = ureal(0, 0.001), ureal(0, 0.03 / ROOT_3), ureal(0, 0.2 / ROOT_3)
    means = []
    for dps, qs in groups:
        each = [
            (q * (1 + calibration) + drift + ureal(0, 0.1 / ROOT_12))
            / sqrt((dp + accuracy + ureal(0, 0.5 / ROOT_12)) / 100)
            for dp, q in zip(dps, qs, strict=True)
        ]
        scatter = type_a.estimate([kv.x for kv in each])
        means.append(sum(each) / len(each) + (scatter - scatter.x))
    return means


def test_kv_agrees_with_gtc():
    [expected] = kv_by_gtc([(DP, Q)])
    kv = reduced("gb10869.flow", flow_csv(), RATED, gauges=GAUGES)["values"]["kv"]
    assert kv["standard_uncertainty"] == pytest.approx(expected.u, rel=1e-4)
    assert kv["degrees_of_freedom"] == pytest.approx(expected.df, rel=1e-3)
    assert kv["uncertainty"] == pytest.approx(expected.u * reporting.k_factor(int(expected.df)), rel=1e-4)
    assert sum(line["share"] for line in kv["budget"]) == pytest.approx(100, abs=0.3)
    assert kv["budget"][0]["contribution"] == max(budget(kv).values())


def test_a_characteristics_points_and_slopes_agree_with_gtc():
    noise, travels = random.Random(5), range(10, 101, 10)
    groups = [
        (DP, [round(0.63 * t * math.sqrt(dp / 100) * noise.gauss(1, 0.002), 3) for dp in DP]) for t in travels
    ]
    text = flow_csv(DP * 10, [q for _, qs in groups for q in qs], [t for t in travels for _ in DP])
    curve = {"declared_kv": " ".join(f"{t}:{0.63 * t:.1f}" for t in travels)}
    record, kvs = reduced("gb10869.flow", text, RATED | curve, gauges=GAUGES), kv_by_gtc(groups)
    points = [point["kv"]["standard_uncertainty"] for point in record["uncertainty"]["points"]]
    slopes = [check["standard_uncertainty"] for check in record["checks"] if check["clause"] == "5.3.1"]
    assert points == pytest.approx([kv.u for kv in kvs], rel=1e-3)
    assert slopes == pytest.approx([((kvs[i + 1] - kvs[i]) / kvs[-1] / 0.1).u for i in range(8)], rel=1e-3)


def test_kv_agrees_with_monte_carlo():
    draw, kvs = random.Random(1), []
    scatter = stdev(q / math.sqrt(dp / 100) for dp, q in zip(DP, Q, strict=True)) / ROOT_3
    for _ in range(20_000):
        gain, drift, offset = draw.gauss(1, 0.001), draw.uniform(-0.03, 0.03), draw.uniform(-0.2, 0.2)
        each = [
            (q * gain + drift + draw.uniform(-0.05, 0.05))
            / math.sqrt((dp + offset + draw.uniform(-0.25, 0.25)) / 100)
            for dp, q in zip(DP, Q, strict=True)
        ]
        kvs.append(fmean(each) + draw.gauss(0, scatter))
    kv = reduced("gb10869.flow", flow_csv(), RATED, gauges=GAUGES)["values"]["kv"]
    assert kv["standard_uncertainty"] == pytest.approx(stdev(kvs), rel=0.02)


@pytest.mark.parametrize("times", [1, 10, 60])
def test_an_instruments_error_does_not_shrink_with_more_readings_but_its_resolution_does(times):
    text = flow_csv([100] * 3 * times, [63] * 3 * times, [100] * 3 * times)
    meter = gauge("m3/h", percent_of_reading=1, resolution=0.1)
    lines = budget(reduced("gb10869.flow", text, RATED, gauges={"q": meter})["values"]["kv"])
    assert lines["Flow (G-1): stated accuracy"] == pytest.approx(0.63 / ROOT_3, rel=1e-4)
    exact = 3 * times <= 141
    assert lines["Flow (G-1): resolution"] == pytest.approx(
        0.1 / math.sqrt(36 * times), rel=1e-4 if exact else 0.15
    )


@pytest.mark.parametrize(("second", "variance"), [("A", 2 / 1200), ("B", 2 / 1200 + 2 * 0.25 / 3)])
def test_an_error_cancels_between_columns_that_share_an_instrument_even_where_readings_tie(second, variance):
    text = "signal %,signal_up %,signal_down %\n25,25.25,24.75\n50,50.25,49.75\n75,75.25,74.75"
    gauges = {
        n: gauge("%", tag, absolute=0.5, resolution=0.1)
        for n, tag in (("signal_up", "A"), ("signal_down", second))
    }
    value = reduced("gb10869.dead-band", text, SIGNALS, gauges=gauges)["values"]["dead_band"]
    assert value["standard_uncertainty"] == pytest.approx(math.sqrt(variance), rel=1e-3)


def test_the_least_of_equal_readings_has_the_resolution_of_one():
    text = "pressure bar,duration min,leak_seen\n" + "45,3,no\n" * 4
    record = reduced("gb10869.packing", text, {"pn": "40"}, gauges={"pressure": gauge("bar", resolution=1)})
    assert record["values"]["pressure"]["standard_uncertainty"] == pytest.approx(1 / ROOT_12, rel=1e-3)
    assert record["values"]["required_pressure"]["budget"] == []


def test_a_jump_to_another_branch_is_no_sensitivity():
    # The errors of +1 and -1 tie for the largest, so the least nudge flips the sign of the basic error.
    text = "signal %,direction,travel %\n25,up,26\n50,up,49\n100,full,100"
    gauges = {"travel": gauge("%", absolute=0.3, resolution=0.1)}
    value = reduced("gb10869.travel", text, SIGNALS, gauges=gauges)["values"]["basic_error"]
    assert value["standard_uncertainty"] == pytest.approx(math.hypot(0.3 / ROOT_3, 0.1 / ROOT_12), rel=1e-3)


def test_a_value_that_exists_on_one_side_only_keeps_its_uncertainty():
    # The second differential is exactly 92 % of the first: any more, and there is no FL.
    text = "p1 kPa abs,dp kPa,t1 °C,q m3/h\n500,450,20,120\n500,414,20,119.5"
    gauges = {"dp": gauge("kPa", absolute=1, resolution=1), "q": gauge("m3/h", percent_of_reading=1)}
    fl = reduced("gb10869.fl", text, {"kv": "60"}, gauges=gauges, uncertain={"kv": 0.3})["values"]["fl"]
    assert fl["standard_uncertainty"] == pytest.approx(
        fl["value"] * math.hypot(0.01 / ROOT_3, 0.005), rel=1e-3
    )
    assert budget(fl)["Kv measured at rated travel: earlier result"] == pytest.approx(
        fl["value"] * 0.005, rel=1e-3
    )


def test_errors_of_p1_and_p2_reach_kv_through_their_difference():
    text = "travel %,p1 barg,p2 barg,t1 °C,q m3/h\n100,4,3,20,63"
    gauges = {"p1": gauge("kPa", "A", absolute=3), "p2": gauge("MPa", "B", absolute=0.004)}
    kv = reduced("gb10869.flow", text, RATED, gauges=gauges)["values"]["kv"]
    assert kv["standard_uncertainty"] == pytest.approx(63 * 0.05 / ROOT_3 / 2, rel=1e-3)


def test_what_was_not_given_is_listed_as_zero_where_it_would_matter():
    record = reduced("gb10869.flow", flow_csv([100], [63], [100]), RATED | {"uncertainty.q": "1 %"})
    assert budget(record["values"]["kv"]) == {
        "Flow: stated uncertainty": pytest.approx(0.315),
        "Differential pressure: instrument": 0,
        "Repeatability: one reading only": 0,
    }
    assert record["values"]["kv"]["stated"] == "63.00 ± 0.63"
    assert len(record["uncertainty"]["not_given"]) == 2
