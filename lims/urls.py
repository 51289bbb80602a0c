from django.urls import include, path

from lims.health import healthz

handler500 = "lims.core.outages.server_error"
urlpatterns = [
    path("healthz", healthz, name="healthz"),
    path("api/", include("lims.api.urls")),
    path("", include("lims.web.urls")),
    path("", include("lims.accounts.urls")),
    path("", include("lims.notices.urls")),
    path("", include("lims.mappings.urls")),
    path("", include("lims.specimens.urls")),
    path("", include("instruments.urls")),
    path("", include("instruments.rigs.urls")),
    path("", include("certification.campaigns.urls")),
    path("", include("certification.uploads.urls")),
    path("", include("certification.approvals.urls")),
    path("", include("certification.certificates.urls")),
    path("", include("certification.recalls.impact.urls")),
    path("", include("certification.batches.urls")),
    path("", include("certification.selection.urls")),
    path("", include("certification.search.urls")),
    path("", include("certification.figures.urls")),
    path("", include("certification.worklist.urls")),
]
