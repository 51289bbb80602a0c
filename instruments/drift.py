"""How far an instrument has moved from one calibration to the next."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from instruments.models import Calibration, Event, Instrument
from instruments.models.history import standing_history
from instruments.units import Conversion, conversion
from lims.readings.metrology.gauge import Gauge, Point
from lims.readings.units.conversion import without_noise


def drift_seen(instrument: Instrument, calibration: Calibration) -> float:
    """The greatest change of error from as left to next found, up to this calibration and in its unit."""
    changes = [0.0]
    for earlier, later in _intervals(instrument, calibration):
        old = conversion(instrument.measures, earlier.unit, calibration.unit)
        new = conversion(instrument.measures, later.unit, calibration.unit)
        if old and new:
            left = _curve(calibration, earlier.left_points, old)
            found = _curve(calibration, later.found_points, new)
            for point in (*left.points, *found.points):
                before, after = left.correction_at(point.indicated), found.correction_at(point.indicated)
                if before is not None and after is not None:
                    changes.append(abs(after - before))
    return without_noise(round(max(changes), 12))


def _intervals(instrument: Instrument, last: Calibration) -> Iterator[tuple[Calibration, Calibration]]:
    """What changed across a repair is no drift."""
    earlier = None
    for entry in standing_history(instrument):
        if entry.place > last.place:
            return
        if isinstance(entry, Calibration):
            if earlier:
                yield earlier, entry
            earlier = entry
        elif entry.kind == Event.Kind.REPAIR:
            earlier = None


def _curve(calibration: Calibration, points: Sequence[Point], into: Conversion) -> Gauge:
    return replace(calibration.rated, points=tuple(map(into.point, points)))
