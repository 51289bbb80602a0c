"""GB/T 10869: the actuator, pressure and leakage tests."""

from math import sqrt

from lims.validation.case import PASS, Case, Rows, Template, deviation, fail, invalid

travel = Template(
    "gb10869.travel", "actuator=pneumatic; rated_travel=40 mm", "signal [%],direction,travel [mm]"
)
dead_band = Template(
    "gb10869.dead-band", "signal_range=4-20 mA", "signal [mA],signal_up [mA],signal_down [mA]"
)
_HOLD = "pressure [MPa],duration [s],leak_seen"
packing = Template("gb10869.packing", "pn=40", _HOLD)
shell = Template("gb10869.shell", "required_pressure=60 bar; required_duration=3 min", _HOLD)
chamber = Template(
    "gb10869.air-chamber",
    "required_pressure=250 kPa; required_duration=5 min; allowed_drop=2.5 kPa",
    "pressure [kPa],pressure_end [kPa],duration [min]",
)
inspection = Template("gb10869.inspection", "", "item,acceptable,finding")
noise = Template("gb10869.noise", "", "level [dB(A)]")
leakage = Template(
    "gb10869.leakage",
    "leakage_class=IV; medium=water; rated_kv=100; fl=0.9",
    "dp [kPa],t1 [°C],leakage [L/h]",
    1e-5,
)


def _sweep(up: float = 0, down: float = 0, full: float = 0) -> list[tuple[float, str, float]]:
    """An ideal 40 mm stroke, but for these errors in % at half signal and at full stroke."""
    return [
        *((s, "up", 0.4 * (s + up * (s == 50))) for s in (0, 25, 50, 75, 100)),
        *((s, "down", 0.4 * (s + down * (s == 50))) for s in (75, 50, 25, 0)),
        (100, "full", 0.4 * (100 + full)),
    ]


def _table_1(actuator: str, error: float, gap: float, stroke: float, band: float) -> list[Case]:
    given = f"actuator={actuator}"

    def swept(title: str, beyond: bool, up: float, down: float, full: float) -> Case:
        origin = (
            f"Table 1: ±{error:g}, {gap:g} and ±{stroke:g} %. Over L = 40 mm, half signal is off by {up:g} "
            f"% going "
            f"up and {down:g} % coming down, and the full stroke by {full:g} %."
        )
        figures = {
            "basic_error": max(up, down, key=abs),
            "hysteresis": abs(up - down),
            "travel_deviation": full,
        }
        return travel(
            f"{title}, {actuator}",
            origin,
            fail("5.2") if beyond else PASS,
            _sweep(up, down, full),
            given,
            figures,
        )

    def stepped(title: str, width: float) -> Case:
        rows = [(8, 8.02, 7.98), (12, 12 + 0.08 * width, 12 - 0.08 * width), (16, 16.02, 15.98)]
        origin = f"Table 1: {band:g} %. The widest gap is {0.16 * width:g} mA of a 16 mA span."
        return dead_band(
            f"{title}, {actuator}",
            origin,
            PASS if width == band else fail("5.2"),
            rows,
            given,
            {"dead_band": width},
        )

    return [
        swept("All three on their limits", False, -error, gap - error, -stroke),
        swept("Basic error just over", True, error + 0.01, error, 0),
        swept("Hysteresis just over", True, -0.5, gap - 0.49, 0),
        swept("Stroke just too short", True, 0, 0, -stroke - 0.01),
        swept("Stroke just too long", True, 0, 0, stroke + 0.01),
        stepped("On the limit", band),
        stepped("Just over", band + 0.01),
    ]


def _either_side(title: str, origin: str, given: str, dp: float, limit: float) -> list[Case]:
    def rows(share: float) -> Rows:
        return [(dp, 20, float(f"{share * limit:.5g}"))]

    return [
        leakage(f"{title}, just under the limit", origin, PASS, rows(0.999), given, {"limit": limit}),
        leakage(f"{title}, just over the limit", origin, fail("5.5"), rows(1.001), given, {"limit": limit}),
    ]


_CLASS_V = "leakage_class=V; seat_diameter=50 mm; working_dp=1 MPa"
_PACKING = "7.4: 1.1 × PN 40 = 44 bar, and no leak."
_SHELL = "The procedure asks for 60 bar for 3 min, and 7.3 for no leak."
_CHAMBER = "The procedure asks for 250 kPa for 5 min, and allows a drop of 2.5 kPa."
_WINDOW = "C.1.2 asks for 350 kPa; 98 % is 343 kPa and 105 % is 367.5 kPa."

