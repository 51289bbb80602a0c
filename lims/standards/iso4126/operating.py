"""Operating characteristics: opening, lift, reseating and behaviour (6.2)."""

from collections.abc import Sequence

from lims.standards.checks import Check, Status, holds, within
from lims.standards.iso4126 import STANDARD, blowdown, opening
from lims.standards.iso4126.application import bore_check, pressure_check
from lims.standards.iso4126.editions import LIMITS
from lims.standards.iso4126.media import class_of, medium_check
from lims.standards.iso4126.operating_inputs import (
    BEHAVIOUR,
    RELIEVING_PRESSURE,
    RESEAT_PRESSURE,
    Lifting,
    Parameters,
)
from lims.standards.iso4126.wording import numbered
from lims.standards.method import Interpretation, Method, Output, Result
from lims.standards.plots import Series
from lims.standards.repeats import mean_of_repeats
from lims.standards.safety_valve import BLOWDOWN, LIFT, OVERPRESSURE
from lims.standards.text import Text

MEAN_LIFT = Text("Mean lift", "平均开启高度", "Levée moyenne")
LIFT_DEVIATION = Text("Lift against the mean", "开启高度对平均值的偏差", "Écart de levée à la moyenne")

_FAULTS_FAIL = Interpretation(
    "6.1.3",
    Text(
        "Chatter, flutter, sticking or vibration fails the test.",
        "出现频跳、颤振、卡阻或振动即判不合格。",
        "Un battement, un flottement, un blocage ou une vibration fait échouer l’essai.",
    ),
    Text(
        "The clause lists these faults and sets no limit.",
        "该条列出了这些现象，但未规定限值。",
        "L’article cite ces défauts sans fixer de limite.",
    ),
)
_TESTS = Text("Number of tests", "试验次数", "Nombre d’essais")
_OK = Text("ok", "正常", "ok")
_NO_LIFT = Text("no lift", "未开启", "aucune levée")
_OTHER_VERDICT = Text(
    "Test {number}: as a share of the nominal set pressure the blowdown is {found}, which would change its "
    "verdict (3.2.8).",
    "第 {number} 次：若以名义整定压力为基准，启闭压差为 {found}，判定结果将改变（3.2.8）。",
    "Essai {number} : rapportée au tarage nominal, la chute de pression est de {found}, ce qui changerait "
    "son verdict (3.2.8).",
)


def lift_check(subject: Text, lift: float, mean: float) -> Check:
    if not mean:
        return holds(
            "6.2.1b", subject, False, found=_NO_LIFT, required=Text.same("> 0 mm"), otherwise=Status.FAIL
        )
    allowed = LIMITS.lift_tolerance
    return within(
        "6.2.1b", subject, 100 * (lift / mean - 1), "%", low=-allowed, high=allowed, otherwise=Status.FAIL
    )


def reduce(readings: Sequence[Lifting], parameters: Parameters) -> Result:
    nominal, rows = parameters.set_pressure, dict(enumerate(readings, 1))
    openings = [row.opening_pressure for row in readings]
    mean_lift = mean_of_repeats(row.lift for row in readings)
    on_liquid = class_of(parameters.medium) == "liquid"
    rule = blowdown.rule_for(on_liquid, parameters.blowdown, nominal, parameters.flow_diameter)
    drops = {
        n: rule.check(numbered(BLOWDOWN.label, n), row.drop, row.opening_pressure) for n, row in rows.items()
    }
    nominal_drops = {n: rule.check(BLOWDOWN.label, row.drop, nominal) for n, row in rows.items()}

    shares = [100 * row.drop / row.opening_pressure for row in readings]
    values = {
        "set_deviation": opening.largest_deviation(openings, nominal),
        "blowdown_min": min(shares),
        "blowdown_max": max(shares),
        "lift": mean_lift,
    }
    if overpressures := [row.overpressure for row in readings if row.overpressure is not None]:
        values["overpressure"] = max(overpressures)
    reseats = Series(RESEAT_PRESSURE.label, [(n, row.reseat_pressure) for n, row in rows.items()], "points")
    return Result(
        values=values,
        checks=[
            within(
                "6.2.4", _TESTS, len(readings), "", low=LIMITS.repeats, otherwise=Status.INVALID, digits=1
            ),
            *medium_check("operating", parameters.fluid_class, parameters.medium),
            *opening.opening_checks(openings, nominal),
            *(lift_check(numbered(LIFT_DEVIATION, n), row.lift, mean_lift) for n, row in rows.items()),
            *drops.values(),
            *_behaviour(readings),
            *_overpressure(readings, parameters.overpressure),
            bore_check(parameters.flow_diameter),
            pressure_check(nominal),
        ],
        points=[
            vars(row)
            | {
                "test": n,
                "deviation": row.opening_pressure - nominal,
                "blowdown": shares[n - 1],
                "blowdown_of_set": 100 * row.drop / nominal,
                "overpressure": row.overpressure,
                "behaviour": _OK if row.is_sound else row.behaviour,
            }
            for n, row in rows.items()
        ],
        plots=[opening.opening_plot(openings, nominal, reseats)],
        interpretations=[blowdown.OF_OPENING_PRESSURE, *rule.interpretations, _FAULTS_FAIL],
        notes=[
            _OTHER_VERDICT.format(number=n, found=other.found)
            for n, other in nominal_drops.items()
            if other.met != drops[n].met
        ],
    )


