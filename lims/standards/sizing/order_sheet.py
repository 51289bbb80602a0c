"""The order sheet of GB/T 10869 Annex B, with what sizing needs to know of the fluid."""

from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Annotated, Any

from lims.standards import control_valve as valve
from lims.standards.columns import DENSITY, P1, P2, T1
from lims.standards.errors import InputError, Problem
from lims.standards.fields import Choice, Number, Option, Quantity, Words, fields_of
from lims.standards.limits import at_most
from lims.standards.physics import fluids
from lims.standards.sizing import inputs
from lims.standards.sizing.duty_inputs import SERVICE, Duty
from lims.standards.sizing.methods import Lacks, by_iec, number
from lims.standards.text import Text

CASES = {
    "max": Text("Maximum", "最大", "Maximal"),
    "normal": Text("Normal", "正常", "Normal"),
    "min": Text("Minimum", "最小", "Minimal"),
}
PER_CASE = ("w", "q", "qn", "t1", "p1", "p2")  # each is a field with a case's suffix, as `p1_max`
OF_THE_FLUID = ("medium", "density", "vapour_pressure", "critical_pressure", "molar_mass", "gamma", "z")

ORDER_SERVICE = replace(SERVICE, options={name: SERVICE.options[name] for name in ("liquid", "steam", "gas")})

_OTHER = Option(Text("Other", "其他", "Autre"))
_BODY_FORM = Choice(
    Text("Body form", "结构形式", "Forme du corps"),
    {
        "angle": Option(Text("Angle", "角式", "D’équerre")),
        "straight": Option(Text("Straight", "直通", "Droit")),
        "other": _OTHER,
    },
)
DRIVE = Choice(
    Text("Drive", "驱动方式", "Commande"),
    {
        "manual": Option(Text("Manual", "手动", "Manuelle")),
        **{name: valve.ACTUATOR.options[name] for name in ("electric", "pneumatic")},
        "other": _OTHER,
    },
)
_ENDS = Choice(
    Text("End connections", "连接方式", "Raccordement"),
    {
        "butt-weld": Option(Text("Butt weld", "对焊连接", "À souder bout à bout")),
        "flanged": Option(Text("Flanged", "法兰连接", "À brides")),
    },
)
_QUANTITY = Number(Text("Quantity", "数量", "Quantité"), Quantity.COUNT, above=0)
_SHUT_OFF = replace(inputs.DP_CLOSED, label=Text("Shut-off differential", "关闭压差", "Δp de fermeture"))
_DESIGN_PRESSURE = Number(
    Text("Design pressure", "设计压力", "Pression de calcul"), Quantity.GAUGE_PRESSURE, "bar", above=0
)
_DESIGN_TEMPERATURE = replace(T1, label=Text("Design temperature", "设计温度", "Température de calcul"))
_INLET_SIZE = replace(valve.SIZE, label=Text("Inlet pipe DN", "入口配管 DN", "DN du tuyau amont"))
_OUTLET_SIZE = replace(valve.SIZE, label=Text("Outlet pipe DN", "出口配管 DN", "DN du tuyau aval"))
_INLET_PN = replace(valve.PN, label=Text("Inlet flange PN", "入口法兰 PN", "PN bride amont"), help=None)
_OUTLET_PN = replace(valve.PN, label=Text("Outlet flange PN", "出口法兰 PN", "PN bride aval"), help=None)
_INLET_MATERIAL = Words(Text("Inlet pipe material", "入口配管材质", "Matériau du tuyau amont"))
_OUTLET_MATERIAL = Words(Text("Outlet pipe material", "出口配管材质", "Matériau du tuyau aval"))
_ACTUATOR_NEEDS = Words(Text("Actuator needs", "执行机构要求", "Exigences sur l’actionneur"))
_NOISE = Number(Text("Noise limit", "噪声等级", "Limite de bruit"), Quantity.SOUND_LEVEL, "dB(A)", above=0)

_NO_FLOW = Text("Give this duty’s flow.", "请给出该工况的流量。", "Donnez le débit de ce régime.")
_NEEDED = Text("Sizing needs it.", "选型计算须给出此项。", "Le dimensionnement la demande.")
_OUT_OF_ORDER = Text(
    "This flow is greater than that of the duty “{case}”.",
    "此流量大于“{case}”工况的流量。",
    "Ce débit dépasse celui du régime « {case} ».",
)
_SAME_TO = 1e-3  # flows given by volume differ a little by mass, as their temperatures differ


