import pytest

from tests.lims.standards.outcome import reduced

PROCEDURE = {"required_pressure": 400, "required_duration": 5, "allowed_drop": 2.3}


@pytest.mark.parametrize(
    ("start", "end", "duration", "verdict"),
    [
        (400, 397.7, 5, "pass"),
        (400, 397.6, 5, "fail"),
        (399, 399, 5, "invalid"),
        (400, 400, 4.9, "invalid"),
        (400, 400.5, 5, "pass"),
        (400, 410, 5, "invalid"),
    ],
)
def test_the_drop_counts_only_after_a_sound_hold(start, end, duration, verdict):
    rows = [{"pressure": start, "pressure_end": end, "duration": duration}]
    assert reduced("gb10869.air-chamber", rows, **PROCEDURE).verdict == verdict
