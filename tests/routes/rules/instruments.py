from django.core.files.base import ContentFile

from instruments.actions import add_calibration, add_event, add_instrument
from instruments.calendar_feed import open_feed
from lims.readings.metrology.gauge import Point
from tests.instruments.certificates import typical
from tests.routes.rule import ANYONE, LAB_AND_BODY, MANAGER, RIVAL, SIGNED_IN, STAFF, TECHNICIAN, rule, the

_GAUGE = {"tag": "PT-9", "name": "PT", "measures": "pressure", "range_low": 0, "range_high": 1, "unit": "MPa"}
_DATES = {"calibrated_on": "2020-01-01", "valid_until": "2021-01-01"}
_CALIBRATION = {"instrument": the.instrument, "provider": "Metrology", "certificate": "C-1", **_DATES}
_CHECK = {"instrument": the.instrument, "kind": "check", "passed": True, "note": "Against the standard"}
_DCC = {"file": lambda world: typical()}


def furnish(world):
    """A history that ends before the world's runs begin."""
    lab, gauge = world.lab, world.instrument
    points = [Point(gauge.range_low, gauge.range_low), Point(gauge.range_high, gauge.range_high)]
    dates = {"calibrated_on": lab.days_ago(900), "valid_until": lab.days_ago(600)}
    world.old_calibration = add_calibration(
        gauge, lab.manager, provider="Metrology", certificate="CAL-OLD", as_found=points, **dates
    )
    found = {"kind": "check", "passed": False, "day": lab.days_ago(800), "as_found": points}
    world.instrument_event = add_event(gauge, lab.manager, file=ContentFile(b"Sticks", "check.txt"), **found)
    world.finding = world.instrument_event.finding
    world.feed_secret = open_feed(lab.reviewer)
    scale = {"range_low": 0, "range_high": 100, "unit": "°C"}
    world.thermometer = add_instrument(lab.manager, tag="DCC", name="Pt100", measures="temperature", **scale)


RULES = {
    "instruments-due": rule(STAFF | RIVAL),
    "open-calendar-feed": rule(STAFF | RIVAL),
    "revoke-calendar-feed": rule(STAFF | RIVAL),
    "calendar-feed": rule(ANYONE, the.feed_secret),
    "instrument-label": rule(STAFF, the.instrument),
    "import-dcc": rule(MANAGER, the.instrument),
    "add-instrument-event": rule(TECHNICIAN | MANAGER, the.instrument, "check"),
    "calibration": rule(LAB_AND_BODY, the.old_calibration),
    "correct-calibration": rule(MANAGER, the.calibration),
    "instrument-event": rule(LAB_AND_BODY, the.instrument_event),
    "correct-instrument-event": rule(MANAGER, the.instrument_event),
    "void-instrument-event": rule(MANAGER, the.instrument_event, sends={"reason": "Mistyped"}),
    "instrument-event-file": rule(LAB_AND_BODY, the.instrument_event),
    "api:instruments-due": rule(STAFF | RIVAL),
    "api:instruments-open-calendar": rule(STAFF | RIVAL),
    "api:instruments-revoke-calendar": rule(STAFF | RIVAL),
    "api:instruments-fitness": rule(LAB_AND_BODY, the.instrument),
    "api:instruments-drift": rule(LAB_AND_BODY, the.instrument),
    "api:instruments-preview-dcc": rule(MANAGER, the.thermometer, sends=_DCC),
    "api:instruments-import-dcc": rule(MANAGER, the.thermometer, sends=_DCC),
    "api:calibrations-plot": rule(LAB_AND_BODY, the.old_calibration),
    "api:instrument-events-list": rule(SIGNED_IN, writers=TECHNICIAN | MANAGER, sends=_CHECK),
    "api:instrument-events-detail": rule(LAB_AND_BODY, the.instrument_event),
    "api:instrument-events-file": rule(LAB_AND_BODY, the.instrument_event),
    "api:instrument-events-void": rule(MANAGER, the.instrument_event, sends={"reason": "Mistyped"}),
    "api:instrument-events-history": rule(LAB_AND_BODY, the.instrument_event),
    "api:findings-list": rule(SIGNED_IN),
    "api:findings-detail": rule(LAB_AND_BODY, the.finding),
    "instruments": rule(STAFF | RIVAL),
    "add-instrument": rule(MANAGER | RIVAL),
    "instrument": rule(LAB_AND_BODY, the.instrument),
    "change-instrument": rule(MANAGER, the.instrument),
    "add-calibration": rule(MANAGER, the.instrument),
    "void-calibration": rule(MANAGER, the.calibration, sends={"reason": "Mistyped"}),
    "calibration-file": rule(LAB_AND_BODY, the.calibration),
    "api:instruments-list": rule(SIGNED_IN, writers=MANAGER | RIVAL, sends=_GAUGE),
    "api:instruments-detail": rule(LAB_AND_BODY, the.instrument, writers=MANAGER, sends={"range_high": 50}),
    "api:instruments-history": rule(LAB_AND_BODY, the.instrument),
    "api:calibrations-list": rule(SIGNED_IN, writers=MANAGER, sends=_CALIBRATION),
    "api:calibrations-detail": rule(LAB_AND_BODY, the.calibration),
    "api:calibrations-file": rule(LAB_AND_BODY, the.calibration),
    "api:calibrations-void": rule(MANAGER, the.calibration, sends={"reason": "Mistyped"}),
    "api:calibrations-history": rule(LAB_AND_BODY, the.calibration),
}
