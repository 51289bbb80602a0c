from certification.uploads.api.files import FilePreviews
from certification.uploads.api.logs import LogReadings, Logs
from lims.api.routing import routes

urlpatterns = routes({"file-previews": FilePreviews, "logs": Logs, "log-readings": LogReadings})
