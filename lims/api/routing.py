"""Routes are named after their prefix: `api:campaigns-list`, `api:campaigns-submit-plan`."""

from collections.abc import Mapping
from typing import Any

from django.urls import URLPattern, path
from rest_framework.routers import SimpleRouter

from lims.api.history import History
from lims.api.views import Endpoint, Nested, Records


def routes(views: Mapping[str, type[Endpoint]]) -> list[Any]:
    """An upper app may add actions under a lower app's prefix."""
    router, histories = SimpleRouter(), []
    for prefix, view in views.items():
        router.register(prefix, view, basename=prefix)
        if issubclass(view, Records) and view.has_history:
            histories.append(nested(prefix, "history", History, owner_model=view.model))
    return [*router.urls, *histories]


def nested(prefix: str, name: str, view: type[Nested], **options: Any) -> URLPattern:
    listing = view.as_view({"get": "list"}, **options)
    return path(f"{prefix}/<int:pk>/{name}/", listing, name=f"{prefix}-{name}")
