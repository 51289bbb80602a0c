"""How a standard says which tests a campaign needs."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from lims.standards.fields import Field, fields_of
from lims.standards.method import Interpretation, Standard
from lims.standards.text import Text


@dataclass(frozen=True, kw_only=True)
class Item:
    """One line of a plan. Items with the same `test` are decided by the same run."""

    key: str
    number: str = ""  # in the standard's own table
    title: Text
    clause: str
    test: str
    method: str
    topic: str = ""  # which of the method's checks decide it; empty for all of them
    parameters: Mapping[str, str] = field(default_factory=dict)
    needs: tuple[str, ...] = ()  # declared data that the method gets only while this item is to be tested
    exemption: Text | None = None


@dataclass(frozen=True, kw_only=True)
class Proposal:
    items: Sequence[Item]
    extras: Sequence[Item] = ()  # what a planner may add
    interpretations: Sequence[Interpretation] = ()


@dataclass(frozen=True, kw_only=True)
class Programme:
    standard: Standard
    valve_kind: str
    options: type  # what the planner chooses, as a set of fields
    # From whether it is a type test, the valve's declared data and the options. Raises `InputError`.
    propose: Callable[[bool, Any, Any], Proposal]
    interpretations: Sequence[Interpretation] = ()

    @property
    def option_fields(self) -> dict[str, Field]:
        return fields_of(self.options)