def _behaviour(readings: Sequence[Lifting]) -> list[Check]:
    faults = [
        numbered(Text.same(row.behaviour), number)
        for number, row in enumerate(readings, 1)
        if not row.is_sound
    ]
    seen = Text.join(faults) if faults else _OK
    return [holds("6.1.3", BEHAVIOUR.label, not faults, found=seen, required=_OK, otherwise=Status.FAIL)]


def _overpressure(readings: Sequence[Lifting], declared: float | None) -> list[Check]:
    """The lift that the flow tests copy must be the one at the declared overpressure."""
    return [
        within(
            "6.3.2",
            numbered(OVERPRESSURE.label, n),
            row.overpressure,
            "%",
            high=declared,
            otherwise=Status.INVALID,
        )
        for n, row in enumerate(readings, 1)
        if declared is not None and row.overpressure is not None
    ]


DECLARATION = Method(
    name="iso4126.operating",
    standard=STANDARD,
    title=Text("Operating characteristics", "动作性能", "Caractéristiques de fonctionnement"),
    summary=Text(
        "Lift the valve at least three times at one setting. Record where it opens and reseats, its lift "
        "and how it behaves.",
        "在同一整定状态下使阀门至少动作三次，记录开启压力、回座压力、开启高度和机械特性。",
        "Faites lever la soupape au moins trois fois au même tarage. Relevez son début d’ouverture, sa "
        "fermeture, sa levée et son comportement.",
    ),
    clauses=("6.1.3", "6.2"),
    reading=Lifting,
    parameters=Parameters,
    reduce=reduce,
    suggest_rows=lambda known: [{} for _ in range(LIMITS.repeats)],
    values={
        "set_deviation": opening.SET_DEVIATION,
        "blowdown_min": Output(Text("Least blowdown", "最小启闭压差", "Chute de pression minimale"), "%"),
        "blowdown_max": Output(Text("Greatest blowdown", "最大启闭压差", "Chute de pression maximale"), "%"),
        "lift": Output(MEAN_LIFT, "mm"),
        "overpressure": Output(Text("Greatest overpressure", "最大超过压力", "Surpression maximale"), "%"),
    },
    points={
        "test": opening.TEST_NUMBER,
        "opening_pressure": Output(opening.OPENING_PRESSURE.label, "bar", 4),
        "deviation": opening.DEVIATION,
        "reseat_pressure": Output(RESEAT_PRESSURE.label, "bar", 4),
        "blowdown": Output(BLOWDOWN.label, "%"),
        "blowdown_of_set": Output(
            Text("Blowdown, of the set pressure", "启闭压差（按整定压力）", "Chute rapportée au tarage"),
            "%",
            diagnostic=True,
        ),
        "relieving_pressure": Output(RELIEVING_PRESSURE.label, "bar", 4),
        "overpressure": Output(OVERPRESSURE.label, "%"),
        "lift": Output(LIFT.label, "mm"),
        "behaviour": Output(BEHAVIOUR.label),
    },
    interpretations=(*blowdown.INTERPRETATIONS, _FAULTS_FAIL),
)
