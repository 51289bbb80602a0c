from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse, HttpResponsePermanentRedirect, JsonResponse
from django.urls import include, path, re_path
from django.utils.translation import gettext as _
from django.views.decorators.csrf import csrf_exempt
from drf_spectacular.renderers import OpenApiJsonRenderer2, OpenApiYamlRenderer
from drf_spectacular.views import SpectacularAPIView

from lims.api.schema import OnceOnly

_APPS = (
    "lims.accounts.api",
    "lims.api.declarations",
    "lims.jobs.api",
    "lims.notices.api",
    "lims.mappings.api",
    "lims.specimens.api",
    "instruments.api",
    "instruments.rigs.api",
    "certification.campaigns.api.urls",
    "certification.uploads.api.urls",
    "certification.approvals.api",
    "certification.certificates.api.urls",
    "certification.recalls.impact.api",
    "certification.batches.api.urls",
    "certification.selection.api",
)


@csrf_exempt
@login_not_required
def _unknown(request: HttpRequest) -> HttpResponse:
    # Only a read is sent on: a client would follow a redirected POST with a GET, and take that for success.
    if request.method == "GET" and not request.path.endswith("/"):
        return HttpResponsePermanentRedirect(request.get_full_path(force_append_slash=True))
    detail = _("There is no such route. /api/schema/ lists them, and each ends with a slash.")
    return JsonResponse({"detail": detail}, status=404)


_schema = SpectacularAPIView.as_view(
    generator_class=OnceOnly, renderer_classes=[OpenApiJsonRenderer2, OpenApiYamlRenderer]
)

app_name = "api"
urlpatterns = [
    path("schema/", _schema, name="schema"),
    *(path("v1/", include(app)) for app in _APPS),
    re_path(r"^", _unknown, name="unknown"),
]
