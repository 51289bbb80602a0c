"""IEC 60534-2-3:2015: test procedures for the flow capacity of control valves."""

from lims.standards.method import Standard
from lims.standards.text import Text

STANDARD = Standard(
    "iec60534-2-3",
    "IEC 60534-2-3:2015",
    Text(
        "Control valves: flow capacity test procedures",
        "控制阀：流通能力试验程序",
        "Vannes de régulation : procédures d’essai de la capacité d’écoulement",
    ),
)
