"""A result as JSON that stands on its own, with labels, units and texts in every language.

The database stores this form. `localised` turns it into what the command line and the API print.
"""

import dataclasses
import math
from collections.abc import Mapping, Sequence
from typing import Any

from lims.standards.checks import Check, verdict_of
from lims.standards.limits import significant
from lims.standards.method import Declaration, Output, Reported, Result
from lims.standards.text import Text


def as_record(declaration: Declaration, result: Result, notes: Sequence[Text] = ()) -> dict[str, Any]:
    """`notes` are the reader's assumptions, such as a barometer that was not given."""
    columns = {
        name: output
        for name, output in declaration.points.items()
        if any(point.get(name) is not None for point in result.points)
    }
    record = {
        "method": declaration.name,
        "version": declaration.version,
        "standard": declaration.standard.edition,
        "title": declaration.title,
        "verdict": verdict_of(result.checks).value,
        "values": {
            name: _value(value, declaration.values[name], result.checks) | {"position": position}
            for position, (name, value) in enumerate(result.values.items())
        },
        "checks": [check.as_record() for check in result.checks if check.is_requirement or not check.met],
        "conditions_met": [
            check.as_record() for check in result.checks if check.met and not check.is_requirement
        ],
        "points": [
            {name: cell.value if isinstance(cell, Reported) else cell for name, cell in point.items()}
            for point in result.points
        ],
        "table": {
            "columns": [{"name": name, "label": o.label, "unit": o.unit} for name, o in columns.items()],
            "rows": [
                [_shown(point.get(name), output, result.checks) for name, output in columns.items()]
                for point in result.points
            ],
        },
        "plots": result.plots,
        "interpretations": result.interpretations,
        "notes": [*notes, *result.notes],
    }
    return plain(record)


def ordered_values(record: Mapping[str, Any]) -> dict[str, dict[str, Any]]:
    """A record's values in the method's order, which PostgreSQL does not keep."""
    return dict(sorted(record["values"].items(), key=lambda item: item[1]["position"]))


def plain(thing: Any) -> Any:
    """Dataclasses and tuples as JSON, which has no NaN."""
    if isinstance(thing, str):
        return thing
    if isinstance(thing, Text):
        return thing.as_record()
    if dataclasses.is_dataclass(thing):
        return {field.name: plain(getattr(thing, field.name)) for field in dataclasses.fields(thing)}
    if isinstance(thing, dict):
        return {key: plain(value) for key, value in thing.items()}
    if isinstance(thing, list | tuple):
        return [plain(value) for value in thing]
    if isinstance(thing, float) and not math.isfinite(thing):
        return None
    return thing


def _value(value: float | Reported, output: Output, checks: Sequence[Check]) -> dict[str, Any]:
    return {
        "value": value.value if isinstance(value, Reported) else value,
        "unit": output.unit,
        "reported": _shown(value, output, checks),
        "label": output.label,
    }


def _shown(cell: float | Reported | str | Text | None, output: Output, checks: Sequence[Check]) -> str | Text:
    if cell is None:
        return ""
    if isinstance(cell, Reported):
        return cell.text
    if isinstance(cell, str | Text):
        return cell
    if isinstance(cell, int):
        return str(cell)
    # A figure that a check judged, or judged by, needs as many digits as that check shows.
    needed = [check.digits for check in checks if cell in (check.value, check.low, check.high)]
    return significant(cell, max([output.digits, *needed]))
