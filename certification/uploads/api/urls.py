from certification.uploads.api.files import CurvePreviews, FilePreviews
from certification.uploads.api.logs import LogReadings, Logs
from lims.api.routing import routes

urlpatterns = routes(
    {
        "file-previews": FilePreviews,
        "curve-previews": CurvePreviews,
        "logs": Logs,
        "log-readings": LogReadings,
    }
)