CASES = [
    *_table_1("pneumatic", 2, 2, 2.5, 0.8),
    *_table_1("electric", 2.5, 1.5, 2, 3),
    travel(
        "Reverse action",
        "The ideal travel is L·(1 − s), so half signal at 19.6 mm is off by −1 %.",
        PASS,
        [(s if way == "full" else 100 - s, way, mm) for s, way, mm in _sweep(-1)],
        "action=reverse",
        {"basic_error": -1},
    ),
    travel(
        "On-off valve",
        "Only the full stroke counts: (40.4 − 40)/40 = 1 %.",
        PASS,
        _sweep(full=1)[-1:],
        "duty=on-off",
        {"travel_deviation": 1},
    ),
    travel(
        "No readings coming down",
        "E.1 needs 25, 50 and 75 % both ways.",
        invalid("E.1"),
        [row for row in _sweep() if row[1] != "down"],
    ),
    travel("No full stroke", "E.4 needs one.", invalid("E.4"), _sweep()[:-1]),
    dead_band(
        "A test point missing",
        "E.3 needs 25, 50 and 75 %.",
        invalid("E.3"),
        [(8, 8.02, 7.98), (12, 12.02, 11.98)],
        "actuator=electric",
    ),
    packing(
        "Tight at the required pressure",
        _PACKING,
        PASS,
        [(4.4, 180, "no")],
        figures={"required_pressure": 44},
    ),
    packing("A leak", _PACKING, fail("7.4"), [(4.4, 180, "yes")]),
    packing("Too little pressure", _PACKING, invalid("7.4"), [(4.39, 180, "no")]),
    packing(
        "By the working pressure",
        "7.4: 1.25 × 20 bar = 25 bar.",
        PASS,
        [(2.5, 180, "no")],
        "working_pressure=2 MPa",
        {"required_pressure": 25},
    ),
    shell("Tight on both minima", _SHELL, PASS, [(6, 180, "no")]),
    shell("A leak", _SHELL, fail("7.3"), [(6, 180, "yes")]),
    shell("A second short", _SHELL, invalid("7.3"), [(6, 179, "no")]),
    chamber("Drop on the limit", _CHAMBER, PASS, [(250, 247.5, 5)], figures={"drop": 2.5}),
    chamber("Drop just over", _CHAMBER, fail("7.5"), [(250, 247.4, 5)], figures={"drop": 2.6}),
    chamber("Too short", _CHAMBER, invalid("7.5"), [(250, 249, 4.9)]),
    inspection(
        "All acceptable",
        "7.2: every item must be acceptable.",
        PASS,
        [("Paint", "yes", ""), ("Marking", "yes", "")],
    ),
    inspection(
        "One finding",
        "7.2: every item must be acceptable.",
        fail("7.2"),
        [("Paint", "yes", ""), ("Marking", "no", "Illegible")],
    ),
    noise("On the limit", "5.4: at most 85 dB(A).", PASS, [(82,), (85,)], figures={"level": 85}),
    noise("Just over", "5.4: at most 85 dB(A).", fail("5.4"), [(85.1,), (82,)], figures={"level": 85.1}),
    *(
        case
        for name, share in (("II", 0.5), ("III", 0.1), ("IV", 0.01))
        for case in _either_side(
            f"Class {name}",
            f"5.5 and Table 3: {share} % of 100·√3.5 m³/h.",
            f"leakage_class={name}",
            350,
            share * 1000 * sqrt(3.5),
        )
    ),
    *_either_side(
        "Class IV, choked",
        "Table 3: 0.01 % of 10·0.6·√(451.325 − 0.96·2.339) m³/h; 2.339 kPa is water’s vapour pressure at "
        "20 °C (IAPWS).",
        "fl=0.6",
        350,
        0.6 * sqrt(451.325 - 0.96 * 2.339),
    ),
    *_either_side(
        "Class IV, air",
        "IEC 60534-2-1, choked: 0.01 % of 24.6·100·451.325·⅔·√(0.7/(28.97·293.15)) Nm³/h, times "
        "293.15/273.15 at the outlet.",
        "medium=air; xt=0.7",
        350,
        246 * 451.325 * 2 / 3 * sqrt(0.7 / (28.97 * 293.15)) * 293.15 / 273.15,
    ),
    *_either_side("Class V", "5·10⁻¹² m³/s × 50 mm × 10 bar = 0.009 L/h.", _CLASS_V, 1000, 0.009),
    leakage("Both ends of the pressure window", _WINDOW, PASS, [(343, 5, 1), (367.5, 40, 1)]),
    leakage("Pressure too low", _WINDOW, invalid("C.1.2"), [(342.9, 20, 1)]),
    leakage("Pressure high", _WINDOW, deviation("C.1.2", verdict="pass"), [(368, 20, 1)]),
    leakage("Water too warm", "C.1.1: 5 to 40 °C.", invalid("C.1.1"), [(350, 40.1, 1)]),
    leakage(
        "Class V under its floor",
        "C.2.2: never under 700 kPa.",
        invalid("C.2.2"),
        [(699, 20, 0.001)],
        f"{_CLASS_V}; working_dp=500 kPa",
    ),
]
