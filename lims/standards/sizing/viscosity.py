"""IEC 60534-2-1's correction for a viscous liquid, as every sizing method applies it."""

from dataclasses import dataclass

from lims.standards.method import Interpretation, Output
from lims.standards.physics import viscous
from lims.standards.sizing.inputs import CENTISTOKES
from lims.standards.sizing.working import Step, step
from lims.standards.text import Text

OUTPUTS = {
    "reynolds": Output(Text("Valve Reynolds number", "阀门雷诺数", "Nombre de Reynolds de la vanne")),
    "fr": Output(Text("Viscosity factor FR", "黏度修正系数 FR", "Facteur de viscosité FR")),
}
AT_MOST_TURBULENT = Interpretation(
    "FR",
    Text(
        "A viscous flow is never taken to exceed the turbulent flow with its reducers and choking.",
        "黏性流的流量不超过计入异径管和阻塞流的紊流流量。",
        "Un débit visqueux ne dépasse jamais le débit turbulent, réductions et engorgement compris.",
    ),
    Text(
        "The viscous equation has neither, so the flow would fall on passing Rev 10 000.",
        "黏性流公式不含这两项，否则流量在 Rev 越过 10 000 时反而减小。",
        "L’équation visqueuse les ignore : le débit baisserait en passant Rev 10 000.",
    ),
)


@dataclass(frozen=True)
class Friction:
    centistokes: float
    fl: float
    fd: float
    size: float
    rated_kv: float | None = None  # decides between full-size and reduced trim

    @classmethod
    def known(
        cls,
        centistokes: float | None,
        fl: float | None,
        fd: float | None,
        size: float | None,
        rated_kv: float | None = None,
    ) -> "Friction | None":
        return cls(centistokes, fl, fd, size, rated_kv) if centistokes and fl and fd and size else None

    def reynolds(self, q: float, kv: float) -> float:
        return viscous.reynolds(q, self.centistokes * CENTISTOKES, kv, self.fl, self.fd, self.size)

    def factor(self, turbulent_q: float, kv: float) -> float:
        """FR, from the flow that FR = 1 would give."""
        return viscous.settled_factor(self.reynolds(turbulent_q, kv), kv, self.fl, self.size, self.rated_kv)


def steps(reynolds: float, fr: float) -> list[Step]:
    return [
        step("Rev = N4·Fd·q/(ν·√(Kv·FL))·(FL²·Kv²/(N2·d⁴) + 1)^¼", reynolds),
        step("FR = min(1, 0.026/FL·√(n·Rev), 1 + 0.33·√FL/n^¼·lg(Rev/10000))", fr),
    ]
