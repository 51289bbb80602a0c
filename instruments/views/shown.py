"""Points and plots, ready for a template."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from instruments.models.instrument import Specified
from lims.readings.metrology.gauge import Point
from lims.standards.limits import faithful_digits, trimmed
from lims.standards.plots import Plot
from lims.standards.record import plain
from lims.web.plots import plot_address


@dataclass(frozen=True)
class Line:
    reference: str
    indicated: str
    error: str
    uncertainty: str
    k: str
    tolerance: str
    outside: bool


def picture(plot: Plot | None) -> dict[str, object] | None:
    return {"title": plot.title, "address": plot_address(plain(plot))} if plot else None


def lines(rated: Specified, points: Sequence[Point]) -> list[Line]:
    """Every figure of a table gets the decimals of its finest, so that the points line up."""
    exact = [[Decimal(trimmed(each, 10)) for each in (p.reference, p.indicated)] for p in points]
    places = max((-int(figure.as_tuple().exponent) for pair in exact for figure in pair), default=0)
    shown = []
    for point, (reference, indicated) in zip(points, exact, strict=True):
        error, allowed = indicated - reference, rated.rated.accuracy_at(point.reference)
        tolerance = trimmed(allowed, faithful_digits(float(abs(error)), None, allowed))
        line = Line(
            reference=f"{reference:.{places}f}".replace("-", "−"),
            indicated=f"{indicated:.{places}f}".replace("-", "−"),
            error=f"{error:{'+' if error else ''}.{places}f}".replace("-", "−"),
            uncertainty=trimmed(point.uncertainty, 3) if point.uncertainty else "",
            k=trimmed(point.k) if point.uncertainty else "",
            tolerance=f"±{tolerance}" if rated.accuracy else "",
            outside=rated.exceeded_by([point]),
        )
        shown.append(line)
    return shown
