"""The pressure at which a valve starts to lift, and its tolerance (6.2.1 a)."""

from collections.abc import Sequence

from lims.standards.checks import Check, Status, within
from lims.standards.fields import Number, Quantity
from lims.standards.iso4126.editions import LIMITS
from lims.standards.iso4126.wording import numbered
from lims.standards.limits import at_least
from lims.standards.method import Output
from lims.standards.plots import Band, Plot, Series
from lims.standards.text import Text

# « Pression d'ouverture » is no alias: in this standard it is the relieving pressure.
OPENING_PRESSURE = Number(
    Text("Opening pressure", "开启压力", "Pression de début d’ouverture"),
    Quantity.GAUGE_PRESSURE,
    "bar",
    aliases=("opening", "popping pressure", "pop pressure", "起跳压力", "début d'ouverture"),
    above=0,
)
SET_DEVIATION = Output(Text("Largest set deviation", "最大整定压力偏差", "Plus grand écart de tarage"), "bar")
DEVIATION = Output(Text("Set deviation", "整定压力偏差", "Écart de tarage"), "bar")
TEST_NUMBER = Output(Text("Test", "序号", "Essai"))

_OPENING_TOLERANCE = Text("Opening tolerance", "开启压力允许范围", "Tolérance au début d’ouverture")
_PRESSURE = Text("Pressure (bar)", "压力（bar）", "Pression (bar)")


def tolerance(set_pressure: float) -> float:
    """In bar, either way."""
    if at_least(set_pressure, LIMITS.fixed_tolerance_below):
        return set_pressure * LIMITS.relative_tolerance / 100
    return LIMITS.fixed_tolerance


def largest_deviation(openings: Sequence[float], set_pressure: float) -> float:
    return max((opening - set_pressure for opening in openings), key=abs)


def opening_checks(openings: Sequence[float], set_pressure: float) -> list[Check]:
    allowed = tolerance(set_pressure)
    return [
        within(
            "6.2.1a",
            numbered(DEVIATION.label, number),
            opening - set_pressure,
            "bar",
            low=-allowed,
            high=allowed,
            otherwise=Status.FAIL,
        )
        for number, opening in enumerate(openings, 1)
    ]


def opening_plot(openings: Sequence[float], set_pressure: float, *others: Series) -> Plot:
    allowed = tolerance(set_pressure)
    ends = (0.5, len(openings) + 0.5)
    return Plot(
        title=OPENING_PRESSURE.label,
        x_label=TEST_NUMBER.label,
        y_label=_PRESSURE,
        series=[Series(OPENING_PRESSURE.label, list(enumerate(openings, 1)), "points"), *others],
        band=Band(_OPENING_TOLERANCE, [(x, set_pressure - allowed, set_pressure + allowed) for x in ends]),
    )
