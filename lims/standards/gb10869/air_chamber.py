"""Tightness of a pneumatic actuator (7.5). The criteria are in GB/T 4213, so they come from a procedure."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Annotated

from lims.standards.checks import Status, within
from lims.standards.columns import DURATION, TEST_PRESSURE
from lims.standards.fields import Number, Quantity, SetBy
from lims.standards.gb10869 import STANDARD
from lims.standards.gb10869.pressure_hold import (
    REQUIRED_DURATION,
    REQUIRED_PRESSURE,
    duration_check,
    pressure_check,
)
from lims.standards.method import Interpretation, Method, Output, Result
from lims.standards.text import Text

_START = replace(
    TEST_PRESSURE,
    unit="kPa",
    aliases=(
        *TEST_PRESSURE.aliases,
        "start pressure",
        "initial pressure",
        "初始压力",
        "起始压力",
        "pression initiale",
    ),
)
_END = Number(
    Text("Pressure at the end", "终止压力", "Pression finale"),
    Quantity.GAUGE_PRESSURE,
    "kPa",
    aliases=("end pressure", "final pressure", "结束压力", "最终压力", "保压后压力"),
    at_least=0,
)
_ALLOWED_DROP = Number(
    Text("Allowed drop", "允许压降", "Chute admise"),
    Quantity.PRESSURE_DIFFERENCE,
    "kPa",
    at_least=0,
    set_by=SetBy.PROCEDURE,
)
_DROP = Text("Pressure drop", "压力降", "Chute de pression")
_RISE = Text("Pressure rise", "压力升高", "Hausse de pression")
_ISOLATE = Text(
    "Shut off the supply, let the temperature settle, and repeat the test.",
    "切断气源，待温度稳定后重新试验。",
    "Coupez l’alimentation, laissez la température se stabiliser et refaites l’essai.",
)
_NO_RISE = Interpretation(
    "7.5",
    Text(
        "A pressure that rises by more than the allowed drop makes the test invalid.",
        "压力升高超过允许压降时，试验无效。",
        "Une hausse de pression supérieure à la chute admise invalide l’essai.",
    ),
    Text(
        "The clause is silent, and whatever raised the pressure could hide a leak of that size.",
        "条文未作规定，而引起升压的因素可能掩盖同等程度的泄漏。",
        "L’article est muet, et la cause de la hausse pourrait masquer une fuite de même ampleur.",
    ),
)


@dataclass(frozen=True, kw_only=True)
class Reading:
    pressure: Annotated[float, _START]
    pressure_end: Annotated[float, _END]
    duration: Annotated[float, DURATION]

    @property
    def drop(self) -> float:
        return self.pressure - self.pressure_end


@dataclass(frozen=True, kw_only=True)
class Parameters:
    required_pressure: Annotated[float, replace(REQUIRED_PRESSURE, unit="kPa")]
    required_duration: Annotated[float, REQUIRED_DURATION]
    allowed_drop: Annotated[float, _ALLOWED_DROP]


def reduce(readings: Sequence[Reading], parameters: Parameters) -> Result:
    drop = max(reading.drop for reading in readings)
    rise = -min(reading.drop for reading in readings)
    allowed = parameters.allowed_drop
    checks = [
        within("7.5", _DROP, drop, "kPa", high=allowed, otherwise=Status.FAIL),
        pressure_check("7.5", min(r.pressure for r in readings), parameters.required_pressure, "kPa"),
        duration_check("7.5", min(r.duration for r in readings), parameters.required_duration),
    ]
    if rise > 0:
        checks.append(
            within("7.5", _RISE, rise, "kPa", high=allowed, otherwise=Status.INVALID, advice=_ISOLATE)
        )
    return Result(
        values={"drop": drop},
        checks=checks,
        points=[
            {"pressure": r.pressure, "pressure_end": r.pressure_end, "duration": r.duration, "drop": r.drop}
            for r in readings
        ],
        interpretations=[_NO_RISE] if rise > 0 else [],
    )


DECLARATION = Method(
    name="gb10869.air-chamber",
    standard=STANDARD,
    title=Text("Air chamber tightness", "气室密封性", "Étanchéité de la chambre pneumatique"),
    summary=Text(
        "Fill the chamber to the procedure’s pressure, shut off the supply, and read the pressure again "
        "at the end of the hold.",
        "向气室充气至规程规定的压力，切断气源，保压结束时再次读取压力。",
        "Remplissez la chambre à la pression de la procédure, coupez l’alimentation et relisez la "
        "pression à la fin du maintien.",
    ),
    clauses=("7.5",),
    reading=Reading,
    parameters=Parameters,
    reduce=reduce,
    values={"drop": Output(_DROP, "kPa")},
    points={
        "pressure": Output(_START.label, "kPa", 4),
        "pressure_end": Output(_END.label, "kPa", 4),
        "duration": Output(DURATION.label, "min"),
        "drop": Output(_DROP, "kPa"),
    },
    interpretations=(_NO_RISE,),
)
