"""The limits of Table 1 (5.2), and those that a buyer may agree in their place (5.1)."""

from dataclasses import dataclass

from lims.standards.checks import Check, Status, holds, within
from lims.standards.errors import InputError, Problem
from lims.standards.fields import Number, Quantity, SetBy
from lims.standards.method import Interpretation
from lims.standards.text import Text

SIGNAL = Number(
    Text("Signal", "输入信号", "Signal"),
    Quantity.SIGNAL,
    "%",
    aliases=("input signal", "set point", "test point", "信号", "试验点", "signal d'entrée", "consigne"),
    measured=False,
)
NEARBY_SIGNALS = Interpretation(
    "E.1",
    Text(
        "A signal within 0.5 % of span of a test point counts as that point.",
        "与试验点相差不超过量程 0.5% 的信号视为该试验点。",
        "Un signal à 0,5 % de l’étendue au plus d’un point d’essai compte pour ce point.",
    ),
    Text(
        "Annex E does not say how closely a point must be set.",
        "附录 E 未规定试验点的设定允差。",
        "L’annexe E ne dit pas avec quelle justesse régler un point.",
    ),
)

_AGREED = Text("{title}: agreed limit", "{title}的协议限值", "{title} : limite convenue")
_NOT_IN_TABLE = Text(
    "Table 1 covers electric and pneumatic actuators. For “{actuator}”, give the agreed {names}.",
    "表 1 仅适用于电动和气动执行机构。“{actuator}”须给出协议限值 {names}。",
    "Le tableau 1 couvre les actionneurs électriques et pneumatiques. Pour « {actuator} », donnez {names}.",
)
_NO_LIMIT = Text("no limit for this actuator", "该执行机构无限值", "aucune limite pour cet actionneur")
_A_LIMIT = Text("a limit agreed with the buyer", "与买方商定的限值", "une limite convenue avec l’acheteur")


@dataclass(frozen=True)
class Row:
    topic: str
    title: Text
    limits: dict[str, float]  # %, by actuator
    signed: bool

    @property
    def agreement(self) -> Number:
        return Number(
            _AGREED.format(title=self.title), Quantity.PERCENT, "%", above=0, set_by=SetBy.AGREEMENT
        )

    def check(self, value: float, actuator: str, agreed: float | None) -> Check:
        limit = self.limits.get(actuator) if agreed is None else agreed
        if limit is None:
            return holds(
                "5.1",
                self.title,
                False,
                found=_NO_LIMIT,
                required=_A_LIMIT,
                otherwise=Status.INVALID,
                topic=self.topic,
            )
        return within(
            "5.2",
            self.title,
            value,
            "%",
            low=-limit if self.signed else None,
            high=limit,
            otherwise=Status.FAIL,
            topic=self.topic,
            agreed=agreed is not None,
        )


BASIC_ERROR = Row(
    "basic-error", Text("Basic error", "基本误差", "Erreur de base"), {"electric": 2.5, "pneumatic": 2}, True
)
HYSTERESIS = Row(
    "hysteresis", Text("Hysteresis", "回差", "Hystérésis"), {"electric": 1.5, "pneumatic": 2}, False
)
DEAD_BAND = Row(
    "dead-band", Text("Dead band", "死区", "Zone morte"), {"electric": 3, "pneumatic": 0.8}, False
)
TRAVEL_DEVIATION = Row(
    "travel-deviation",
    Text("Rated travel deviation", "额定行程偏差", "Écart de course nominale"),
    {"electric": 2, "pneumatic": 2.5},
    True,
)


def require_limits(actuator: str, **agreed: float | None) -> None:
    """Refuse a run in which nothing at all could be judged."""
    if actuator not in BASIC_ERROR.limits and all(limit is None for limit in agreed.values()):
        message = _NOT_IN_TABLE.format(actuator=actuator, names=", ".join(agreed))
        raise InputError(Problem(message, parameter="actuator"))