@dataclass(frozen=True, kw_only=True)
class OrderSheet:
    customer: Annotated[str, Words(Text("Customer", "用户名称", "Client"))]
    project: Annotated[str | None, Words(Text("Project", "项目", "Projet"))] = None
    model: Annotated[str | None, Words(Text("Model", "阀门型号", "Modèle"))] = None
    size: Annotated[float | None, valve.SIZE] = None
    quantity: Annotated[int | None, _QUANTITY] = None
    use: Annotated[str | None, Words(Text("Use", "阀门用途", "Usage"))] = None

    service: Annotated[str, ORDER_SERVICE]
    medium: Annotated[str | None, fluids.FLUID] = None
    density: Annotated[float | None, DENSITY] = None
    vapour_pressure: Annotated[float | None, inputs.VAPOUR_PRESSURE] = None
    critical_pressure: Annotated[float | None, inputs.CRITICAL_PRESSURE] = None
    molar_mass: Annotated[float | None, inputs.MOLAR_MASS] = None
    gamma: Annotated[float | None, inputs.GAMMA] = None
    z: Annotated[float | None, inputs.Z] = None

    w_max: Annotated[float | None, inputs.W] = None
    q_max: Annotated[float | None, inputs.Q] = None
    qn_max: Annotated[float | None, inputs.QN] = None
    t1_max: Annotated[float | None, T1] = None
    p1_max: Annotated[float, P1]
    p2_max: Annotated[float, P2]
    w_normal: Annotated[float | None, inputs.W] = None
    q_normal: Annotated[float | None, inputs.Q] = None
    qn_normal: Annotated[float | None, inputs.QN] = None
    t1_normal: Annotated[float | None, T1] = None
    p1_normal: Annotated[float, P1]
    p2_normal: Annotated[float, P2]
    w_min: Annotated[float | None, inputs.W] = None
    q_min: Annotated[float | None, inputs.Q] = None
    qn_min: Annotated[float | None, inputs.QN] = None
    t1_min: Annotated[float | None, T1] = None
    p1_min: Annotated[float, P1]
    p2_min: Annotated[float, P2]

    shut_off_dp: Annotated[float | None, _SHUT_OFF] = None
    design_pressure: Annotated[float | None, _DESIGN_PRESSURE] = None
    design_temperature: Annotated[float | None, _DESIGN_TEMPERATURE] = None
    characteristic: Annotated[str | None, valve.CHARACTERISTIC] = None
    leakage_class: Annotated[str | None, valve.LEAKAGE_CLASS] = None
    body_form: Annotated[str | None, _BODY_FORM] = None
    drive: Annotated[str | None, DRIVE] = None
    actuator_needs: Annotated[str | None, _ACTUATOR_NEEDS] = None
    noise_limit: Annotated[float | None, _NOISE] = None

    ends: Annotated[str | None, _ENDS] = None
    inlet_size: Annotated[float | None, _INLET_SIZE] = None
    outlet_size: Annotated[float | None, _OUTLET_SIZE] = None
    inlet_pn: Annotated[float | None, _INLET_PN] = None
    outlet_pn: Annotated[float | None, _OUTLET_PN] = None
    inlet_material: Annotated[str | None, _INLET_MATERIAL] = None
    outlet_material: Annotated[str | None, _OUTLET_MATERIAL] = None
    standard: Annotated[str | None, Words(Text("Standard", "执行标准", "Norme"))] = None
    special_needs: Annotated[str | None, Words(Text("Special needs", "特殊要求", "Exigences spéciales"))] = (
        None
    )

    def __post_init__(self) -> None:
        problems: list[Problem] = []
        flows = {}
        for case in CASES:
            try:
                flows[case] = self._checked_flow(case)
            except InputError as error:
                problems += [_placed(problem, case) for problem in error.problems]
        for (above, (_, greater)), (case, (name, flow)) in pairwise(flows.items()):
            if not at_most(flow, greater * (1 + _SAME_TO)):
                problems.append(Problem(_OUT_OF_ORDER.format(case=CASES[above]), parameter=f"{name}_{case}"))
        if problems:
            raise InputError(*dict.fromkeys(problems))

    def duty(self, case: str) -> Duty:
        given: dict[str, Any] = {name: getattr(self, f"{name}_{case}") for name in PER_CASE}
        return Duty(service=self.service, **given, **{name: getattr(self, name) for name in OF_THE_FLUID})

    def _checked_flow(self, case: str) -> tuple[str, float]:
        """The name of the flow that was given, and that flow by mass."""
        duty = self.duty(case)
        name, flow = inputs.one_flow(w=duty.w, q=duty.q, qn=duty.qn)
        if flow is None:
            raise inputs.refusal(name, _NO_FLOW)
        try:
            # Any valve will do to learn whether the duty can be sized at all.
            sized = by_iec(replace(duty, fl=1) if duty.is_liquid else replace(duty, xt=1))
        except Lacks as lack:
            raise InputError(*(Problem(_NEEDED, parameter=each) for each in lack.names)) from None
        return name, number(sized.result.values["w"])


def _placed(problem: Problem, case: str) -> Problem:
    name = f"{problem.parameter}_{case}"
    return replace(problem, parameter=name) if name in fields_of(OrderSheet) else problem
