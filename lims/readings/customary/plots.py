"""A stored plot, redrawn to US customary scales. An axis says its unit at the end of its label."""

import math
import re
from typing import Any

from lims.readings.customary.conversions import Conversion, conversion_of
from lims.standards.checks import typeset

_UNIT = re.compile(r"\((√?)([^ ()]+)( abs)?\)$")


def customary_plot(plot: dict[str, Any]) -> dict[str, Any]:
    (x_label, across), (y_label, up) = _axis(plot["x_label"]), _axis(plot["y_label"])

    def moved(drawn: dict[str, Any]) -> dict[str, Any]:
        points = [[_at(across, x), *(_at(up, y) for y in ys)] for x, *ys in drawn["points"]]
        return drawn | {"points": points}

    return plot | {
        "x_label": x_label,
        "y_label": y_label,
        "series": [moved(series) for series in plot["series"]],
        "band": plot["band"] and moved(plot["band"]),
    }


def _axis(label: dict[str, str]) -> tuple[dict[str, str], Conversion | None]:
    found = _UNIT.search(label["en"])
    name = label["en"].partition(" ")[0].lower()
    if not found or not (convert := conversion_of(found[2], name)):
        return label, None
    root, unit = found[1], found[2]
    if name == "kv":
        return dict.fromkeys(label, convert.unit), convert
    if root:
        convert = Conversion(convert.unit, math.sqrt(convert.factor))
    shown = typeset(convert.unit)
    return {language: shown.join(words.rsplit(unit, 1)) for language, words in label.items()}, convert


def _at(convert: Conversion | None, value: float | None) -> float | None:
    return convert(value) if convert and value is not None else value
