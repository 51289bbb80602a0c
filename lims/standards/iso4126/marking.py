"""What is marked on a valve's body and on its plate (clause 8)."""

from lims.standards import safety_valve
from lims.standards.errors import Problem
from lims.standards.iso4126 import refusals
from lims.standards.iso4126.coverage import covers
from lims.standards.iso4126.kd import KDR
from lims.standards.iso4126.media import label_of
from lims.standards.iso4126.scope import Scope
from lims.standards.iso4126.wording import named
from lims.standards.limits import trimmed
from lims.standards.safety_valve import SET_PRESSURE, SafetySample, SafetyValve
from lims.standards.text import Text

_MAKER = Text("Manufacturer", "制造商", "Fabricant")
_TYPE = Text("Type", "型号", "Type")
_STANDARD = Text("Standard", "标准", "Norme")
_INLET = Text("Inlet", "进口", "Entrée")
_TEMPERATURES = Text("Service temperature", "工作温度", "Température de service")
_RANGE = Text("{low} to {high} °C", "{low}～{high} °C", "{low} à {high} °C")
_FLUID = Text("Reference fluid", "基准介质", "Fluide de référence")
_DIRECTION = Text("Flow direction", "流向", "Sens d’écoulement")
_MISSING = Text("The marking needs “{figure}”.", "标志须有“{figure}”。", "Le marquage exige « {figure} ».")


def marking(
    valve: SafetyValve, sample: SafetySample, scope: Scope, *, maker: str, type_reference: str
) -> list[tuple[Text, Text]]:
    """Labels and values. Raises `InputError` for a missing figure, or a valve that `scope` does not cover."""
    problems = refusals.undeclared(valve, "body_material", "min_temperature", "max_temperature")
    for name, label, given in (("maker", _MAKER, maker), ("type_reference", _TYPE, type_reference)):
        if not given.strip():
            problems.append(Problem(_MISSING.format(figure=label), parameter=name))
    if sample.set_pressure is None:
        problems.append(Problem(_MISSING.format(figure=SET_PRESSURE.label), parameter="set_pressure"))
    elif reason := covers(scope, valve, sample):
        problems.append(Problem(reason))
    refusals.refuse(problems)

    size = scope.range.size_of(sample.size)
    assert size and sample.set_pressure and valve.body_material
    assert valve.min_temperature is not None and valve.max_temperature is not None
    marks = [
        (_MAKER, Text.same(maker)),
        (_TYPE, Text.same(type_reference)),
        (_STANDARD, Text.same(scope.edition)),
        (_INLET, named(size.size)),
        (safety_valve.BODY_MATERIAL.label, Text.same(valve.body_material)),
        (_TEMPERATURES, _RANGE.format(low=valve.min_temperature, high=valve.max_temperature)),
        (SET_PRESSURE.label, _amount(sample.set_pressure, "bar")),
        (KDR.label, Text.figure(f"{scope.kdr:.3f}")),
        (_FLUID, label_of(scope.test_fluid)),
        (safety_valve.FLOW_AREA.label, _amount(size.area, "mm²", 4)),
        (safety_valve.LIFT.label, _amount(size.lift, "mm")),
        (safety_valve.OVERPRESSURE.label, _amount(scope.overpressure, "%")),
    ]
    # Ends that are not declared to differ may be alike, and an arrow too many does no harm.
    if size.size == size.outlet_size or None in (valve.pn, valve.outlet_pn) or valve.pn == valve.outlet_pn:
        marks.append((_DIRECTION, Text.same("→")))
    return marks


def _amount(value: float, unit: str, digits: int = 6) -> Text:
    return Text.figure(f"{trimmed(value, digits)} {unit}")
