from django.urls import path

from certification.uploads.views import files, live, logs

_TEST = "campaigns/<int:pk>/specimens/<int:specimen_pk>/<str:key>"

urlpatterns = [
    path(f"{_TEST}/preview/", files.preview_file, name="preview-run-file"),
    path(f"{_TEST}/log/", logs.upload, name="upload-log"),
    path("logs/<int:pk>/", logs.log, name="log"),
    path("logs/<int:pk>/reading/", logs.reading, name="read-log"),
    path("logs/<int:pk>/progress/", live.progress, name="log-progress"),
    path("logs/<int:pk>/series/", live.series, name="log-series"),
    path("logs/<int:pk>/channels/", live.channels, name="log-channels"),
    path("logs/<int:pk>/examine/", live.examine, name="examine-log"),
]
