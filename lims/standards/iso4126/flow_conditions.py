"""What a flow test must agree with: its plan, and the rules of 6.3."""

from collections.abc import Sequence

from lims.standards import safety_valve
from lims.standards.checks import Check, Status, holds, within
from lims.standards.iso4126.application import bore_check, pressure_check
from lims.standards.iso4126.flow_inputs import SETTING_TOUCHED, Parameters, Reading
from lims.standards.iso4126.media import medium_check
from lims.standards.iso4126.wording import named, numbered
from lims.standards.method import Interpretation
from lims.standards.text import Text

PRESSURE_WINDOW = Interpretation(
    "6.3.2",
    Text(
        "A flow test is made between its set pressure and that plus the declared overpressure.",
        "排量试验的进口压力应介于整定压力与整定压力加规定超过压力之间。",
        "Un essai de débit se fait entre son tarage et ce tarage majoré de la surpression déclarée.",
    ),
    Text(
        "A test at a higher overpressure could not certify the declared one (6.5).",
        "在更高超过压力下的试验不能用于认证规定的超过压力（6.5）。",
        "Un essai à une surpression plus forte ne pourrait pas certifier celle qui est déclarée (6.5).",
    ),
)
_AREA_ROUNDING = 0.005  # what three significant digits can lose
_INVALID = Status.INVALID
_GAUGE = Text("Inlet gauge pressure", "进口表压", "Pression amont effective")
_ANSWERS = {True: Text("yes", "是", "oui"), False: Text("no", "否", "non")}
_VOID = Text("The run is void: repeat it.", "本次试验作废，请重做。", "L’essai est nul : refaites-le.")
_RECORDED = {
    True: Text("recorded", "已记录", "consignée"),
    False: Text("not recorded", "未记录", "non consignée"),
}


def of_run(readings: Sequence[Reading], plan: Parameters, least_area: float) -> list[Check]:
    checks = medium_check("flow", plan.fluid_class, plan.medium)
    if (touched := plan.setting_touched) is not None:
        found, required = _ANSWERS[touched], _ANSWERS[False]
        checks.append(
            holds(
                "6.3.4",
                SETTING_TOUCHED.label,
                not touched,
                found=found,
                required=required,
                otherwise=_INVALID,
                advice=_VOID,
            )
        )
    if plan.type_test or plan.lift_varied:
        recorded = all(reading.lift for reading in readings)
        label = safety_valve.LIFT.label
        checks.append(
            holds(
                "6.3.2",
                label,
                recorded,
                found=_RECORDED[recorded],
                required=_RECORDED[True],
                otherwise=_INVALID,
            )
        )
    checks.append(bore_check(safety_valve.diameter_of(least_area)))
    if plan.set_pressure:
        checks.append(pressure_check(plan.set_pressure))
    return checks


def of_row(number: int, row: Reading, plan: Parameters) -> list[Check]:
    checks = []
    if row.size and plan.size:
        subject, same = numbered(safety_valve.SIZE.label, number), row.size == plan.size
        checks.append(
            holds(
                "6.3.2", subject, same, found=named(row.size), required=named(plan.size), otherwise=_INVALID
            )
        )
    if row.flow_area and plan.flow_area:
        subject = numbered(safety_valve.FLOW_AREA.label, number)
        low, high = (plan.flow_area * (1 + side * _AREA_ROUNDING) for side in (-1, 1))
        checks.append(within("6.3.2", subject, row.flow_area, "mm2", low=low, high=high, otherwise=_INVALID))
    if row.overpressure is not None and plan.overpressure is not None:
        subject = numbered(safety_valve.OVERPRESSURE.label, number)
        checks.append(
            within("6.3.2", subject, row.overpressure, "%", high=plan.overpressure, otherwise=_INVALID)
        )
    if lowest := plan.set_pressure:
        highest = None if plan.overpressure is None else lowest * (1 + plan.overpressure / 100)
        subject = numbered(_GAUGE, number)
        checks.append(
            within("6.3.2", subject, row.gauge_pressure, "bar", low=lowest, high=highest, otherwise=_INVALID)
        )
    return checks


def overpressure_of(row: Reading, plan: Parameters) -> float | None:
    """A typed figure cannot hide a higher one that the pressures show."""
    shown = [100 * (row.gauge_pressure / plan.set_pressure - 1)] if plan.set_pressure else []
    return max(shown if row.overpressure is None else [*shown, row.overpressure], default=None)
