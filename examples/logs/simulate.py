"""Writes the simulated logs beside it: `python examples/logs/simulate.py`."""

import math
import random
from pathlib import Path

HERE = Path(__file__).parent
KV = 64.2  # m3/h, fully open
LIFTS = ((8.04, 7.42), (8.01, 7.39), (8.06, 7.45))  # opening and reseat pressures, in bar
LIFT = 11.6  # mm


def flow() -> str:
    """Three differential pressures, a minute each, with a flow meter that drops out once."""
    noise, dp = random.Random(1), 5.0
    lines = ["Logger:,Simulated bench", "Valve:,Fictional DN 80", "Interval:,0.5 s", ""]
    lines += ["Scan,Time,Travel,P1,dP,T1,FT101", ",,%,kPa abs,kPa,°C,m3/h"]
    for scan in range(360):
        dp += 0.25 * ((40, 65, 90)[scan // 120] - dp)
        q = f"{KV * math.sqrt(dp / 100) * noise.gauss(1, 0.001):.3f}" if scan != 123 else "+9.9E+37"
        lines.append(
            f"{scan + 1},2026-03-02 09:{scan // 120:02}:{scan % 120 / 2:04.1f},100.0,"
            f"{noise.gauss(452, 0.4):.1f},{noise.gauss(dp, 0.06):.2f},{noise.gauss(19.2, 0.02):.2f},{q}"
        )
    return "\n".join(lines) + "\n"


def lifts() -> str:
    """Three lifts at 20 samples a second, from a lift transducer whose zero is 0.3 mm out."""
    noise, pressure, trace = random.Random(2), 7.0, []
    for opening, reseat in LIFTS:
        for target, samples, lift in (
            (opening, 100, 0.0),
            (8.7, 30, LIFT),
            (reseat, 100, LIFT),
            (7.0, 30, 0.0),
        ):
            trace += [
                (pressure + (target - pressure) * step / samples, lift) for step in range(1, samples + 1)
            ]
            pressure = target
    lines = ["LabVIEW Measurement", "Writer_Version\t2", "Reader_Version\t2", "Separator\tTab"]
    lines += ["Decimal_Separator\t.", "Multi_Headings\tNo", "X_Columns\tOne", "Operator\tSimulated"]
    lines += ["***End_of_Header***", "", "Channels\t2", f"Samples\t{len(trace)}\t{len(trace)}"]
    lines += ["Y_Unit_Label\tbar\tmm", "X_Dimension\tTime\tTime", "X0\t0\t0", "Delta_X\t0.05\t0.05"]
    lines += ["***End_of_Header***", "X_Value\tPressure\tLift\tComment"]
    lines += [
        f"{number / 20:.2f}\t{noise.gauss(bar, 0.002):.3f}\t{noise.gauss(lift + 0.3, 0.01):.2f}"
        for number, (bar, lift) in enumerate(trace)
    ]
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    (HERE / "flow.csv").write_text(flow(), "utf-8")
    (HERE / "lifts.lvm").write_text(lifts(), "utf-8")
