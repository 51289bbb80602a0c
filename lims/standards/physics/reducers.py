"""What a reducer before a valve and an expander after it do to its factors (IEC 60534-2-1)."""

import math
from dataclasses import dataclass

from lims.standards.physics.viscous import N2

N5 = 1.8e-3


@dataclass(frozen=True)
class Reducers:
    """Inside diameters: the valve's d, and the pipe's before and after it."""

    size: float
    inlet_diameter: float
    outlet_diameter: float

    @property
    def inlet_loss(self) -> float:
        """ζi: the reducer's loss with its Bernoulli coefficient."""
        areas = (self.size / self.inlet_diameter) ** 2
        return 0.5 * (1 - areas) ** 2 + 1 - areas**2

    @property
    def total_loss(self) -> float:
        """Σζ. An expander alone makes it negative, as it recovers pressure."""
        areas = (self.size / self.outlet_diameter) ** 2
        return self.inlet_loss + (1 - areas) ** 2 - (1 - areas**2)

    @property
    def greatest_kv(self) -> float:
        """FP exists only below this coefficient, which is finite where Σζ is negative."""
        return self.size**2 * math.sqrt(-N2 / self.total_loss) if self.total_loss < 0 else math.inf

    def fp(self, kv: float) -> float:
        return 1 / math.sqrt(1 + self.total_loss / N2 * (kv / self.size**2) ** 2)

    def flp(self, kv: float, fl: float) -> float:
        return fl / math.sqrt(1 + fl**2 * self.inlet_loss / N2 * (kv / self.size**2) ** 2)

    def xtp(self, kv: float, xt: float, measured_fp: float | None = None) -> float:
        return (
            xt
            / (measured_fp or self.fp(kv)) ** 2
            / (1 + xt * self.inlet_loss / N5 * (kv / self.size**2) ** 2)
        )


LINE_SIZED = Reducers(1, 1, 1)
