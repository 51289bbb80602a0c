"""The plan of a test to IEC 534-1: rated Kv, and if chosen the characteristic and seat leakage."""

from dataclasses import dataclass, replace
from typing import Annotated

from lims.standards.control_valve import CHARACTERISTIC, ControlValve
from lims.standards.errors import InputError
from lims.standards.fields import SetBy, YesNo
from lims.standards.gb10869.flow import RATED_KV
from lims.standards.iec534_1 import STANDARD, flow, leakage, slopes
from lims.standards.iec534_1.leakage import LOW_LEAKAGE
from lims.standards.iec60534_2_3 import data_sheet
from lims.standards.programme import Brief, Item, Programme, Proposal
from lims.standards.text import Text
from lims.standards.undeclared import undeclared

# 5.4.1 wants these recorded.
_DESCRIPTION = ("size", "pn", "body", "ways", "ports", "seats", "ends", "actuator", "on_power_failure")
_NOT_CHOSEN = Text("Not chosen for this campaign.", "本次试验未选此项。", "Non retenu pour cette campagne.")

_RATED_KV = Item(
    key="rated-kv",
    number="1",
    title=RATED_KV,
    clause="3.1",
    test="flow",
    method="iec534-1.flow",
    topic=flow.TOPIC,
)
_CHARACTERISTIC = replace(
    _RATED_KV,
    key="characteristic",
    number="2",
    title=CHARACTERISTIC.label,
    clause="3.2",
    topic=slopes.TOPIC,
    needs=("characteristic", "rangeability"),
)
_LEAKAGE = Item(
    key="leakage",
    number="3",
    title=leakage.DECLARATION.title,
    clause="6.1",
    test="leakage",
    method="iec534-1.leakage",
)
_WANTS_CURVE = YesNo(CHARACTERISTIC.label, set_by=SetBy.PLAN)
_WANTS_LEAKAGE = YesNo(leakage.DECLARATION.title, set_by=SetBy.PLAN)


@dataclass(frozen=True, kw_only=True)
class Options:
    characteristic: Annotated[bool, _WANTS_CURVE] = False
    leakage: Annotated[bool, _WANTS_LEAKAGE] = False
    low_leakage: Annotated[bool, LOW_LEAKAGE] = False


def propose(brief: Brief[ControlValve, Options]) -> Proposal:
    valve, options = brief.valve, brief.options
    # The item stays in the plan when it is not tested, as that keeps the declared curve from the method.
    curve = _CHARACTERISTIC if options.characteristic else replace(_CHARACTERISTIC, exemption=_NOT_CHOSEN)
    if options.characteristic and valve.characteristic not in (None, *slopes.WITH_A_SLOPE):
        curve = replace(curve, exemption=flow.NO_SLOPE)
    needs = [(_RATED_KV, (*_DESCRIPTION, "rated_kv")), (curve, () if curve.exemption else curve.needs)]
    if options.low_leakage:
        low = replace(_LEAKAGE, clause="6.3", parameters={"low_leakage": "yes"})
        needs.append((low, ("seat_diameter", "working_dp")))
    elif options.leakage:
        needs.append((_LEAKAGE, ("fl", "limit_percent") if valve.seats == "other" else ("fl",)))
    if problems := undeclared(valve, needs, {("leakage", "fl"): "xt"}):
        raise InputError(*problems)
    return Proposal(items=[item for item, _ in needs])


def _suggest_options(brief: Brief[ControlValve, Options]) -> dict[str, str]:
    has_curve = brief.is_type_test and brief.valve.characteristic in slopes.WITH_A_SLOPE
    return {"characteristic": "yes" if has_curve else "no", "leakage": "yes"}


PROGRAMME = Programme(
    standard=STANDARD,
    valve_kind="control",
    options=Options,
    propose=propose,
    suggest_options=_suggest_options,
    combinations=(replace(data_sheet.COMBINATION, standard=STANDARD, clauses=("5.4",)),),
)
