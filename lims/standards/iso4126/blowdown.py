"""The limits on blowdown (6.2.1 c, d and e)."""

from dataclasses import dataclass

from lims.standards.checks import Check, Status, within
from lims.standards.iso4126.editions import LIMITS
from lims.standards.limits import at_least
from lims.standards.method import Interpretation
from lims.standards.text import Text

OF_OPENING_PRESSURE = Interpretation(
    "3.2.8",
    Text(
        "Blowdown is a share of the pressure at which the valve opened in that test.",
        "启闭压差按该次试验实测开启压力的百分数计。",
        "La chute de pression est rapportée au début d’ouverture mesuré lors du même essai.",
    ),
    Text(
        "The clause could also mean the nominal set pressure, so that figure is shown too.",
        "该条也可理解为以名义整定压力为基准，故同时列出该数值。",
        "L’article peut aussi viser le tarage nominal : cette valeur est donc aussi donnée.",
    ),
)
_LARGER_LIMIT = Interpretation(
    "6.2.1c",
    Text(
        "Where both exceptions apply, the larger upper limit holds. The lower limit of 2.5 % always stays.",
        "两项例外同时适用时取较大的上限；2.5 % 的下限始终适用。",
        "Si les deux exceptions s’appliquent, la plus grande limite vaut. Le minimum de 2,5 % demeure.",
    ),
    Text(
        "The exceptions give upper limits only, and neither is said to prevail.",
        "两项例外只规定了上限，且未说明何者优先。",
        "Les exceptions ne donnent que des maximums, sans dire lequel l’emporte.",
    ),
)
_LIQUID_FIRST = Interpretation(
    "6.2.1d",
    Text(
        "On a liquid, a fixed blowdown follows 6.2.1 e.",
        "液体介质下，不可调的启闭压差按 6.2.1 e 判定。",
        "Sur un liquide, une chute de pression non ajustable suit 6.2.1 e.",
    ),
    Text(
        "Both items could apply, and e is the one written for liquids.",
        "两项均可能适用，而 e 项是专为液体规定的。",
        "Les deux alinéas pourraient s’appliquer, et e est celui qui vise les liquides.",
    ),
)
INTERPRETATIONS = (OF_OPENING_PRESSURE, _LARGER_LIMIT, _LIQUID_FIRST)


@dataclass(frozen=True)
class Rule:
    clause: str
    least: float | None = None  # %
    most: float = 0  # %
    most_drop: float = 0  # bar; the larger of the two upper limits holds
    interpretations: tuple[Interpretation, ...] = ()

    def check(self, subject: Text, drop: float, reference: float) -> Check:
        """`reference` is the pressure that shares are taken of. The check is in the upper limit's unit."""
        if self.most_drop > self.most * reference / 100:
            least = None if self.least is None else self.least * reference / 100
            return within(
                self.clause, subject, drop, "bar", low=least, high=self.most_drop, otherwise=Status.FAIL
            )
        share = 100 * drop / reference
        return within(self.clause, subject, share, "%", low=self.least, high=self.most, otherwise=Status.FAIL)


def rule_for(on_liquid: bool, blowdown: str | None, set_pressure: float, flow_diameter: float) -> Rule:
    low_set = not at_least(set_pressure, LIMITS.low_set_below)
    if on_liquid:
        read = (_LIQUID_FIRST,) if blowdown == "fixed" else ()
        if low_set:
            return Rule("6.2.1e", most_drop=LIMITS.low_set_liquid_drop, interpretations=read)
        return Rule("6.2.1e", most=LIMITS.liquid_blowdown, interpretations=read)
    if blowdown == "fixed":
        return Rule("6.2.1d", most=LIMITS.fixed_blowdown)
    least, most = LIMITS.blowdown
    small_bore = not at_least(flow_diameter, LIMITS.small_bore_below)
    if not (small_bore or low_set):
        return Rule("6.2.1c", least, most)
    return Rule(
        "6.2.1c",
        least,
        LIMITS.small_bore_blowdown if small_bore else 0,
        LIMITS.low_set_drop if low_set else 0,
        (_LARGER_LIMIT,),
    )
