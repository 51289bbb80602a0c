"""The plan of a factory test or a type test (Annex A)."""

from dataclasses import dataclass, replace
from typing import Annotated

from lims.standards.control_valve import DUTY, ControlValve
from lims.standards.errors import InputError, Problem
from lims.standards.fields import Choice, Option, SetBy, Words
from lims.standards.gb10869 import STANDARD
from lims.standards.gb10869.declared_curve import declared_curve
from lims.standards.gb10869.table_a1 import OUTSIDE_THE_TABLE, ROWS
from lims.standards.limits import at_most
from lims.standards.method import Interpretation
from lims.standards.programme import Brief, Item, Programme, Proposal
from lims.standards.text import Text
from lims.standards.undeclared import undeclared

_SCOPE = Choice(
    Text("What is tested", "检验对象", "Objet de l’essai"),
    {
        "modulating": Option(Text("Modulating valve", "调节型整机", "Vanne de régulation complète")),
        "on-off": Option(Text("On-off valve", "切断型整机", "Vanne tout ou rien complète")),
        "actuator": Option(Text("Actuator alone", "单独的执行机构", "Actionneur seul")),
        "body": Option(Text("Body alone", "单独的阀", "Corps seul")),
    },
    help=Text(
        "Left empty, it is the whole valve.", "不填则为整机。", "À défaut, il s’agit de la vanne complète."
    ),
    set_by=SetBy.PLAN,
)
_REASON = Choice(
    Text("Reason for the type test", "型式试验的原因", "Motif de l’essai de type"),
    {
        "new-product": Option(
            Text("New product, or production moved", "新产品或转厂生产", "Produit nouveau ou transféré")
        ),
        "design-change": Option(
            Text(
                "Design change that can affect performance",
                "可能影响性能的设计变更",
                "Modification pouvant affecter les performances",
            )
        ),
        "factory-results": Option(
            Text(
                "Factory results far from the last type test",
                "出厂检验结果明显偏离上次型式试验",
                "Résultats d’usine éloignés du dernier essai de type",
            )
        ),
        "regulator": Option(Text("Demanded by a regulator", "监督机构要求", "Demande d’une autorité")),
    },
    set_by=SetBy.PLAN,
)
_REASON_NOTE = Words(Text("Note on the reason", "原因说明", "Précision sur le motif"), set_by=SetBy.PLAN)

_INCLUDES_FACTORY_TESTS = Interpretation(
    "A.1",
    Text(
        "A type test includes every factory test. Items 1 to 3 do not apply to an on-off valve.",
        "型式试验包含全部出厂检验项目；第 1～3 项不适用于切断型阀门。",
        "Un essai de type comprend tous les essais d’usine. Les points 1 à 3 ne visent pas le tout ou rien.",
    ),
    Text(
        "Rows 1 to 4 are damaged in our copy of Table A.1, and an on-off valve follows no signal.",
        "所据文本表 A.1 的第 1～4 行有缺损，且切断型阀门不随信号连续动作。",
        "Les lignes 1 à 4 du tableau A.1 sont abîmées dans notre copie, et le tout ou rien ne suit "
        "aucun signal.",
    ),
)
_CLASS_I = Text(
    "Class I has no leakage test (7.6).", "I 级不做泄漏试验（7.6）。", "La classe I n’a pas d’essai (7.6)."
)
_NOT_PNEUMATIC = Text(
    "The actuator is not pneumatic (7.5).",
    "执行机构非气动（7.5）。",
    "L’actionneur n’est pas pneumatique (7.5).",
)
_LARGE = Text(
    "Exempt above DN 300 (Table A.1).",
    "大于 DN 300 免试（表 A.1）。",
    "Dispense au-delà de DN 300 (tableau A.1).",
)
_NEEDS_REASON = Text(
    "A type test must say why it is due (A.2).",
    "型式试验须说明原因（A.2）。",
    "Un essai de type doit indiquer son motif (A.2).",
)
_CONTRADICTS = Text(
    "“{scope}” contradicts the valve type, whose duty is “{duty}”.",
    "“{scope}”与该型号的功能类型“{duty}”不符。",
    "« {scope} » contredit le type de vanne, dont la fonction est « {duty} ».",
)

