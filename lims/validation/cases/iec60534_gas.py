"""IEC 60534-2-3: the tests with air, at 20 °C."""

from math import sqrt
from statistics import fmean

from lims.validation.case import MEASURED, Rows, Template, deviation, invalid
from lims.validation.cases.rigs import choked_pair

_AIR = "p1 [kPa abs],dp [kPa],t1 [°C],q [Nm3/h]"
c = Template("iec60534-2-3.c-gas", "size=50; fl=0.9; fd=0.46", _AIR)
xt = Template("iec60534-2-3.xt", "kv=40", _AIR)
xt_curve = Template("iec60534-2-3.xt-curve", "", _AIR)
fr = Template("iec60534-2-3.fr-gas", "kv=0.1; fl=0.9; fd=0.46; size=15", _AIR)
fd = Template("iec60534-2-3.fd-gas", "kv=0.001; fl=0.9; size=15; viscosity=15.1 mm2/s", _AIR, 1e-4)
small = Template("iec60534-2-3.small-flow", "fl=0.9; fd=0.7", _AIR)

_MT = 28.97 * 293.15
_LOW_DROPS = [(500, 2.5, 20, 378), (500, 5, 20, 534), (500, 10, 20, 755)]
_SMALL = [(800, 600, 20, 1.13), (900, 700, 20, 1.29), (1000, 800, 20, 1.45)]
_XT = (2900 / (0.667 * 24.6 * 40 * 500)) ** 2 * _MT
_XT_WORKING = "11.3: xT = (2900/(0.667·24.6·40·500))²·28.97·293.15"


def _on_a_line(*ratios: float) -> Rows:
    return [(500, 500 * x, 20, 40 * (1 - x / 1.8) * 24.6 * 500 * sqrt(x / _MT)) for x in ratios]


CASES = [
    c(
        "Three small drops",
        "11.2: the mean of q/(24.6·500)·√(28.97·293.15/x), with x up to the 0.02 allowed.",
        MEASURED,
        _LOW_DROPS,
        figures={"kv": fmean(q / (24.6 * p1) * sqrt(_MT * p1 / dp) for p1, dp, _, q in _LOW_DROPS)},
    ),
    c("A drop too great", "10.1.3: x = 0.0202.", invalid("10.1.3"), [*_LOW_DROPS[:2], (500, 10.1, 20, 759)]),
    c(
        "Spread too wide",
        "11.2: one Kv is 4 % above the mean.",
        deviation("11.2"),
        [*_LOW_DROPS[:2], (500, 10, 20, 801)],
    ),
    c(
        "An unsuitable gas",
        "7.2: γ from 1.2 to 1.6.",
        invalid("7.2"),
        _LOW_DROPS,
        "medium=other; molar_mass=40 kg/kmol; gamma=1.67; viscosity=13.4 mm2/s",
    ),
    xt("Choked", f"{_XT_WORKING}.", MEASURED, choked_pair(2890, 2900), figures={"xt": _XT}),
    xt(
        "With fittings",
        f"{_XT_WORKING}, over FP² = 0.95² (11.4).",
        MEASURED,
        choked_pair(2890, 2900),
        "fittings=yes; fp=0.95",
        {"xtp": _XT / 0.95**2},
    ),
    xt("Not choked", "10.2.4: the flows differ by 0.55 %.", invalid("10.2.4"), choked_pair(2884, 2900)),
    xt_curve(
        "An exact line",
        "10.2.6: YC = 40·(1 − x/1.8) falls to 0.667 of 40 at x = 0.333·1.8.",
        MEASURED,
        _on_a_line(0.02, 0.1, 0.2, 0.3, 0.4),
        figures={"kv": 40, "xt": 0.333 * 1.8},
    ),
    xt_curve(
        "Stops too soon",
        "10.2.6: the least YC is 0.833·Kv.",
        invalid("10.2.6"),
        _on_a_line(0.02, 0.1, 0.2, 0.25, 0.3),
    ),
    xt_curve(
        "Starts too late",
        "10.2.6: the greatest YC is 0.967·Kv.",
        invalid("10.2.6"),
        _on_a_line(0.06, 0.1, 0.2, 0.3, 0.4),
    ),
    fr(
        "Turbulent to laminar",
        "11.6: FR = 0.01/17.3·√(28.97·293.15/(0.2·399.8))/0.1.",
        MEASURED,
        [(400, 100, 20, 4.9), (200, 2, 20, 0.4), (200, 0.2, 20, 0.01)],
        figures={"fr_min": 0.01 / 17.3 * sqrt(_MT / (0.2 * 399.8)) / 0.1},
    ),
    fd(
        "Reduced trim",
        "9.8 and 11.6, with q = 3.5·10⁻⁷·Δp·(p1 + p2): FR²/q = 0.35·28.97·293.15/17.3², and Fd = "
        "2.1·10⁴·15.1·10⁻⁶·FR²/q·0.81·0.03/(293.15/273.15)/(1 + 140·(0.001/15²)^⅔).",
        MEASURED,
        [(200, dp, 20, 3.5e-7 * dp * (400 - dp)) for dp in (10, 20, 30)],
        figures={
            "fd": 0.021
            * 15.1
            * (0.35 * _MT / 17.3**2)
            * 0.81
            * 0.03
            * 273.15
            / 293.15
            / (1 + 140 * (0.001 / 225) ** (2 / 3))
        },
    ),
    small(
        "Three choked readings",
        "11.8: the mean of q/17.3·√(28.97·293.15/(0.75·p1·Δp)).",
        MEASURED,
        _SMALL,
        figures={"kv": fmean(q / 17.3 * sqrt(_MT / (0.75 * p1 * dp)) for p1, dp, _, q in _SMALL)},
    ),
    small(
        "Outlet pressure on its bound",
        "10.6: p2 must be under 0.3·p1.",
        invalid("10.6"),
        [*_SMALL[:2], (1000, 700, 20, 1.36)],
    ),
    small(
        "Inlet pressure low", "10.6: 13/(0.1·√(0.01·0.9)) = 1370 kPa.", deviation("10.6"), _SMALL, "fd=0.1"
    ),
]
