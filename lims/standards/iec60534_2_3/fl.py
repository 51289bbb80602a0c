"""FL and FLP from a pair of readings (8.2, 9.4)."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated

from lims.standards import choking
from lims.standards import control_valve as valve
from lims.standards.fields import CurvePoints
from lims.standards.iec60534_2_3 import STANDARD, recovery
from lims.standards.iec60534_2_3.by_travel import TRAVEL_OUTPUT, reduce_with_kv, rows_at_each_travel
from lims.standards.iec60534_2_3.conditions import cold_water
from lims.standards.iec60534_2_3.inputs import FITTINGS, KV, KV_CURVE, Run, WaterReading
from lims.standards.method import Method, Result
from lims.standards.physics.choked_pair import choked_pair
from lims.standards.text import Text

_ABOUT_NINETY = choking.about_ninety("8.2.3")


@dataclass(frozen=True, kw_only=True)
class Parameters(Run):
    kv: Annotated[float, KV]
    kv_curve: Annotated[CurvePoints | None, KV_CURVE] = None
    fittings: Annotated[bool, FITTINGS] = False
    fl: Annotated[float | None, valve.FL] = None  # for the set points only


def reduce(readings: Sequence[WaterReading], parameters: Parameters) -> Result:
    def at_one_travel(group: Sequence[WaterReading], travel: float | None, kv: float) -> Result:
        pair = choked_pair(group)
        checks = [choking.pair_check("8.2.3", pair), cold_water(group)]
        if pair is None:
            return Result(checks=checks, interpretations=[_ABOUT_NINETY])
        top = pair.first
        values, choked, notes = recovery.recovery(top, top.q, kv, pair.flow_change, parameters.fittings)
        return Result(
            values=values,
            checks=[*checks, choked],
            plots=[choking.plot(group, top.q, kv, top.gravity)],
            interpretations=[_ABOUT_NINETY],
            notes=notes,
        )

    return reduce_with_kv(readings, parameters, parameters.kv, parameters.kv_curve, at_one_travel)


DECLARATION = Method(
    name="iec60534-2-3.fl",
    standard=STANDARD,
    title=valve.FL.label,
    summary=Text(
        "Lock the valve at the travel of its Kv, open the downstream throttle fully and read the flow. Read "
        "it again at 90 % of that differential, with the same inlet pressure.",
        "将阀门锁定在测量 Kv 时的行程，全开阀后节流阀，读取流量；"
        "保持阀前压力不变，在该压差的 90% 处再读一次。",
        "Bloquez la vanne à la course de son Kv, ouvrez en grand la vanne aval et relevez le débit. "
        "Relevez-le de nouveau à 90 % de ce Δp, à la même pression amont.",
    ),
    clauses=("8.2", "9.4"),
    reading=WaterReading,
    parameters=Parameters,
    reduce=reduce,
    suggest_rows=rows_at_each_travel(2),
    advise=choking.liquid_advice,
    values=recovery.VALUES,
    points={**TRAVEL_OUTPUT, **recovery.VALUES, **recovery.POINTS},
    interpretations=(_ABOUT_NINETY,),
)
