"""ISO 4126:1981: safety valves."""

from lims.standards.method import Standard
from lims.standards.text import Text

STANDARD = Standard(
    "iso4126",
    "ISO 4126:1981",
    Text(
        "Safety valves: general requirements",
        "安全阀 一般要求",
        "Soupapes de sûreté : prescriptions générales",
    ),
)
