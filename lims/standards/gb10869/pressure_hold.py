"""What the packing, shell and air-chamber tests share: a pressure, held for a time."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated

from lims.standards.checks import Check, Status, holds, within
from lims.standards.columns import DURATION, LEAK_SEEN, TEST_PRESSURE
from lims.standards.fields import Number, Quantity, SetBy
from lims.standards.method import Output, Result
from lims.standards.text import Text

REQUIRED_PRESSURE = Number(
    Text("Required pressure", "规定试验压力", "Pression exigée"),
    Quantity.GAUGE_PRESSURE,
    "bar",
    above=0,
    set_by=SetBy.PROCEDURE,
)
REQUIRED_DURATION = Number(
    Text("Required duration", "规定持续时间", "Durée exigée"),
    Quantity.TIME,
    "min",
    above=0,
    set_by=SetBy.PROCEDURE,
)
VALUES = {
    "required_pressure": Output(REQUIRED_PRESSURE.label, "bar"),
    "pressure": Output(TEST_PRESSURE.label, "bar"),
    "duration": Output(DURATION.label, "min"),
}
POINTS = {
    "pressure": VALUES["pressure"],
    "duration": VALUES["duration"],
    "leak_seen": Output(LEAK_SEEN.label),
}

_TIGHTNESS = Text("Tightness", "密封性", "Étanchéité")
_LEAK = Text("leak seen", "有渗漏", "fuite constatée")
_NO_LEAK = Text("no leak", "无渗漏", "aucune fuite")
_RAISE = Text(
    "Repeat the test at the required pressure.",
    "按规定压力重新试验。",
    "Refaites l’essai à la pression exigée.",
)
_HOLD = Text(
    "Repeat the test with a longer hold.",
    "延长保压时间后重新试验。",
    "Refaites l’essai avec un maintien plus long.",
)
_NO_DURATION = Text(
    "No duration was required, so the length of the hold is recorded and not judged.",
    "未给出规定持续时间，保压时间仅作记录，不作判定。",
    "Aucune durée n’était exigée : le temps de maintien est consigné sans être jugé.",
)


@dataclass(frozen=True, kw_only=True)
class Hold:
    pressure: Annotated[float, TEST_PRESSURE]
    duration: Annotated[float, DURATION]
    leak_seen: Annotated[bool, LEAK_SEEN]


def pressure_check(clause: str, pressure: float, required: float, unit: str) -> Check:
    return within(
        clause, TEST_PRESSURE.label, pressure, unit, low=required, otherwise=Status.INVALID, advice=_RAISE
    )


def duration_check(clause: str, duration: float, required: float) -> Check:
    return within(
        clause, DURATION.label, duration, "min", low=required, otherwise=Status.INVALID, advice=_HOLD
    )


def judge_holds(
    clause: str, readings: Sequence[Hold], required_pressure: float, required_duration: float | None
) -> Result:
    """Every row is a hold, and every hold must meet the requirement."""
    pressure = min(reading.pressure for reading in readings)
    duration = min(reading.duration for reading in readings)
    leaked = any(reading.leak_seen for reading in readings)
    checks = [
        holds(clause, _TIGHTNESS, not leaked, found=_seen(leaked), required=_NO_LEAK, otherwise=Status.FAIL),
        pressure_check(clause, pressure, required_pressure, "bar"),
    ]
    if required_duration is not None:
        checks.append(duration_check(clause, duration, required_duration))
    return Result(
        values={"required_pressure": required_pressure, "pressure": pressure, "duration": duration},
        checks=checks,
        points=[
            {"pressure": r.pressure, "duration": r.duration, "leak_seen": _seen(r.leak_seen)}
            for r in readings
        ],
        notes=[_NO_DURATION] if required_duration is None else [],
    )


def _seen(leak: bool) -> Text:
    return _LEAK if leak else _NO_LEAK
