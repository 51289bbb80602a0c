"""GB/T 10869-2008: control valves for power stations."""

from lims.standards.method import Standard
from lims.standards.text import Text

STANDARD = Standard(
    "gb10869",
    "GB/T 10869-2008",
    Text(
        "Control valves for power stations", "电站调节阀", "Vannes de régulation pour centrales électriques"
    ),
)
