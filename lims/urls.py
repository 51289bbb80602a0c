from django.urls import include, path

from lims.health import healthz

urlpatterns = [
    path("healthz", healthz, name="healthz"),
    path("api/", include("lims.api.urls")),
]
