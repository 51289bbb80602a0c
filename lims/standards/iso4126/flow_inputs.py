"""The columns and parameters of a flow test."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Annotated, Any

from lims.standards import safety_valve
from lims.standards.columns import BAROMETER, P1, P2, STANDARD_BAROMETER, T1
from lims.standards.errors import InputError, Problem
from lims.standards.fields import Number, Quantity, SetBy, YesNo
from lims.standards.iso4126.media import Fluid
from lims.standards.iso4126.operating_inputs import RINGS, TYPE_TEST, require_rings
from lims.standards.iso4126.theoretical import KPA_A_BAR
from lims.standards.limits import at_least
from lims.standards.needs import needed
from lims.standards.physics.water import ZERO_CELSIUS
from lims.standards.safety_valve import typed
from lims.standards.text import Text

MASS_FLOW = Number(
    Text("Mass flow", "质量流量", "Débit massique"),
    Quantity.MASS_FLOW,
    "kg/h",
    aliases=(
        "qm",
        "flow",
        "flow rate",
        "mass flow rate",
        "capacity",
        "流量",
        "排量",
        "实际排量",
        "débit",
        "débit réel",
    ),
    above=0,
)
_RIG_ONLY = Text(
    "Added to the reading: for a static head, condensate or the like. Leave out what a calibration corrects.",
    "加到读数上，用于液柱静压、凝结水等。已由校准修正的部分不要计入。",
    "Ajoutée à la lecture : colonne de liquide, condensats, etc. Hors corrections d’étalonnage.",
)
P1_CORRECTION = Number(
    Text("Pressure correction", "压力修正值", "Correction de pression"),
    Quantity.PRESSURE_DIFFERENCE,
    "bar",
    measured=False,
    help=_RIG_ONLY,
)
T1_CORRECTION = Number(
    Text("Temperature correction", "温度修正值", "Correction de température"),
    Quantity.TEMPERATURE_DIFFERENCE,
    "K",
    measured=False,
    help=_RIG_ONLY,
)
W_CORRECTION = Number(
    Text("Flow correction", "流量修正值", "Correction de débit"),
    Quantity.MASS_FLOW,
    "kg/h",
    measured=False,
    help=_RIG_ONLY,
)
SETTING_TOUCHED = YesNo(
    Text("Setting touched during the run", "试验中调整过阀门", "Réglage retouché pendant l’essai")
)
_LIFT_VARIED = YesNo(
    Text("Lift varied on purpose", "有意改变开启高度", "Levée variée à dessein"),
    help=Text(
        "Left empty, it is told from the lifts.",
        "不填则由开启高度判断。",
        "À défaut, les levées en décident.",
    ),
    set_by=SetBy.PLAN,
)
_RATED_LIFT = replace(
    safety_valve.LIFT,
    help=Text(
        "Where the lift is varied, Kd is read from the curve at this lift; left empty, at the greatest.",
        "改变开启高度时，在曲线上按此高度读取 Kd；不填则按最大高度。",
        "Si la levée varie, Kd est lu sur la courbe à cette levée ; à défaut, à la plus grande.",
    ),
)

_NO_DROP = Text(
    "The inlet pressure, {p1} bar abs, is not above the outlet’s, {p2} bar abs.",
    "进口压力 {p1} bar（绝压）不高于出口压力 {p2} bar（绝压）。",
    "La pression amont, {p1} bar abs, ne dépasse pas la pression aval, {p2} bar abs.",
)
_TOO_LARGE = Text(
    "The correction {correction} leaves a value that is not possible.",
    "按修正值 {correction} 修正后的数值不合理。",
    "La correction {correction} laisse une valeur impossible.",
)
_NEEDS_ANSWER = Text(
    "A type test records whether the valve’s setting was touched (6.3.4).",
    "型式试验须记录试验中是否调整过阀门（6.3.4）。",
    "Un essai de type consigne si le réglage a été retouché (6.3.4).",
)


@dataclass(frozen=True, kw_only=True)
class Reading:
    size: Annotated[float | None, safety_valve.SIZE] = None
    flow_area: Annotated[float | None, safety_valve.FLOW_AREA] = None
    p1: Annotated[
        float,
        replace(
            P1, unit="bar", aliases=(*P1.aliases, "relieving pressure", "排放压力", "pression d'ouverture")
        ),
    ]
    t1: Annotated[float, T1]
    w: Annotated[float, MASS_FLOW]
    lift: Annotated[float | None, safety_valve.LIFT] = None
    p2: Annotated[float | None, replace(P2, unit="bar")] = None
    overpressure: Annotated[float | None, safety_valve.OVERPRESSURE] = None
    barometer: Annotated[float, BAROMETER] = STANDARD_BAROMETER
    p1_correction: Annotated[float | None, P1_CORRECTION] = None
    t1_correction: Annotated[float | None, T1_CORRECTION] = None
    w_correction: Annotated[float | None, W_CORRECTION] = None

    def __post_init__(self) -> None:
        for name, least in (("p1", 0), ("t1", -ZERO_CELSIUS), ("w", 0)):
            if (correction := getattr(self, f"{name}_correction")) and self.corrected(name) <= least:
                raise InputError(
                    Problem(_TOO_LARGE.format(correction=correction), column=f"{name}_correction")
                )
        if at_least(self.outlet, self.corrected("p1")):
            message = _NO_DROP.format(p1=self.corrected("p1"), p2=self.outlet)
            raise InputError(Problem(message, column="p1" if self.p2 is None else "p2"))

    def corrected(self, name: str) -> float:
        return float(getattr(self, name) + (getattr(self, f"{name}_correction") or 0))

    @property
    def outlet(self) -> float:
        return self.p2 or self.barometer / KPA_A_BAR

    @property
    def gauge_pressure(self) -> float:
        return self.corrected("p1") - self.barometer / KPA_A_BAR


@dataclass(frozen=True, kw_only=True)
class Parameters(Fluid):
    size: Annotated[float | None, safety_valve.SIZE] = None
    flow_area: Annotated[float | None, safety_valve.FLOW_AREA] = None
    set_pressure: Annotated[float | None, replace(safety_valve.SET_PRESSURE, set_by=SetBy.PLAN)] = None
    overpressure: Annotated[float | None, safety_valve.OVERPRESSURE] = None
    lift: Annotated[float | None, _RATED_LIFT] = None
    lift_varied: Annotated[bool | None, _LIFT_VARIED] = None
    fluid_class: Annotated[str | None, safety_valve.FLUID_CLASS] = None
    blowdown: Annotated[str | None, safety_valve.BLOWDOWN] = None
    type_test: Annotated[bool | None, TYPE_TEST] = None
    rings: Annotated[str | None, RINGS] = None
    setting_touched: Annotated[bool | None, SETTING_TOUCHED] = None

    def __post_init__(self) -> None:
        super().__post_init__()
        require_rings(self.type_test, self.blowdown, self.rings)
        if self.type_test:
            needed(_NEEDS_ANSWER, setting_touched=self.setting_touched)


def suggest_rows(known: Mapping[str, Any]) -> list[dict[str, str]]:
    """Only what the plan fixes: a lift or a pressure filled in beforehand would pass for a measurement."""
    row = {name: typed(round(known[name], 2)) for name in ("size", "flow_area") if known.get(name)}
    if known.get("lift_varied"):
        return [dict(row) for _ in range(4)]
    return [dict(row) for _ in range(1 if known.get("set_pressure") else 3)]
