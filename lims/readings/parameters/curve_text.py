"""A Kv curve in a field: typed as pairs such as `10:1.25`, or pasted from a spreadsheet."""

import re

from lims.readings.faults import Fault, quoted
from lims.readings.notation.numbers import Convention, amount_of, marks_in
from lims.readings.notation.spelling import tidy
from lims.readings.observed import Observed
from lims.readings.parameters.curve_tables import curve_points, written_curve
from lims.readings.units.conversion import Conditions
from lims.standards.fields import (
    CurvePoints,
)
from lims.standards.text import Text

_NOT_A_POINT = Text(
    "{text} is not a travel from 0 to 100 % with its Kv, such as 10:1.25.",
    "{text}不是“行程（0～100 %）:Kv”的形式，如 10:1.25。",
    "{text} n’est pas une course de 0 à 100 % suivie de son Kv, comme 10:1,25.",
)
_NOT_A_CURVE = Text(
    "{text} is not a curve: give two or more points, each at its own travel.",
    "{text}不是曲线：至少需要两个点，且行程不得重复。",
    "{text} n’est pas une courbe : donnez au moins deux points, à des courses différentes.",
)


def is_table(text: str) -> bool:
    """Whether a curve was pasted from a spreadsheet, not typed as pairs."""
    return bool(re.search(r"[\t\n]", text)) and not re.search(r"[0-9%] ?[:=] ?[0-9.,]", tidy(text))


def _pasted_curve(text: str, conditions: Conditions) -> Observed:
    # A browser's one-line field turns the line ends of pasted text into spaces.
    lines = text if "\n" in text else re.sub(r"(?<=[0-9)\]v]) (?=[0-9][^\t ]*\t)", "\n", text)
    return written_curve(lines, span=conditions.spans.get("rated_travel"))


def read_curve(text: str, conditions: Conditions) -> CurvePoints:
    if is_table(text):
        return curve_points(_pasted_curve(text, conditions), conditions)
    pairs: list[str] = []
    for word in re.split(r"[ ;、]+", re.sub(r" ?%? ?[:=] ?", ":", tidy(text))):
        # A comma parts two points only where it cannot be a decimal mark.
        pairs += word.split(",") if word.count(":") > 1 else [word.strip(",")]
    amounts = {pair: [amount_of(half) for half in pair.split(":")] for pair in pairs if pair}
    known = [amount for halves in amounts.values() for amount in halves if amount]
    convention = Convention.of(known, marks_in(known), typed=True)
    points = []
    for pair, halves in amounts.items():
        point = [float(convention.read(half)) for half in halves if half and not half.unit]
        if not (len(point) == len(halves) == 2 and 0 <= point[0] <= 100 and point[1] >= 0):
            raise Fault(_NOT_A_POINT, text=quoted(pair))
        points.append(point)
    if not 2 <= len(points) == len({travel for travel, _ in points}):
        raise Fault(_NOT_A_CURVE, text=quoted(text))
    return sorted(points)


def as_pairs(points: CurvePoints) -> str:
    return " ".join(f"{travel:.7g}:{kv:.7g}" for travel, kv in points)
