from instruments.api.history import Calibrations, Findings, InstrumentEvents
from instruments.api.instruments import Instruments
from lims.api.routing import routes

urlpatterns = routes(
    {
        "instruments": Instruments,
        "calibrations": Calibrations,
        "instrument-events": InstrumentEvents,
        "findings": Findings,
    }
)
