from django.urls import path

from instruments.models import Calibration, Event
from instruments.views import dcc, due, history, instruments, lists

_CALIBRATION, _EVENT = {"model": Calibration}, {"model": Event}

urlpatterns = [
    path("instruments/", lists.instrument_list, name="instruments"),
    path("instruments/new/", instruments.add_instrument, name="add-instrument"),
    path("instruments/due/", due.due_list, name="instruments-due"),
    path("instruments/due/calendar/", due.open_feed, name="open-calendar-feed"),
    path("instruments/due/calendar/revoke/", due.revoke_feed, name="revoke-calendar-feed"),
    path("calendar/<slug:secret>.ics", due.feed, name="calendar-feed"),
    path("instruments/<int:pk>/", instruments.instrument, name="instrument"),
    path("instruments/<int:pk>/edit/", instruments.change_instrument, name="change-instrument"),
    path("instruments/<int:pk>/label/", instruments.label, name="instrument-label"),
    path("instruments/<int:pk>/calibrations/new/", history.add_calibration, name="add-calibration"),
    path("instruments/<int:pk>/calibrations/dcc/", dcc.import_page, name="import-dcc"),
    path("instruments/<int:pk>/events/<slug:kind>/", history.add_event, name="add-instrument-event"),
    path("calibrations/<int:pk>/", history.entry, _CALIBRATION, name="calibration"),
    path("calibrations/<int:pk>/correct/", history.correct_calibration, name="correct-calibration"),
    path("calibrations/<int:pk>/void/", history.void, _CALIBRATION, name="void-calibration"),
    path("calibrations/<int:pk>/file/", history.entry_file, _CALIBRATION, name="calibration-file"),
    path("instrument-events/<int:pk>/", history.entry, _EVENT, name="instrument-event"),
    path("instrument-events/<int:pk>/correct/", history.correct_event, name="correct-instrument-event"),
    path("instrument-events/<int:pk>/void/", history.void, _EVENT, name="void-instrument-event"),
    path("instrument-events/<int:pk>/file/", history.entry_file, _EVENT, name="instrument-event-file"),
]
