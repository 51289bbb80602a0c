"""The least inlet pressure that keeps the test water from flashing (Table D.3), in kPa absolute."""

from lims.standards.limits import at_least
from lims.standards.method import Interpretation
from lims.standards.physics.interpolation import interpolated
from lims.standards.text import Text

_DIFFERENTIALS = (35, 40, 55, 70, 80, 95, 100)
_BY_FL = {
    0.5: (280, 320, 440, 560, 640, 760, 800),
    0.6: (190, 220, 300, 380, 440, 520, 550),
    0.7: (150, 160, 220, 280, 320, 380, 400),
    0.8: (150, 160, 170, 210, 250, 290, 310),
    0.9: (150, 160, 170, 190, 200, 230, 240),
}

BETWEEN_ENTRIES = Interpretation(
    "D.5",
    Text(
        "Table D.3 is interpolated between differentials, in the nearest row not above the valve’s FL. "
        "Below FL 0.5 the least inlet pressure is 2·Δp/FL².",
        "表 D.3 按压差线性插值，取不大于阀门 FL 的最近一行；FL 小于 0.5 时，最小阀前压力取 2·Δp/FL²。",
        "Le tableau D.3 est interpolé en Δp, sur la ligne la plus proche ne dépassant pas le FL de la "
        "vanne. Sous FL 0,5, la pression amont minimale est 2·Δp/FL².",
    ),
    Text(
        "The table gives only its entries. The lower row is the safer, and the formula gives its first row.",
        "该表仅列出离散值；取较低一行偏于安全，且该式与表中第一行一致。",
        "Le tableau n’a que ses cases. La ligne inférieure est plus sûre, et la formule redonne la première.",
    ),
)


def least_inlet_pressure(dp: float, fl: float) -> float:
    rows = [row for row in _BY_FL if at_least(fl, row)]
    if not rows:
        return 2 * dp / fl**2
    return interpolated(list(zip(_DIFFERENTIALS, _BY_FL[max(rows)], strict=True)), dp)
