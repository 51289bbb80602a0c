import re
from typing import Any

from django import forms

from lims.standards.checks import typeset

_BARE_NUMBER = re.compile(r"[-+]?[\d\s.,]+(?:[eE][-+]?\d+)?")


class Day(forms.DateInput):
    input_type = "date"


class Amount(forms.MultiWidget):
    """A number beside a choice of units, giving text such as `40 mm`. A unit that is typed wins."""

    use_fieldset = False

    def __init__(self, units: list[str]) -> None:
        self.units = units
        picker = forms.Select({"aria-label": "Unit"}, [(unit, typeset(unit)) for unit in units])
        super().__init__({"": forms.TextInput({"autocomplete": "off"}), "unit": picker})

    def id_for_label(self, id_: str) -> str:
        return f"{id_}_0"

    def decompress(self, value: str | None) -> list[str]:
        number, _, unit = (value or "").partition(" ")
        return [number, unit] if unit in self.units else [value or "", self.units[0]]

    def value_from_datadict(self, data: Any, files: Any, name: str) -> Any:
        number, unit = data.get(name, "").strip(), data.get(f"{name}_unit", "")
        return f"{number} {unit}".strip() if _BARE_NUMBER.fullmatch(number) else number
