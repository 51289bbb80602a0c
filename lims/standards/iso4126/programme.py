"""The plan of a type test of a range, or of a factory test of its valves."""

from lims.standards.fields import fields_of
from lims.standards.iso4126 import (
    STANDARD,
    coefficient,
    configuration,
    factory_plan,
    lift,
    lift_curve,
    line,
    type_plan,
)
from lims.standards.iso4126.options import Options
from lims.standards.iso4126.shortfalls import SPANNING
from lims.standards.iso4126.suggestion import SafetyBrief, suggest_options
from lims.standards.programme import Programme, Proposal


def propose(brief: SafetyBrief) -> Proposal:
    return type_plan.propose(brief) if brief.is_type_test else factory_plan.propose(brief)


PROGRAMME = Programme(
    standard=STANDARD,
    valve_kind="safety",
    options=Options,
    propose=propose,
    suggest_options=suggest_options,
    combinations=(
        lift.COMBINATION,
        configuration.COMBINATION,
        coefficient.COMBINATION,
        line.COMBINATION,
        lift_curve.COMBINATION,
    ),
    holds_back=factory_plan.holds_back,
    type_test_options=tuple(fields_of(Options)),
    rare_options=(
        *("flow_fluid", "molar_mass", "kappa", "z", "density"),
        *("ratings", "special_design", "too_large", "justification"),
    ),
    body_approves_equipment=True,
    interpretations=(SPANNING, factory_plan.STEAM_IS_GAS),
)
