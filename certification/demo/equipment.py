"""The demo's instruments and procedures."""

from typing import NamedTuple

from certification.campaigns.procedures import add_procedure
from certification.demo.files import example
from certification.demo.staff import Staff
from instruments.actions import add_calibration, add_instrument
from instruments.models import Instrument, Measures


class _Listed(NamedTuple):
    tag: str
    name: str
    measures: Measures
    range_low: float
    range_high: float
    unit: str
    error_of_reading: float = 0
    error_of_scale: float = 0
    error_absolute: float = 0


_INSTRUMENTS = (
    _Listed("PT-01", "Inlet pressure transmitter", Measures.PRESSURE, 0, 1.6, "MPa", error_of_scale=0.02),
    _Listed("PT-02", "Outlet pressure transmitter", Measures.PRESSURE, 0, 0.6, "MPa", error_of_scale=0.05),
    _Listed("PDT-01", "Differential transmitter", Measures.PRESSURE, 0, 1200, "kPa", error_of_scale=0.05),
    _Listed("PG-01", "Hydrostatic test gauge", Measures.PRESSURE, 0, 10, "MPa", error_of_scale=0.1),
    _Listed("PG-02", "Digital air gauge", Measures.PRESSURE, 0, 600, "kPa", error_of_scale=0.05),
    _Listed("PG-03", "Spare dial gauge", Measures.PRESSURE, 0, 10, "MPa", error_of_scale=0.4),
    _Listed("FT-01", "Coriolis flowmeter", Measures.FLOW, 0.5, 80, "m3/h", 0.2, error_absolute=0.005),
    _Listed("FT-02", "Electromagnetic flowmeter", Measures.FLOW, 20, 300, "m3/h", 0.3),
    _Listed("TT-01", "Pt100 thermometer", Measures.TEMPERATURE, 0, 60, "°C", error_absolute=0.15),
    _Listed("ZT-01", "Digital travel indicator", Measures.LENGTH, 0, 50, "mm", error_absolute=0.02),
    _Listed("SC-01", "Loop calibrator", Measures.SIGNAL, 0, 24, "mA", 0.01, error_absolute=0.002),
    _Listed("MC-01", "Measuring cylinder", Measures.VOLUME, 100, 1000, "mL", error_absolute=5),
    _Listed("SW-01", "Stopwatch", Measures.TIME, 0, 3600, "s", error_absolute=0.1),
    _Listed("SL-01", "Sound level meter", Measures.SOUND, 30, 130, "dB(A)", error_absolute=0.7),
)
_VALID_DAYS = 365
_DAYS_LEFT = {"PG-03": -20, "FT-02": 12}  # one has expired, and one is due soon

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
    added = {}
    for position, listed in enumerate(_INSTRUMENTS, 1):
        added[listed.tag] = instrument = add_instrument(
            staff.manager,
            **listed._asdict(),
            maker="Example Instruments",
            serial=f"EI-{4100 + position}",
            location="Test hall",
        )
        days_left = _DAYS_LEFT.get(listed.tag, 200 + 7 * position)
        add_calibration(
            instrument,
            staff.manager,
            calibrated_on=staff.days_ago(_VALID_DAYS - days_left),
            valid_until=staff.days_ago(-days_left),
            provider="Example Metrology (fictional)",
            certificate=f"CAL-{700 + position}",
            file=example("demo", "calibration-certificate.txt"),
        )
    return added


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
