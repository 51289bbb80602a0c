"""Water as a heat carrier (2.1)."""

from dataclasses import dataclass
from typing import Annotated

from lims.standards.method import Calculation, Output, Result
from lims.standards.sauter import METHOD, STANDARD, liquid, scales
from lims.standards.sizing import inputs
from lims.standards.sizing.solving import solve
from lims.standards.sizing.working import COLUMNS, flow_plot, step
from lims.standards.text import Text

HEAT_CAPACITY = 1.16  # kWh/(m3·K)


@dataclass(frozen=True, kw_only=True)
class Parameters:
    power: Annotated[float | None, inputs.POWER] = None
    dt: Annotated[float, inputs.DT]
    dp: Annotated[float | None, scales.DP] = None
    kv: Annotated[float | None, inputs.KV] = None


def calculate(given: Parameters) -> Result:
    carried = HEAT_CAPACITY * given.dt
    water = liquid.law(liquid.Parameters())
    point = solve(water, "power", given.power and given.power / carried, scales.in_kpa(given.dp), given.kv)
    return Result(
        values={"power": point.flow * carried, "q": point.flow, **scales.values_of(point)},
        points=[
            step("P", point.flow * carried, "kW"),
            step("q = P/(1.16·Δt)", point.flow, "m3/h"),
            step("Δp", point.dp / scales.BAR, "bar"),
            step("Kv = q/√Δp", point.kv, "m3/h"),
        ],
        plots=[flow_plot({METHOD: water}, point)],
    )


DECLARATION = Calculation(
    name="sauter.heat",
    standard=STANDARD,
    title=Text("Slide rule: water as a heat carrier", "计算尺：载热水", "Curseur : eau caloporteuse"),
    summary=inputs.SOLVES,
    clauses=("2.1",),
    parameters=Parameters,
    calculate=calculate,
    values={"power": Output(inputs.POWER.label, "kW"), "q": Output(inputs.Q.label, "m3/h"), **scales.OUTPUTS},
    points=COLUMNS,
)
