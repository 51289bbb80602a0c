import pytest

from instruments.actions import add_calibration, add_event, add_instrument
from lims.readings.metrology.gauge import Point


def points(*errors):
    """At 0, 500 and 1000 kPa."""
    return [Point(at, at + error, 0.5) for at, error in zip((0, 500, 1000), errors, strict=True)]


class Gauge:
    """0 to 1000 kPa, good to 2 kPa. Its entries are dated in days ago."""

    def __init__(self, lab):
        self.lab = lab
        scale = {"range_low": 0, "range_high": 1000, "unit": "kPa", "error_of_scale": 0.2}
        self.instrument = add_instrument(lab.manager, tag="PG-7", name="Gauge", measures="pressure", **scale)
        self.pk = self.instrument.pk

    def calibrate(self, days, until=-300, **details):
        dates = {"calibrated_on": self.lab.days_ago(days), "valid_until": self.lab.days_ago(until)}
        details = {"provider": "Metrology", "certificate": f"C-{days}", **dates, **details}
        return add_calibration(self.instrument, self.lab.manager, **details)

    def enter(self, kind, days, by=None, **details):
        details = {"kind": kind, "day": self.lab.days_ago(days), "note": "Noted", **details}
        return add_event(self.instrument, by or self.lab.manager, **details)


@pytest.fixture
def pg(lab):
    return Gauge(lab)


@pytest.fixture
def thermometer(lab):
    scale = {"range_low": 0, "range_high": 100, "unit": "°C", "error_absolute": 0.2}
    return add_instrument(
        lab.manager, tag="TT-7", name="Pt100", serial="S-1", measures="temperature", **scale
    )
