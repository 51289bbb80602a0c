import pytest

from tests.lims.standards.outcome import reduced, refused

VALVE = {"medium": "water", "seats": "single", "rated_kv": 25, "fl": 0.9}
LOW = {"low_leakage": True, "seat_diameter": 50, "working_dp": 1000, "closing_load": 2000}


def leak(rate=0, dp=225, t1=20, **parameters):
    return reduced("iec534-1.leakage", [{"dp": dp, "t1": t1, "leakage": rate}], **VALVE | parameters)


@pytest.mark.parametrize(
    ("design", "limit"),  # 25·√2.25 = 37 500 L/h
    [
        ({}, 18.75),
        ({"seats": "double"}, 187.5),
        ({"seats": "other", "limit_percent": 2}, 750),
        ({"limit_percent": 2}, 18.75),
        ({"limit_percent": 0.01}, 3.75),
    ],
)
def test_the_limit_is_a_share_of_the_rated_flow(design, limit):
    assert leak(limit, **design).verdict == "pass"
    assert leak(limit * 1.001, **design).breaches == {("6.1", "fail")}


def test_air_is_judged_at_the_open_outlet():
    # Choked: 24.6·25·326.325·(2/3)·√(0.5/(28.97·293.15)) = 1026.6 Nm3/h, or 1101.8 m3/h at 20 °C.
    assert leak(medium="air", xt=0.5)["limit"] == pytest.approx(550.9, rel=1e-3)


def test_the_test_pressure():
    sound = [leak(dp=200), leak(dp=400), leak(dp=95, working_dp=100), leak(dp=300, working_dp=200)]
    broken = [leak(dp=199), leak(dp=401), leak(dp=94, working_dp=100), leak(dp=101, working_dp=100)]
    assert {result.verdict for result in sound} == {"pass"}
    assert all(result.breaches == {("6.2", "invalid")} for result in [*broken, leak(steadied=False)])


def test_low_leakage():
    # 5e-14·0.05 m·1e6 Pa = 2.5e-9 m3/s
    assert leak(0.009, 1000, **LOW).verdict == "pass"
    assert leak(0.0091, 1000, **LOW).breaches == {("6.3", "fail")}
    for change in ({"dp": 300}, {"t1": 41}, {"medium": "air"}):
        assert leak(**{"dp": 1000} | LOW | change).breaches == {("6.3", "invalid")}
    for change in ({"dp": 1051}, {"closing_load": None}):
        assert leak(**{"dp": 1000} | LOW | change).breaches == {("6.3", "deviation")}


def test_a_missing_figure_is_named():
    assert refused(leak, seats="other") == {"limit_percent"}
    assert refused(leak, seats=None) == {"seats"}
    assert refused(leak, medium="air") == {"xt"}
    assert refused(leak, low_leakage=True) == {"seat_diameter", "working_dp"}
