"""An entry's errors against its tolerance, and an instrument's errors across its calibrations."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from instruments.models import Calibration, Event, Instrument
from instruments.models.instrument import Specified
from instruments.units import conversion
from lims.readings.metrology.gauge import Point
from lims.standards.checks import typeset
from lims.standards.plots import Band, Plot, Series
from lims.standards.text import Text

LATEST = Text("Errors at the latest calibration", "最近一次校准的误差", "Erreurs au dernier étalonnage")
_ERRORS = Text("Error against tolerance", "误差与允差", "Erreur et tolérance")
_DRIFT = Text("Drift across calibrations", "历次校准的漂移", "Dérive entre étalonnages")
_REFERENCE = Text("Reference, {unit}", "标准值，{unit}", "Référence, {unit}")
_ERROR = Text("Error, {unit}", "误差，{unit}", "Erreur, {unit}")
_DAYS = Text("Days since {day}", "自 {day} 起的天数", "Jours depuis le {day}")
_SHARE = Text("Worst error, % of tolerance", "最大误差，占允差 %", "Pire erreur, % de la tolérance")
_WORST = Text("Worst error, {unit}", "最大误差，{unit}", "Pire erreur, {unit}")
_FOUND = Text("As found", "调整前", "Avant ajustage")
_LEFT = Text("As left", "调整后", "Après ajustage")
_CHECK = Text("Intermediate check", "期间核查", "Contrôle intermédiaire")
_TOLERANCE = Text("Tolerance", "允差", "Tolérance")
_OUTSIDE = Text("Out of tolerance", "超差", "Hors tolérance")


def error_plot(rated: Specified, as_found: Sequence[Point], as_left: Sequence[Point] = ()) -> Plot | None:
    points = [*as_found, *as_left]
    if not points:
        return None
    series = [
        Series(_FOUND, _errors(as_found)),
        Series(_LEFT, _errors(as_left)),
        Series(_OUTSIDE, _errors(point for point in points if rated.exceeded_by([point])), "flagged"),
    ]
    across = {rated.range_low, rated.range_high, *(point.reference for point in points)}
    if min(across) < 0 < max(across):
        across.add(0)  # where a share of the reading turns
    limits = [(x, -rated.rated.accuracy_at(x), rated.rated.accuracy_at(x)) for x in sorted(across)]
    return Plot(
        title=_ERRORS,
        x_label=_REFERENCE.format(unit=typeset(rated.unit)),
        y_label=_ERROR.format(unit=rated.difference_unit),
        series=[each for each in series if each.points],
        band=Band(_TOLERANCE, limits) if rated.accuracy else None,
    )


def drift_plot(instrument: Instrument, history: Sequence[Calibration | Event]) -> Plot | None:
    """`history` is oldest first. Each entry is set against the tolerance that it was judged by."""
    standing = [entry for entry in history if not entry.is_voided]
    entries = [entry for entry in standing if entry.as_found or getattr(entry, "as_left", None)]
    in_shares = all(entry.accuracy for entry in entries)
    if not in_shares:
        entries = [each for each in entries if conversion(instrument.measures, each.unit, instrument.unit)]
    if len(entries) < 2:
        return None
    lines: dict[Text, list[tuple[float, float]]] = {_FOUND: [], _LEFT: [], _CHECK: []}
    for entry in entries:
        taken = {_CHECK: entry.found_points}
        if isinstance(entry, Calibration):
            taken = {_FOUND: entry.found_points, _LEFT: entry.left_points if entry.as_left else ()}
        for label, points in taken.items():
            if errors := _shares(entry, points) if in_shares else _in_unit(instrument, entry, points):
                lines[label].append(((entry.day - entries[0].day).days, max(errors, key=abs)))
    days = max((entries[-1].day - entries[0].day).days, 1)
    plot = Plot(
        title=_DRIFT,
        x_label=_DAYS.format(day=Text.day(entries[0].day)),
        y_label=_WORST.format(unit=instrument.difference_unit),
        series=[
            Series(label, line, "measured" if label == _FOUND else "points")
            for label, line in lines.items()
            if line
        ],
    )
    tolerance = Band(_TOLERANCE, [(0, -100, 100), (days, -100, 100)])
    return replace(plot, y_label=_SHARE, band=tolerance) if in_shares else plot


def _errors(points: Iterable[Point]) -> list[tuple[float, float]]:
    return [(point.reference, point.indicated - point.reference) for point in points]


def _shares(entry: Specified, points: Sequence[Point]) -> list[float]:
    allowed = entry.rated.accuracy_at
    return [100 * error / allowed(at) for at, error in _errors(points) if allowed(at)]


def _in_unit(instrument: Instrument, entry: Specified, points: Sequence[Point]) -> list[float]:
    into = conversion(instrument.measures, entry.unit, instrument.unit)
    return [into.difference(error) for _at, error in _errors(points)] if into else []
