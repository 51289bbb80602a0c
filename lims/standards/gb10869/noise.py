"""Noise in normal operation (5.4)."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated

from lims.standards.checks import Status, within
from lims.standards.fields import Number, Quantity, SetBy
from lims.standards.gb10869 import STANDARD
from lims.standards.method import Method, Output, Result
from lims.standards.text import Text

_LOUDEST = 85.0  # dB(A)
_LEVEL = Number(
    Text("Sound pressure level", "声压级", "Niveau de pression acoustique"),
    Quantity.SOUND_LEVEL,
    "dB(A)",
    aliases=("noise", "noise level", "sound level", "噪声", "噪声声压级", "niveau", "niveau sonore", "bruit"),
    above=0,
)
_AGREED = Number(
    Text("Noise: agreed limit", "噪声的协议限值", "Bruit : limite convenue"),
    Quantity.SOUND_LEVEL,
    "dB(A)",
    above=0,
    set_by=SetBy.AGREEMENT,
)


@dataclass(frozen=True, kw_only=True)
class Reading:
    level: Annotated[float, _LEVEL]


@dataclass(frozen=True, kw_only=True)
class Parameters:
    noise_limit: Annotated[float | None, _AGREED] = None


def reduce(readings: Sequence[Reading], parameters: Parameters) -> Result:
    level = max(reading.level for reading in readings)
    agreed = parameters.noise_limit
    check = within(
        "5.4",
        _LEVEL.label,
        level,
        "dB(A)",
        high=_LOUDEST if agreed is None else agreed,
        otherwise=Status.FAIL,
        agreed=agreed is not None,
    )
    return Result(values={"level": level}, checks=[check], points=[{"level": r.level} for r in readings])


DECLARATION = Method(
    name="gb10869.noise",
    standard=STANDARD,
    title=Text("Noise", "噪声", "Bruit"),
    summary=Text(
        "With the valve in normal operation, measure level with its outlet, 1 m downstream and 1 m from "
        "the pipe wall. The loudest reading counts.",
        "阀门正常运行时，在与出口等高、下游 1 m 且距管壁 1 m 处测量，以最大读数判定。",
        "Vanne en service normal, mesurez à hauteur de sa sortie, à 1 m en aval et à 1 m de la paroi. "
        "Le relevé le plus fort compte.",
    ),
    clauses=("5.4",),
    reading=Reading,
    parameters=Parameters,
    reduce=reduce,
    values={"level": Output(_LEVEL.label, "dB(A)")},
    points={"level": Output(_LEVEL.label, "dB(A)")},
)
