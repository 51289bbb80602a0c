"""The demo's instruments and procedures."""

from typing import NamedTuple

from certification.campaigns.procedures import add_procedure
from certification.demo.files import example
from certification.demo.staff import Staff
from instruments.actions import add_calibration, add_event, add_instrument
from instruments.models import Instrument, Measures
from lims.readings.metrology.gauge import Point


class _Listed(NamedTuple):
    tag: str
    name: str
    measures: Measures
    range_low: float
    range_high: float
    unit: str
    resolution: float
    error_of_reading: float = 0
    error_of_scale: float = 0
    error_absolute: float = 0


_PRESSURE, _FLOW, _TEMPERATURE = Measures.PRESSURE, Measures.FLOW, Measures.TEMPERATURE
_TEST_HALL = (
    _Listed("PT-01", "Inlet pressure transmitter", _PRESSURE, 0, 1.6, "MPa", 1e-5, error_of_scale=0.02),
    _Listed("PT-02", "Outlet pressure transmitter", _PRESSURE, 0, 0.6, "MPa", 1e-5, error_of_scale=0.05),
    _Listed("PDT-01", "Differential transmitter", _PRESSURE, 0, 1200, "kPa", 0.1, error_of_scale=0.05),
    _Listed("PG-01", "Hydrostatic test gauge", _PRESSURE, 0, 10, "MPa", 0.001, error_of_scale=0.1),
    _Listed("PG-02", "Digital air gauge", _PRESSURE, 0, 600, "kPa", 0.01, error_of_scale=0.05),
    _Listed("PG-03", "Spare dial gauge", _PRESSURE, 0, 10, "MPa", 0.01, error_of_scale=0.4),
    _Listed("PG-04", "Portable dial gauge", _PRESSURE, 0, 2.5, "MPa", 0.002, error_of_scale=0.4),
    _Listed("FT-01", "Coriolis flowmeter", _FLOW, 0.5, 80, "m3/h", 0.001, 0.2, error_absolute=0.005),
    _Listed("FT-02", "Electromagnetic flowmeter", _FLOW, 20, 300, "m3/h", 0.01, 0.3),
    _Listed("TT-01", "Pt100 thermometer", _TEMPERATURE, 0, 60, "°C", 0.01, error_absolute=0.15),
    _Listed("ZT-01", "Digital travel indicator", Measures.LENGTH, 0, 50, "mm", 0.001, error_absolute=0.02),
    _Listed("SC-01", "Loop calibrator", Measures.SIGNAL, 0, 24, "mA", 0.001, 0.01, error_absolute=0.002),
    _Listed("MC-01", "Measuring cylinder", Measures.VOLUME, 100, 1000, "mL", 1, error_absolute=5),
    _Listed("SW-01", "Stopwatch", Measures.TIME, 0, 3600, "s", 0.01, error_absolute=0.1),
    _Listed("SL-01", "Sound level meter", Measures.SOUND, 30, 130, "dB(A)", 0.1, error_absolute=0.7),
    _Listed("BA-01", "Barometer", _PRESSURE, 80, 110, "kPa abs", 0.001, error_absolute=0.03),
    _Listed("PT-03", "High inlet pressure transmitter", _PRESSURE, 0, 2.5, "MPa", 1e-5, error_of_scale=0.02),
)
_SAFETY_VALVE_RIG = (
    # Any pressure from 1.4 to 40 bar lies in the middle third of one of these.
    *(
        _Listed(
            f"SG-{top:02d}", f"Test gauge, {top} bar", _PRESSURE, 0, top, "bar", 0.001, error_of_scale=0.1
        )
        for top in (4, 6, 10, 16, 25, 40, 60)
    ),
    _Listed("ZT-11", "Lift transducer", Measures.LENGTH, 0, 50, "mm", 0.001, error_absolute=0.02),
    _Listed("FT-11", "Discharge mass flowmeter", _FLOW, 100, 150_000, "kg/h", 0.1, 0.5),
    _Listed("TT-11", "Vessel thermometer", _TEMPERATURE, -20, 300, "°C", 0.01, error_absolute=0.3),
)
_GAS_BENCH = (
    _Listed("PT-21", "Gas inlet transmitter", _PRESSURE, 0, 1600, "kPa abs", 0.01, error_of_scale=0.04),
    _Listed("PDT-21", "Gas differential transmitter", _PRESSURE, 0, 1000, "kPa", 0.01, 0.1, 0.005),
    _Listed("FT-21", "Gas flowmeter", _FLOW, 5, 20_000, "Nm3/h", 0.01, 0.5),
    _Listed("TT-21", "Gas thermometer", _TEMPERATURE, -20, 80, "°C", 0.01, error_absolute=0.2),
)
_LOCATIONS = {"Test hall": _TEST_HALL, "Safety valve rig": _SAFETY_VALVE_RIG, "Gas flow bench": _GAS_BENCH}
_VALID_DAYS = 365
_DAYS_LEFT = {"PG-03": -20, "FT-02": 12}  # one has expired, and one is due soon
# These keep their errors, so their readings get corrections. The others are adjusted to read true.
_NOT_ADJUSTED = {"FT-01", "FT-02", "TT-01", "PG-03"}
_STEADY = {"FT-01", "FT-02", "FT-11", "FT-21"}  # a flowmeter's errors repeat from year to year
# Simulated errors from the bottom of the range to its top, and their size in each year, in tolerances.
_ERROR_CURVE = (0.1, 0.5, 0.85, 1, 0.7, 0.9)
_YEARS = (0.2, 0.3, 0.45)

