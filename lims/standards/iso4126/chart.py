"""The matrix over the whole range: every size, by its springs and by the pressures of the flow tests."""

from collections.abc import Mapping, Sequence

from lims.standards.iso4126.options import Cell, Options
from lims.standards.limits import significant
from lims.standards.programme import Chart
from lims.standards.safety_valve import SafetyValve, Size
from lims.standards.text import Text

_CORNER = Text(
    "Size (inlet over flow area; flow area over outlet)",
    "规格（进口面积/流道面积；流道面积/出口面积）",
    "Dimension (entrée sur section d’écoulement ; section sur sortie)",
)
_SIZE = Text(
    "DN {size} × {outlet} ({inlet_ratio}; {outlet_ratio})",
    "DN {size} × {outlet}（{inlet_ratio}；{outlet_ratio}）",
    "DN {size} × {outlet} ({inlet_ratio} ; {outlet_ratio})",
)
_SPRING = Text("Spring for {low}–{high} bar", "弹簧 {low}～{high} bar", "Ressort de {low} à {high} bar")
_FLOW = Text("Flow at {pressure} bar", "排量 {pressure} bar", "Débit à {pressure} bar")


def chart(valve: SafetyValve, options: Options, keys: Mapping[Cell, str]) -> Chart:
    # Sizes often have springs of their own for the same pressures, so a column is a range, not a name.
    ranges = sorted({(spring.set_min, spring.set_max) for spring in valve.springs})
    pressures = sorted({cell.set_pressure for cell in options.flow})

    def cells_of(size: float) -> list[Sequence[str] | None]:
        springs = valve.springs_of(size)
        operating = [cell for cell in options.operating if cell.size == size and cell in keys]
        flow = [cell for cell in options.flow if cell.size == size and cell in keys]
        cells: list[Sequence[str] | None] = []
        for span in ranges:
            names = [spring.spring for spring in springs if (spring.set_min, spring.set_max) == span]
            cells.append([keys[cell] for cell in operating if cell.spring in names] if names else None)
        for pressure in pressures:
            exists = any(spring.takes(pressure) for spring in springs)
            cells.append([keys[cell] for cell in flow if cell.set_pressure == pressure] if exists else None)
        return cells

    return Chart(
        corner=_CORNER,
        columns=[
            *(_SPRING.format(low=low, high=high) for low, high in ranges),
            *(_FLOW.format(pressure=pressure) for pressure in pressures),
        ],
        rows=[
            (_heading(each), cells_of(each.size)) for each in sorted(valve.sizes, key=lambda each: each.size)
        ],
    )


def _heading(size: Size) -> Text:
    inlet, outlet = (Text.figure(significant(ratio)) for ratio in size.area_ratios)
    return _SIZE.format(size=size.size, outlet=size.outlet_size, inlet_ratio=inlet, outlet_ratio=outlet)
