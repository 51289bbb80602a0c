"""Results that a campaign draws from several runs."""

from math import sqrt

from lims.validation.case import MEASURED, PASS, Case, Template, fail, invalid, near
from lims.validation.cases import iec60534_liquid
from lims.validation.cases.rigs import CHOKED_FL, CHOKED_WORKING, choked_pair, water_rows

_VALVE = "blowdown=adjustable; sizes=size,outlet_size,flow_area [mm2],lift [mm]\n50,80,1000,8"
_PLANNED = "type_test=yes; size=50; medium=steam; blowdown=adjustable; rings=4"
lift, configuration, coefficient, line, lift_curve = (
    Template(f"iso4126.{name}", _VALVE)
    for name in ("lift", "configuration", "coefficient", "line", "lift-curve")
)
data_sheet = Template("iec60534-2-3.data-sheet", tolerance=1e-5)
_OPERATING = Template(
    "iso4126.operating",
    f"{_PLANNED}; flow_diameter=35.7 mm; spring=A",
    "opening_pressure [bar],reseat_pressure [bar],lift [mm],behaviour",
)
_FLOW = Template(
    "iso4126.flow",
    f"{_PLANNED}; flow_area=1000 mm2; setting_touched=no; barometer=1 bar",
    "p1 [bar abs],t1 [°C],w [kg/h],lift [mm]",
)
_SATURATED = {10: 180, 20: 212.4, 40: 250.4}  # °C, by bar absolute


def _operated(*lifts: float, given: str = "") -> list[Case]:
    """A run at another set pressure for each lift."""
    return [
        _OPERATING(
            f"Set at {at} bar", "", PASS, [(at, 0.95 * at, mm, "ok")] * 3, f"set_pressure={at} bar; {given}"
        )
        for at, mm in zip((10, 20, 40), lifts, strict=False)
    ]


def _flowed(*kds: float, mm: float = 8, given: str = "") -> list[Case]:
    return [
        _FLOW(
            f"At {p1} bar",
            "",
            MEASURED,
            [(p1, t1, 525 * p1 * kd, mm)],
            f"set_pressure={0.9 * (p1 - 1):g} bar; {given}",
        )
        for (p1, t1), kd in zip(_SATURATED.items(), kds, strict=False)
    ]


_STEAM = "Each Kd is the flow over 0.525·p·1000 kg/h"
_NEAR = "A gauge error common to all cancels. The mean’s s/√n is 0.11 mm, which makes U about 3 %."

CASES = [
    lift(
        "On the limits",
        "6.2.1 b: 7.6 and 8.4 mm are 5 % from the size’s mean of 8.",
        PASS,
        runs=_operated(7.6, 8, 8.4),
        figures={"points.0.deviation": -5},
    ),
    lift(
        "One spring lifts too little",
        "6.2.1 b: 7.59 mm is 5.1 % under the size’s mean of 8.",
        fail("6.2.1b"),
        runs=_operated(7.59, 8.2, 8.21),
    ),
    lift(
        "Simple rule: near the limit",
        f"7.62 mm is 4.75 % under the mean. {_NEAR}",
        near(PASS, "6.2.1b"),
        runs=_operated(7.62, 8, 8.38, given="uncertainty.lift=1 %"),
    ),
    lift(
        "Guarded rule: near the limit",
        f"7.62 mm is 4.75 % under the mean. {_NEAR}",
        near(fail("6.2.1b"), "6.2.1b"),
        runs=_operated(7.62, 8, 8.38, given="uncertainty.lift=1 %; decision_rule=guarded"),
    ),
    lift(
        "Guarded rule: a common error cancels",
        "Equal lifts stay equal under a common error, even one of 10 %.",
        PASS,
        runs=_operated(8, 8, 8, given="uncertainty.lift=10 %; decision_rule=guarded"),
    ),
    coefficient(
        "Three pressures",
        f"{_STEAM}; 6.5: 0.9·0.801 = 0.7209, rounded down.",
        MEASURED,
        runs=_flowed(0.791, 0.801, 0.811),
        figures={"kd": 0.801, "kdr": 0.72},
    ),
    coefficient(
        "Scattered",
        f"{_STEAM}; 6.3.3: 0.759 is 5.1 % under the mean of 0.8.",
        invalid("6.3.3"),
        runs=_flowed(0.759, 0.82, 0.821),
    ),
    coefficient(
        "Uncertainty",
        "The meter’s 0.5 % of 0.8 is common to the runs, and their scatter adds 0.01/√3: √(0.004² + "
        "0.01²/3).",
        MEASURED,
        runs=_flowed(0.79, 0.8, 0.81, given="uncertainty.w=1 %"),
        figures={"values.kd.standard_uncertainty": sqrt(0.004**2 + 0.01**2 / 3)},
    ),
    configuration(
        "The same lift and rings",
        "6.3.2: 8.4 mm is 5 % from the operating tests’ 8.",
        MEASURED,
        runs=[*_operated(8), *_flowed(0.8, mm=8.4)],
    ),
    configuration(
        "Another lift",
        "6.3.2: 8.41 mm is over 5 % from the operating tests’ 8.",
        invalid("6.3.2"),
        runs=[*_operated(8), *_flowed(0.8, mm=8.41)],
    ),
    configuration(
        "Other rings",
        "6.3.2: position 5 is not the operating tests’ 4.",
        invalid("6.3.2"),
        runs=[*_operated(8), *_flowed(0.8, given="rings=5")],
    ),
    line(
        "On the line",
        "6.3.3: with one Kd, flow is proportional to pressure: 0.8·525·20 kg/h at 20 bar.",
        MEASURED,
        runs=_flowed(0.8, 0.8, 0.8),
        figures={"points.1.line": 8400},
    ),
    line(
        "Off the line",
        "6.3.3: one flow is 12.5 % under the line of the other two.",
        invalid("6.3.3"),
        runs=_flowed(0.7, 0.8, 0.8),
    ),
    lift_curve(
        "Between two lifts",
        "6.3.3: 8 mm is halfway from Kd 0.7 at 6 mm to 0.8 at 10 mm.",
        MEASURED,
        runs=[*_flowed(0.7, mm=6), *_flowed(0.8, mm=10)],
        figures={"points.2.lift": 8, "points.2.kd": 0.75},
    ),
    data_sheet(
        "Kv and FL",
        f"Each reading gives Kv 40. {CHOKED_WORKING}",
        MEASURED,
        runs=[
            iec60534_liquid.c("Kv", "", MEASURED, water_rows(40), "travels=100"),
            iec60534_liquid.fl("FL", "", MEASURED, choked_pair(69), "travels=100"),
        ],
        figures={"points.0.kv": 40, "points.0.cv": 40 / 0.865, "points.0.fl": CHOKED_FL},
    ),
]
