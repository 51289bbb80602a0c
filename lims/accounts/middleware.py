from collections.abc import Callable
from typing import Any

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect
from django.utils import timezone, translation
from django.utils.cache import patch_vary_headers
from django.utils.deprecation import MiddlewareMixin
from django.utils.translation import gettext as _

Handler = Callable[[HttpRequest], HttpResponse]


def local_time(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        user = request.user
        with timezone.override(user.organisation.time_zone if user.is_authenticated else None):
            return get_response(request)

    return middleware


def own_language(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        language = getattr(request.user, "language", "") or translation.get_language_from_request(request)
        request.LANGUAGE_CODE = language
        with translation.override(language):
            response = get_response(request)
        patch_vary_headers(response, ["Accept-Language"])
        response.setdefault("Content-Language", language)
        return response

    return middleware


class SecondFactorRequired(MiddlewareMixin):
    """Someone who must have a second factor, and has none, can do nothing but set one up."""

    def process_view(self, request: HttpRequest, view: Any, *arguments: Any) -> HttpResponse | None:
        user, route = request.user, request.resolver_match
        if (
            not user.is_authenticated
            or user.has_second_factor
            or not user.organisation.requires_second_factor
        ):
            return None
        if route and route.namespace == "api":
            return JsonResponse({"detail": _("Set up a second factor first.")}, status=403)
        is_public = not getattr(view, "login_required", True)
        if is_public or (route and route.url_name in ("second-factor", "sign-out")):
            return None
        return redirect("second-factor")
