"""The valve in its pipes: factors that were measured with the fittings, or else estimated from the bores."""

from dataclasses import dataclass
from typing import Annotated

from lims.standards import control_valve as valve
from lims.standards.columns import DP, P2
from lims.standards.fields import Number, Quantity
from lims.standards.method import Output, Reported
from lims.standards.needs import needed
from lims.standards.physics.reducers import LINE_SIZED, Reducers
from lims.standards.physics.viscous import N18
from lims.standards.sizing import inputs, kvs
from lims.standards.sizing.solving import Point
from lims.standards.sizing.working import Step, step
from lims.standards.text import Text

_ACCURATE_BELOW = 0.047  # C/(N18·d²), from clause 6 of IEC 60534-2-3

FP = Number(Text("Measured FP", "实测 FP", "FP mesuré"), Quantity.FACTOR, above=0)
FLP = Number(Text("Measured FLP", "实测 FLP", "FLP mesuré"), Quantity.FACTOR, above=0, at_most=1)
XTP = Number(Text("Measured xTP", "实测 xTP", "xTP mesuré"), Quantity.FACTOR, above=0)
OUTPUTS = {
    "kv": Output(Text.same("Kv"), "m3/h", 4),
    "cv": Output(Text.same("Cv"), digits=4),
    **kvs.OUTPUTS,
    "dp": Output(DP.label, "kPa", 4),
    "p2": Output(P2.label, "kPa abs", 4),
    "dp_choked": Output(Text("Choking differential", "阻塞流压差", "Δp d’engorgement"), "kPa", 4),
    "fp": Output(Text("Piping factor FP", "管道几何形状系数 FP", "Facteur de tuyauterie FP")),
}
NO_DEFAULT = Text(
    "Give the valve’s own figure: it decides where the flow chokes.",
    "请给出该阀自身的数值，它决定阻塞流的起点。",
    "Donnez la valeur propre à la vanne : elle fixe le seuil d’engorgement.",
)
WITH_MEASURED_FP = Text(
    "A measured FP needs this too, or else the size and the pipes’ bores.",
    "给出实测 FP 时须同时给出此项，或给出公称尺寸和管道内径。",
    "Un FP mesuré demande aussi cette valeur, ou bien le DN et les diamètres des tuyaux.",
)

_FOR_REDUCERS = Text("The reducers need it.", "异径管的计算须给出此项。", "Les réductions le demandent.")
_NARROWER = Text(
    "The pipe is narrower than the valve, DN {size}. Leave it empty for a pipe of the valve’s own size.",
    "管道内径小于阀门的 DN {size}。管道与阀门同径时请不填。",
    "Le tuyau est plus étroit que la vanne, DN {size}. Laissez vide pour un tuyau de même diamètre.",
)
_BEYOND_ACCURACY = Text(
    "Kv is very large for DN {size}: the equations claim ±5 % only up to Kv {kv}. Consider a larger size.",
    "对 DN {size} 而言 Kv 过大：公式仅在 Kv 不超过 {kv} 时保证 ±5%。宜考虑更大的尺寸。",
    "Le Kv est très grand pour un DN {size} : ±5 % ne vaut que jusqu’à Kv {kv}. Envisagez un DN supérieur.",
)


@dataclass(frozen=True, kw_only=True)
class Piping:
    size: Annotated[float | None, valve.SIZE] = None
    inlet_diameter: Annotated[float | None, inputs.INLET_DIAMETER] = None
    outlet_diameter: Annotated[float | None, inputs.OUTLET_DIAMETER] = None
    fp: Annotated[float | None, FP] = None

    def reducers(self) -> Reducers:
        if self.inlet_diameter is None and self.outlet_diameter is None:
            return LINE_SIZED
        [size] = needed(_FOR_REDUCERS, size=self.size)
        bores = {
            "inlet_diameter": self.inlet_diameter or size,
            "outlet_diameter": self.outlet_diameter or size,
        }
        for name, bore in bores.items():
            if bore < size:
                raise inputs.refusal(name, _NARROWER.format(size=size))
        return Reducers(size, **bores)

    def fp_steps(self, kv: float) -> list[Step]:
        reducers = self.reducers()
        if self.fp or reducers is LINE_SIZED:
            return [step("FP", self.fp or 1.0)]
        return [
            step("Σζ", reducers.total_loss),
            step("ζi", reducers.inlet_loss),
            step("FP = 1/√(1 + Σζ/N2·(Kv/d²)²)", reducers.fp(kv)),
        ]

    def accuracy_notes(self, kv: float) -> list[Text]:
        if self.size is None or kv < (limit := _ACCURATE_BELOW * N18 * self.size**2):
            return []
        return [_BEYOND_ACCURACY.format(size=self.size, kv=float(f"{limit:.3g}"))]


def values_of(point: Point, p1: float) -> dict[str, float | Reported]:
    return {"kv": point.kv, "cv": point.kv / N18, **kvs.choice(point), "dp": point.dp, "p2": p1 - point.dp}
