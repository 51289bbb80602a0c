"""The valve style modifier Fd from the trim's geometry (Annex C)."""

import math
from dataclasses import dataclass
from typing import Annotated

from lims.standards import control_valve as valve
from lims.standards.errors import InputError, Problem
from lims.standards.fields import Choice, Number, Option, Quantity, SetBy
from lims.standards.iec60534_2_3 import STANDARD
from lims.standards.iec60534_2_3.inputs import FL_FLOW_CHANGE, KV
from lims.standards.iec60534_2_3.recovery import bounded_with_fl
from lims.standards.limits import at_least
from lims.standards.method import Calculation, Output, Result
from lims.standards.needs import needed
from lims.standards.text import Text

_N23 = 19.6

TRIM = Choice(
    Text("Trim", "阀内件型式", "Équipement interne"),
    {
        "passages": Option(Text("Identical passages", "若干相同的流道", "Passages identiques"), ("general",)),
        "parabolic": Option(
            Text("Parabolic plug", "抛物线形阀芯", "Clapet parabolique"), ("parabolic-plug",)
        ),
        "butterfly": Option(Text("Swing-through butterfly", "通摆式蝶板", "Papillon traversant")),
    },
    set_by=SetBy.PLAN,
)
AREA = Number(
    Text("Area of one passage", "单个流道的面积", "Section d’un passage"),
    Quantity.AREA,
    "mm2",
    above=0,
    measured=False,
)
PERIMETER = Number(
    Text("Wetted perimeter of one passage", "单个流道的湿周", "Périmètre mouillé d’un passage"),
    Quantity.LENGTH,
    "mm",
    above=0,
    measured=False,
)
PASSAGES = Number(
    Text("Number of passages", "流道数", "Nombre de passages"), Quantity.COUNT, at_least=1, measured=False
)
ANGLE = Number(
    Text(
        "Disc’s angle from fully open", "蝶板距全开位置的角度", "Angle du disque depuis la pleine ouverture"
    ),
    Quantity.ANGLE,
    "°",
    at_least=0,
    at_most=90,
    measured=False,
)
_NEEDED = Text(
    "This kind of trim needs it.", "该型式的阀内件须给出此项。", "Ce type d’équipement demande cette valeur."
)
_TOO_SHORT = Text(
    "No shape of this area has so short a perimeter. Check both.",
    "该面积的任何形状都不会有如此短的周长，请核对两者。",
    "Aucune forme de cette section n’a un périmètre si court. Vérifiez les deux.",
)
_SEAT_TOO_SMALL = Text(
    "The seat is too small for this Kv and FL.",
    "阀座对于该 Kv 和 FL 而言过小。",
    "Le siège est trop petit pour ces Kv et FL.",
)


@dataclass(frozen=True, kw_only=True)
class Parameters:
    trim: Annotated[str, TRIM]
    passage_area: Annotated[float | None, AREA] = None
    wetted_perimeter: Annotated[float | None, PERIMETER] = None
    passages: Annotated[int | None, PASSAGES] = None
    kv: Annotated[float | None, KV] = None
    fl: Annotated[float | None, valve.FL] = None
    fl_flow_change: Annotated[float | None, FL_FLOW_CHANGE] = None
    seat_diameter: Annotated[float | None, valve.SEAT_DIAMETER] = None
    angle: Annotated[float | None, ANGLE] = None


def calculate(given: Parameters) -> Result:
    if given.trim == "butterfly":
        [angle] = needed(_NEEDED, angle=given.angle)
        return Result(values={"fd": 0.7 * math.sqrt(1 - math.sin(math.radians(angle)))})
    if given.trim == "parabolic":
        kv, fl, seat = needed(_NEEDED, kv=given.kv, fl=given.fl, seat_diameter=given.seat_diameter)
        area = _N23 * kv * fl
        if area >= 2 * seat**2:
            raise InputError(Problem(_SEAT_TOO_SMALL, parameter="seat_diameter"))
        result = Result(values={"fd": min(1.0, 1.13 * math.sqrt(area) / (2 * seat - area / seat))})
        return result if result.values["fd"] == 1 else bounded_with_fl(result, "fd", given.fl_flow_change)
    area, perimeter, count = needed(
        _NEEDED,
        passage_area=given.passage_area,
        wetted_perimeter=given.wetted_perimeter,
        passages=given.passages,
    )
    # A circle's figures, rounded to three digits, can fall a little short of a circle.
    if not at_least(perimeter, 0.99 * math.sqrt(4 * math.pi * area)):
        raise InputError(Problem(_TOO_SHORT, parameter="wetted_perimeter"))
    return Result(values={"fd": min(1.0, 4 * area / perimeter / math.sqrt(4 * count * area / math.pi))})


DECLARATION = Calculation(
    name="iec60534-2-3.fd-geometry",
    standard=STANDARD,
    title=Text("Fd from the trim’s geometry", "由阀内件几何形状求 Fd", "Fd d’après la géométrie"),
    summary=Text(
        "One passage’s hydraulic diameter, over the diameter of a circle with the area of them all.",
        "单个流道的水力直径与总流通面积的当量圆直径之比。",
        "Le diamètre hydraulique d’un passage, sur celui d’un cercle ayant la section de tous.",
    ),
    clauses=("Annex C",),
    parameters=Parameters,
    calculate=calculate,
    values={"fd": Output(valve.FD.label)},
)
