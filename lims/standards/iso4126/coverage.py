"""Whether a certified range covers a valve."""

import math
from collections.abc import Iterator

from lims.standards.columns import STANDARD_BAROMETER
from lims.standards.iso4126.refusals import setting_fault
from lims.standards.iso4126.scope import Scope
from lims.standards.iso4126.theoretical import KPA_A_BAR, critical_ratio
from lims.standards.limits import at_least
from lims.standards.physics import gas, steam
from lims.standards.safety_valve import BLOWDOWN, FLUID_CLASS, LOADING, SafetySample, SafetyValve, Size
from lims.standards.text import Text

SAME = 1e-3  # a figure retyped in another unit, or an area for a diameter, is no change
CHANGED_SIZE = Text(
    "The flow area, lift or outlet of DN {size} is no longer the certified one.",
    "DN {size} 的流道面积、开启高度或出口尺寸与认证时不同。",
    "La section, la levée ou la sortie du DN {size} n’est plus celle qui a été certifiée.",
)
_CHANGED_DESIGN = Text(
    "“{figure}” differs from the certified design, which needs a whole new type test (6.2.3).",
    "“{figure}”与已认证的设计不同，须重新进行全部型式试验（6.2.3）。",
    "« {figure} » diffère du modèle certifié : il faut un nouvel essai de type complet (6.2.3).",
)
_LOWER_OVERPRESSURE = Text(
    "An overpressure of {given} % is below the tested {tested} %, and needs a new type test (6.5).",
    "超过压力 {given} % 低于试验时的 {tested} %，须重新进行型式试验（6.5）。",
    "Une surpression de {given} %, sous les {tested} % de l’essai, exige un nouvel essai de type (6.5).",
)
NO_SIZE = Text(
    "The certificate does not cover DN {size}.",
    "证书不包含 DN {size}。",
    "Le certificat ne couvre pas le DN {size}.",
)
_NO_PRESSURE = Text(
    "The valve has no set pressure.", "该阀门未登记整定压力。", "La soupape n’a pas de tarage."
)
_OUTSIDE = Text(
    "Outside the certified range. {why}", "超出认证范围。{why}", "Hors de la gamme certifiée. {why}"
)
_OTHER_SERVICE = Text(
    "The certificate is for “{certified}”, and does not cover “{service}” (6.2.1).",
    "证书适用于“{certified}”，不包含“{service}”（6.2.1）。",
    "Le certificat vise « {certified} » et ne couvre pas « {service} » (6.2.1).",
)
_BACK_PRESSURE = Text(
    "Against a back pressure of {back} bar the coefficient does not hold (7.3, 7.4).",
    "背压为 {back} bar 时该排量系数不适用（7.3、7.4）。",
    "Avec une contre-pression de {back} bar, le coefficient ne s’applique pas (7.3, 7.4).",
)


def covers(scope: Scope, valve: SafetyValve, sample: SafetySample) -> Text | None:
    """Why the certificate does not cover this valve of the type as it is now declared; None if it does."""
    if change := next(design_changes(scope, valve), None):
        return change
    certified, declared = scope.range.size_of(sample.size), valve.size_of(sample.size)
    if certified is None:
        return NO_SIZE.format(size=sample.size)
    if declared is None or not is_same(declared, certified):
        return CHANGED_SIZE.format(size=sample.size)
    if sample.set_pressure is None:
        return _NO_PRESSURE
    if fault := setting_fault(scope.range, sample.size, sample.spring, sample.set_pressure):
        return _OUTSIDE.format(why=fault)
    service = sample.service_medium or scope.fluid_class
    if (service == "liquid") != (scope.fluid_class == "liquid") or (
        service == "steam" and not scope.is_for_steam
    ):
        labels = FLUID_CLASS.options
        return _OTHER_SERVICE.format(certified=labels[scope.fluid_class].label, service=labels[service].label)
    if back := sample.back_pressure:
        atmosphere = STANDARD_BAROMETER / KPA_A_BAR
        ratio = (back + atmosphere) / (sample.set_pressure * (1 + scope.overpressure / 100) + atmosphere)
        kappa = steam.GAMMA if service == "steam" else gas.AIR.gamma
        if at_least(ratio, 1 if service == "liquid" else critical_ratio(kappa)):
            return _BACK_PRESSURE.format(back=back)
    return None


def design_changes(scope: Scope, valve: SafetyValve) -> Iterator[Text]:
    for name, field in (("loading", LOADING), ("fluid_class", FLUID_CLASS), ("blowdown", BLOWDOWN)):
        if getattr(valve, name) != getattr(scope, name):
            yield _CHANGED_DESIGN.format(figure=field.label)
    if valve.overpressure is not None and not at_least(valve.overpressure, scope.overpressure):
        yield _LOWER_OVERPRESSURE.format(given=valve.overpressure, tested=scope.overpressure)


def is_same(one: Size, other: Size) -> bool:
    pairs = ((one.area, other.area), (one.lift, other.lift), (one.outlet_size, other.outlet_size))
    return all(math.isclose(*pair, rel_tol=SAME) for pair in pairs)
