"""From a duty to a valve: what the sizing methods share, their comparison, and the order sheet."""

from lims.standards.method import Standard
from lims.standards.text import Text

STANDARD = Standard(
    "sizing",
    "Sauter / IEC 60534-2-1 / GB/T 10869",
    Text("Sizing a control valve", "调节阀选型计算", "Dimensionnement d’une vanne de régulation"),
)
