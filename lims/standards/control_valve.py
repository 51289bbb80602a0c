"""What a manufacturer declares about a control valve. Methods take these fields under the same names."""

from dataclasses import dataclass
from typing import Annotated

from lims.standards.fields import (
    Choice,
    Curve,
    CurvePoints,
    Number,
    Option,
    Quantity,
    SetBy,
    SignalRange,
    Words,
)
from lims.standards.text import Text

_VALVE = SetBy.VALVE

SIZE = Number(
    Text("Nominal size DN", "公称尺寸 DN", "Diamètre nominal DN"),
    Quantity.NOMINAL_SIZE,
    aliases=("DN", "nominal size", "公称通径", "口径"),
    above=0,
    measured=False,
    set_by=_VALVE,
)
PN = Number(
    Text("Nominal pressure PN", "公称压力 PN", "Pression nominale PN"),
    Quantity.NOMINAL_PRESSURE,
    "bar",
    help=Text(
        "The PN number is in bar. A drawing that says PN 1.6 in MPa means PN 16.",
        "PN 数值以 bar 计。图纸上以 MPa 标注的 PN 1.6 即 PN 16。",
        "Le PN est en bar. Un plan qui indique PN 1,6 en MPa désigne PN 16.",
    ),
    above=0,
    set_by=_VALVE,
)
BODY_MATERIAL = Words(Text("Body material", "阀体材料", "Matériau du corps"), set_by=_VALVE)
_OTHER = Option(Text("Other", "其他", "Autre"))
BODY = Choice(
    Text("Body type", "阀体型式", "Type de corps"),
    {
        "globe": Option(Text("Globe", "直通", "À soupape")),
        "angle": Option(Text("Angle", "角形", "D’angle")),
        "ball": Option(Text("Ball", "球阀", "À tournant sphérique")),
        "other": _OTHER,
    },
    set_by=_VALVE,
)
WAYS = Choice(
    Text("Ways", "通路数", "Nombre de voies"),
    {
        "two": Option(Text("Two-way", "二通", "Deux voies"), ("2",)),
        "three": Option(Text("Three-way", "三通", "Trois voies"), ("3",)),
    },
    set_by=_VALVE,
)
PORTS = Choice(
    Text("Ports", "节流孔数", "Orifices"),
    {
        "single": Option(Text("Single port", "单孔", "Simple orifice"), ("1",)),
        "double": Option(Text("Double port", "双孔", "Double orifice"), ("2",)),
    },
    set_by=_VALVE,
)
SEATS = Choice(
    Text("Seats", "阀座数", "Sièges"),
    {
        "single": Option(Text("Single seat", "单座", "Simple siège"), ("1",)),
        "double": Option(Text("Double seat", "双座", "Double siège"), ("2",)),
        "other": _OTHER,
    },
    set_by=_VALVE,
)
ENDS = Choice(
    Text("End connections", "连接端", "Extrémités"),
    {
        "flanged": Option(Text("Flanged", "法兰", "À brides")),
        "flangeless": Option(Text("Flangeless", "无法兰（对夹）", "Sans brides"), ("wafer",)),
        "threaded": Option(Text("Threaded", "螺纹", "Filetées")),
        "welding": Option(Text("Welding", "焊接", "À souder")),
        "other": _OTHER,
    },
    set_by=_VALVE,
)
END_BORE = Number(
    Text("Bore of the ends", "连接端内径", "Diamètre intérieur des extrémités"),
    Quantity.LENGTH,
    "mm",
    above=0,
    set_by=_VALVE,
)
ON_POWER_FAILURE = Choice(
    Text("On power failure", "动力源故障时", "Par manque d’énergie"),
    {
        "closes": Option(Text("Closes", "关闭", "Se ferme")),
        "opens": Option(Text("Opens", "打开", "S’ouvre")),
        "stays": Option(Text("Stays in place", "保位", "Reste en position")),
    },
    set_by=_VALVE,
)
DUTY = Choice(
    Text("Duty", "功能类型", "Fonction"),
    {
        "modulating": Option(Text("Modulating", "调节型", "Régulation")),
        "on-off": Option(Text("On-off", "切断型", "Tout ou rien")),
    },
    set_by=_VALVE,
)
ACTUATOR = Choice(
    Text("Actuator", "执行机构", "Actionneur"),
    {
        "pneumatic": Option(Text("Pneumatic", "气动", "Pneumatique")),
        "electric": Option(Text("Electric", "电动", "Électrique")),
        "hydraulic": Option(Text("Hydraulic", "液动", "Hydraulique")),
        "combined": Option(Text("Combined", "组合式", "Combiné")),
    },
    set_by=_VALVE,
)
ACTION = Choice(
    Text("Action", "作用方式", "Sens d’action"),
    {
        "direct": Option(
            Text("Direct: a rising signal opens", "正作用：信号增大阀开", "Direct : le signal ouvre")
        ),
        "reverse": Option(
            Text("Reverse: a rising signal closes", "反作用：信号增大阀关", "Inverse : le signal ferme")
        ),
    },
    set_by=_VALVE,
)
SIGNAL_RANGE = SignalRange(
    Text("Signal range", "信号范围", "Plage du signal"),
    help=Text(
        "Such as 4-20 mA or 20-100 kPa.", "如 4-20 mA 或 20-100 kPa。", "Par exemple 4-20 mA ou 20-100 kPa."
    ),
    set_by=_VALVE,
)
RATED_TRAVEL = Number(
    Text("Rated travel", "额定行程", "Course nominale"), Quantity.STROKE, "mm", above=0, set_by=_VALVE
)
RATED_KV = Number(
    Text("Rated Kv", "额定流量系数 Kv", "Kv nominal"),
    Quantity.FLOW_COEFFICIENT,
    "m3/h",
    above=0,
    set_by=_VALVE,
)
CHARACTERISTIC = Choice(
    Text("Inherent characteristic", "固有流量特性", "Caractéristique intrinsèque"),
    {
        "linear": Option(Text("Linear", "直线", "Linéaire"), ("线性",)),
        "equal-percentage": Option(Text("Equal percentage", "等百分比", "Égal pourcentage")),
        "parabolic": Option(Text("Parabolic", "抛物线", "Parabolique")),
        "quick-opening": Option(Text("Quick opening", "快开", "Ouverture rapide")),
    },
    set_by=_VALVE,
)
RANGEABILITY = Number(
    Text("Rangeability R", "可调比 R", "Coefficient de réglage R"), Quantity.FACTOR, above=1, set_by=_VALVE
)
DECLARED_KV = Curve(
    Text("Declared Kv curve", "制造厂规定的 Kv 曲线", "Courbe de Kv déclarée"),
    help=Text(
        "Travel in % and Kv, as 10:1.25 20:2.93 … It is used in place of a named characteristic.",
        "行程（%）与 Kv，如 10:1.25 20:2.93 …，用以代替典型流量特性。",
        "Course en % et Kv, comme 10:1.25 20:2.93 … Elle remplace la caractéristique nommée.",
    ),
    set_by=_VALVE,
)
FL = Number(
    Text("Pressure recovery factor FL", "压力恢复系数 FL", "Facteur de récupération FL"),
    Quantity.FACTOR,
    above=0,
    at_most=1,
    set_by=_VALVE,
)
XT = Number(
    Text("Pressure ratio factor xT", "压差比系数 xT", "Facteur de pression différentielle xT"),
    Quantity.FACTOR,
    above=0,
    at_most=1,
    set_by=_VALVE,
)
FD = Number(
    Text("Valve style modifier Fd", "控制阀类型修正系数 Fd", "Coefficient de correction Fd"),
    Quantity.FACTOR,
    above=0,
    at_most=1,
    set_by=_VALVE,
)
LEAKAGE_CLASS = Choice(
    Text("Leakage class", "泄漏等级", "Classe de fuite"),
    {
        name: Option(Text.same(name), (str(number),))
        for number, name in enumerate(("I", "II", "III", "IV", "V"), 1)
    },
    set_by=_VALVE,
)
LIMIT_PERCENT = Number(
    Text("Maker’s leakage limit", "制造厂规定的泄漏率", "Taux de fuite du fabricant"),
    Quantity.PERCENT,
    "%",
    help=Text(
        "A share of the rated flow. IEC 534-1 needs it for designs other than single or double seat.",
        "占额定流量的比例。单座、双座以外的结构按 IEC 534-1 试验时须给出。",
        "Une part du débit nominal. La CEI 534-1 la demande hors simple ou double siège.",
    ),
    above=0,
    at_most=100,
    set_by=_VALVE,
)
SEAT_DIAMETER = Number(
    Text("Seat diameter", "阀座内径", "Diamètre du siège"), Quantity.LENGTH, "mm", above=0, set_by=_VALVE
)
ALLOWABLE_DP = Number(
    Text("Allowable differential", "允许压差", "Pression différentielle admissible"),
    Quantity.PRESSURE_DIFFERENCE,
    "kPa",
    above=0,
    set_by=_VALVE,
)
WORKING_DP = Number(
    Text("Greatest working differential", "最大工作压差", "Pression différentielle maximale de service"),
    Quantity.PRESSURE_DIFFERENCE,
    "kPa",
    above=0,
    set_by=_VALVE,
)
WORKING_PRESSURE = Number(
    Text("Working pressure", "工作压力", "Pression de service"),
    Quantity.GAUGE_PRESSURE,
    "bar",
    help=Text(
        "Give it only if the packing is to be tested by working pressure instead of PN.",
        "仅当填料函按工作压力而非公称压力试验时填写。",
        "À donner seulement si la garniture est essayée selon la pression de service et non le PN.",
    ),
    above=0,
    set_by=_VALVE,
)


