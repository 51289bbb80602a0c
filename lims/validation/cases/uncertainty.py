"""Uncertainty (GUM), decision rules (ILAC G8) and units, on methods of both kinds of valve."""

from math import sqrt

from lims.validation.case import MEASURED, PASS, Rows, Template, fail, near
from lims.validation.cases.gb10869_flow import flow
from lims.validation.cases.iso4126_bench import operating
from lims.validation.cases.iso4126_flow import flow as discharge
from lims.validation.cases.rigs import water_rows

_US = Template(flow.subject, flow.given, "travel [%],p1 [psig],dp [psi],t1 [°F],q [gpm]")
_GUARDED = "uncertainty.q=1 %; decision_rule=guarded"
_GAUGE = "uncertainty.opening_pressure=0.05 bar; decision_rule=guarded"


def _kvs(*kvs: float) -> Rows:
    return [(100, *water_rows(kv, (dp,))[0]) for kv, dp in zip(kvs, (36, 64, 100), strict=True)]


CASES = [
    flow(
        "Uncertainty: a budget",
        "GUM 5.1, in % of Kv: √(0.25² + (0.5/2)² + (1/√3)²).",
        PASS,
        _kvs(99, 100, 101),
        "uncertainty.q=0.5 %; uncertainty.dp=1 %",
        {"values.kv.standard_uncertainty": sqrt(0.125 + 1 / 3)},
    ),
    Template(flow.subject, flow.given, flow.header, 1e-3)(
        "Uncertainty: few repeats",
        "GUM Table G.2: t = 4.30 for 95 % at 2 degrees of freedom, times 1/√3.",
        PASS,
        _kvs(99, 100, 101),
        figures={"values.kv.uncertainty": 4.30 / sqrt(3)},
    ),
    flow(
        "Simple rule: near the limit",
        "U = 1 % of 109, which is more than the 1 left to the limit.",
        near(PASS, "5.3.3"),
        _kvs(109, 109, 109),
        "uncertainty.q=1 %",
        {"values.kv.uncertainty": 1.09},
    ),
    flow(
        "Guarded rule: near the limit",
        "U = 1.09, and 1 is left to the limit.",
        near(fail("5.3.3"), "5.3.3"),
        _kvs(109, 109, 109),
        _GUARDED,
    ),
    flow(
        "Guarded rule: clear of the limit",
        "U = 1.089, and 1.1 is left to the limit.",
        PASS,
        _kvs(108.9, 108.9, 108.9),
        _GUARDED,
    ),
    operating(
        "Guarded rule: exactly U inside",
        "10.25 bar is U = 0.05 bar inside 10.3.",
        PASS,
        [(10.25, 9.75, 8, "ok")] * 3,
        _GAUGE,
    ),
    operating(
        "Guarded rule: less than U inside",
        "10.26 bar is 0.04 bar inside 10.3.",
        near(fail("6.2.1a"), "6.2.1a"),
        [(10.26, 9.75, 8, "ok")] * 3,
        _GAUGE,
    ),
    discharge(
        "Uncertainty: Kdr stays rounded down",
        "Kd = 4090/5250, so Kdr = 0.70114, with U = 0.5 % of it.",
        MEASURED,
        [(50, 1000, 10, 180, 4090)],
        "uncertainty.w=0.5 %",
        {"values.kdr.stated": "0.701 ± 0.0035"},
    ),
    _US(
        "Units: US customary",
        "115.6 gpm at 1 psi; a US gallon is 3.785411784 L and a psi 6.894757 kPa.",
        PASS,
        [(100, 50, dp, 68, 115.6 * sqrt(dp)) for dp in (6.25, 9, 12.25)],
        figures={"kv": 115.6 * 0.06 * 3.785411784 / sqrt(0.06894757)},
    ),
]
