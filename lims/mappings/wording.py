"""The choices that read a file, in the reader's language."""

from collections import defaultdict
from collections.abc import Mapping
from functools import cache
from statistics import mode
from typing import Any

from django.utils.translation import gettext as _

from lims.readings.batches.serials import SERIAL
from lims.readings.choices import OFFERED
from lims.readings.columns import accepted_columns
from lims.standards import registry
from lims.standards.checks import typeset
from lims.standards.text import Text, headed


def in_words(choices: Mapping[str, Any], method: str = "") -> list[str]:
    """A line for each column and each setting of a stored record."""
    headers, units = choices.get("columns", {}), choices.get("units", {})
    lines = []
    for name in headers | units:
        test, _dot, column = name.rpartition(".")  # a workbook's columns begin with their test
        label = f"{test} {_column_labels(method).get(column, column)}".strip()
        if name in units:
            label += f" [{typeset(units[name])}]"
        if name in headers:
            label = f"{label} ← {headers[name]}" if headers[name] else headed(label, _("left out"))
        lines.append(label)
    return lines + [
        headed(label, dict(options_for(name)).get(choices[name], choices[name]))
        for name, label in setting_labels().items()
        if name in choices
    ]


def options_for(setting: str) -> list[tuple[str, str]]:
    """Empty where the file decides what there is to choose from."""
    return [(value, _option_labels().get(value, value)) for value in OFFERED.get(setting, ())]


def setting_labels() -> dict[str, str]:
    return {
        "sheet": _("Sheet"),
        "header_row": _("Header row"),
        "datum": _("Unmarked pressures"),
        "decimal_mark": _("Decimal mark"),
        "date_order": _("Dates"),
        "encoding": _("Encoding"),
    }


def _option_labels() -> dict[str, str]:
    return {
        "gauge": _("gauge"),
        "absolute": _("absolute"),
        ".": _("point (1.25)"),
        ",": _("comma (1,25)"),
        "dmy": _("day, month, year"),
        "mdy": _("month, day, year"),
        "ymd": _("year, month, day"),
    }


@cache
def _column_labels(method: str) -> dict[str, Text]:
    """A mapping serves any method, so without one a column is called what most of them call it."""
    labels = defaultdict(list, {SERIAL.name: [SERIAL.label]})
    for each in [registry.method(method)] if method else registry.methods():
        for name, column in accepted_columns(each).items():
            labels[name].append(column.label)
    return {name: mode(found) for name, found in labels.items()}
