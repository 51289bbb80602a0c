"""Shell strength (7.3). The criteria are in JB/T 3595, so they come from the laboratory's procedure."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated

from lims.standards.gb10869 import STANDARD
from lims.standards.gb10869.pressure_hold import (
    POINTS,
    REQUIRED_DURATION,
    REQUIRED_PRESSURE,
    VALUES,
    Hold,
    judge_holds,
)
from lims.standards.method import Method, Result
from lims.standards.text import Text


@dataclass(frozen=True, kw_only=True)
class Parameters:
    required_pressure: Annotated[float, REQUIRED_PRESSURE]
    required_duration: Annotated[float | None, REQUIRED_DURATION] = None


def reduce(readings: Sequence[Hold], parameters: Parameters) -> Result:
    return judge_holds("7.3", readings, parameters.required_pressure, parameters.required_duration)


DECLARATION = Method(
    name="gb10869.shell",
    standard=STANDARD,
    title=Text("Shell strength", "壳体强度", "Résistance de l’enveloppe"),
    summary=Text(
        "Hold the assembled valve at the procedure’s pressure for its duration, and look for leaks.",
        "将装配好的阀门按规程的压力和时间保压，检查有无渗漏。",
        "Maintenez la vanne assemblée à la pression et pour la durée de la procédure ; cherchez les fuites.",
    ),
    clauses=("7.3",),
    reading=Hold,
    parameters=Parameters,
    reduce=reduce,
    values=VALUES,
    points=POINTS,
)
