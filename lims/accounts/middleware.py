from collections.abc import Callable
from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect
from django.utils import timezone, translation
from django.utils.cache import patch_vary_headers
from django.utils.deprecation import MiddlewareMixin
from django.utils.translation import gettext as _

from lims.accounts.models import User

Handler = Callable[[HttpRequest], HttpResponse]


def local_time(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        user = request.user
        with timezone.override(user.organisation.time_zone if user.is_authenticated else None):
            return get_response(request)

    return middleware


def own_language(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        switched = request.GET.get("language") if not request.user.is_authenticated else None
        switched = switched if switched in dict(settings.LANGUAGES) else None
        language = switched or _language_of(request)
        request.LANGUAGE_CODE = language
        with translation.override(language):
            response = get_response(request)
        if switched:
            response.set_cookie(
                settings.LANGUAGE_COOKIE_NAME, switched, secure=settings.HTTPS, httponly=True, samesite="Lax"
            )
        patch_vary_headers(response, ["Accept-Language"])
        response.setdefault("Content-Language", language)
        return response

    return middleware


def _language_of(request: HttpRequest) -> str:
    user, asked = request.user, translation.get_language_from_request(request)
    if not isinstance(user, User):
        return asked
    if not user.language and user.browser_language != asked:
        user.browser_language = asked
        User.objects.filter(pk=user.pk).update(browser_language=asked)
    return user.reading_language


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