@dataclass(frozen=True, kw_only=True)
class ControlValve:
    size: Annotated[float | None, SIZE] = None
    pn: Annotated[float | None, PN] = None
    body_material: Annotated[str | None, BODY_MATERIAL] = None
    body: Annotated[str | None, BODY] = None
    ways: Annotated[str | None, WAYS] = None
    ports: Annotated[str | None, PORTS] = None
    seats: Annotated[str | None, SEATS] = None
    ends: Annotated[str | None, ENDS] = None
    end_bore: Annotated[float | None, END_BORE] = None
    duty: Annotated[str, DUTY] = "modulating"
    actuator: Annotated[str | None, ACTUATOR] = None
    action: Annotated[str, ACTION] = "direct"
    on_power_failure: Annotated[str | None, ON_POWER_FAILURE] = None
    signal_range: Annotated[str | None, SIGNAL_RANGE] = None
    rated_travel: Annotated[float | None, RATED_TRAVEL] = None
    rated_kv: Annotated[float | None, RATED_KV] = None
    characteristic: Annotated[str | None, CHARACTERISTIC] = None
    rangeability: Annotated[float | None, RANGEABILITY] = None
    declared_kv: Annotated[CurvePoints | None, DECLARED_KV] = None
    fl: Annotated[float | None, FL] = None
    xt: Annotated[float | None, XT] = None
    fd: Annotated[float | None, FD] = None
    leakage_class: Annotated[str | None, LEAKAGE_CLASS] = None
    limit_percent: Annotated[float | None, LIMIT_PERCENT] = None
    seat_diameter: Annotated[float | None, SEAT_DIAMETER] = None
    allowable_dp: Annotated[float | None, ALLOWABLE_DP] = None
    working_dp: Annotated[float | None, WORKING_DP] = None
    working_pressure: Annotated[float | None, WORKING_PRESSURE] = None
