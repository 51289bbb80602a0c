"""The kinds of valve, and what is declared about a type and about one valve of each."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from lims.readings.parameters.given import read_parameters
from lims.standards.control_valve import ControlValve
from lims.standards.fields import Field, fields_of
from lims.standards.safety_valve import SafetySample, SafetyValve, figures_for


@dataclass(frozen=True)
class _AllAlike:
    """Nothing sets one valve of such a type apart."""


@dataclass(frozen=True)
class ValveKind:
    label: StrOrPromise
    valve: type
    sample: type = _AllAlike
    check_sample: Callable[[Any, Any], object] = lambda valve, sample: None  # raises `InputError`

    @property
    def valve_fields(self) -> dict[str, Field]:
        return fields_of(self.valve)

    @property
    def sample_fields(self) -> dict[str, Field]:
        return fields_of(self.sample)

    def read_valve(self, declared: Mapping[str, str]) -> Any:
        return self.valve(**read_parameters(self.valve_fields, declared))

    def read_sample(self, valve: Any, declared: Mapping[str, str]) -> Any:
        sample = self.sample(**read_parameters(self.sample_fields, declared))
        self.check_sample(valve, sample)
        return sample


KINDS: Mapping[str, ValveKind] = {
    "control": ValveKind(_("Control valve"), ControlValve),
    "safety": ValveKind(_("Safety valve"), SafetyValve, SafetySample, figures_for),
}
