"""The field of application (clause 1). A valve outside it is still judged, with a deviation."""

from lims.standards.checks import Check, Status, holds, within
from lims.standards.iso4126.editions import LIMITS
from lims.standards.limits import at_most, trimmed
from lims.standards.safety_valve import FLOW_DIAMETER, SET_PRESSURE
from lims.standards.text import Text

_OUTSIDE = Text(
    "The standard does not cover this valve.",
    "该阀门不在本标准的适用范围内。",
    "La norme ne couvre pas cette soupape.",
)
_PRESSURES = Text(
    "above {low} and up to {high} bar",
    "大于 {low} 且不大于 {high} bar",
    "plus de {low} et jusqu’à {high} bar",
).format(low=LIMITS.set_pressure_above, high=LIMITS.greatest_set_pressure)


def bore_check(flow_diameter: float) -> Check:
    return within(
        "1",
        FLOW_DIAMETER.label,
        flow_diameter,
        "mm",
        low=LIMITS.least_flow_diameter,
        otherwise=Status.DEVIATION,
        advice=_OUTSIDE,
    )


def pressure_check(set_pressure: float) -> Check:
    too_low = at_most(set_pressure, LIMITS.set_pressure_above)
    return holds(
        "1",
        SET_PRESSURE.label,
        not too_low and at_most(set_pressure, LIMITS.greatest_set_pressure),
        found=Text.figure(f"{trimmed(set_pressure, 10)} bar"),
        required=_PRESSURES,
        otherwise=Status.DEVIATION,
        advice=_OUTSIDE,
    )
