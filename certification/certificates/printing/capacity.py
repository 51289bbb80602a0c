"""What a capacity certificate says of its range."""

from dataclasses import dataclass
from typing import Any

from certification.certificates.content import Content, Words
from certification.certificates.printing import phrases as say
from certification.certificates.printing.grids import Grid, grid
from certification.certificates.printing.particulars import Fact, facts
from lims.standards import safety_valve
from lims.standards.iso4126.kd import KD, KDR, TESTED_OVERPRESSURE
from lims.standards.iso4126.media import label_of
from lims.standards.iso4126.scope import Scope
from lims.standards.limits import trimmed
from lims.standards.text import Text

_SIZES_A_TABLE = 10
_DESIGN = ("loading", "fluid_class", "blowdown", "min_temperature", "max_temperature")


@dataclass(frozen=True)
class Capacities:
    title: Words
    unit: str
    sizes: list[Text]
    rows: list[tuple[Text, list[int | None]]]


@dataclass(frozen=True)
class Range:
    coefficients: list[Fact]
    facts: list[Fact]
    sizes: Grid | None
    springs: Grid | None
    capacities: list[Capacities]


def certified_range(content: Content) -> Range:
    scope, table = Scope.from_record(content["scope"]), content["capacities"]
    coefficients = [
        (KDR.label, Text.figure(f"{scope.kdr:.3f}")),
        (KD.label, _kd(content, scope)),
        (TESTED_OVERPRESSURE.label, Text.figure(f"{trimmed(scope.overpressure)} %")),
        (say.SET_PRESSURES, Text.same("{low} – {high} bar").format(low=scope.set_min, high=scope.set_max)),
    ]
    about: list[Any] = [
        (say.FLOW_FLUID, label_of(scope.test_fluid)),
        (say.OPERATING_FLUID, label_of(scope.operating_fluid) if scope.operating_fluid else say.NOT_MADE),
        *((Text(**each["label"]), each["value"]) for each in content["declared"] if each["name"] in _DESIGN),
    ]
    capacities = [
        Capacities(
            fluid["title"],
            fluid["unit"],
            [_figure(size) for size in table["sizes"][start : start + _SIZES_A_TABLE]],
            [(_figure(pressure), row[start : start + _SIZES_A_TABLE]) for pressure, row in fluid["rows"]],
        )
        for fluid in table["fluids"]
        for start in range(0, len(table["sizes"]), _SIZES_A_TABLE)
    ]
    return Range(coefficients, facts(about), _sizes(scope), _springs(scope), capacities)


def _kd(content: Content, scope: Scope) -> Text:
    """With its uncertainty, where the combined result has one."""
    combined = (record["values"].get("kd", {}) for record in content["combined"])
    stated = (each["stated"] for each in combined if each.get("value") == scope.kd and "stated" in each)
    return Text.figure(next(stated, f"{scope.kd:.4f}"))


def _sizes(scope: Scope) -> Grid | None:
    columns = [
        (safety_valve.SIZE.label, ""),
        (safety_valve.OUTLET_SIZE.label, ""),
        (safety_valve.FLOW_DIAMETER.label, "mm"),
        (safety_valve.FLOW_AREA.label, "mm2"),
        (safety_valve.LIFT.label, "mm"),
        (say.FLOW_TESTED_AT, "bar"),
    ]
    rows = []
    for size in scope.sizes:
        declared = map(_figure, (size.size, size.outlet_size, size.diameter))
        figures = [*declared, _figure(size.area, 4), _figure(size.lift)]
        tested = [trimmed(cell.set_pressure) for cell in scope.flow_tests if cell.size == size.size]
        rows.append([*figures, Text.figure(" · ".join(tested) or "—")])
    return _grid(columns, rows)


def _springs(scope: Scope) -> Grid | None:
    columns = [
        (safety_valve.SPRING.label, ""),
        (Text.same("DN"), ""),
        (safety_valve.SET_MIN.label, "bar"),
        (safety_valve.SET_MAX.label, "bar"),
    ]
    rows = [
        [
            Text.same(each.spring),
            _figure(each.size) if each.size else say.EVERY_SIZE,
            _figure(each.set_min),
            _figure(each.set_max),
        ]
        for each in scope.springs
    ]
    return _grid(columns, rows)


def _grid(columns: list[tuple[Text, str]], rows: list[Any]) -> Grid | None:
    return grid({"columns": [{"label": label, "unit": unit} for label, unit in columns], "rows": rows})


def _figure(value: float, digits: int = 6) -> Text:
    return Text.figure(trimmed(value, digits))
