"""IEC 60534-2-3: the tests with liquids, and the calculations."""

from math import pi, sqrt

from lims.validation.case import MEASURED, Template, deviation, invalid
from lims.validation.cases.rigs import CHOKED_FL, CHOKED_WORKING, SECTION, WATER, choked_pair, water_rows

_VISCOUS = "kv=10; fl=0.9; size=25; density=999.1 kg/m3"
c = Template("iec60534-2-3.c-liquid", "size=50; fl=0.9; fd=0.46", WATER)
fl = Template("iec60534-2-3.fl", "kv=40", WATER, 1e-5)
fl_long = Template("iec60534-2-3.fl-long", "", WATER, 1e-5)
ff = Template("iec60534-2-3.ff", "kv=40; fl=0.8; density=800 kg/m3; vapour_pressure=200 kPa", WATER, 1e-4)
fr = Template("iec60534-2-3.fr-liquid", f"{_VISCOUS}; fd=0.46; viscosity=10 cSt", WATER, 1e-4)
fd = Template("iec60534-2-3.fd", f"{_VISCOUS}; viscosity=5000 cSt", WATER, 1e-4)
pipe_match = Template("iec60534-2-3.pipe-match", "kv=40; port_diameter=50 mm")
geometry = Template("iec60534-2-3.fd-geometry")
trim = Template("iec60534-2-3.fd-trim", "trim=butterfly", "travel [%],angle [°]")
section = Template(
    "iec60534-2-3.section", f"{SECTION}; end_bore=100 mm; body=globe; downstream_length=700 mm"
)

_LONG = [(500, root**2, 20, 4 * root) for root in (5, 7, 9, 11, 13)] + [
    (500, dp, 20, 64) for dp in range(340, 461, 30)
]
_LAMINAR = [(600, dp, 20, dp / 100) for dp in (100, 200, 400)]
_TURBULENT = (400, 100, 20, 10)
_INLET = "8.1.3: 97 % of 2·100/0.9² is 239.5 kPa."
_PORT = 19.6 * 10 * 0.9


def _spread(by: float) -> list[tuple[float, ...]]:
    return [*water_rows(40 - by, (36,)), *water_rows(40, (64,)), *water_rows(40 + by, (100,))]


