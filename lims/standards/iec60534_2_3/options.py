"""What a planner chooses: the coefficients, the travels and the fluid."""

from dataclasses import dataclass, replace
from typing import Annotated

from lims.standards import control_valve as valve
from lims.standards.fields import Choice, Number, Option, SetBy, YesNo
from lims.standards.iec60534_2_3 import ff, non_turbulent
from lims.standards.iec60534_2_3.fd_geometry import TRIM
from lims.standards.iec60534_2_3.inputs import TRAVELS
from lims.standards.iec60534_2_3.section import LINE_SIZE
from lims.standards.text import Text

_PLAN = SetBy.PLAN
_NOT_MEASURED = Text("Left empty, it is not measured.", "不填则不测。", "Laissé vide, il n’est pas mesuré.")
_WITH_LIQUID = Option(
    Text("By test, with a viscous liquid", "用黏性液体试验", "Par essai, avec un liquide visqueux")
)
_WITH_GAS = Option(Text("By test, with a gas", "用气体试验", "Par essai, avec un gaz"))


def _how(label: Text, options: dict[str, Option]) -> Choice:
    return Choice(label, options, help=_NOT_MEASURED, set_by=_PLAN)


def _estimate(of: Number, label: Text) -> Number:
    why = Text(
        "For the checks of the Kv test, where the valve type declares none. Estimate low.",
        "阀门型号未给出该值时，用于 Kv 试验的条件检查，宜取偏低值。",
        "Pour les contrôles de l’essai de Kv, si le type n’en déclare pas. Estimez par défaut.",
    )
    return replace(of, label=label, help=why, set_by=_PLAN)


_KV_WITH = Choice(
    Text("Kv is measured with", "Kv 的试验介质", "Kv mesuré avec"),
    {
        "liquid": Option(Text("Water", "水", "De l’eau"), ("water",)),
        "gas": Option(Text("A gas", "气体", "Un gaz"), ("air",)),
        "small-flow": Option(
            Text("A gas, as small-flow trim", "气体（小流量阀内件）", "Un gaz, en microdébit")
        ),
    },
    set_by=_PLAN,
)
_KV_TRAVELS = replace(
    TRAVELS,
    label=Text("Travels for Kv (%)", "测量 Kv 的行程（%）", "Courses pour Kv (%)"),
    help=Text(
        "Left empty, 100. A characteristic takes 5 10 20 30 40 50 60 70 80 90 100.",
        "不填则为 100。测流量特性时取 5 10 20 30 40 50 60 70 80 90 100。",
        "À défaut, 100. Une caractéristique demande 5 10 20 30 40 50 60 70 80 90 100.",
    ),
)
_FACTOR_TRAVELS = replace(
    TRAVELS,
    label=Text("Travels for the factors (%)", "测量各系数的行程（%）", "Courses pour les facteurs (%)"),
    help=Text(
        "Left empty, 100. FF, and Fd by test, are always measured at 100 %.",
        "不填则为 100。FF 及用试验测定的 Fd 总是在 100% 行程下测量。",
        "À défaut, 100. FF, et Fd par essai, sont toujours mesurés à 100 %.",
    ),
)
_FL = _how(
    valve.FL.label,
    {
        "short": Option(Text("From a pair of readings", "两点法", "Par deux relevés")),
        "long": Option(Text("By the long form", "完整法", "Par la méthode longue")),
    },
)
_XT = _how(
    valve.XT.label,
    {
        "choked": Option(Text("From choked flow", "阻塞流法", "Par écoulement engorgé")),
        "curve": Option(Text("By the alternative procedure", "替代方法", "Par la procédure alternative")),
    },
)
_FD = _how(
    valve.FD.label,
    {
        "liquid": _WITH_LIQUID,
        "gas": _WITH_GAS,
        **{
            name: Option(
                Text("By geometry: {trim}", "按几何形状：{trim}", "Par géométrie : {trim}").format(
                    trim=trim.label
                )
            )
            for name, trim in TRIM.options.items()
        },
    },
)
_FR = _how(non_turbulent.FR, {"liquid": _WITH_LIQUID, "gas": _WITH_GAS})
_FP = YesNo(Text("FP, with reducers", "FP（带管件）", "FP, avec raccords"), set_by=_PLAN)
_FLP = YesNo(Text("FLP, with reducers", "FLP（带管件）", "FLP, avec raccords"), set_by=_PLAN)
_XTP = YesNo(Text("xTP, with reducers", "xTP（带管件）", "xTP, avec raccords"), set_by=_PLAN)
_FF = YesNo(ff.TITLE, set_by=_PLAN)
_FL_ESTIMATE = _estimate(valve.FL, Text("Estimate of FL", "FL 的估计值", "Estimation de FL"))
_FD_ESTIMATE = _estimate(valve.FD, Text("Estimate of Fd", "Fd 的估计值", "Estimation de Fd"))


@dataclass(frozen=True, kw_only=True)
class Options:
    kv_with: Annotated[str, _KV_WITH] = "liquid"
    travels: Annotated[str | None, _KV_TRAVELS] = None
    factor_travels: Annotated[str | None, _FACTOR_TRAVELS] = None
    fl_by: Annotated[str | None, _FL] = None
    xt_by: Annotated[str | None, _XT] = None
    fd_by: Annotated[str | None, _FD] = None
    fr_by: Annotated[str | None, _FR] = None
    ff: Annotated[bool, _FF] = False
    fp: Annotated[bool, _FP] = False
    flp: Annotated[bool, _FLP] = False
    xtp: Annotated[bool, _XTP] = False
    line_size: Annotated[float | None, LINE_SIZE] = None
    fl_estimate: Annotated[float | None, _FL_ESTIMATE] = None
    fd_estimate: Annotated[float | None, _FD_ESTIMATE] = None
