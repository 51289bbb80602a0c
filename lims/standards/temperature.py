"""The range of temperature that the control valve standards ask of the test medium."""

from collections.abc import Iterable

from lims.standards.checks import Check, Status, within
from lims.standards.margins import tightest
from lims.standards.text import Text

_SUBJECT = Text("Temperature of the medium", "试验介质温度", "Température du fluide")
_ADVICE = Text(
    "Bring the medium into range and repeat the test.",
    "将介质温度调至范围内后重新试验。",
    "Ramenez le fluide dans la plage et refaites l’essai.",
)


def temperature_check(
    clause: str, temperatures: Iterable[float], otherwise: Status = Status.INVALID
) -> Check:
    return tightest(
        within(clause, _SUBJECT, t1, "°C", low=5, high=40, otherwise=otherwise, advice=_ADVICE)
        for t1 in temperatures
    )
