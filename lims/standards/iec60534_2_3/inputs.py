"""The columns and parameters that this standard's methods share."""

import re
from dataclasses import dataclass, replace
from typing import Annotated

from lims.standards import choking
from lims.standards import control_valve as valve
from lims.standards.columns import BAROMETER, DP, LIQUID_FLOW, P1, STANDARD_BAROMETER, T1, TRAVEL
from lims.standards.errors import InputError, Problem
from lims.standards.fields import Choice, Curve, Number, Option, Quantity, SetBy, Words, YesNo
from lims.standards.physics import water
from lims.standards.text import Text

FULL = 100.0  # % of rated travel
CHARACTERISTIC_TRAVELS = (5.0, *(float(travel) for travel in range(10, 101, 10)))

KV = Number(
    Text("Kv measured at this travel", "该行程下的实测 Kv", "Kv mesuré à cette course"),
    Quantity.FLOW_COEFFICIENT,
    "m3/h",
    help=Text("Of the valve without fittings.", "指不带管件的阀门。", "Celui de la vanne sans raccords."),
    above=0,
    set_by=SetBy.PLAN,
)
KV_CURVE = Curve(
    Text("Kv measured at other travels", "其他行程下的实测 Kv", "Kv mesurés aux autres courses"),
    help=Text(
        "For a table with several travels, as 50:9.1 70:19.8.",
        "用于含多个行程的表格，如 50:9.1 70:19.8。",
        "Pour un tableau à plusieurs courses, comme 50:9.1 70:19.8.",
    ),
    set_by=SetBy.PLAN,
)
FITTINGS = YesNo(Text("With reducers attached", "带附接管件", "Avec raccords adjacents"), set_by=SetBy.PLAN)
FL_FLOW_CHANGE = Number(
    Text("Change of flow in the FL test", "FL 试验中的流量差", "Variation de débit dans l’essai de FL"),
    Quantity.PERCENT,
    "%",
    help=Text(
        "Beyond ±2 %, FL is only a lower bound, and so is what follows from it.",
        "超出 ±2% 时 FL 仅为下限，由其导出的结果亦然。",
        "Au-delà de ±2 %, FL n’est qu’une borne inférieure, comme ce qui en découle.",
    ),
    set_by=SetBy.PLAN,
)
TRAVELS = Words(
    Text("Travels to test (%)", "试验行程（%）", "Courses à essayer (%)"),
    help=Text("Such as 20 50 100.", "如 20 50 100。", "Par exemple 20 50 100."),
    set_by=SetBy.PLAN,
)
FLOW_DIRECTION = Choice(
    Text("Direction of flow", "流向", "Sens d’écoulement"),
    {
        "to-open": Option(Text("Flow to open", "流开", "Tend à ouvrir")),
        "to-close": Option(Text("Flow to close", "流关", "Tend à fermer")),
        "as-marked": Option(Text("As marked on the body", "按阀体标示方向", "Selon la flèche du corps")),
        "reverse": Option(Text("Against the mark", "与标示方向相反", "À l’inverse de la flèche")),
    },
)
_FLUID = Words(
    Text("Test fluid and its quality", "试验流体及其品质", "Fluide d’essai et sa qualité"),
    help=Text(
        "Such as filtered fresh water, or dried air.",
        "如：经过滤的淡水、干燥空气。",
        "Par exemple : eau douce filtrée, air séché.",
    ),
)
_T1_SWING = Number(
    Text("Temperature swing", "温度波动", "Variation de température"),
    Quantity.TEMPERATURE_DIFFERENCE,
    "K",
    help=Text(
        "The greatest departure from the mean while this point was read.",
        "该点读数期间温度偏离平均值的最大量。",
        "Le plus grand écart à la moyenne pendant le relevé de ce point.",
    ),
    at_least=0,
    measured=False,
)
_NOT_A_TRAVEL = Text(
    "“{text}” is not a travel above 0 and up to 100 %. Write travels as 20 50 100.",
    "“{text}”不是大于 0 且不超过 100% 的行程。请写成 20 50 100 的形式。",
    "« {text} » n’est pas une course de plus de 0 à 100 %. Écrivez par exemple 20 50 100.",
)
_TOO_CLOSE = Text(
    "Travels must be more than 1 % apart, or their readings could not be told apart.",
    "各行程须相差 1% 以上，否则无法区分其读数。",
    "Les courses doivent différer de plus de 1 %, sinon leurs relevés se confondent.",
)


def read_travels(text: str | None, parameter: str = "travels") -> list[float]:
    """Rising. A comma parts two travels, unless one digit after it ends the number, as in 12,5."""
    decimal = re.sub(r"(?<=\d),(?=\d(?![\d.,]))", ".", text or "")
    travels = set()
    for word in re.findall(r"[^\s,;，；、%]+", decimal):
        if not (re.fullmatch(r"\d{1,3}(\.\d{1,3})?", word) and 0 < float(word) <= FULL):
            raise InputError(Problem(_NOT_A_TRAVEL.format(text=word[:20]), parameter=parameter))
        travels.add(float(word))
    if any(0 < one - other <= 1 for one in travels for other in travels):
        raise InputError(Problem(_TOO_CLOSE, parameter=parameter))
    return sorted(travels)


@dataclass(frozen=True, kw_only=True)
class Reading:
    travel: Annotated[float | None, TRAVEL] = None
    p1: Annotated[float, P1]
    dp: Annotated[float, DP]
    t1: Annotated[float, T1]
    q: Annotated[float, replace(LIQUID_FLOW, above=0)]
    t1_swing: Annotated[float | None, _T1_SWING] = None
    barometer: Annotated[float, replace(BAROMETER, measured=False)] = STANDARD_BAROMETER


@dataclass(frozen=True, kw_only=True)
class WaterReading(Reading):
    def __post_init__(self) -> None:
        choking.require_water(self.p1, self.dp, self.t1)

    @property
    def gravity(self) -> float:
        """The standard takes cold water's as 1."""
        return 1.0 if self.t1 <= 40 else water.density(self.t1) / water.REFERENCE_DENSITY


@dataclass(frozen=True, kw_only=True)
class Run:
    """What every run records (8.1.5)."""

    flow_direction: Annotated[str | None, FLOW_DIRECTION] = None
    fluid: Annotated[str | None, _FLUID] = None
    travels: Annotated[str | None, TRAVELS] = None
    rated_travel: Annotated[float | None, valve.RATED_TRAVEL] = None

    def __post_init__(self) -> None:
        read_travels(self.travels)
