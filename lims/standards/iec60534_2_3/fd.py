"""The valve style modifier Fd, from the laminar flow of a liquid (8.6, 9.8)."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated

from lims.standards import control_valve as valve
from lims.standards.iec60534_2_3 import STANDARD, non_turbulent
from lims.standards.iec60534_2_3.by_travel import reduce_with_kv, rows_at_each_travel
from lims.standards.iec60534_2_3.fr_liquid import regime_advice
from lims.standards.iec60534_2_3.inputs import Reading
from lims.standards.method import Method, Result
from lims.standards.text import Text

_AIM = Text(
    "Keep Rev under 100, and under 50 if you can.",
    "Rev 应低于 100，最好低于 50。",
    "Gardez Rev sous 100, et si possible sous 50.",
)


@dataclass(frozen=True, kw_only=True)
class Parameters(non_turbulent.LiquidRun, non_turbulent.UnknownStyle):
    fd: Annotated[float | None, valve.FD] = None  # for the set points only


def reduce(readings: Sequence[Reading], given: Parameters) -> Result:
    def at_one_travel(group: Sequence[Reading], travel: float | None, kv: float) -> Result:
        return non_turbulent.style_modifier(non_turbulent.liquid_flows(group, given, kv), travel, given)

    return reduce_with_kv(readings, given, given.kv, None, at_one_travel)


DECLARATION = Method(
    name="iec60534-2-3.fd",
    standard=STANDARD,
    title=valve.FD.label,
    summary=Text(
        "At rated travel, take three or more readings with a viscous liquid in fully laminar flow.",
        "在额定行程下，用黏性液体在完全层流状态下测量三次以上。",
        "À la course nominale, faites au moins trois relevés avec un liquide visqueux en régime laminaire.",
    ),
    clauses=("8.6", "9.8"),
    reading=Reading,
    parameters=Parameters,
    reduce=reduce,
    suggest_rows=rows_at_each_travel(3),
    advise=lambda parameters: [_AIM, *regime_advice(parameters)],
    values=non_turbulent.FD_VALUES,
    points=non_turbulent.FD_POINTS,
    interpretations=(non_turbulent.INVERSE_OF_FR,),
)
