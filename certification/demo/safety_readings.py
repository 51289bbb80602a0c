"""Simulated readings of the demo's safety valves, on air."""

import math
import random

from certification.campaigns.planned_tests import PlannedTest
from lims.standards.safety_valve import Size

_BAROMETER = 1.01325  # bar
_KD = 0.78


def simulated(test: PlannedTest, size: Size, set_pressure: float) -> str:
    """As a CSV file. The same test always gives the same one."""
    noise = random.Random(test.key)

    def about(figure: float, share: float) -> float:
        return figure * (1 + noise.uniform(-share, share))

    if test.method.name == "iso4126.operating":
        lines = ["opening_pressure [bar],reseat_pressure [bar],lift [mm],behaviour"]
        for _lift in range(3):
            opening = about(set_pressure, 0.008)
            lines.append(f"{opening:.3f},{about(0.95 * opening, 0.008):.3f},{about(size.lift, 0.012):.2f},ok")
        return "\n".join(lines)
    p1, t1 = about(1.09 * set_pressure, 0.003) + _BAROMETER, about(20, 0.08)
    flow = about(_KD, 0.015) * _nozzle_flow(p1, t1, size.area)
    return (
        f"p1 [bar abs],t1 [°C],w [kg/h],lift [mm]\n{p1:.3f},{t1:.1f},{flow:.0f},{about(size.lift, 0.008):.2f}"
    )


def _nozzle_flow(p1: float, t1: float, area: float) -> float:
    """Of air through an ideal nozzle, in kg/h, from bar absolute, °C and mm2."""
    z = 1 - 0.00033 * p1
    return 360 * area * p1 * math.sqrt(1.4 * (2 / 2.4) ** 6 / (z * 287.05 * (t1 + 273.15)))
