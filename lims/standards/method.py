"""The declaration of a method or a calculation, from which grids, sheets, pages and reports derive."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import ROUND_FLOOR, Decimal
from typing import Any

from lims.standards.checks import Check, Status
from lims.standards.fields import Field, fields_of
from lims.standards.plots import Plot
from lims.standards.text import Text


@dataclass(frozen=True)
class Standard:
    name: str  # the prefix of its methods' names
    edition: str  # as documents cite it
    title: Text


@dataclass(frozen=True)
class Interpretation:
    """A place where the standard is damaged or silent, and how this project reads it."""

    clause: str
    decision: Text
    reason: Text


@dataclass(frozen=True)
class Output:
    """A value, or a column of the points, that a method gives."""

    label: Text
    unit: str = ""
    digits: int = 3  # significant, for display
    diagnostic: bool = False  # it explains the result and is not one, so it prints without an uncertainty


@dataclass(frozen=True)
class Reported:
    """A value whose printed form is not plain rounding, such as the lower bound `> 0.87`."""

    value: float
    text: str
    is_final: bool = True  # or else the text has the fewest digits, and an uncertainty may call for more

    @classmethod
    def lower_bound(cls, value: float) -> "Reported":
        """To two decimals, or two figures if it is small, and rounded down so that the bound stays true."""
        exact = Decimal(f"{value:.12g}")
        step = Decimal(1).scaleb(min(-2, exact.adjusted() - 1))
        return cls(value, f"> {exact.quantize(step, ROUND_FLOOR):f}")


@dataclass(frozen=True, kw_only=True)
class Result:
    values: Mapping[str, float | Reported] = field(default_factory=dict)
    checks: Sequence[Check] = ()
    points: Sequence[Mapping[str, float | Reported | str | Text | None]] = ()
    plots: Sequence[Plot] = ()
    interpretations: Sequence[Interpretation] = ()  # those that this result depends on
    notes: Sequence[Text] = ()

    def excusing(self, topics: Collection[str]) -> "Result":
        """Drop the demand for readings on topics that a plan leaves out. A measured failure stays."""
        kept = [c for c in self.checks if not (c.topic in topics and c.status is Status.INVALID)]
        return replace(self, checks=kept)


@dataclass(frozen=True, kw_only=True)
class Declaration:
    name: str
    standard: Standard
    title: Text
    summary: Text  # what to do, in a sentence or two
    clauses: tuple[str, ...]
    version: int = 1  # raise it whenever the same input can give another result
    parameters: type
    values: Mapping[str, Output] = field(default_factory=dict)
    points: Mapping[str, Output] = field(default_factory=dict)
    interpretations: Sequence[Interpretation] = ()  # all that any result may depend on

    @property
    def parameter_fields(self) -> dict[str, Field]:
        return fields_of(self.parameters)


@dataclass(frozen=True, kw_only=True)
class Method(Declaration):
    """Reduces a table of readings. `reduce(readings, parameters)` is pure and gets at least one reading."""

    reading: type
    reduce: Callable[[Any, Any], Result]
    # The rows of the blank sheet and the grid: set points as text, by column, in each column's own unit.
    # It gets whichever parameters are known so far, as read.
    suggest_rows: Callable[[Mapping[str, Any]], list[dict[str, str]]] = lambda parameters: [{}]
    # The set points to aim for, in sentences, from the same parameters. It says less when it knows less.
    advise: Callable[[Mapping[str, Any]], Sequence[Text]] = lambda parameters: ()

    @property
    def columns(self) -> dict[str, Field]:
        return fields_of(self.reading)

    def run(self, rows: Sequence[Mapping[str, Any]], parameters: Mapping[str, Any]) -> Result:
        return self.reduce([self.reading(**row) for row in rows], self.parameters(**parameters))


@dataclass(frozen=True, kw_only=True)
class Calculation(Declaration):
    """Works from parameters alone. `calculate(parameters)` is pure."""

    calculate: Callable[[Any], Result]

    def run(self, parameters: Mapping[str, Any]) -> Result:
        return self.calculate(self.parameters(**parameters))
