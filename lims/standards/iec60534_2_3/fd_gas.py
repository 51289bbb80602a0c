"""The valve style modifier Fd, from the laminar flow of a gas (10.5)."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Annotated

from lims.standards import control_valve as valve
from lims.standards.iec60534_2_3 import STANDARD, fr_gas, non_turbulent
from lims.standards.iec60534_2_3.by_travel import reduce_with_kv, rows_at_each_travel
from lims.standards.iec60534_2_3.gases import GasReading, ViscousGasRun
from lims.standards.method import Method, Result
from lims.standards.needs import needed
from lims.standards.text import Text

_NEEDS_VISCOSITY = Text(
    "Fd is proportional to the viscosity, so a gas other than air needs it.",
    "Fd 与黏度成正比，空气以外的气体须给出此项。",
    "Fd est proportionnel à la viscosité : un gaz autre que l’air la demande.",
)


@dataclass(frozen=True, kw_only=True)
class Parameters(ViscousGasRun, non_turbulent.UnknownStyle):
    fd: Annotated[float | None, valve.FD] = None  # for the set points only

    def __post_init__(self) -> None:
        super().__post_init__()
        if not self.is_gas("air"):
            needed(_NEEDS_VISCOSITY, viscosity=self.viscosity)


def reduce(readings: Sequence[GasReading], given: Parameters) -> Result:
    def at_one_travel(group: Sequence[GasReading], travel: float | None, kv: float) -> Result:
        result = non_turbulent.style_modifier(non_turbulent.gas_flows(group, given, kv), travel, given)
        return replace(result, checks=[*result.checks, *given.gas_checks()])

    return reduce_with_kv(readings, given, given.kv, None, at_one_travel)


DECLARATION = Method(
    name="iec60534-2-3.fd-gas",
    standard=STANDARD,
    title=Text(
        "Valve style modifier Fd, with a gas", "控制阀类型修正系数 Fd（气体）", "Coefficient Fd, avec un gaz"
    ),
    summary=Text(
        "For very small trim. At rated travel, take three or more readings with a gas in fully laminar flow.",
        "用于极小的阀内件。在额定行程下，用气体在完全层流状态下测量三次以上。",
        "Pour de très petits passages. À la course nominale, faites au moins trois relevés en gaz laminaire.",
    ),
    clauses=("10.5", "9.8"),
    reading=GasReading,
    parameters=Parameters,
    reduce=reduce,
    suggest_rows=rows_at_each_travel(3),
    advise=fr_gas.advise,
    values=non_turbulent.FD_VALUES,
    points=non_turbulent.FD_POINTS,
    interpretations=(non_turbulent.INVERSE_OF_FR,),
)
