"""The decision rule: what uncertainty means for a requirement on the valve (ILAC G8)."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

from lims.readings.metrology.estimate import Estimate
from lims.readings.metrology.sensitivity import Key, check_keys
from lims.standards.checks import Check, with_unit
from lims.standards.fields import Choice, Option, SetBy
from lims.standards.limits import at_least
from lims.standards.margins import unfolded
from lims.standards.text import Text

SIMPLE, GUARDED = "simple", "guarded"

DECISION_RULE = Choice(
    Text("Decision rule", "判定规则", "Règle de décision"),
    {
        SIMPLE: Option(Text("Simple acceptance", "简单接受", "Acceptation simple")),
        GUARDED: Option(Text("Guarded acceptance", "有保护带的接受", "Acceptation avec bande de garde")),
    },
    help=Text(
        "Guarded acceptance passes only a value that is at least its uncertainty inside the limit.",
        "有保护带的接受：测得值须在限值以内且距限值不小于其不确定度，方判合格。",
        "Avec bande de garde, une valeur doit être en deçà de la limite d’au moins son incertitude.",
    ),
    set_by=SetBy.PLAN,
    name="decision_rule",
    required=False,
    default=SIMPLE,
)
STATEMENTS = {
    SIMPLE: Text(
        "A value passes if it is within its limit. One that lies within its expanded uncertainty U of a "
        "limit is marked.",
        "测得值在限值以内即判合格。与限值之差小于扩展不确定度 U 的结果予以标注。",
        "Une valeur est conforme si elle respecte sa limite. Celle qui en est à moins de son incertitude "
        "élargie U est signalée.",
    ),
    GUARDED: Text(
        "A value passes only if it is at least its expanded uncertainty U inside its limit. One that lies "
        "within U of a limit is marked.",
        "测得值须在限值以内且距限值不小于扩展不确定度 U，方判合格。与限值之差小于 U 的结果予以标注。",
        "Une valeur n’est conforme que si elle est en deçà de sa limite d’au moins son incertitude élargie "
        "U. Celle qui en est à moins de U est signalée.",
    ),
}

_NARROWED = Text("{limit}, narrowed by U = {u}", "{limit}，内缩 U = {u}", "{limit}, resserré de U = {u}")
_TOO_NEAR = Text(
    "It is within the limit by less than its uncertainty, which the guarded rule does not accept.",
    "虽在限值以内，但余量小于其不确定度，按有保护带的判定规则不予接受。",
    "La marge à la limite est inférieure à l’incertitude, ce que la bande de garde n’accepte pas.",
)


def rule_record(rule: str) -> dict[str, str | Text]:
    return {"name": rule, "label": DECISION_RULE.options[rule].label, "statement": STATEMENTS[rule]}


def decided(
    checks: Sequence[Check], by_key: Mapping[Key, Estimate], rule: str
) -> list[tuple[Check, Estimate | None]]:
    """Each check as judged, with its estimate. One that another speaks for shows if it is near a limit."""
    every, places = unfolded(checks)
    estimates = {place: by_key[key] for place, key in check_keys(every).items() if key in by_key}
    seen, outcome = set(places), []
    for check, place in zip(checks, places, strict=True):
        outcome.append((_judged(check, estimates.get(place), rule), estimates.get(place)))
        start = place - check.place
        for other in sorted(set(range(start, start + len(check.among))) - seen):
            seen.add(other)
            judged = _judged(every[other], estimates.get(other), rule)
            if judged.near_limit:
                outcome.append((replace(judged, topic=judged.topic or check.topic), estimates[other]))
    return outcome


def _judged(check: Check, estimate: Estimate | None, rule: str) -> Check:
    if estimate is None or check.value is None or estimate.expanded == 0:
        return check
    gap = min(
        (abs(check.value - end) for end in (check.low, check.high) if end is not None), default=math.inf
    )
    # An uncertainty that could not be worked out is NaN, and leaves no value clear of its limit.
    near = math.isfinite(gap) and not at_least(gap, estimate.expanded)
    if rule != GUARDED:
        return replace(check, near_limit=near)
    limit = _NARROWED.format(limit=check.limit, u=with_unit(Text.figure(estimate.reported), check.unit))
    advice = _TOO_NEAR if near and check.met else check.advice
    return replace(check, near_limit=near, met=check.met and not near, limit=limit, advice=advice)
