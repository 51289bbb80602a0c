"""Points from a grid, pasted text or a file, read like any other table."""

from collections.abc import Sequence
from dataclasses import asdict, field, make_dataclass, replace
from functools import cache
from typing import Annotated, Any

from instruments.models.instrument import Specified
from instruments.units import conversion, known_unit
from lims.readings.choices import NO_CHOICES, Choices
from lims.readings.intake import observe_table
from lims.readings.metrology.gauge import Point
from lims.readings.observed import Observed
from lims.readings.parameters.tabular import observed_rows, rows_text
from lims.readings.units.scales import Datum
from lims.standards.errors import InputError, Problem
from lims.standards.fields import Number, Quantity, Rows, fields_of
from lims.standards.text import Text

_REFERENCE = Number(
    Text("Reference", "标准值", "Référence"),
    Quantity.FACTOR,
    aliases=("ref", "standard", "applied", "true", "参考值", "标准器示值", "étalon"),
)
_INDICATED = Number(
    Text("Indicated", "示值", "Indication"),
    Quantity.FACTOR,
    aliases=("displayed", "uut", "dut", "被检示值", "被校示值", "仪表示值", "indiquée"),
)
_UNCERTAINTY = Number(
    Text("Expanded uncertainty", "扩展不确定度", "Incertitude élargie"),
    Quantity.FACTOR,
    aliases=("u", "不确定度", "incertitude"),
)
_K = Number(
    Text("k (2 if empty)", "k（不填为 2）", "k (2 si vide)"),
    Quantity.FACTOR,
    aliases=("coverage factor", "包含因子", "facteur d'élargissement"),
)
_UNLIKE = Text(
    "{unit} cannot be converted to the instrument's {own}.",
    "{unit} 无法换算为仪器的单位 {own}。",
    "{unit} ne peut pas être converti dans l’unité de l’instrument, {own}.",
)
_DIFFERENCES = {
    Quantity.GAUGE_PRESSURE: Quantity.PRESSURE_DIFFERENCE,
    Quantity.FLUID_PRESSURE: Quantity.PRESSURE_DIFFERENCE,
    Quantity.TEMPERATURE: Quantity.TEMPERATURE_DIFFERENCE,
}
_IN_UNIT = ("reference", "indicated", "uncertainty")
_PREFIX = "Point:"


class PointTable:
    """A table of points, in the unit of an instrument or of an entry that is being corrected."""

    def __init__(self, name: str, measures: str, rated: Specified) -> None:
        self.name, self.measures, self.unit = name, measures, rated.unit
        quantity, symbol = Quantity.FACTOR, ""
        if known := known_unit(measures, rated.unit):
            quantity = Quantity.FLUID_PRESSURE if known[1].datum is Datum.ABSOLUTE else known[0]
            symbol = known[1].scale.symbol
        self.symbol = symbol
        self.rows = Rows(Text.same(name), _row_class(quantity, symbol), name=name, required=False)
        self.columns = fields_of(self.rows.row)

    def text(self, points: Sequence[Point]) -> str:
        cells = [{name: f"{figure:.13g}" for name, figure in asdict(point).items()} for point in points]
        return rows_text(self.rows, dict.fromkeys(_IN_UNIT, self.symbol), cells)

    def read(self, source: str | bytes, file_name: str = "", choices: Choices = NO_CHOICES) -> list[Point]:
        try:
            if isinstance(source, str) and choices == NO_CHOICES:
                return self._points(observed_rows(self.rows, source))
            return self._points(observe_table(self.columns, source, file_name, choices))
        except InputError as error:
            raise InputError(*(replace(each, parameter=self.name) for each in error.problems)) from None

    def _points(self, observed: Observed) -> list[Point]:
        columns: dict[str, list[float | None]] = {}
        for name, unit in observed.units.items():
            into = conversion(self.measures, unit or self.unit, self.unit)
            if into is None:
                raise InputError(Problem(_UNLIKE.format(unit=unit, own=self.unit), column=name))
            convert = into.difference if name == "uncertainty" else into.value
            columns[name] = [convert(float(row[name])) if row[name] else None for row in observed.rows]
        return [
            Point(**{name: figure for name, figure in zip(columns, row, strict=True) if figure is not None})
            for row in zip(*columns.values(), strict=True)
        ]


@cache
def _row_class(quantity: Quantity, symbol: str) -> type:
    difference = _DIFFERENCES.get(quantity, quantity)
    columns: list[Any] = [
        ("reference", Annotated[float, replace(_REFERENCE, quantity=quantity, unit=symbol)]),
        ("indicated", Annotated[float, replace(_INDICATED, quantity=quantity, unit=symbol)]),
        (
            "uncertainty",
            Annotated[float, replace(_UNCERTAINTY, quantity=difference, unit=symbol)],
            field(default=0),
        ),
        ("k", Annotated[float, _K], field(default=2)),
    ]
    row = make_dataclass(f"{_PREFIX}{quantity}:{symbol}", columns, frozen=True, kw_only=True)
    row.__module__ = __name__
    return row


def __getattr__(name: str) -> type:
    """A grid names the class of its rows when it sends a paste or a file, and any process must find it."""
    if not name.startswith(_PREFIX):
        raise AttributeError(name)
    quantity, symbol = name.removeprefix(_PREFIX).split(":")
    return _row_class(Quantity(quantity), symbol)
