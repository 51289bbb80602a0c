"""Whether a mismatch between the pipe's bore and the valve's matters (5.2, Annex F)."""

from dataclasses import dataclass
from typing import Annotated

from lims.standards.checks import Status, within
from lims.standards.errors import InputError, Problem
from lims.standards.fields import Number, Quantity
from lims.standards.iec60534_2_3 import STANDARD
from lims.standards.iec60534_2_3.coefficient import FP
from lims.standards.iec60534_2_3.inputs import KV
from lims.standards.method import Calculation, Output, Result
from lims.standards.physics.reducers import Reducers
from lims.standards.text import Text

_PORT = Number(
    Text("Valve’s inside diameter", "阀门端口内径", "Diamètre intérieur de la vanne"),
    Quantity.LENGTH,
    "mm",
    above=0,
)
_INLET = Number(
    Text("Upstream pipe’s bore", "上游管道内径", "Diamètre intérieur amont"), Quantity.LENGTH, "mm", above=0
)
_OUTLET = Number(
    Text("Downstream pipe’s bore", "下游管道内径", "Diamètre intérieur aval"), Quantity.LENGTH, "mm", above=0
)
_TOO_LARGE = Text(
    "FP has no value for so large a Kv between these diameters. Check the figures.",
    "在这些直径下，如此大的 Kv 无法求得 FP，请核对数据。",
    "FP n’existe pas pour un Kv si grand entre ces diamètres. Vérifiez les valeurs.",
)
_NOTE_IT = Text(
    "Use pipe that matches the valve, or note this in the test data.",
    "应改用与阀门相配的管道，或在试验数据中注明。",
    "Prenez un tube adapté à la vanne, ou notez-le dans les données d’essai.",
)


@dataclass(frozen=True, kw_only=True)
class Parameters:
    kv: Annotated[float, KV]
    port_diameter: Annotated[float, _PORT]
    inlet_diameter: Annotated[float, _INLET]
    outlet_diameter: Annotated[float, _OUTLET]


def calculate(given: Parameters) -> Result:
    joints = Reducers(given.port_diameter, given.inlet_diameter, given.outlet_diameter)
    if given.kv >= joints.greatest_kv:
        raise InputError(Problem(_TOO_LARGE, parameter="kv"))
    fp = joints.fp(given.kv)
    return Result(
        values={"fp": fp, "loss": joints.total_loss},
        checks=[
            within(
                "5.2", FP, fp, "", low=0.99, high=1.01, otherwise=Status.DEVIATION, advice=_NOTE_IT, digits=4
            )
        ],
    )


DECLARATION = Calculation(
    name="iec60534-2-3.pipe-match",
    standard=STANDARD,
    title=Text("Match of pipe and valve", "管道与阀门的匹配", "Adaptation du tube à la vanne"),
    summary=Text(
        "Whether the steps between the pipe’s bore and the valve’s change Kv by more than 1 %.",
        "判断管道内径与阀门内径之差对 Kv 的影响是否超过 1%。",
        "Indique si les écarts de diamètre entre le tube et la vanne changent Kv de plus de 1 %.",
    ),
    clauses=("5.2", "Annex F"),
    parameters=Parameters,
    calculate=calculate,
    values={
        "fp": Output(FP, "", 4),
        "loss": Output(Text("Sum of losses Σζ", "阻力系数之和 Σζ", "Somme des pertes Σζ")),
    },
)
