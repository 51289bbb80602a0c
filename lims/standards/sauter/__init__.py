"""Sauter's slide rule for heating and air-conditioning valves. Its pressures are in bar absolute."""

from lims.standards.method import Standard
from lims.standards.text import Text

STANDARD = Standard(
    "sauter",
    "Sauter 7 000129 002 B10",
    Text("Sauter’s slide rule", "Sauter 计算尺", "Curseur de calcul Sauter"),
)
METHOD = Text("Slide rule", "计算尺", "Curseur")
