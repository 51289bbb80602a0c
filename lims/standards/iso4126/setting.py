"""Setting a production valve on the bench, and sealing it (5.5, 8.3)."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Annotated

from lims.standards.checks import Status, holds
from lims.standards.fields import SetBy, Words, YesNo
from lims.standards.iso4126 import STANDARD, opening
from lims.standards.iso4126.application import bore_check, pressure_check
from lims.standards.iso4126.media import MEDIUM
from lims.standards.method import Interpretation, Method, Output, Result
from lims.standards.needs import needed
from lims.standards.safety_valve import COLD_SET_PRESSURE, FLOW_DIAMETER, SET_PRESSURE
from lims.standards.text import Text

_SEAL = Words(Text("Seal number", "铅封编号", "Numéro du scellé"))
_FACTORY_TEST = YesNo(
    Text("Part of a factory test", "属于出厂检验", "Fait partie d’un essai en usine"),
    help=Text(
        "The fluid and the seal’s number must then be recorded.",
        "此时须记录介质和铅封编号。",
        "Le fluide et le numéro du scellé doivent alors être consignés.",
    ),
    set_by=SetBy.PLAN,
)
_NEEDS_FLUID = Text(
    "Name the fluid that the valve was set on.", "请注明整定所用的介质。", "Indiquez le fluide du réglage."
)
_TOLERANCE_BORROWED = Interpretation(
    "5.5",
    Text(
        "The bench setting is judged against the cold set pressure, with the tolerance of 6.2.1 a.",
        "试验台整定以冷态试验差压力为准，允差按 6.2.1 a。",
        "Le réglage au banc est jugé sur la pression de réglage, avec la tolérance de 6.2.1 a.",
    ),
    Text(
        "The clause gives no tolerance of its own.",
        "该条本身未规定允差。",
        "L’article ne donne pas de tolérance propre.",
    ),
)
_NEEDS_PRESSURE = Text(
    "Give the set pressure, or the cold set pressure.",
    "请给出整定压力或冷态试验差压力。",
    "Donnez la pression de début d’ouverture ou la pression de réglage.",
)
_UNCORRECTED = Text(
    "No cold set pressure was given, so the set pressure is used with no correction for service temperature "
    "or back pressure.",
    "未给出冷态试验差压力，按整定压力判定，未作使用温度和背压修正。",
    "Sans pression de réglage, la pression de début d’ouverture est utilisée, sans correction de "
    "température ni de contre-pression.",
)
_NONE = Text("none", "无", "aucun")
_UNSEALED = Text("none until the valve is set", "整定合格前不加铅封", "aucun avant un réglage conforme")
_SEALED = Text("the number of the seal", "铅封的编号", "le numéro du scellé")


@dataclass(frozen=True, kw_only=True)
class Opening:
    opening_pressure: Annotated[float, opening.OPENING_PRESSURE]


@dataclass(frozen=True, kw_only=True)
class Parameters:
    set_pressure: Annotated[float | None, SET_PRESSURE] = None
    cold_set_pressure: Annotated[float | None, COLD_SET_PRESSURE] = None
    flow_diameter: Annotated[float | None, FLOW_DIAMETER] = None
    medium: Annotated[str | None, replace(MEDIUM, set_by=SetBy.RUN)] = None
    seal_number: Annotated[str | None, _SEAL] = None
    factory_test: Annotated[bool | None, _FACTORY_TEST] = None

    def __post_init__(self) -> None:
        _ = self.target
        if self.factory_test:
            needed(_NEEDS_FLUID, medium=self.medium)

    @property
    def target(self) -> float:
        return needed(_NEEDS_PRESSURE, set_pressure=self.cold_set_pressure or self.set_pressure)[0]


def reduce(readings: Sequence[Opening], parameters: Parameters) -> Result:
    openings, target = [reading.opening_pressure for reading in readings], parameters.target
    checks = opening.opening_checks(openings, target)
    # A valve that missed its setting is not sealed, and the want of a seal must not hide the failure.
    seal, is_set = parameters.seal_number, all(check.met for check in checks)
    found, required = Text.same(seal) if seal else _NONE, _SEALED if is_set else _UNSEALED
    checks.append(
        holds(
            "8.3",
            _SEAL.label,
            bool(seal) or not is_set,
            found=found,
            required=required,
            otherwise=Status.INVALID if parameters.factory_test else Status.DEVIATION,
        )
    )
    checks.append(pressure_check(parameters.set_pressure or target))
    if parameters.flow_diameter:
        checks.append(bore_check(parameters.flow_diameter))
    return Result(
        values={"cold_set_pressure": target, "set_deviation": opening.largest_deviation(openings, target)},
        checks=checks,
        points=[
            {"test": number, "opening_pressure": pressure, "deviation": pressure - target}
            for number, pressure in enumerate(openings, 1)
        ],
        plots=[opening.opening_plot(openings, target)],
        interpretations=[_TOLERANCE_BORROWED],
        notes=[] if parameters.cold_set_pressure else [_UNCORRECTED],
    )


DECLARATION = Method(
    name="iso4126.setting",
    standard=STANDARD,
    title=Text("Setting and sealing", "整定与铅封", "Réglage et scellement"),
    summary=Text(
        "Adjust the valve to its cold set pressure, record where it opens, and seal it. On air or gas, "
        "the valve must first have passed its shell test.",
        "将阀门调至冷态试验差压力，记录开启压力并加铅封。用空气或气体整定前，阀门须已通过壳体强度试验。",
        "Réglez la soupape, relevez son début d’ouverture et scellez-la. À l’air ou au gaz, elle doit "
        "d’abord avoir réussi l’épreuve du corps.",
    ),
    clauses=("5.5", "8.3"),
    reading=Opening,
    parameters=Parameters,
    reduce=reduce,
    values={
        "cold_set_pressure": Output(COLD_SET_PRESSURE.label, "bar", 4),
        "set_deviation": opening.SET_DEVIATION,
    },
    points={
        "test": opening.TEST_NUMBER,
        "opening_pressure": Output(opening.OPENING_PRESSURE.label, "bar", 4),
        "deviation": opening.DEVIATION,
    },
    interpretations=[_TOLERANCE_BORROWED],
)
