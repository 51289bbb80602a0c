"""The certified capacity, for any fluid (6.5, 9)."""

from dataclasses import dataclass, replace
from typing import Annotated

from lims.standards import safety_valve
from lims.standards.checks import Status, within
from lims.standards.columns import BAROMETER, STANDARD_BAROMETER, T1
from lims.standards.errors import InputError, Problem
from lims.standards.fields import Choice, Number, Option, Quantity
from lims.standards.iso4126 import STANDARD, theoretical
from lims.standards.iso4126.application import bore_check, pressure_check
from lims.standards.iso4126.editions import LIMITS
from lims.standards.iso4126.kd import KDR, TESTED_OVERPRESSURE
from lims.standards.iso4126.media import Fluid, class_of, label_of
from lims.standards.iso4126.operating_inputs import RELIEVING_PRESSURE
from lims.standards.iso4126.theoretical import KPA_A_BAR, Discharge
from lims.standards.iso4126.wording import message_of
from lims.standards.limits import at_least
from lims.standards.method import Calculation, Interpretation, Output, Result
from lims.standards.physics import fluids, steam
from lims.standards.text import Text

_PHASE = Choice(
    Text("Phase", "相态", "Phase"),
    {
        "gas": Option(Text("Gas or vapour", "气体或蒸气", "Gaz ou vapeur"), ("vapour", "气体", "gaz")),
        "liquid": Option(Text("Liquid", "液体", "Liquide")),
    },
    help=Text(
        "Left empty, it is the fluid’s phase in the open air.",
        "不填则按该介质在常温常压下的相态。",
        "À défaut, c’est la phase du fluide à l’air libre.",
    ),
)
_ONE_PHASE = ("steam", "air", "water", "gas", "liquid")
_SUPERHEATED = Interpretation(
    "9.1",
    Text(
        "Superheated steam is rated as a gas with κ = 1.3, and never above dry saturated steam.",
        "过热蒸汽按 κ = 1.3 的气体计算，且不超过干饱和蒸汽的排量。",
        "La vapeur surchauffée est traitée en gaz avec κ = 1,3, sans dépasser le débit de vapeur saturée.",
    ),
    Text(
        "Equation 1 is for saturated steam, and would overstate the capacity.",
        "公式 1 适用于饱和蒸汽，用于过热蒸汽会高估排量。",
        "L’équation 1 vaut pour la vapeur saturée et surestimerait le débit.",
    ),
)
_BELOW_TESTED = Text(
    "The overpressure, {given} %, is below the {tested} % at which the valve was tested (clause 9).",
    "超过压力 {given} % 低于试验时的 {tested} %（第 9 章）。",
    "La surpression, {given} %, est inférieure aux {tested} % de l’essai (chapitre 9).",
)
_NO_DROP = Text(
    "The back pressure, {back} bar, is not below the relieving pressure, {relieving} bar.",
    "背压 {back} bar 不低于排放压力 {relieving} bar。",
    "La contre-pression, {back} bar, n’est pas inférieure à la pression d’ouverture, {relieving} bar.",
)
_OTHER_PHASE = Text(
    "“{fluid}” cannot be rated in that phase.",
    "“{fluid}”不能按该相态计算。",
    "« {fluid} » ne peut pas être calculé dans cette phase.",
)
_NOT_COMPARED = Text(
    "No tested overpressure was given. The capacity holds only if the valve was tested at {given} % or less.",
    "未给出试验时的超过压力。仅当阀门在不高于 {given} % 的超过压力下试验时，该排量才有效。",
    "La surpression d’essai n’a pas été donnée. Ce débit ne vaut que si elle était d’au plus {given} %.",
)
_NOT_DERATED = Text(
    "Is this Kd, and not the derated coefficient?",
    "所填是否为 Kd，而非额定排量系数？",
    "S’agit-il de Kd, et non du coefficient minoré ?",
)


