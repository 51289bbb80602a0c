"""US customary figures beside those that are stated in words: declared data, and advice on set points."""

import re
from collections.abc import Mapping
from typing import Any

from lims.readings.customary.conversions import Conversion, conversion_of
from lims.readings.parameters.tabular import observed_rows
from lims.readings.units.names import read_unit
from lims.standards.checks import typeset
from lims.standards.fields import Field, Number, Quantity, Rows, fields_of
from lims.standards.limits import trimmed
from lims.standards.text import Text

_DIGITS = 4
_FIGURE = r"-?\d+(?:[.,]\d+)?"
_AMOUNT = re.compile(rf"({_FIGURE}) (\S+)( abs| g)?")
# Advice gives no flow coefficient and no difference of temperature, which these units could also be.
_ADVISED = re.compile(
    rf"(?<![\d.])(?P<figures>{_FIGURE}(?:(?:, |、| ; | to | à |～){_FIGURE})*)"
    r" (?P<unit>[kM]Pa|bar|N?m³/h|kg/h|°C)(?P<datum> abs)?"
)


def with_customary_advice(line: str, language: str) -> str:
    """`Set 40, 65 kPa.` becomes `Set 40, 65 kPa [5.802, 9.427 psi].`"""

    def both(found: re.Match[str]) -> str:
        if not (convert := conversion_of(found["unit"])):
            return found[0]
        figures = re.sub(_FIGURE, lambda each: getattr(_figure(convert, each[0]), language), found["figures"])
        return f"{found[0]} [{figures} {convert.unit}{found['datum'] or ''}]"

    return _ADVISED.sub(both, line)


def customary_statement(field: Field, text: str, statement: Mapping[str, Any]) -> dict[str, Any]:
    """What a page adds to one of `statements`: a `customary` value, or a table with more columns."""
    if isinstance(field, Rows):
        return {"table": _table(field, text, statement["table"])}
    found = _AMOUNT.fullmatch(statement["value"]["en"])
    if not found or not (convert := _conversion(field, found[2])):
        return {}
    amount = Text.same("{figure} {unit}").format(
        figure=_figure(convert, found[1]), unit=typeset(convert.unit)
    )
    return {"customary": Text.same("{amount}{datum}").format(amount=amount, datum=found[3] or "")}


def _table(field: Rows, text: str, table: Mapping[str, Any]) -> dict[str, Any]:
    observed = observed_rows(field, text)
    stated = [column for name, column in fields_of(field.row).items() if name in observed.units]
    heads: list[dict[str, Any]] = []
    rows: list[list[Any]] = [[] for _row in observed.rows]
    for place, column in enumerate(stated):
        spelling = observed.units[column.name]
        unit = read_unit(column, spelling).scale.symbol if isinstance(column, Number) and spelling else ""
        convert = _conversion(column, unit)
        heads += [table["columns"][place], *([{"label": "", "unit": convert.unit}] if convert else [])]
        for row, shown, written in zip(rows, table["rows"], observed.rows, strict=True):
            cell = written[column.name]
            row += [shown[place], *([cell and _figure(convert, cell)] if convert else [])]
    return {"columns": heads, "rows": rows}


def _conversion(field: Field, unit: str) -> Conversion | None:
    if not isinstance(field, Number):
        return None
    if field.quantity is Quantity.TEMPERATURE_DIFFERENCE:
        return conversion_of("K") if unit in ("K", "°C") else None
    if field.quantity is Quantity.TEMPERATURE and unit == "K":
        return None
    return conversion_of(unit, "kv" if field.quantity is Quantity.FLOW_COEFFICIENT else "")


def _figure(convert: Conversion, written: str) -> Text:
    return Text.figure(trimmed(convert(float(written.replace(",", "."))), _DIGITS))