CASES = [
    c(
        "Spread on its limit",
        "9.3: q/0.1/√Δp gives 39, 40 and 41, within ±2.5 % of 40. Cv = 40/0.865.",
        MEASURED,
        _spread(1),
        figures={"kv": 40, "cv": 40 / 0.865, "values.kv.reported": "40.0"},
    ),
    c("Spread too wide", "9.3: 38.9 and 41.1 are 2.75 % from 40.", deviation("9.3"), _spread(1.1)),
    c("With fittings", "9.5: FP = 40/50.", MEASURED, water_rows(40), "fittings=yes; bare_kv=50", {"fp": 0.8}),
    c("Inlet pressure just enough", _INLET, MEASURED, water_rows(40, p1=239.6)),
    c("Inlet pressure too low", _INLET, invalid("8.1.3"), water_rows(40, p1=239.4)),
    c(
        "Differentials too close",
        "8.1.2: 100 is under 1.2 × 84.",
        invalid("8.1.2"),
        water_rows(40, (36, 84, 100)),
    ),
    c(
        "Low Reynolds number",
        "8.1.2: at 16 m³/h, Rev = 0.0707·0.46·16/(10⁻⁶·6)·1.03 = 89 000.",
        deviation("8.1.2"),
        water_rows(40, (16, 64, 100)),
    ),
    c("Warm water", "7.1: 5 to 40 °C.", deviation("7.1"), water_rows(40, t1=41)),
    c(
        "Beyond the claimed accuracy",
        "6: 105/(0.865·50²) = 0.0486. 8.1.3: 105 m³/h is 14.9 m/s.",
        deviation("6", "8.1.3"),
        water_rows(105),
    ),
    fl("Choked", CHOKED_WORKING, MEASURED, choked_pair(69), figures={"fl": CHOKED_FL}),
    fl("With fittings", CHOKED_WORKING, MEASURED, choked_pair(69), "fittings=yes", {"flp": CHOKED_FL}),
    fl(
        "A lower bound",
        f"8.2.3: the flows differ by 2.9 %. {CHOKED_WORKING}",
        deviation("8.2.3"),
        choked_pair(68),
        figures={"values.fl.reported": "> 0.78"},
    ),
    fl(
        "No second reading near 90 %",
        "8.2.3: 338 kPa is 84.5 % of 400.",
        invalid("8.2.3"),
        choked_pair(69, second_dp=338),
    ),
    fl_long(
        "Two exact lines",
        "Annex E: q = 4·√Δp up to 64 m³/h, so Kv = 40 and FL = 16/√(500 − 0.96·2.339).",
        MEASURED,
        _LONG,
        figures={"kv": 40, "fl": 16 / sqrt(500 - 0.96 * 2.339)},
    ),
    fl_long("Nine readings", "E.2.3 needs ten.", invalid("E.2.3"), _LONG[1:]),
    ff(
        "Choked",
        "9.6: FF = (500 − 800/999.1·(64/(0.1·0.8·40))²)/200.",
        MEASURED,
        choked_pair(63.5, 64),
        figures={"ff": (500 - 800 / 999.1 * 400) / 200},
    ),
    ff("Not choked", "8.4: the flows differ by 3.1 %.", invalid("8.4"), choked_pair(62, 64)),
    fr(
        "Turbulent to laminar",
        "9.7: FR = 0.08/0.1·√(1/0.16)/10 = 0.2; Rev runs from 11 000 to 89.",
        MEASURED,
        [_TURBULENT, (400, 2, 20, 1), (400, 0.16, 20, 0.08)],
        figures={"fr_min": 0.2},
    ),
    fr(
        "Never laminar",
        "8.5: the least FR is 1/√2, at Rev 1100.",
        deviation("8.5"),
        [_TURBULENT, (400, 2, 20, 1)],
        figures={"fr_min": sqrt(0.5)},
    ),
    fd(
        "Full-size trim",
        "9.8, with FR²/q = 0.01: Fd = 1.28·10⁷·0.005·0.01·0.81·0.016²·3/(0.81·0.016²/0.0016 + 1)^¼.",
        MEASURED,
        _LAMINAR,
        figures={"fd": 640 * 0.81 * 0.016**2 * 3 / 1.1296**0.25},
    ),
    fd(
        "Reduced trim",
        "9.8, with FR²/q = 0.01: Fd = 2.1·10⁴·0.005·0.01·0.81·3/(1 + 140·0.004^⅔).",
        MEASURED,
        _LAMINAR,
        "size=50",
        {"fd": 1.05 * 0.81 * 3 / (1 + 140 * 0.004 ** (2 / 3))},
    ),
    fd("Two laminar readings", "9.8 needs three.", invalid("9.8"), _LAMINAR[:2]),
    fd(
        "Not laminar throughout",
        "8.6: a flow 30 % high puts √Rev/FR 8.6 % under the mean.",
        invalid("8.6"),
        [(600, 100, 20, 1.3), *_LAMINAR[1:]],
    ),
    pipe_match(
        "Matching pipe",
        "Annex F: with equal diameters Σζ = 0.",
        MEASURED,
        given="inlet_diameter=50 mm; outlet_diameter=50 mm",
        figures={"fp": 1},
    ),
    pipe_match(
        "Wider pipe",
        "Annex F: Σζ = 1.5·0.75², and FP = 1/√(1 + Σζ/0.0016·0.016²).",
        deviation("5.2"),
        given="inlet_diameter=100 mm; outlet_diameter=100 mm",
        figures={"fp": 1 / sqrt(1 + 1.5 * 0.5625 * 0.16)},
    ),
    pipe_match(
        "Wider outlet only",
        "Annex F: Σζ = 0.75² − (1 − 0.5⁴) = −0.375.",
        deviation("5.2"),
        given="inlet_diameter=50 mm; outlet_diameter=100 mm",
        figures={"fp": 1 / sqrt(1 - 0.375 * 0.16)},
    ),
    geometry(
        "Square passages",
        "Annex C: (4·100/40)/√(4·4·100/π).",
        MEASURED,
        given="trim=passages; passage_area=100 mm2; wetted_perimeter=40 mm; passages=4",
        figures={"fd": 10 / sqrt(1600 / pi)},
    ),
    geometry(
        "Parabolic plug",
        "Annex C, with A = 19.6·10·0.9: 1.13·√A/(2·25 − A/25).",
        MEASURED,
        given="trim=parabolic; kv=10; fl=0.9; seat_diameter=25 mm",
        figures={"fd": 1.13 * sqrt(_PORT) / (50 - _PORT / 25)},
    ),
    trim(
        "Butterfly",
        "Annex C, at the greatest travel: 0.7·√(1 − sin 30°).",
        MEASURED,
        [(50, 60), (100, 30)],
        figures={"fd": 0.7 * sqrt(0.5)},
    ),
    section(
        "As the standard asks", "Clause 5 at DN 100: 2 + 18 D before, 6 + 1 D after, taps of 10 mm.", MEASURED
    ),
    section(
        "Pipe too wide", "5.2: within 2 % of the valve’s bore.", deviation("5.2"), given="pipe_bore=102.1 mm"
    ),
]
