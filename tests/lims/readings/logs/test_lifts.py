from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from lims.readings.logs.lifts import lift_figures, lift_readings, proposed_lifts
from lims.readings.logs.log import Channel, Log
from lims.readings.logs.reading import read_log
from lims.standards import registry
from tests.lims.readings.bench import places, refusal

EXAMPLE = Path(__file__).parents[4] / "examples" / "logs" / "lifts.lvm"
OPERATING = registry.find("iso4126.operating")


def trace(lift):
    channels = [Channel("p [bar]", np.arange(float(len(lift)))), Channel("lift [mm]", np.array(lift, float))]
    return Log(np.arange(float(len(lift))), "s", channels)


def test_the_example_gives_the_figures_that_it_was_simulated_from():
    log = read_log("lifts.lvm", EXAMPLE.read_bytes())
    stretches = [replace(each, cells={"behaviour": "ok"}) for each in proposed_lifts(log)]
    rows = lift_readings(OPERATING, log, stretches).rows
    found = [[float(row[name]) for name in ("opening_pressure", "reseat_pressure", "lift")] for row in rows]
    assert np.allclose(found, [[8.04, 7.42, 11.6], [8.01, 7.39, 11.6], [8.06, 7.45, 11.6]], atol=0.02, rtol=0)


def test_behaviour_is_never_assumed():
    log = trace([0] * 9 + [5] * 9 + [0] * 9)
    error = refusal(lift_readings, OPERATING, log, proposed_lifts(log))
    assert places(error) == [(None, "behaviour")]
    assert "Fill it in for each stretch. Write ok" in str(error)


def test_a_bounce_is_not_the_lift_and_a_poor_lift_is_not_hidden():
    log = trace([0] * 20 + [14] + [10] * 30 + [0] * 20 + [1] * 9 + [0] * 9)
    assert lift_figures(log, proposed_lifts(log)) == [
        {"opening_pressure": 19, "reseat_pressure": 51, "lift": 10},
        {"opening_pressure": 70, "reseat_pressure": 80, "lift": 1},
    ]


def test_a_valve_that_never_reseats_gets_no_reseat_pressure():
    log = trace([0] * 20 + [10] * 20)
    (stretch,) = proposed_lifts(log)
    assert lift_figures(log, [stretch]) == [{}]
    assert "open at an end" in str(refusal(lift_readings, OPERATING, log, [stretch]))


@pytest.mark.parametrize("seed", range(3))
def test_noise_is_no_lift(seed):
    assert proposed_lifts(trace(np.random.default_rng(seed).normal(0, 0.02, 5000))) == []
