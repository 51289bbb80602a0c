"""GB/T 10869: flow coefficient, characteristic, FL, rated flow and the test section."""

from collections.abc import Callable, Mapping
from math import sqrt

from lims.validation.case import MEASURED, PASS, Template, deviation, fail, invalid
from lims.validation.cases.rigs import CHOKED_FL, CHOKED_WORKING, SECTION, WATER, choked_pair, water_rows

flow = Template("gb10869.flow", "rated_kv=100; fl=0.9", f"travel [%],{WATER}")
curve = Template("gb10869.flow", f"{flow.given}; characteristic=linear; rangeability=50", flow.header)
fl = Template("gb10869.fl", "kv=40", WATER, 1e-5)
rated_flow = Template("gb10869.rated-flow", "kv=10; fl=0.9; p1=2 MPa abs")
section = Template("gb10869.section", SECTION)

_CURVES: dict[str, tuple[str, Callable[[float], float]]] = {
    "linear": ("(1 + 49h)/50", lambda h: (1 + 49 * h) / 50),
    "equal-percentage": ("50^(h − 1)", lambda h: 50 ** (h - 1)),
    "parabolic": ("(1 + (√50 − 1)h)²/50", lambda h: (1 + (sqrt(50) - 1) * h) ** 2 / 50),
    "quick-opening": ("√(1 + 2499h)/50", lambda h: sqrt(1 + 2499 * h) / 50),
}


def _at_rated(
    kv: float, dps: tuple[float, ...] = (36, 64, 100), p1: float = 400, t1: float = 20
) -> list[tuple[float, ...]]:
    return [(100, *row) for row in water_rows(kv, dps, p1, t1)]


def _along(name: str = "linear", added: Mapping[int, float] | None = None) -> list[tuple[float, ...]]:
    kvs = {h: 100 * _CURVES[name][1](h / 100) + (added or {}).get(h, 0) for h in (5, *range(10, 101, 10))}
    return [(h, *row) for h, kv in kvs.items() for row in water_rows(kv)]


_BAND = "5.3.2: at 10 % the declared Kv is 11.8, so the band is ±10·(1/0.118)^0.2 = ±15.33 %, or ±1.809."
_SLOPE = "5.3.1: 0.5 to 2 times the declared rise of 9.8 a step. One step rises by {}."
_D3 = "Table D.3, row FL 0.8, halfway from 170 kPa at 55 to 210 kPa at 70: 190 kPa."
_LIQUID = "medium=liquid; density=800 kg/m3; vapour_pressure=0.5 MPa; ff=0.9"

