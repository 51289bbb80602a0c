"""Sizing by Sauter's slide rule and by IEC 60534-2-1."""

from math import log, log10, sqrt

from lims.validation.case import MEASURED, Case, Expected, Template, deviation, refused

_SLIDE_RULE = 0.025  # the leaflet's examples were read off one
_AIR = "normal_density=1.29 kg/m3; p1=5 bar abs; t1=30 °C"
liquid = Template(
    "iec60534-2-1.liquid",
    "kv=40; p1=1000 kPa abs; density=999.1 kg/m3; vapour_pressure=100 kPa; critical_pressure=10000 kPa; "
    "fl=0.9",
    tolerance=1e-4,
)
gas = Template(
    "iec60534-2-1.gas",
    "kv=40; p1=1000 kPa abs; t1=300 K; molar_mass=16 kg/kmol; gamma=1.33; z=0.98; xt=0.6",
    tolerance=1e-4,
)
steam = Template("sauter.steam", "w=100 kg/h; p1=8 bar abs; t1=210 °C; dp=1.6 bar")

_REDUCERS = "size=50; inlet_diameter=100 mm; outlet_diameter=100 mm"
_FP = 1 / sqrt(1 + 0.84375 * 0.16)
_XTP = 0.6 / _FP**2 / (1 + 0.6 * 1.21875 * 0.016**2 / 0.0018)
_TS = 229.662 * log(8000 / 6.1078) / (16.85 - log(8000 / 6.1078))
_K = 1.81 / 8 * sqrt(273 + _TS) * sqrt(1 + (210 - _TS) / 350)
_REV = 0.0707 * 0.46 * 10 / (1e-4 * 6) * 1.1296**0.25
_FR = 1 + 0.33 * sqrt(0.9) / 6.25**0.25 * log10(_REV / 10000)


def _example(number: int, name: str, given: str, expected: Expected = MEASURED, **figures: float) -> Case:
    template = Template(f"sauter.{name}", given, tolerance=_SLIDE_RULE)
    return template(
        f"Example {number}",
        f"Sauter’s leaflet, example {number}, read off a slide rule.",
        expected,
        figures=figures,
    )


CASES = [
    _example(1, "heat", "power=100 kW; dt=20 K; dp=0.1 bar", q=4.3, kv=13.5, kvs=16),
    _example(2, "liquid", "q=0.2 m3/h; density=0.9 kg/dm3; dp=0.3 bar", kv=0.35, kvs=0.4),
    _example(3, "steam", steam.given, ts=170, k=5, kv=1.52, kvs=1.6),
    _example(4, "gas", f"{_AIR}; q=77.5 Nm3/h; dp=1 bar", k=5, kv=1.52, kvs=1.6),
    _example(5, "liquid", "kv=4; q=2 m3/h", dp=0.25),
    _example(6, "gas", f"{_AIR}; kv=6.3; dp=3 bar", deviation("4.2"), w=500, q=387),
    Template("sauter.heat")(
        "By the equation",
        "q = 116/(1.16·20) = 5 m³/h, and Kv = 5/√0.25.",
        MEASURED,
        given="power=116 kW; dt=20 K; dp=0.25 bar",
        figures={"q": 5, "kv": 10, "kvs": 10},
    ),
    steam(
        "By the equations",
        "z = ln(8000/6.1078); ts = 229.662·z/(16.85 − z); k = 1.81/8·√(273 + ts)·√(1 + (210 − ts)/350); "
        "Kv = 100·k/848.3/√(1.3/0.3·(0.8^(2/1.3) − 0.8^(2.3/1.3))).",
        MEASURED,
        figures={
            "ts": _TS,
            "k": _K,
            "kv": 100 * _K / 848.3 / sqrt(1.3 / 0.3 * (0.8 ** (2 / 1.3) - 0.8 ** (2.3 / 1.3))),
        },
    ),
    steam("Colder than saturation", "Steam at 8 bar is at least 170 °C.", refused("t1"), given="t1=160 °C"),
    Template("sauter.cavitation")(
        "Critical differential",
        "0.5·(5 − 1) bar.",
        MEASURED,
        given="p1=5 bar abs; vapour_pressure=1 bar; z=0.5",
        figures={"dp_critical": 2},
    ),
    Template("sauter.authority")(
        "Half the pressure",
        "0.3 bar open over 0.6 bar closed.",
        MEASURED,
        given="dp=0.3 bar; dp_closed=0.6 bar",
        figures={"authority": 0.5},
    ),
    liquid("Turbulent", "q = 0.1·40·√100.", MEASURED, given="p2=900 kPa abs", figures={"q": 40}),
    liquid(
        "Choked",
        "FF = 0.96 − 0.28·√0.01, and q = 0.1·40·0.9·√(1000 − 93.2).",
        deviation("FL"),
        given="p2=200 kPa abs",
        figures={"q": 3.6 * sqrt(906.8)},
    ),
    liquid(
        "Kv between reducers",
        "FP = 1/√(1 + 0.84375/0.0016·0.016²), and the flow is that of Kv 40.",
        MEASURED,
        given=f"{_REDUCERS}; p2=900 kPa abs; kv=; q={40 * _FP:.6f} m3/h",
        figures={"kv": 40, "fp": _FP},
    ),
    liquid(
        "Choked between reducers",
        "ζi = 1.21875; FLP = 0.9/√(1 + 0.81·ζi·0.16); q = 0.1·40·FLP·√906.8.",
        deviation("FL"),
        given=f"{_REDUCERS}; p2=200 kPa abs",
        figures={"q": 3.6 * sqrt(906.8 / (1 + 0.81 * 1.21875 * 0.16))},
    ),
    liquid(
        "Viscous",
        "Rev = 0.0707·0.46·10/(10⁻⁴·6)·1.1296^¼; n = 6.25; FR = 1 + 0.33·√0.9/n^¼·lg(Rev/10 000); Δp = "
        "(10/(0.1·FR·40))².",
        deviation("FR"),
        given="q=10 m3/h; viscosity=100 cSt; fd=0.46; size=50",
        figures={"fr": _FR, "dp": (2.5 / _FR) ** 2},
    ),
    gas(
        "Not choked",
        "Y = 1 − 0.2/(3·0.95·0.6), and q = 24.6·40·1000·Y·√(0.2/(16·300·0.98)).",
        MEASURED,
        given="p2=800 kPa abs",
        figures={"q": 984000 * (1 - 0.2 / 1.71) * sqrt(0.2 / 4704)},
    ),
    gas(
        "Choked between reducers",
        "xTP = 0.6/FP²/(1 + 0.6·1.21875/0.0018·0.016²), and q = 24.6·FP·40·1000·⅔·√(0.95·xTP/(16·300·0.98)).",
        deviation("xT"),
        given=f"{_REDUCERS}; p2=200 kPa abs",
        figures={"xtp": _XTP, "q": 984000 * _FP * 2 / 3 * sqrt(0.95 * _XTP / 4704)},
    ),
    Template("sizing.duty", liquid.given, tolerance=1e-3)(
        "One liquid by three methods",
        "Each gives Kv = 40/√1 for a liquid as dense as water; their reference densities differ by 0.09 %.",
        MEASURED,
        given="service=liquid; kv=; q=40 m3/h; dp=100 kPa",
        figures={"kv_sauter": 40, "kv_iec": 40, "kv_gb": 40},
    ),
]
