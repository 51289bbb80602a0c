"""One duty, put to each method in that method's own terms."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from lims.standards.errors import InputError, Problem
from lims.standards.fields import fields_of
from lims.standards.gb10869 import rated_flow
from lims.standards.gb10869.rated_flow_inputs import Parameters as Table3
from lims.standards.iec60534_2_1 import gas as iec_gas
from lims.standards.iec60534_2_1 import liquid as iec_liquid
from lims.standards.method import Reported, Result
from lims.standards.physics import fluids
from lims.standards.sauter import gas as sauter_gas
from lims.standards.sauter import liquid as sauter_liquid
from lims.standards.sauter import steam as sauter_steam
from lims.standards.sauter.heat import HEAT_CAPACITY
from lims.standards.sauter.scales import BAR, in_bar
from lims.standards.sizing import cautions, inputs, kvs
from lims.standards.sizing.duty_inputs import Duty
from lims.standards.sizing.solving import Law, solve
from lims.standards.sizing.working import step
from lims.standards.text import Text

_NO_SATURATION = Text(
    "Table 3 needs a superheat, which steam above its critical pressure does not have.",
    "表 3 需要过热度，而超临界压力的水蒸气没有过热度。",
    "Le tableau 3 demande une surchauffe, que la vapeur n’a pas au-delà de sa pression critique.",
)
_NO_REDUCERS = Text(
    "GB/T 10869 takes no account of reducers.",
    "GB/T 10869 不计异径管的影响。",
    "GB/T 10869 ne tient pas compte des réductions.",
)


class Lacks(Exception):
    """The duty is sound, but does not give all that this method needs."""

    def __init__(self, names: list[str]) -> None:
        self.names = names


@dataclass(frozen=True)
class Answer:
    result: Result  # its values have the duty's names and units
    law: Law


def by_slide_rule(duty: Duty) -> Answer:
    common: dict[str, Any] = {"p1": in_bar(duty.p1), "dp": in_bar(duty.drop), "kv": duty.kv, "t1": duty.t1}
    module: Any
    if duty.service == "heat":
        module, own = sauter_liquid, {"q": _volume_flow(duty), "density": sauter_liquid.WATER}
    elif duty.service == "liquid":
        module, own = sauter_liquid, _taken(duty, "q w medium density viscosity fl fd size")
    elif duty.service == "steam":
        # The slide rule's saturation line lies a little above the true one at some pressures.
        is_superheated = duty.t1 is not None and duty.t1 > sauter_steam.saturation(common["p1"])
        module, own = sauter_steam, {"w": duty.w, "t1": duty.t1 if is_superheated else None}
    else:
        normal_density = duty.molar_mass and duty.molar_mass / fluids.MOLAR_VOLUME
        module, own = sauter_gas, {"q": duty.qn, "normal_density": normal_density, **_taken(duty, "w medium")}
    answer = _answer(duty, module.calculate, module.law, module.Parameters(**common | own))
    values = dict(answer.result.values)
    values["dp"] = number(values["dp"]) * BAR
    if "dp_critical" in values:
        values["dp_choked"] = number(values["dp_critical"]) * BAR
    return replace(answer, result=replace(answer.result, values=values))


def by_iec(duty: Duty) -> Answer:
    module: Any = iec_liquid if duty.is_liquid else iec_gas
    return _answer(duty, module.calculate, module.law, iec_parameters(duty))


def iec_parameters(duty: Duty) -> Any:
    common: dict[str, Any] = {"dp": duty.drop, "medium": duty.fluid}
    common |= _taken(duty, "w p1 t1 kv size inlet_diameter outlet_diameter")
    if not duty.is_liquid:
        _require(duty, "xt" if duty.fluid else "xt gamma")
        return iec_gas.Parameters(q=duty.qn, **common, **_taken(duty, "molar_mass gamma z xt"))
    _require(duty, "p1 t1 fl" if duty.fluid else "p1 vapour_pressure critical_pressure fl")
    own = _taken(duty, "density vapour_pressure critical_pressure viscosity fl fd")
    return iec_liquid.Parameters(q=_volume_flow(duty), **common, **own)


def by_table_3(duty: Duty) -> Answer:
    """For a liquid or steam."""
    fixed: dict[str, Any] = _taken(duty, "p1 fl")
    if duty.is_liquid:
        liquid = iec_liquid.Equations(iec_parameters(duty))
        fixed |= {
            "medium": "liquid",
            "density": liquid.density,
            "vapour_pressure": liquid.pv,
            "ff": liquid.ff,
        }
        if liquid.friction:
            fixed |= {
                "viscosity": liquid.friction.centistokes * inputs.CENTISTOKES,
                **_taken(duty, "fd size"),
            }
        name, unit, flow = "q", "m3/h", _volume_flow(duty) or (duty.w and duty.w / liquid.density)
    else:
        _require(duty, "fl")
        if (ts := fluids.saturation_temperature("steam", fixed["p1"])) is None:
            raise InputError(Problem(_NO_SATURATION, parameter="p1"))
        fixed |= {"medium": "steam", "superheat": 0 if duty.t1 is None else max(0, duty.t1 - ts)}
        name, unit, flow = "w", "kg/h", duty.w

    def table(kv: float, dp: float) -> Result:
        return rated_flow.calculate(Table3(kv=kv, p2=fixed["p1"] - dp, **fixed))

    choking = number(table(1, fixed["p1"]).values["dp_choked"])
    law = Law(
        flow=lambda kv, dp: number(table(kv, dp).values[name]),
        unit=unit,
        choking=lambda kv: choking,
        p1=fixed["p1"],
    )
    point = solve(law, name, flow, duty.drop, duty.kv)
    values = {name: point.flow, "dp": point.dp, "kv": point.kv, "dp_choked": choking, **kvs.choice(point)}
    if duty.is_liquid:
        values["w"] = point.flow * fixed["density"]
        product = "FR·Kv" if "viscosity" in fixed else "Kv"
        steps = [step("Δpc = FL²·(p1 − FF·pv)", choking, "kPa")]
        equation = f"q = 0.1·{product}·√(min(Δp, Δpc)/ρ)"
    else:
        steps = [step("K = 1 + 0.0013·(t1 − ts)", 1 + 0.0013 * fixed["superheat"])]
        steps.append(step("Δpc = 0.5·FL²·p1", choking, "kPa"))
        equation = "w = 119·Kv·p1/K" if point.choked else "w = 136.7·Kv·√(Δp·(p1 + p2))/K"
    result = Result(
        values=values,
        checks=[cautions.choked("Table 3", point.dp, choking)] if point.choked else [],
        points=[*steps, step("Kv", point.kv, "m3/h"), step(equation, law.flow(point.kv, point.dp), unit)],
        interpretations=table(point.kv, point.dp).interpretations,
        notes=[_NO_REDUCERS] if duty.inlet_diameter or duty.outlet_diameter else [],
    )
    return Answer(_in_duty_terms(duty, result), law)


def number(value: float | Reported) -> float:
    return value.value if isinstance(value, Reported) else value


def _answer(duty: Duty, calculate: Callable[[Any], Result], law: Callable[[Any], Law], given: Any) -> Answer:
    try:
        return Answer(_in_duty_terms(duty, calculate(given)), law(given))
    except InputError as error:
        flow = {"heat": "power", "gas": "qn"}.get(duty.service, "q")
        placed = (replace(each, parameter=flow) if each.parameter == "q" else each for each in error.problems)
        raise InputError(*placed) from None


def _in_duty_terms(duty: Duty, result: Result) -> Result:
    values, steps = dict(result.values), list(result.points)
    if duty.dt:
        values["power"] = power = number(values["q"]) * HEAT_CAPACITY * duty.dt
        steps.append(step("P = 1.16·Δt·q", power, "kW"))
    if not duty.is_liquid and "q" in values:
        values["qn"] = values.pop("q")
    return replace(result, values=values, points=steps)


def _volume_flow(duty: Duty) -> float | None:
    return duty.power / (HEAT_CAPACITY * duty.dt) if duty.power and duty.dt else duty.q


def _taken(duty: Duty, names: str) -> dict[str, Any]:
    return {name: getattr(duty, name) for name in names.split()}


def _require(duty: Duty, names: str) -> None:
    missing = [name for name, value in _taken(duty, names).items() if value is None]
    if missing:
        raise Lacks(sorted(missing, key=list(fields_of(Duty)).index))
