"""The slide rule's pressures, which are in bar."""

from dataclasses import replace

from lims.standards import columns
from lims.standards.method import Output, Reported
from lims.standards.sizing import inputs, kvs
from lims.standards.sizing.solving import Point
from lims.standards.text import Text

BAR = 100  # kPa

P1 = replace(columns.P1, unit="bar")
P2 = replace(columns.P2, unit="bar")
DP = replace(columns.DP, unit="bar")

DP_CRITICAL = Output(Text("Critical differential", "临界压差", "Pression différentielle critique"), "bar")
OUTPUTS = {"kv": Output(Text.same("Kv"), "m3/h"), "dp": Output(DP.label, "bar"), **kvs.OUTPUTS}


def in_kpa(bar: float | None) -> float | None:
    return None if bar is None else bar * BAR


def in_bar(kpa: float | None) -> float | None:
    return None if kpa is None else kpa / BAR


def differential(p1: float | None, p2: float | None, dp: float | None) -> float | None:
    """In kPa, from pressures in bar."""
    return inputs.differential(in_kpa(p1), in_kpa(p2), in_kpa(dp))


def values_of(point: Point) -> dict[str, float | Reported]:
    return {"dp": point.dp / BAR, "kv": point.kv, **kvs.choice(point)}
