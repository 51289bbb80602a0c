from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, JsonResponse
from django.urls import include, path, re_path
from django.utils.translation import gettext as _
from django.views.decorators.csrf import csrf_exempt
from drf_spectacular.renderers import OpenApiJsonRenderer2, OpenApiYamlRenderer
from drf_spectacular.views import SpectacularAPIView

_APPS = (
    "lims.accounts.api",
    "lims.api.declarations",
    "lims.jobs.api",
    "lims.specimens.api",
    "instruments.api",
    "certification.campaigns.api.urls",
    "certification.approvals.api",
    "certification.certificates.api.urls",
)


@csrf_exempt
@login_not_required
def _unknown(request: HttpRequest) -> JsonResponse:
    return JsonResponse({"detail": _("There is no such route. /api/schema/ lists them.")}, status=404)


_schema = SpectacularAPIView.as_view(renderer_classes=[OpenApiJsonRenderer2, OpenApiYamlRenderer])

app_name = "api"
urlpatterns = [
    path("schema/", _schema, name="schema"),
    *(path("v1/", include(app)) for app in _APPS),
    re_path(r"^(?:.*/)?$", _unknown),
]
