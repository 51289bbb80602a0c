"""The test section (5.2, 5.5, 5.9)."""

from dataclasses import dataclass
from typing import Annotated

from lims.standards import control_valve as valve
from lims.standards.checks import Check, Status, holds
from lims.standards.fields import Number, Quantity, SetBy, fields_of
from lims.standards.iec60534_2_3 import STANDARD
from lims.standards.method import Calculation, Result
from lims.standards.section import NOT_RECORDED, SUMMARY, TITLE, Installation, tap_play
from lims.standards.text import Text

LINE_SIZE = Number(
    Text("Line size DN, with fittings", "带管件时的管道 DN", "DN de la ligne, avec raccords"),
    Quantity.NOMINAL_SIZE,
    above=0,
    set_by=SetBy.PLAN,
)
_TAP_PLAY = tap_play("5.2")
_YES, _NO = Text("yes", "是", "oui"), Text("no", "否", "non")
_NO_END_BORE = Text(
    "The bore of the specimen’s ends is not declared, so the pipe’s bore was not compared with it (5.2).",
    "未给出试样连接端内径，故未与管道内径比对（5.2）。",
    "Le diamètre intérieur des extrémités n’est pas déclaré : celui du tube ne lui a pas été comparé (5.2).",
)


@dataclass(frozen=True, kw_only=True)
class Parameters(Installation):
    end_bore: Annotated[float | None, valve.END_BORE] = None
    body: Annotated[str | None, valve.BODY] = None
    line_size: Annotated[float | None, LINE_SIZE] = None


def calculate(rig: Parameters) -> Result:
    d = rig.pipe_size
    # The straight lengths of Figure 2 lie beyond the taps.
    upstream = (rig.upstream_tap or 2 * d) + (8 if rig.vanes else 18) * d
    downstream = (rig.downstream_tap or 6 * d) + d
    end_bore = None if rig.line_size else rig.end_bore  # with fittings, the ends are theirs
    checks = [
        rig.pipe_of("5.2", rig.line_size or rig.size),
        *([rig.length("5.2", "pipe_bore", 0.98 * end_bore, 1.02 * end_bore)] if end_bore else []),
        rig.length("5.2", "upstream_length", low=upstream),
        rig.length("5.2", "downstream_length", low=downstream),
        *rig.taps_at_two_and_six("5.2"),
        rig.level_taps("5.5", or_on_top=rig.carries == "gas"),
        *_shaft(rig),
        *rig.tap_bores("5.5", 3, 6 if d < 50 else 9 if d <= 80 else 13 if d <= 200 else 19),
        rig.length("5.9", "misalignment", high=0.8 if d <= 25 else 1.6 if d <= 150 else d / 100),
    ]
    return Result(checks=checks, interpretations=[_TAP_PLAY], notes=[] if end_bore else [_NO_END_BORE])


def _shaft(rig: Parameters) -> list[Check]:
    answer = rig.taps_parallel_to_shaft
    if rig.body in ("globe", "angle") or (answer is None and rig.body != "ball"):
        return []
    subject = fields_of(Parameters)["taps_parallel_to_shaft"].label
    found = NOT_RECORDED if answer is None else _YES if answer else _NO
    return [holds("5.5", subject, bool(answer), found=found, required=_YES, otherwise=Status.DEVIATION)]


DECLARATION = Calculation(
    name="iec60534-2-3.section",
    standard=STANDARD,
    title=TITLE,
    summary=SUMMARY,
    clauses=("5.2", "5.5", "5.9"),
    parameters=Parameters,
    calculate=calculate,
    interpretations=(_TAP_PLAY,),
)