# By test, then by column.
TAGS = {
    "travel": {"signal": "SC-01", "travel": "ZT-01"},
    "dead-band": {"signal": "SC-01", "signal_up": "SC-01", "signal_down": "SC-01"},
    "leakage": {"dp": "PDT-01", "t1": "TT-01", "volume": "MC-01", "duration": "SW-01"},
    "packing": {"pressure": "PG-01", "duration": "SW-01"},
    "air-chamber": {"pressure": "PG-02", "pressure_end": "PG-02", "duration": "SW-01"},
    "shell": {"pressure": "PG-01", "duration": "SW-01"},
    "appearance": {},
    "flow": {"travel": "ZT-01", "p1": "PT-01", "p2": "PT-02", "t1": "TT-01", "q": "FT-01"},
}


def add_instruments(staff: Staff) -> dict[str, Instrument]:
    """By tag."""
    added: dict[str, Instrument] = {}
    for location, instruments in _LOCATIONS.items():
        for listed in instruments:
            position = len(added) + 1
            identity = {
                "maker": "Example Instruments",
                "serial": f"EI-{4100 + position}",
                "location": location,
            }
            added[listed.tag] = add_instrument(staff.manager, **listed._asdict(), **identity)
            _calibrate(staff, added[listed.tag], position)
    for tag in ("PG-01", "PG-04"):
        _check(staff, added[tag], 90, 0.35, "Against the dead-weight tester.")
    return added


def _calibrate(staff: Staff, instrument: Instrument, position: int) -> None:
    """Those of the test hall have three years behind them, and the others one."""
    tag = instrument.tag
    years = _YEARS if instrument.location == "Test hall" else _YEARS[:1]
    for year, size in enumerate(years, 1 - len(years)):
        days_left = _DAYS_LEFT.get(tag, 120 + 6 * position) + year * _VALID_DAYS
        is_adjusted = tag not in _NOT_ADJUSTED | _STEADY
        calibrated_on = staff.days_ago(_VALID_DAYS - days_left)
        add_calibration(
            instrument,
            staff.manager,
            calibrated_on=calibrated_on,
            valid_until=staff.days_ago(-days_left),
            provider="Example Metrology (fictional)",
            certificate=f"CAL-{calibrated_on.year}-{700 + position}",
            file=example("demo", "calibration-certificate.txt"),
            as_found=_points(instrument, _YEARS[0] if tag in _STEADY else size),
            as_left=_points(instrument, 0) if is_adjusted else (),
        )


def find_out_of_tolerance(staff: Staff, gauge: Instrument) -> None:
    _check(staff, gauge, 1, 1.6, "Against the dead-weight tester, after it was dropped.")
    add_event(gauge, staff.technician, kind="withdrawal", day=staff.days_ago(1), note="Sent for repair.")


def _check(staff: Staff, instrument: Instrument, days_ago: int, size: float, note: str) -> None:
    day, points = staff.days_ago(days_ago), _points(instrument, size)
    add_event(instrument, staff.technician, kind="check", day=day, as_found=points, note=note)


def _points(instrument: Instrument, size: float) -> list[Point]:
    """Evenly spaced. The ends read true or outwards, so that the points cover the whole range."""
    gauge, points = instrument.rated, []
    for position, share in enumerate(_ERROR_CURVE):
        reference = round(instrument.range_low + gauge.full_scale * position / (len(_ERROR_CURVE) - 1), 6)
        tolerance = gauge.accuracy_at(reference)
        steps = round(size * share * tolerance / gauge.resolution) * (1 if position else -1)
        indicated = round(reference + steps * gauge.resolution, 6)
        points.append(Point(reference, indicated, float(f"{tolerance / 4:.2g}")))
    return points


def add_procedures(staff: Staff) -> None:
    example_only = {"source": "Made up for the demo", "is_example": True}
    add_procedure(
        staff.manager,
        method="gb10869.shell",
        name="Hydrostatic shell test, PN 40",
        pn=40,
        parameters={"required_pressure": "6 MPa", "required_duration": "5 min"},
        **example_only,
    )
    add_procedure(
        staff.manager,
        method="gb10869.air-chamber",
        name="Air chamber hold",
        parameters={"required_pressure": "400 kPa", "required_duration": "5 min", "allowed_drop": "2.5 kPa"},
        **example_only,
    )
