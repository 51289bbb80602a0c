from collections.abc import Mapping
from typing import Any

from lims.readings.parameters import stated
from lims.standards.fields import Field


def statements(fields: Mapping[str, Field], given: Mapping[str, str]) -> list[dict[str, Any]]:
    """Typed figures with their labels and units, in every language and in the order of their declaration."""
    return [
        {"name": name, "label": field.label.as_record(), "value": stated(field, given[name]).as_record()}
        for name, field in fields.items()
        if name in given
    ]
