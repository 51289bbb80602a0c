from certification.uploads.api.files import FileMappings, FilePreviews
from certification.uploads.api.logs import LogReadings, Logs
from lims.api.routing import routes

urlpatterns = routes(
    {"file-previews": FilePreviews, "file-mappings": FileMappings, "logs": Logs, "log-readings": LogReadings}
)
