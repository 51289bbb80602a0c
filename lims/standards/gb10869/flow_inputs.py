"""The columns and parameters of a flow test."""

from dataclasses import dataclass
from typing import Annotated

from lims.standards import control_valve as valve
from lims.standards.columns import DP, LIQUID_FLOW, P1, T1, TRAVEL
from lims.standards.fields import CurvePoints, Number, Quantity, SetBy, YesNo
from lims.standards.gb10869.declared_curve import DeclaredCurve, declared_curve
from lims.standards.physics.liquid import flow_coefficient
from lims.standards.text import Text

_KV_EXEMPT = YesNo(
    Text(
        "Rated Kv exempt (above DN 300)",
        "额定流量系数免试（大于 DN 300）",
        "Kv nominal dispensé (au-delà de DN 300)",
    ),
    set_by=SetBy.PLAN,
)
_KV_LIMIT = Number(
    Text("Rated Kv: agreed tolerance", "额定流量系数的协议允差", "Kv nominal : tolérance convenue"),
    Quantity.PERCENT,
    "%",
    above=0,
    set_by=SetBy.AGREEMENT,
)
_CURVE_LIMIT = Number(
    Text("Characteristic: agreed tolerance", "流量特性的协议允差", "Caractéristique : tolérance convenue"),
    Quantity.PERCENT,
    "%",
    help=Text(
        "It replaces the 10 in ±10·(1/Φ)^0.2 %.",
        "用以代替 ±10·(1/Φ)^0.2 % 中的 10。",
        "Elle remplace le 10 de ±10·(1/Φ)^0,2 %.",
    ),
    above=0,
    set_by=SetBy.AGREEMENT,
)
_LEAST_SLOPE = Number(
    Text("Slope ratio: agreed minimum", "斜率比的协议下限", "Rapport de pente : minimum convenu"),
    Quantity.FACTOR,
    above=0,
    at_most=1,
    set_by=SetBy.AGREEMENT,
)
_MOST_SLOPE = Number(
    Text("Slope ratio: agreed maximum", "斜率比的协议上限", "Rapport de pente : maximum convenu"),
    Quantity.FACTOR,
    at_least=1,
    set_by=SetBy.AGREEMENT,
)


@dataclass(frozen=True, kw_only=True)
class Reading:
    travel: Annotated[float, TRAVEL]
    p1: Annotated[float, P1]
    dp: Annotated[float, DP]
    t1: Annotated[float, T1]
    q: Annotated[float, LIQUID_FLOW]

    @property
    def kv(self) -> float:
        return flow_coefficient(self.q, self.dp)


@dataclass(frozen=True, kw_only=True)
class Parameters:
    rated_kv: Annotated[float, valve.RATED_KV]
    fl: Annotated[float, valve.FL]
    rated_travel: Annotated[float | None, valve.RATED_TRAVEL] = None
    characteristic: Annotated[str | None, valve.CHARACTERISTIC] = None
    rangeability: Annotated[float | None, valve.RANGEABILITY] = None
    declared_kv: Annotated[CurvePoints | None, valve.DECLARED_KV] = None
    kv_exempt: Annotated[bool | None, _KV_EXEMPT] = None
    kv_deviation_limit: Annotated[float | None, _KV_LIMIT] = None
    characteristic_limit: Annotated[float | None, _CURVE_LIMIT] = None
    slope_ratio_min_limit: Annotated[float | None, _LEAST_SLOPE] = None
    slope_ratio_max_limit: Annotated[float | None, _MOST_SLOPE] = None

    def __post_init__(self) -> None:
        self.curve()

    def curve(self) -> DeclaredCurve | None:
        return declared_curve(self.rated_kv, self.characteristic, self.rangeability, self.declared_kv)
