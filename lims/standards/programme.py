"""How a standard says which tests a campaign needs, and what their results come to together."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

from lims.standards.fields import Field, fields_of
from lims.standards.method import Declaration, Interpretation, Result, Standard
from lims.standards.text import Text

Valve = TypeVar("Valve")
Options = TypeVar("Options")


@dataclass(frozen=True, kw_only=True)
class Sample:
    """One valve of a campaign."""

    number: str  # the laboratory's
    serial: str
    declared: Any = None  # what sets it apart within its type, where the type is a range


@dataclass(frozen=True, kw_only=True)
class Brief(Generic[Valve, Options]):
    is_type_test: bool
    valve: Valve  # the type's declared data
    options: Options
    samples: Sequence[Sample] = ()


@dataclass(frozen=True)
class Feed:
    """A parameter that is the result of another test of the same valve."""

    test: str
    value: str
    travel: float | None = None  # take it from that result's point at this travel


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
    feeds: Mapping[str, Feed] = field(default_factory=dict)  # by parameter
    sample: str = ""  # the number of the one valve that it is for; empty for every valve
    exemption: Text | None = None
    waived_by: str = "laboratory"  # or "body", or "nobody"


@dataclass(frozen=True, kw_only=True)
class Chart:
    """A grid over a whole range. A cell names the items that test it, and is empty where none does."""

    corner: Text
    columns: Sequence[Text]
    rows: Sequence[tuple[Text, Sequence[Sequence[str] | None]]]  # None where the range has no such valve


@dataclass(frozen=True, kw_only=True)
class Proposal:
    items: Sequence[Item]
    extras: Sequence[Item] = ()  # what a planner may add
    shortfalls: Sequence[Text] = ()  # where the planner's choices do not meet the standard
    chart: Chart | None = None
    interpretations: Sequence[Interpretation] = ()


@dataclass(frozen=True, kw_only=True)
class Finding:
    """The result that decides a test of one valve."""

    test: str
    sample: str
    run: str  # as a reader is told it, such as R3
    record: Mapping[str, Any]  # as `lims.readings.reduction.reduce` gives it


@dataclass(frozen=True, kw_only=True)
class Combination(Declaration):
    """Works from a campaign's findings so far, and gives None while it has nothing to say."""

    parameters: type = object
    combine: Callable[[Brief[Any, Any], Sequence[Finding]], Result | None]
    uncertain: str = ""  # the column of the findings' points whose uncertainty reaches this result
    rating: str = ""  # the value that products are rated by: no check limits it, yet a lower one matters


@dataclass(frozen=True, kw_only=True)
class Programme:
    standard: Standard
    valve_kind: str
    options: type  # what the planner chooses, as a set of fields
    propose: Callable[[Brief[Any, Any]], Proposal]  # raises `InputError`
    # Options to start the planner's form with, as text, from a brief whose options are the defaults.
    suggest_options: Callable[[Brief[Any, Any]], Mapping[str, str]] = lambda brief: {}
    combinations: Sequence[Combination] = ()
    # Why a run cannot be made yet: from its test's key, its parameters as read and that valve's findings.
    holds_back: Callable[[str, Mapping[str, Any], Sequence[Finding]], Text | None] = lambda *run: None
    type_test_options: Collection[str] = ()  # those that mean nothing in a factory test
    rare_options: Collection[str] = ()  # of those, the ones that few type tests need
    reports_rig: bool = False  # every plan must name its rig
    body_approves_equipment: bool = False  # a type test's plan must name its rig and its instruments
    interpretations: Sequence[Interpretation] = ()

    @property
    def option_fields(self) -> dict[str, Field]:
        return fields_of(self.options)
