"""What a sizing warns of, each with what to do about it. A warning never stops the calculation."""

from lims.standards.checks import Check, Status, holds
from lims.standards.limits import significant
from lims.standards.physics.viscous import TURBULENT
from lims.standards.sizing.solving import Point
from lims.standards.text import Text

_CAVITATION = Text("Cavitation", "空化", "Cavitation")
_AGAINST_CAVITATION = Text(
    "Raise the back pressure, share the drop between two valves in series, or fit a perforated plate.",
    "可提高背压、用两台阀串联分担压降，或加装多孔板。",
    "Augmentez la contre-pression, mettez deux vannes en série ou posez une plaque perforée.",
)
_FLASHING = Text("Flashing", "闪蒸", "Vaporisation")
_AGAINST_FLASHING = Text(
    "The liquid leaves partly as vapour. Raise the back pressure, or allow for erosion and a wider outlet.",
    "液体在出口部分汽化。可提高背压，否则应考虑冲蚀并加大出口管道。",
    "Le liquide se vaporise en partie. Augmentez la contre-pression, ou prévoyez érosion et aval élargi.",
)
_CHOKED = Text("Critical (choked) flow", "临界流（阻塞流）", "Écoulement critique (engorgé)")
_WHEN_CHOKED = Text(
    "A lower outlet pressure adds no flow, so choose a kvs of at least 1.1·Kv. "
    "To avoid it, share the drop between two stages.",
    "继续降低阀后压力不会增大流量，kvs 应不小于 1.1·Kv。如需避免，可分两级降压。",
    "Baisser la pression aval n’ajoute aucun débit : prenez un kvs d’au moins 1,1·Kv. "
    "Pour l’éviter, détendez en deux étages.",
)
_NO_SINGLE_DP = Text(
    "Choked flow has no single differential: this is the least, and any greater one gives the same flow.",
    "阻塞流没有唯一的压差：此为最小值，更大的压差给出相同的流量。",
    "Un écoulement engorgé n’a pas de Δp unique : voici la plus petite, et le débit ne varie plus au-delà.",
)
_VISCOUS = Text("Viscous flow", "黏性流", "Écoulement visqueux")
_WHEN_VISCOUS = Text(
    "The figures include FR = {fr}. Size for the coldest liquid, or warm it: the flow varies with viscosity.",
    "结果已计入 FR = {fr}。流量随黏度变化，应按最低液温选型或加热介质。",
    "Les valeurs incluent FR = {fr}. Dimensionnez pour le liquide le plus froid, ou réchauffez-le.",
)
_UNCORRECTED = Text("Viscosity is not allowed for", "未作黏度修正", "Viscosité non prise en compte")
_TURBULENT = Text("turbulent flow", "紊流", "écoulement turbulent")
_TO_CORRECT = Text(
    "Give FL, Fd and the size DN. Without them a viscous liquid’s Kv comes out too small.",
    "请给出 FL、Fd 和公称尺寸 DN，否则黏性液体的 Kv 会偏小。",
    "Donnez FL, Fd et le DN. Sans eux, le Kv d’un liquide visqueux est sous-estimé.",
)


def cavitation(clause: str, dp: float, critical: float) -> Check:
    return _warning(clause, _CAVITATION, _kpa("Δp", dp), _kpa("Δp ≤", critical), _AGAINST_CAVITATION)


def flashing(clause: str, p2: float, vapour_pressure: float) -> Check:
    return _warning(clause, _FLASHING, _kpa("p2", p2), _kpa("p2 >", vapour_pressure), _AGAINST_FLASHING)


def choked(clause: str, dp: float, choking: float) -> Check:
    return _warning(clause, _CHOKED, _kpa("Δp", dp), _kpa("Δp <", choking), _WHEN_CHOKED)


def viscous(clause: str, reynolds: float, fr: float) -> Check:
    found, limit = Text.figure(f"Rev {significant(reynolds)}"), Text.same(f"Rev ≥ {TURBULENT}")
    return _warning(clause, _VISCOUS, found, limit, _WHEN_VISCOUS.format(fr=Text.figure(significant(fr))))


def uncorrected(clause: str, centistokes: float) -> Check:
    return _warning(clause, _UNCORRECTED, Text.figure(f"{centistokes:g} cSt"), _TURBULENT, _TO_CORRECT)


def no_single_dp(point: Point) -> list[Text]:
    return [_NO_SINGLE_DP] if point.choked and point.unknown == "dp" else []


def _warning(clause: str, subject: Text, found: Text, limit: Text, advice: Text) -> Check:
    return holds(
        clause, subject, False, found=found, required=limit, otherwise=Status.DEVIATION, advice=advice
    )


def _kpa(lead: str, pressure: float) -> Text:
    return Text.figure(f"{lead} {significant(pressure, 4)} kPa")
