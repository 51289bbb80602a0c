"""IEC 534-1:1976: general considerations for control valves."""

from lims.standards.method import Standard
from lims.standards.text import Text

STANDARD = Standard(
    "iec534-1",
    "IEC 534-1:1976",
    Text(
        "Control valves: general considerations",
        "控制阀：总则",
        "Vannes de régulation : considérations générales",
    ),
)