@dataclass(frozen=True, kw_only=True)
class Parameters(Fluid):
    phase: Annotated[str | None, _PHASE] = None
    t1: Annotated[float | None, T1] = None
    kdr: Annotated[float, Number(KDR.label, Quantity.FACTOR, above=0, at_most=1)]
    flow_area: Annotated[float | None, safety_valve.FLOW_AREA] = None
    flow_diameter: Annotated[float | None, safety_valve.FLOW_DIAMETER] = None
    set_pressure: Annotated[float, safety_valve.SET_PRESSURE]
    overpressure: Annotated[float, safety_valve.OVERPRESSURE]
    tested_overpressure: Annotated[
        float | None, replace(safety_valve.OVERPRESSURE, label=TESTED_OVERPRESSURE.label, aliases=())
    ] = None
    back_pressure: Annotated[float | None, safety_valve.BACK_PRESSURE] = None
    barometer: Annotated[float, BAROMETER] = STANDARD_BAROMETER

    def __post_init__(self) -> None:
        super().__post_init__()
        tested, back = self.tested_overpressure, self.back_pressure or 0
        if tested is not None and not at_least(self.overpressure, tested):
            message = _BELOW_TESTED.format(given=self.overpressure, tested=tested)
            raise InputError(Problem(message, parameter="overpressure"))
        if at_least(back, self.relieving):
            message = _NO_DROP.format(back=back, relieving=self.relieving)
            raise InputError(Problem(message, parameter="back_pressure"))
        if (
            self.phase
            and self.medium in _ONE_PHASE
            and (self.phase == "liquid") != (class_of(self.medium) == "liquid")
        ):
            raise InputError(Problem(_OTHER_PHASE.format(fluid=label_of(self.medium)), parameter="phase"))

    @property
    def relieving(self) -> float:
        return self.set_pressure * (1 + self.overpressure / 100)

    @property
    def behaves_as(self) -> str:
        return "steam" if self.medium == "steam" else self.phase or class_of(self.medium)


def calculate(parameters: Parameters) -> Result:
    area = safety_valve.area_of(parameters.flow_diameter, parameters.flow_area)
    atmosphere = parameters.barometer / KPA_A_BAR
    p1, t1 = parameters.relieving + atmosphere, parameters.t1
    found = theoretical.discharge(parameters, p1, (parameters.back_pressure or 0) + atmosphere, t1)
    _refuse_outside_the_equation(found, parameters)
    interpretations = [*theoretical.INTERPRETATIONS[parameters.behaves_as]]
    if t1 is not None and found.properties.get("superheat", 0) > theoretical.SATURATED_WITHIN:
        state = fluids.gas("steam", p1 * KPA_A_BAR, t1)
        as_gas = theoretical.of_gas(p1, t1, state.molar_mass, steam.GAMMA, state.z)
        found = Discharge(min(found.per_area, as_gas), found.properties | {"z": state.z})
        interpretations.append(_SUPERHEATED)

    capacity = parameters.kdr * area * found.per_area
    values = {"capacity": capacity}
    if density := found.properties.get("density"):
        values["volume_flow"] = capacity / density
    if molar_mass := found.properties.get("molar_mass"):
        values["normal_flow"] = capacity / molar_mass * fluids.MOLAR_VOLUME
    values |= {"relieving_pressure": p1, "flow_area": area, "theoretical": area * found.per_area}
    unchecked = parameters.tested_overpressure is None
    return Result(
        values=values | found.properties,
        checks=[
            bore_check(safety_valve.diameter_of(area)),
            pressure_check(parameters.set_pressure),
            within(
                "6.5",
                KDR.label,
                parameters.kdr,
                "",
                high=LIMITS.derating,
                otherwise=Status.DEVIATION,
                advice=_NOT_DERATED,
            ),
        ],
        interpretations=interpretations,
        notes=[_NOT_COMPARED.format(given=parameters.overpressure)] if unchecked else [],
    )


def _refuse_outside_the_equation(found: Discharge, parameters: Parameters) -> None:
    blamed = {"p1": "set_pressure", "p2": "back_pressure" if parameters.back_pressure else "set_pressure"}
    problems = [
        Problem(message_of(check), parameter=blamed.get(name, name))
        for name, check in found.conditions.items()
        if not check.met
    ]
    if problems:
        raise InputError(*problems)


DECLARATION = Calculation(
    name="iso4126.capacity",
    standard=STANDARD,
    title=Text("Certified capacity", "额定排量", "Débit certifié"),
    summary=Text(
        "The capacity of a safety valve on steam, a gas or a liquid, from its derated coefficient.",
        "由额定排量系数计算安全阀对蒸汽、气体或液体的排量。",
        "Le débit d’une soupape en vapeur, en gaz ou en liquide, d’après son coefficient minoré.",
    ),
    clauses=("6.5", "7", "9"),
    parameters=Parameters,
    calculate=calculate,
    values={
        "capacity": Output(Text("Certified capacity", "额定排量", "Débit certifié"), "kg/h", 4),
        "volume_flow": Output(Text("By volume", "体积排量", "En volume"), "m3/h", 4),
        "normal_flow": Output(Text("By normal volume", "标准状态体积排量", "En volume normal"), "Nm3/h", 4),
        "relieving_pressure": Output(RELIEVING_PRESSURE.label, "bar abs", 4),
        "flow_area": Output(safety_valve.FLOW_AREA.label, "mm2", 4),
        "theoretical": Output(theoretical.THEORETICAL, "kg/h", 4),
        **theoretical.PROPERTIES,
    },
    interpretations=(theoretical.SATURATED, theoretical.CRITICAL_ONLY, theoretical.NO_FLASHING, _SUPERHEATED),
)
