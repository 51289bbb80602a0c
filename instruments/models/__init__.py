from instruments.models.findings import STANDING, OutOfTolerance
from instruments.models.history import Calibration, CalibrationVoiding, Event, EventVoiding
from instruments.models.instrument import Instrument, Measures
from instruments.models.reminders import CalendarFeed, Reminder

__all__ = [
    "STANDING",
    "CalendarFeed",
    "Calibration",
    "CalibrationVoiding",
    "Event",
    "EventVoiding",
    "Instrument",
    "Measures",
    "OutOfTolerance",
    "Reminder",
]
