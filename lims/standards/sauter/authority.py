"""A valve's authority over its loop, and the characteristic that it has once installed (3.2, 3.3)."""

import math
from dataclasses import dataclass, replace
from typing import Annotated

from lims.standards import control_valve as valve
from lims.standards.limits import at_least, at_most, significant
from lims.standards.method import Calculation, Output, Result
from lims.standards.physics.curves import NAMED_CURVES
from lims.standards.plots import Plot, Series
from lims.standards.sauter import STANDARD, scales
from lims.standards.sizing import inputs
from lims.standards.sizing.working import COLUMNS, step
from lims.standards.text import Text

AUTHORITY = Output(Text("Authority", "阀权度", "Autorité"), digits=2)

_OPEN_DP = replace(scales.DP, label=Text("Differential when open", "全开时压差", "Δp vanne ouverte"))
_FALLS = Text(
    "The closed valve’s differential cannot be less than the open valve’s.",
    "关闭时压差不能小于全开时压差。",
    "La pression différentielle vanne fermée ne peut être inférieure à celle vanne ouverte.",
)
_LINEAR_SUITS = Text(
    "The differential at most triples as the valve closes, so linear trim suits, as it does for mixing. "
    "Take equal percentage for a non-linear exchanger, or if the valve may be oversized.",
    "阀门关闭时压差至多增至三倍，宜用直线特性，混合工况亦然。换热器为非线性或阀门可能偏大时，宜用等百分比特性。",
    "La pression différentielle triple au plus à la fermeture : le linéaire convient, comme en mélange. "
    "Prenez l’égal pourcentage pour un échangeur non linéaire ou une vanne peut-être surdimensionnée.",
)
_EQUAL_PERCENTAGE_SUITS = Text(
    "The differential more than triples as the valve closes. Take equal-percentage trim, "
    "or a smaller valve for more authority.",
    "阀门关闭时压差增至三倍以上。宜用等百分比特性，或减小阀门以提高阀权度。",
    "La pression différentielle fait plus que tripler à la fermeture. Prenez l’égal pourcentage, "
    "ou une vanne plus petite pour gagner en autorité.",
)
_TITLE = Text(
    "Installed characteristic: authority {a}, R = {r}",
    "安装流量特性：阀权度 {a}，R = {r}",
    "Caractéristique installée : autorité {a}, R = {r}",
)


@dataclass(frozen=True, kw_only=True)
class Parameters:
    dp: Annotated[float, _OPEN_DP]
    dp_closed: Annotated[float, replace(inputs.DP_CLOSED, unit="bar")]
    rangeability: Annotated[float, valve.RANGEABILITY] = 50

    def __post_init__(self) -> None:
        if not at_most(self.dp, self.dp_closed):
            raise inputs.refusal("dp_closed", _FALLS)


def installed(relative_kv: float, authority: float) -> float:
    """The share of the full flow, where the rest of the loop loses as the square of the flow."""
    return 1 / math.sqrt(1 - authority + authority / relative_kv**2)


def calculate(given: Parameters) -> Result:
    authority = min(1.0, given.dp / given.dp_closed)

    def curve(name: str) -> Series:
        inherent = NAMED_CURVES[name]
        flows = [
            (h, 100 * installed(inherent(h / 100, given.rangeability), authority)) for h in range(0, 101, 2)
        ]
        return Series(valve.CHARACTERISTIC.options[name].label, flows, "line")

    plot = Plot(
        title=_TITLE.format(a=Text.figure(significant(authority, 2)), r=given.rangeability),
        x_label=Text("Travel (%)", "行程（%）", "Course (%)"),
        y_label=Text("Flow (%)", "流量（%）", "Débit (%)"),
        series=[curve("linear"), curve("equal-percentage")],
    )
    return Result(
        values={"authority": authority},
        points=[step("a = Δp(100 %)/Δp(0 %)", authority)],
        plots=[plot],
        notes=[_LINEAR_SUITS if at_least(authority, 1 / 3) else _EQUAL_PERCENTAGE_SUITS],
    )


DECLARATION = Calculation(
    name="sauter.authority",
    standard=STANDARD,
    title=Text("Slide rule: authority", "计算尺：阀权度", "Curseur : autorité"),
    summary=Text(
        "The installed characteristic of linear and equal-percentage trim, and which of them suits.",
        "直线和等百分比阀芯的安装流量特性，以及宜选用哪一种。",
        "La caractéristique installée des clapets linéaire et égal pourcentage, et celui qui convient.",
    ),
    clauses=("3.2", "3.3"),
    parameters=Parameters,
    calculate=calculate,
    values={"authority": AUTHORITY},
    points=COLUMNS,
)
