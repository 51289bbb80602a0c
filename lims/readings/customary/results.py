"""US customary figures beside those of a stored result."""

from typing import Any

from lims.readings.customary.conversions import TO_CV, conversion_of
from lims.standards.checks import Status, within
from lims.standards.text import Text


def with_customary(record: dict[str, Any]) -> dict[str, Any]:
    """A result that also has `customary` in each value and check that converts, and in its table."""
    return record | {
        "values": {name: value | _of_value(name, value) for name, value in record["values"].items()},
        "checks": [check | of_check(check) for check in record["checks"]],
        "conditions_met": [check | of_check(check) for check in record["conditions_met"]],
        "table": record["table"] | _of_table(record["table"]),
    }


def of_check(check: dict[str, Any]) -> dict[str, Any]:
    """Nothing where the bare figures would tell another story than the status, as in a guard band."""
    value, low, high = (check.get(key) for key in ("value", "low", "high"))
    # A check does not say whether its m3/h are a flow or a coefficient.
    convert = None if check["unit"] == "m3/h" else conversion_of(check["unit"])
    if not convert or value is None or (low is None and high is None):
        return {}
    low, high = (None if limit is None else convert(limit) for limit in (low, high))
    again = within("", Text.same(""), convert(value), convert.unit, low=low, high=high, otherwise=Status.FAIL)
    if again.met != (check["status"] == Status.PASS):
        return {}
    return {"customary": {"found": again.found, "limit": again.limit}}


def _of_value(name: str, value: dict[str, Any]) -> dict[str, Any]:
    convert = conversion_of(value["unit"], name)
    if convert and (stated := convert.restated(value.get("stated") or value["reported"])):
        return {"customary": {"stated": stated, "unit": convert.unit}}
    return {}


def _of_table(table: dict[str, Any]) -> dict[str, Any]:
    """Cv gets a column beside Kv. Any other column is replaced, if all its cells are figures."""
    rows = table.get("stated_rows") or table["rows"]
    columns = []
    for place, column in enumerate(table["columns"]):
        cells = [row[place] for row in rows]
        convert = conversion_of(column["unit"], column["name"])
        restated = [convert.restated(cell) for cell in cells] if convert else []
        converts = convert and all(new or not old for new, old in zip(restated, cells, strict=True))
        if not converts or convert is TO_CV:
            columns.append((column, cells))
        if convert and converts:
            head = {"label": "Cv", "unit": ""} if convert is TO_CV else {"unit": convert.unit}
            columns.append((column | head, restated))
    lines = zip(*(cells for _column, cells in columns), strict=True)
    return {"customary": {"columns": [column for column, _cells in columns], "rows": list(map(list, lines))}}
