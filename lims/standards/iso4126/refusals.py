"""What makes a plan impossible, as opposed to short of the standard."""

from collections.abc import Iterator, Sequence

from lims.standards.errors import InputError, Problem
from lims.standards.fields import fields_of
from lims.standards.iso4126.media import Fluid, medium_check
from lims.standards.iso4126.options import Cell, OperatingCell, Options
from lims.standards.iso4126.wording import message_of
from lims.standards.limits import at_most
from lims.standards.safety_valve import SafetyValve
from lims.standards.text import Text

_UNDECLARED = Text(
    "The valve type must declare “{figure}”.",
    "阀门型号须给出“{figure}”。",
    "Le type de soupape doit déclarer « {figure} ».",
)
_NO_SPRINGS = Text(
    "The valve type declares no spring for DN {size}.",
    "阀门型号未给出 DN {size} 的弹簧。",
    "Le type de soupape ne déclare aucun ressort pour le DN {size}.",
)
_NO_SIZE = Text("The range has no DN {size}.", "该系列没有 DN {size}。", "La gamme n’a pas de DN {size}.")
_NO_SPRING = Text(
    "DN {size} has no spring “{spring}”.",
    "DN {size} 没有弹簧“{spring}”。",
    "Le DN {size} n’a pas de ressort « {spring} ».",
)
_OUTSIDE_SPRING = Text(
    "Spring {spring} of DN {size} is for {low} to {high} bar, not {pressure} bar.",
    "DN {size} 的弹簧 {spring} 适用于 {low}～{high} bar，不含 {pressure} bar。",
    "Le ressort {spring} du DN {size} va de {low} à {high} bar, et non à {pressure} bar.",
)
_OUTSIDE_ALL = Text(
    "No spring of DN {size} can be set to {pressure} bar.",
    "DN {size} 没有可整定到 {pressure} bar 的弹簧。",
    "Aucun ressort du DN {size} ne peut être taré à {pressure} bar.",
)
_ABOVE_DESIGN = Text(
    "{pressure} bar is above the design pressure, {design} bar.",
    "{pressure} bar 高于设计压力 {design} bar。",
    "{pressure} bar dépasse la pression de calcul, {design} bar.",
)
_TWICE = Text(
    "DN {size} at {pressure} bar is listed twice.",
    "DN {size}、{pressure} bar 重复列出。",
    "Le DN {size} à {pressure} bar figure deux fois.",
)
_NEEDS_SOURCE = Text(
    "The body approves the test fluid with its source (6.1.4).",
    "试验介质及其来源须经独立机构批准（6.1.4）。",
    "L’organisme approuve le fluide d’essai avec sa provenance (6.1.4).",
)
_NEEDS_REASON = Text(
    "The body accepts a special case only with its reason.",
    "特殊情形须说明理由，方可由独立机构认可。",
    "L’organisme n’accepte un cas particulier qu’avec son motif.",
)
_NO_FLOW_TEST = Text(
    "A type test needs at least one flow test.",
    "型式试验至少须有一次排量试验。",
    "Un essai de type demande au moins un essai de débit.",
)


def refuse(problems: Sequence[Problem]) -> None:
    if problems:
        raise InputError(*problems)


def undeclared(valve: SafetyValve, *names: str) -> list[Problem]:
    fields = fields_of(SafetyValve)
    missing = (name for name in names if getattr(valve, name) in (None, ()))
    return [Problem(_UNDECLARED.format(figure=fields[name].label), parameter=name) for name in missing]


def of_range(valve: SafetyValve) -> list[Problem]:
    """What a type test needs to know about the range."""
    by_class = () if valve.fluid_class == "liquid" else ("blowdown",)
    bare = [each.size for each in valve.sizes if valve.springs and not valve.springs_of(each.size)]
    return [
        *undeclared(valve, "fluid_class", *by_class, "overpressure", "sizes", "springs"),
        *(Problem(_NO_SPRINGS.format(size=size), parameter="springs") for size in bare),
    ]


def setting_fault(valve: SafetyValve, size: float, spring: str | None, pressure: float) -> Text | None:
    """Why the range has no valve of this size at this set pressure."""
    if valve.size_of(size) is None:
        return _NO_SIZE.format(size=size)
    if valve.design_pressure and not at_most(pressure, valve.design_pressure):
        return _ABOVE_DESIGN.format(pressure=pressure, design=valve.design_pressure)
    springs = [each for each in valve.springs_of(size) if spring in (None, each.spring)]
    if not valve.springs or any(each.takes(pressure) for each in springs):
        return None
    if spring is None:
        return _OUTSIDE_ALL.format(size=size, pressure=pressure)
    if not springs:
        return _NO_SPRING.format(size=size, spring=spring)
    low, high = springs[0].set_min, springs[0].set_max
    return _OUTSIDE_SPRING.format(spring=spring, size=size, low=low, high=high, pressure=pressure)


def of_options(valve: SafetyValve, options: Options) -> list[Problem]:
    """`options` are complete."""
    problems = [*_of_cells(valve, options.operating, "operating"), *_of_cells(valve, options.flow, "flow")]
    if not options.flow:
        problems.append(Problem(_NO_FLOW_TEST, parameter="flow"))
    assert options.fluid and options.flow_fluid
    checks = {"fluid": medium_check("operating", valve.fluid_class, options.fluid)}
    if options.flow_fluid != options.fluid:
        checks["flow_fluid"] = medium_check("flow", valve.fluid_class, options.flow_fluid)
    problems += [
        Problem(message_of(check), parameter=name) for name, (check,) in checks.items() if not check.met
    ]
    try:
        Fluid(
            medium=options.flow_fluid,
            molar_mass=options.molar_mass,
            kappa=options.kappa,
            z=options.z,
            density=options.density,
        )
    except InputError as error:
        problems += error.problems
    if not options.fluid_source:
        problems.append(Problem(_NEEDS_SOURCE, parameter="fluid_source"))
    if (options.special_design or options.too_large) and not options.justification:
        problems.append(Problem(_NEEDS_REASON, parameter="justification"))
    return problems


def _of_cells(valve: SafetyValve, cells: Sequence[Cell], option: str) -> Iterator[Problem]:
    seen = set()
    for cell in cells:
        spring = cell.spring if isinstance(cell, OperatingCell) else None
        if fault := setting_fault(valve, cell.size, spring, cell.set_pressure):
            yield Problem(fault, parameter=option)
        elif (cell.size, cell.set_pressure) in seen:
            yield Problem(_TWICE.format(size=cell.size, pressure=cell.set_pressure), parameter=option)
        seen.add((cell.size, cell.set_pressure))
