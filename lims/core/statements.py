from collections.abc import Mapping
from typing import Any

from lims.readings.parameters.stating import stated, stated_table
from lims.standards.fields import Field, Rows
from lims.standards.record import plain


def statements(fields: Mapping[str, Field], given: Mapping[str, str]) -> list[dict[str, Any]]:
    """Typed figures with their labels and units, in every language and in the order of their declaration."""
    return [_statement(name, field, given[name]) for name, field in fields.items() if name in given]


def _statement(name: str, field: Field, text: str) -> dict[str, Any]:
    found = {"name": name, "label": field.label, "value": stated(field, text)}
    if isinstance(field, Rows):
        headers, rows = stated_table(field, text)
        return plain(
            found | {"table": {"columns": [{"label": each, "unit": ""} for each in headers], "rows": rows}}
        )
    return plain(found)
