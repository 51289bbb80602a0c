"""IEC 60534-2-1: sizing equations for a valve as installed."""

from lims.standards.method import Standard
from lims.standards.text import Text

STANDARD = Standard(
    "iec60534-2-1",
    "IEC 60534-2-1",
    Text(
        "Sizing equations for fluid flow under installed conditions",
        "安装条件下流体流量的计算公式",
        "Équations de dimensionnement dans les conditions d’installation",
    ),
)
METHOD = Text("IEC 60534-2-1", "IEC 60534-2-1", "CEI 60534-2-1")
