import re
from contextlib import suppress
from typing import Any

from django import forms
from django.core import signing
from django.urls import reverse
from django.utils.translation import gettext

from lims.readings.parameters.tabular import observed_rows, rows_text
from lims.standards.checks import typeset
from lims.standards.errors import InputError, Problem
from lims.standards.fields import Rows, fields_of
from lims.web.grid import Grid
from lims.web.own_units import in_own_order

# A page names the class of its rows, and only a name that the server gave out is imported.
ROW_SIGNER = signing.Signer(salt="rows")
_BARE_NUMBER = re.compile(r"[-+]?[\d\s.,]+(?:[eE][-+]?\d+)?")


class Day(forms.DateInput):
    input_type = "date"


class Amount(forms.MultiWidget):
    """A number beside a choice of units, giving text such as `40 mm`. A unit that is typed wins."""

    use_fieldset = False

    def __init__(self, units: list[str]) -> None:
        self.units, self.offered = units, in_own_order(units)
        picker = forms.Select(
            {"aria-label": gettext("Unit")}, [(unit, typeset(unit)) for unit in self.offered]
        )
        super().__init__({"": forms.TextInput({"autocomplete": "off"}), "unit": picker})

    def id_for_label(self, id_: str) -> str:
        return f"{id_}_0"

    def decompress(self, value: str | None) -> list[str]:
        number, _, unit = (value or "").partition(" ")
        if unit in self.units:
            return [number, unit]
        # A bare figure that is already there is in the field's own unit, whoever reads it.
        return [value, self.units[0]] if value else ["", self.offered[0]]

    def value_from_datadict(self, data: Any, files: Any, name: str) -> Any:
        number, unit = data.get(name, "").strip(), data.get(f"{name}_unit", "")
        return f"{number} {unit}".strip() if _BARE_NUMBER.fullmatch(number) else number


class Curve(forms.Textarea):
    """Typed or pasted, or filled in from a file."""

    template_name = "web/curve_widget.html"

    def __init__(self) -> None:
        super().__init__({"rows": 2})


class Table(forms.Widget):
    """A grid for a `Rows` field, giving the table as text. A program may post that text in its place."""

    template_name = "web/table_widget.html"
    use_fieldset = True

    def __init__(self, field: Rows) -> None:
        super().__init__()
        self.field = field
        self.problems: list[Problem] = []
        self.posted: Grid | None = None

    def value_from_datadict(self, data: Any, files: Any, name: str) -> str:
        if name in data:
            return data[name]
        self.posted = self._grid(name)
        self.posted.take(data)
        return rows_text(self.field, self.posted.units, self.posted.rows)

    def get_context(self, name: str, value: Any, attrs: Any) -> dict[str, Any]:
        grid = self.posted or self._grid(name)
        if not self.posted:
            with suppress(InputError):
                observed = observed_rows(self.field, value or "")
                grid.units, grid.rows = observed.units, [*observed.rows, *[{}] * (1 if observed.rows else 3)]
        grid.problems = self.problems
        return {"grid": grid, "takes_file": True}

    def _grid(self, name: str) -> Grid:
        row = self.field.row
        signed = ROW_SIGNER.sign(f"{row.__module__}.{row.__name__}")
        return Grid(fields_of(row), reverse("rows-pasted", query={"row": signed}), f"{name}.")
