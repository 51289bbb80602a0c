"""IEC 534-1."""

from collections.abc import Mapping
from math import log, sqrt

from lims.validation.case import MEASURED, PASS, Rows, Template, deviation, fail, invalid
from lims.validation.cases.rigs import SECTION, WATER, water_rows

flow = Template("iec534-1.flow", "rated_kv=100", f"travel [%],{WATER}")
curve = Template(
    "iec534-1.flow", "rated_kv=100; characteristic=linear; rangeability=50", f"travel [%],direction,{WATER}"
)
leakage = Template(
    "iec534-1.leakage", "medium=water; seats=single; rated_kv=100; fl=0.9", "dp [kPa],t1 [°C],leakage [L/h]"
)
section = Template("iec534-1.section", SECTION)

_TRAVELS = (5, *range(10, 101, 10))
_LINEAR = {h: 2 + 0.98 * h for h in _TRAVELS}
_EQUAL = {h: 100 * 50 ** (h / 100 - 1) for h in _TRAVELS}
_LOW = "low_leakage=yes; seat_diameter=50 mm; working_dp=1000 kPa; closing_load=5000 N"


def _at_rated(*kvs: float, dps: tuple[float, ...] = (36, 64, 100)) -> Rows:
    return [(100, *water_rows(kv, (dp,))[0]) for kv, dp in zip(kvs, dps, strict=True)]


def _along(kvs: Mapping[int, float], ways: tuple[str, ...] = ("up", "down")) -> Rows:
    return [(h, way, *row) for way in ways for h, kv in kvs.items() for row in water_rows(kv)]


CASES = [
    *(
        flow(
            f"Kv {kv}, rated 100",
            f"3.1: ±10 %. Each reading gives q/√Δp = {kv}; Cv = Kv/0.865 and Av = Kv/36 000.",
            expected,
            _at_rated(kv, kv, kv),
            figures={"kv": kv, "cv": kv / 0.865, "av": kv / 36000},
        )
        for kv, expected in ((90, PASS), (89.9, fail("3.1")), (110, PASS), (110.1, fail("3.1")))
    ),
    flow(
        "Conditions on their limits",
        "5.2: from 35 kPa, 20 kPa apart, and Kv within 4 %. The mean of 100, 102 and 104.",
        PASS,
        _at_rated(100, 102, 104, dps=(35, 55, 75)),
        figures={"kv": 102},
    ),
    flow(
        "Kv spreads too far", "5.2: 104.1 is over 4 % above 100.", invalid("5.2"), _at_rated(104.1, 102, 100)
    ),
    flow(
        "Differentials too close",
        "5.2: 20 kPa apart.",
        invalid("5.2"),
        _at_rated(100, 100, 100, dps=(35, 55, 74.9)),
    ),
    *(
        curve(
            f"A linear step at {ratio} times its slope",
            f"3.2: ±30 %. From 80 to 90 % Kv rises by {ratio} × 9.8.",
            expected,
            _along(_LINEAR | {90: 80.4 + 9.8 * ratio}),
            figures={name: ratio},
        )
        for ratio, name, expected in (
            (0.7, "slope_ratio_min", PASS),
            (0.69, "slope_ratio_min", fail("3.2")),
            (1.3, "slope_ratio_max", PASS),
            (1.31, "slope_ratio_max", fail("3.2")),
        )
    ),
    curve(
        "Equal percentage",
        "3.2: Kv at 90 % is 10 % high, so that step’s ratio is 1 + ln 1.1/(0.1·ln 50).",
        PASS,
        _along(_EQUAL | {90: 1.1 * _EQUAL[90]}),
        "characteristic=equal-percentage",
        {"slope_ratio_min": 1, "slope_ratio_max": 1 + log(1.1) / (0.1 * log(50))},
    ),
    curve("One direction only", "5.3 needs both.", invalid("5.3"), _along(_LINEAR, ("up",))),
    *(
        leakage(f"{title}, {leak:g} L/h", origin, expected, [(dp, 20, leak)], given, {"limit": limit})
        for title, origin, given, dp, limit in (
            ("Single seat", "6.1: 0.05 % of 100·√2.25 m³/h = 75 L/h.", "", 225, 75),
            ("Double seat", "6.1: 0.5 % of 100·√2.25 m³/h = 750 L/h.", "seats=double", 225, 750),
            ("Low leakage", "6.3: 5·10⁻¹² m³/s × 50 mm × 10 bar = 0.009 L/h.", _LOW, 1000, 0.009),
        )
        for leak, expected in ((limit, PASS), (1.001 * limit, fail("6.3" if given == _LOW else "6.1")))
    ),
    leakage(
        "A low working pressure",
        "6.2: 95 to 100 % of 100 kPa. 6.1: 0.05 % of 100·√0.95 m³/h.",
        PASS,
        [(95, 20, 1)],
        "working_dp=100 kPa",
        {"limit": 50 * sqrt(0.95)},
    ),
    leakage(
        "Low leakage, force not recorded",
        "6.3 asks for the actuator’s force.",
        deviation("6.3", verdict="pass"),
        [(1010, 20, 0.001)],
        f"{_LOW}; closing_load=",
    ),
    leakage(
        "Low leakage, pressure too low",
        "6.3: 949 kPa is under 95 % of 1000.",
        invalid("6.3"),
        [(949, 20, 0.001)],
        _LOW,
    ),
    leakage(
        "Low leakage, pressure high",
        "6.3: 1051 kPa is over 105 % of 1000.",
        deviation("6.3", verdict="pass"),
        [(1051, 20, 0.001)],
        _LOW,
    ),
    leakage("Pressure too low", "6.2: 200 to 400 kPa.", invalid("6.2"), [(199, 20, 1)]),
    leakage("Pressure too high", "6.2: 200 to 400 kPa.", invalid("6.2"), [(401, 20, 1)]),
    section(
        "As the standard asks",
        "5.1 at DN 100: 10 D before with vanes, taps of 10 mm at 1 D and 4 D.",
        MEASURED,
        given="vanes=yes; upstream_length=1000 mm; upstream_tap=100 mm; downstream_tap=400 mm",
    ),
    section(
        "A tap too near",
        "5.1.1: 4 to 6 D after the valve.",
        deviation("5.1.1"),
        given="downstream_tap=399 mm",
    ),
]
