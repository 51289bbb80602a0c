"""How far a certified coefficient may be carried to another fluid (9.1)."""

from lims.standards.errors import InputError, Problem
from lims.standards.iso4126 import refusals
from lims.standards.iso4126.capacity import Parameters
from lims.standards.iso4126.capacity_table import STEAM_EQUIVALENT
from lims.standards.iso4126.coverage import NO_SIZE, is_same
from lims.standards.iso4126.media import class_of, label_of
from lims.standards.iso4126.scope import Scope
from lims.standards.iso4126.theoretical import KPA_A_BAR
from lims.standards.limits import at_most
from lims.standards.physics import steam
from lims.standards.safety_valve import SafetyValve
from lims.standards.text import Text

_OTHER_PHASE = Text(
    "The coefficient was measured on {fluid}. It does not carry over between gases and liquids (9.1).",
    "排量系数以{fluid}测得，不能在气体与液体之间通用（9.1）。",
    "Le coefficient a été mesuré avec : {fluid}. Il ne passe pas d’un gaz à un liquide, ni l’inverse (9.1).",
)
_TOO_HOT = Text(
    "At {t} °C the fluid is above the {limit} °C that the valve is declared for.",
    "介质温度 {t} °C 高于阀门的最高使用温度 {limit} °C。",
    "À {t} °C, le fluide dépasse les {limit} °C déclarés pour la soupape.",
)


def certified_figures(scope: Scope, size: float) -> dict[str, str]:
    """As parameters of the capacity calculation."""
    if (certified := scope.range.size_of(size)) is None:
        raise InputError(Problem(NO_SIZE.format(size=size), parameter="size"))
    return {
        "kdr": repr(scope.kdr),
        "flow_area": f"{certified.area!r} mm2",
        "tested_overpressure": f"{scope.overpressure!r} %",
    }


def qualified(scope: Scope, size: float, duty: Parameters) -> list[Text]:
    """Notes on a capacity for this duty. Raises `InputError` if the certificate does not reach it."""
    problems, t1 = [], duty.t1
    if fault := refusals.setting_fault(scope.range, size, None, duty.set_pressure):
        problems.append(Problem(fault, parameter="set_pressure"))
    if (duty.behaves_as == "liquid") != (class_of(scope.test_fluid) == "liquid"):
        problems.append(Problem(_OTHER_PHASE.format(fluid=label_of(scope.test_fluid)), parameter="medium"))
    if t1 is None and duty.medium == "steam":
        t1 = steam.saturation_temperature(duty.relieving * KPA_A_BAR + duty.barometer)
    if t1 is not None and scope.max_temperature is not None and not at_most(t1, scope.max_temperature):
        problems.append(Problem(_TOO_HOT.format(t=round(t1, 1), limit=scope.max_temperature), parameter="t1"))
    refusals.refuse(problems)
    return [STEAM_EQUIVALENT] if duty.medium == "steam" and not scope.is_for_steam else []


def exceeds(scope: Scope, valve: SafetyValve) -> bool:
    """Whether a type declares a size or a spring that is not the certified one."""
    pairs = ((each, scope.range.size_of(each.size)) for each in valve.sizes)
    return not (set(valve.springs) <= set(scope.springs) and all(b and is_same(a, b) for a, b in pairs))
