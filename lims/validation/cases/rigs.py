"""Readings that the cases of several standards share."""

from math import sqrt

WATER = "p1 [kPa abs],dp [kPa],t1 [°C],q [m3/h]"
SECTION = (
    "size=100; pipe_size=100; pipe_bore=100 mm; upstream_length=2000 mm; downstream_length=1000 mm; "
    "upstream_tap=200 mm; downstream_tap=600 mm; upstream_tap_bore=10 mm; downstream_tap_bore=10 mm; "
    "tap_length=30 mm; tap_position=level; misalignment=1.6 mm"
)
CHOKED_FL = 70 / (0.1 * 40) / sqrt(500 - 0.96 * 2.339)
CHOKED_WORKING = (
    "FL = 70/(0.1·40)/√(500 − 0.96·2.339); 2.339 kPa is water’s vapour pressure at 20 °C (IAPWS)."
)


def water_rows(
    kv: float, dps: tuple[float, ...] = (36, 64, 100), p1: float = 400, t1: float = 20
) -> list[tuple[float, ...]]:
    """What a valve of exactly this Kv passes."""
    return [(p1, dp, t1, kv * sqrt(dp / 100)) for dp in dps]


def choked_pair(
    second_flow: float, first_flow: float = 70, second_dp: float = 360
) -> list[tuple[float, ...]]:
    return [(500, 400, 20, first_flow), (500, second_dp, 20, second_flow)]
