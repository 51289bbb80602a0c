"""The uncertainty of one figure, combined from what each source contributes (GUM 5.1, G.4)."""

import math
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property

from lims.readings.metrology.student import coverage_factor
from lims.standards.text import Text


@dataclass(frozen=True, eq=False)
class Source:
    """One line of a budget."""

    kind: str  # calibration, accuracy, drift, resolution, stated, instrument, parameter or repeatability
    label: Text
    distribution: str  # normal, rectangular or t; empty for one that was not given

    @property
    def is_given(self) -> bool:
        return bool(self.distribution)


@dataclass
class Estimate:
    variances: dict[Source, float] = field(default_factory=dict)
    _spread: float = 0  # the denominator of the Welch-Satterthwaite formula

    def add(self, source: Source, contribution: float, degrees_of_freedom: float = math.inf) -> None:
        """One independent term. All are added before any figure is read."""
        counted = contribution if source.is_given else 0
        self.variances[source] = self.variances.get(source, 0) + counted**2
        self._spread += counted**4 / degrees_of_freedom

    @cached_property
    def standard(self) -> float:
        return math.sqrt(sum(self.variances.values()))

    @property
    def degrees_of_freedom(self) -> float:
        return self.standard**4 / self._spread if self._spread else math.inf

    @cached_property
    def coverage_factor(self) -> float:
        return coverage_factor(self.degrees_of_freedom)

    @property
    def expanded(self) -> float:
        return self.coverage_factor * self.standard

    @cached_property
    def reported(self) -> str:
        return two_figures(self.expanded)

    @property
    def budget(self) -> list[tuple[Source, float]]:
        """Standard uncertainties in the figure's unit, the greatest first."""
        lines = [(source, math.sqrt(variance)) for source, variance in self.variances.items()]
        return sorted(lines, key=lambda line: -line[1])


def two_figures(number: float) -> str:
    if not math.isfinite(number):
        return "—"
    return f"{Decimal(f'{number:.1e}'):f}" if number else "0"