CASES = [
    *(
        flow(
            f"Kv {kv}, rated 100",
            f"5.3.3: ±10 %. Each reading gives q/√(10·Δp) = {kv}.",
            expected,
            _at_rated(kv),
            figures={"kv": kv, "kv_deviation": kv - 100},
        )
        for kv, expected in ((90, PASS), (89.9, fail("5.3.3")), (110, PASS), (110.1, fail("5.3.3")))
    ),
    *(
        curve(
            f"An exact {name} curve",
            f"The readings follow Φ = {formula}, so every slope ratio is 1 and the rangeability is "
            f"1/Φ(0.05).",
            PASS,
            _along(name),
            f"characteristic={name}",
            {"slope_ratio_min": 1, "slope_ratio_max": 1, "rangeability": 1 / phi(0.05)},
        )
        for name, (formula, phi) in _CURVES.items()
    ),
    curve("Just inside the band", _BAND, PASS, _along(added={10: 1.8})),
    curve("Just above the band", _BAND, fail("5.3.2"), _along(added={10: 1.82})),
    curve("Just below the band", _BAND, fail("5.3.2"), _along(added={10: -1.82})),
    curve(
        "The flattest step allowed",
        _SLOPE.format(4.9),
        PASS,
        _along(added={70: 2.45, 80: -2.45}),
        figures={"slope_ratio_min": 0.5},
    ),
    curve("A step too flat", _SLOPE.format(4.85), fail("5.3.1"), _along(added={70: 2.5, 80: -2.45})),
    curve(
        "The steepest step allowed",
        _SLOPE.format(19.6),
        PASS,
        _along(added={80: -3, 90: 6.8}),
        figures={"slope_ratio_max": 2},
    ),
    curve("A step too steep", _SLOPE.format(19.7), fail("5.3.1"), _along(added={80: -3, 90: 6.9})),
    flow(
        "The maker’s curve",
        "The declared points are those of the readings.",
        PASS,
        _along(),
        "declared_kv=" + " ".join(f"{h}:{2 + 0.98 * h:g}" for h in range(10, 101, 10)),
        {"slope_ratio_min": 1},
    ),
    curve(
        "No lowest point",
        "D.7.2 asks for a travel under 10 %.",
        deviation("D.7.2", verdict="pass"),
        _along()[3:],
    ),
    curve(
        "Exempt from the rated Kv",
        "Table A.1, above DN 300: a Kv 11 % high at 100 % does not count.",
        PASS,
        _along(added={100: 11}),
        "kv_exempt=yes",
        {"kv_deviation": 11},
    ),
    curve(
        "A travel missing",
        "D.7.2 needs every 10 %.",
        invalid("D.7.2"),
        [row for row in _along() if row[0] != 40],
    ),
    flow(
        "Conditions on their limits",
        "D.4, D.5 and D.7.1: 40 °C, from 35 kPa, 15 kPa apart.",
        PASS,
        _at_rated(100, (35, 50, 65), t1=40),
    ),
    flow("Water too cold", "D.4: 5 to 40 °C.", invalid("D.4"), _at_rated(100, t1=4.9)),
    flow("Differential too high", "D.5: 35 to 100 kPa.", invalid("D.5"), _at_rated(100, (36, 64, 100.1))),
    flow("Differentials too close", "D.7.1: 15 kPa apart.", invalid("D.7.1"), _at_rated(100, (35, 50, 64.9))),
    flow(
        "Inlet pressure on the table",
        _D3,
        PASS,
        [*_at_rated(100, (36, 100)), *_at_rated(100, (62.5,), 190)],
        "fl=0.85",
    ),
    flow(
        "Inlet pressure under the table",
        _D3,
        invalid("D.5"),
        [*_at_rated(100, (36, 100)), *_at_rated(100, (62.5,), 189.9)],
        "fl=0.85",
    ),
    fl("Choked", CHOKED_WORKING, MEASURED, choked_pair(69), figures={"fl": CHOKED_FL}),
    fl(
        "Not choked",
        "D.8.3: the flows differ by 2.9 %, and 2 % is allowed.",
        invalid("D.8.3"),
        choked_pair(68),
    ),
    rated_flow(
        "Liquid",
        "Table 3: √10·10·√(0.2/0.8) m³/h.",
        MEASURED,
        given=f"{_LIQUID}; p2=1.8 MPa abs",
        figures={"q": 10 * sqrt(2.5)},
    ),
    rated_flow(
        "Liquid, choked",
        "Table 3: √10·10·√(0.81·(2 − 0.9·0.5)/0.8) m³/h.",
        MEASURED,
        given=f"{_LIQUID}; p2=0.6 MPa abs",
        figures={"q": 10 * sqrt(8.1 * 1.55 / 0.8)},
    ),
    rated_flow(
        "Steam",
        "Table 3: 136.7·10·√(0.2·3.8)/1.13 kg/h.",
        MEASURED,
        given="medium=steam; superheat=100 K; p2=1.8 MPa abs",
        figures={"w": 1367 * sqrt(0.76) / 1.13},
    ),
    rated_flow(
        "Steam, choked",
        "Table 3, from Δp = 0.5·0.81·2 = 0.81 MPa: 119·2·10/1.13 kg/h.",
        MEASURED,
        given="medium=steam; superheat=100 K; p2=1.19 MPa abs",
        figures={"w": 2380 / 1.13},
    ),
    section(
        "As the standard asks",
        "D.1 at DN 100: 20 D and 10 D straight, taps of 10 mm at 2 D and 6 D, 1.6 mm off axis.",
        MEASURED,
    ),
    section(
        "Too little straight pipe", "D.1: 20 D is 2000 mm.", deviation("D.1"), given="upstream_length=1999 mm"
    ),
]
