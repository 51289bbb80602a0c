import numpy as np
import pytest

from lims.readings.choices import Choices
from lims.readings.logs.log import Channel, Log
from lims.readings.logs.steady import Average, averaged, steady_stretches
from lims.readings.logs.stretches import Stretch
from tests.lims.readings.bench import FLOW, places, refusal

TYPED = {"travel": "100", "t1": "18,5"}
CHOICES = Choices(columns={"q": "FT1 (L/s)"}, units={"travel": "%", "t1": "°C"}, datum="gauge")


def log_of(channels):
    found = [Channel(header, np.array(values, dtype=float)) for header, values in channels.items()]
    return Log(np.arange(float(len(found[0].values))), "s", found, file="bench.csv")


def bench(q=(1, 2, 3, 10, 10, 10)):
    return log_of({"p1 [bar]": [4] * 6, "dp [kPa]": [40] * 6, "FT1 (L/s)": q, "spare": [0] * 6})


@pytest.mark.parametrize("length", [100, 20_000])
@pytest.mark.parametrize("noise", [0, 0.02, 0.5])
@pytest.mark.parametrize("seed", range(3))
def test_each_level_is_proposed_once_and_without_its_settling(length, noise, seed):
    levels = [10, 30, 20, 0]
    settling = np.exp(-np.arange(length) / (0.03 * length))
    trace = np.concatenate([to + (at - to) * settling for at, to in zip([0, *levels], levels, strict=False)])
    log = log_of({"q": trace + np.random.default_rng(seed).normal(0, noise, len(trace))})
    found = steady_stretches(log)
    assert [int(each.start // length) for each in found] == [0, 1, 2, 3]
    for each, level in zip(found, levels, strict=True):
        assert each.end - each.start > length / 2
        assert trace[log.between(each.start, each.end)].mean() == pytest.approx(level, abs=0.05)


@pytest.mark.parametrize("length", [200, 50_000])
def test_a_ramp_is_not_steady(length):
    assert steady_stretches(log_of({"q": np.linspace(100, 110, length)})) == []


def test_every_chosen_channel_must_be_steady_and_in_range():
    log = log_of({"p": [5] * 60, "q": [1] * 30 + [np.inf] + [1] * 29})
    assert [each.start < 30 < each.end for each in steady_stretches(log)] == [False, False]
    assert len(steady_stretches(log, [0])) == 1
    assert steady_stretches(log, shortest=40) == []


def test_a_stretch_becomes_a_reading_with_its_mean_scatter_and_count():
    found = averaged(FLOW, bench(), [Stretch(0, 2, TYPED)], CHOICES)
    assert found.averages[0]["q"] == Average(mean=2, scatter=1, count=3)
    assert found.observed.rows == [{"travel": "100", "p1": "4", "dp": "40", "t1": "18.5", "q": "2"}]
    assert (found.observed.units["p1"], found.observed.unused) == ("bar g", ["spare"])


@pytest.mark.parametrize(
    ("stretches", "place"),
    [
        ([Stretch(3, 5, TYPED)], (1, "q")),
        ([Stretch(0, 2, TYPED), Stretch(1, 3, TYPED)], (2, None)),
        ([Stretch(0, 2, TYPED), Stretch(2, 3, TYPED)], (2, None)),
        ([Stretch(50, 60, TYPED)], (1, "p1")),
        ([Stretch(0, 2, {**TYPED, "q": "9"})], (1, "q")),
        ([Stretch(0, 2, {"t1": "9"})], (None, "travel")),
    ],
    ids=["over range", "overlapping", "sharing a sample", "outside", "typed over", "unassigned"],
)
def test_a_stretch_that_gives_no_sound_reading_is_refused(stretches, place):
    assert place in places(refusal(averaged, FLOW, bench((1, 2, 3, 4, np.inf, 6)), stretches, CHOICES))


@pytest.mark.parametrize("record", [None, "ab", {"start": 2, "end": 1}, {"start": "nan", "end": 1}])
def test_an_unusable_stretch_is_refused(record):
    assert "not a stretch" in str(refusal(Stretch.from_record, record))