# Declared data that may stand in for another figure.
_ALTERNATIVES = {
    ("packing", "pn"): "working_pressure",
    ("leakage", "fl"): "xt",
    ("characteristic", "characteristic"): "declared_kv",
}


@dataclass(frozen=True, kw_only=True)
class Options:
    scope: Annotated[str | None, _SCOPE] = None
    reason: Annotated[str | None, _REASON] = None
    reason_note: Annotated[str | None, _REASON_NOTE] = None


def propose(brief: Brief[ControlValve, Options]) -> Proposal:
    is_type_test, valve, options = brief.is_type_test, brief.valve, brief.options
    scope = options.scope or valve.duty
    if scope in DUTY.options and scope != valve.duty:
        message = _CONTRADICTS.format(scope=_SCOPE.options[scope].label, duty=DUTY.options[valve.duty].label)
        raise InputError(Problem(message, parameter="scope"))

    due = [row for row in ROWS if row.applies(scope, is_type_test)]
    items = [replace(_fitted(row.item, valve), exemption=_exemption(row.item, valve)) for row in due]
    if any(item.exemption is _LARGE for item in items):
        items = [
            replace(i, parameters={"kv_exempt": "yes"}) if i.key == "characteristic" else i for i in items
        ]
    tested = [item for item in items if item.exemption is None]
    problems = undeclared(valve, [(item, _figures_for(item, valve)) for item in tested], _ALTERNATIVES)
    if is_type_test and options.reason is None:
        problems.insert(0, Problem(_NEEDS_REASON, parameter="reason"))
    if problems:
        raise InputError(*problems)
    if valve.rated_kv and any(item.key == "characteristic" for item in tested):
        # A curve that no run could be judged against is refused before the plan is approved.
        declared_curve(valve.rated_kv, valve.characteristic, valve.rangeability, valve.declared_kv)

    return Proposal(
        items=items,
        extras=[*OUTSIDE_THE_TABLE, *(_fitted(row.item, valve) for row in ROWS if row not in due)],
        interpretations=[_INCLUDES_FACTORY_TESTS]
        if is_type_test and any("t" in row.mark(scope) for row in due)
        else [],
    )


def _fitted(item: Item, valve: ControlValve) -> Item:
    if valve.duty == "on-off" and item.key in ("basic-error", "hysteresis"):
        return replace(item, parameters={"follows_signal": "yes"})
    return item


def _exemption(item: Item, valve: ControlValve) -> Text | None:
    """Only a figure that is declared can exempt."""
    if item.key == "leakage" and valve.leakage_class == "I":
        return _CLASS_I
    # A combined actuator may have an air chamber; where it has none, the planner waives the item.
    if item.key == "air-chamber" and valve.actuator in ("electric", "hydraulic"):
        return _NOT_PNEUMATIC
    if item.key == "rated-kv" and valve.size is not None and not at_most(valve.size, 300):
        return _LARGE
    return None


def _figures_for(item: Item, valve: ControlValve) -> tuple[str, ...]:
    if item.key == "leakage":
        if valve.leakage_class is None:
            return ("leakage_class",)
        return ("seat_diameter", "working_dp") if valve.leakage_class == "V" else ("rated_kv", "fl")
    if item.test == "travel":
        return ("actuator", "rated_travel")
    return {
        "dead-band": ("actuator",),
        "air-chamber": ("actuator",),
        "packing": ("pn",),
        "rated-kv": ("size", "rated_kv", "fl"),
        "characteristic": ("rated_kv", "fl", "characteristic"),
    }.get(item.key, ())


PROGRAMME = Programme(
    standard=STANDARD,
    valve_kind="control",
    options=Options,
    propose=propose,
    type_test_options=("reason", "reason_note"),
    interpretations=(_INCLUDES_FACTORY_TESTS,),
)
