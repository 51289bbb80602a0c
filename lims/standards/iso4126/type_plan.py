"""The plan of a type test: one item for each cell of the matrix (6.2, 6.3)."""

from collections.abc import Sequence
from dataclasses import replace

from lims.standards.iso4126 import flow, operating, refusals
from lims.standards.iso4126.chart import chart
from lims.standards.iso4126.flow_plots import KD_AGAINST_LIFT
from lims.standards.iso4126.options import Cell, FlowCell, OperatingCell, Options
from lims.standards.iso4126.shortfalls import SPANNING, shortfalls
from lims.standards.iso4126.suggestion import SafetyBrief, completed
from lims.standards.programme import Item, Proposal, Sample
from lims.standards.safety_valve import SafetySample, SafetyValve, figures_for, typed
from lims.standards.text import Text

_OPERATING = Text(
    "Operating test, DN {size}, spring {spring} at {pressure} bar",
    "动作性能试验，DN {size}，弹簧 {spring}，{pressure} bar",
    "Essai de fonctionnement, DN {size}, ressort {spring} à {pressure} bar",
)
_FLOW = Text("Flow test", "排量试验", "Essai de débit")
_AT = Text(
    "{what}, DN {size} at {pressure} bar",
    "{what}，DN {size}，{pressure} bar",
    "{what}, DN {size} à {pressure} bar",
)
_NO_VALVE = Text(
    "The campaign has no valve of DN {size}, so its tests are not in the plan.",
    "本次试验没有 DN {size} 的样品，其试验未列入计划。",
    "La campagne n’a pas de soupape de DN {size} : ses essais manquent au plan.",
)
_NOT_THAT_VALVE = Text(
    "The campaign has no valve “{valve}” of DN {size}, so its tests are not in the plan.",
    "本次试验没有 DN {size} 的样品“{valve}”，其试验未列入计划。",
    "La campagne n’a pas de soupape « {valve} » de DN {size} : ses essais manquent au plan.",
)
_FLUID_UNITS = {"molar_mass": "kg/kmol", "kappa": "", "z": "", "density": "kg/m3"}


def propose(brief: SafetyBrief) -> Proposal:
    valve = brief.valve
    refusals.refuse(refusals.of_range(valve))
    options = completed(brief)
    refusals.refuse(refusals.of_options(valve, options))

    items: dict[Cell, Item] = {}
    without_valve = []
    matrix: tuple[Sequence[Cell], ...] = (options.operating, options.flow)
    for cells in matrix:
        for cell in sorted(cells, key=lambda cell: (cell.size, cell.set_pressure)):
            if sample := _sample_for(cell, brief):
                items[cell] = replace(_item(cell, valve, options), sample=sample.number)
            elif cell.valve:
                without_valve.append(_NOT_THAT_VALVE.format(valve=cell.valve, size=cell.size))
            else:
                without_valve.append(_NO_VALVE.format(size=cell.size))
    # The last cell of a size has its highest pressure, where the flow is measured best.
    highest = {cell.size: cell for cell in items if isinstance(cell, FlowCell)}
    return Proposal(
        items=list(items.values()),
        extras=[_curve_item(cell, items[cell]) for cell in highest.values()],
        shortfalls=[*dict.fromkeys(without_valve), *shortfalls(valve, options)],
        chart=chart(valve, options, {cell: item.key for cell, item in items.items()}),
        interpretations=[SPANNING],
    )


def _sample_for(cell: Cell, brief: SafetyBrief) -> Sample | None:
    """The valve named; else one that came with the spring or the setting; else the first of the size."""
    of_size = [each for each in brief.samples if each.declared and each.declared.size == cell.size]
    if cell.valve:
        return next((each for each in of_size if cell.valve in (each.number, each.serial)), None)
    springs = [each.spring for each in brief.valve.springs_of(cell.size) if each.takes(cell.set_pressure)]
    fitted = [cell.spring] if isinstance(cell, OperatingCell) else springs
    return max(
        of_size,
        key=lambda each: (each.declared.spring in fitted, each.declared.set_pressure == cell.set_pressure),
        default=None,
    )


def _key(kind: str, cell: Cell) -> str:
    return f"{kind}-{cell.size:g}-{typed(cell.set_pressure)}".replace(".", "_")


def _item(cell: Cell, valve: SafetyValve, options: Options) -> Item:
    assert options.fluid and options.flow_fluid
    figures = figures_for(valve, SafetySample(size=cell.size))
    given = {"size": figures["size"], "set_pressure": typed(cell.set_pressure, "bar"), "type_test": "yes"}
    if isinstance(cell, OperatingCell):
        return Item(
            key=_key("operating", cell),
            title=_OPERATING.format(size=cell.size, spring=cell.spring, pressure=cell.set_pressure),
            clause="6.2",
            test=_key("operating", cell),
            method=operating.DECLARATION.name,
            parameters=given
            | {"flow_diameter": figures["flow_diameter"], "spring": cell.spring, "medium": options.fluid},
            waived_by="body",
        )
    given |= {
        name: typed(value, unit) for name, unit in _FLUID_UNITS.items() if (value := getattr(options, name))
    }
    given |= {"flow_area": figures["flow_area"], "medium": options.flow_fluid, "lift_varied": "no"}
    return Item(
        key=_key("flow", cell),
        title=_AT.format(what=_FLOW, size=cell.size, pressure=cell.set_pressure),
        clause="6.3",
        test=_key("flow", cell),
        method=flow.DECLARATION.name,
        parameters=given,
        waived_by="nobody",
    )


def _curve_item(cell: FlowCell, item: Item) -> Item:
    return replace(
        item,
        key=_key("curve", cell),
        test=_key("curve", cell),
        title=_AT.format(what=KD_AGAINST_LIFT, size=cell.size, pressure=cell.set_pressure),
        clause="6.3.3",
        parameters={**item.parameters, "lift_varied": "yes"},
    )
