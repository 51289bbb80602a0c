"""Decorators that give a view's method its route, its parsing and its place in the schema."""

from collections.abc import Callable, Sequence
from contextlib import nullcontext
from functools import wraps
from typing import Any

from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import BaseSerializer

from lims.accounts.models import Role
from lims.accounts.permissions import require
from lims.api.inputs import Input
from lims.api.parsing import as_json
from lims.api.preconditions import tagged, unchanged

Decorator = Callable[[Callable[..., Any]], Any]
Gives = type[BaseSerializer] | None


def writes(
    takes: type[Input],
    roles: Sequence[Role],
    *,
    gives: Gives = None,
    status: int = 200,
    route: Decorator = lambda respond: respond,
) -> Decorator:
    """Call the method with the route's record, if it has one, and with the input as keywords.

    `roles` only puts a 403 before a 400; the action decides. The reply shows what the method returns,
    or else the route's record.
    """

    def decorate(call: Callable[..., Any]) -> Any:
        @wraps(call)
        def respond(view: Any, request: Request, **lookup: str) -> Response:
            subject = [view.get_object()] if view.detail else []
            require(view.user, *roles)
            context = view.get_serializer_context()
            given = takes(data=as_json(request.data), partial=request.method == "PATCH", context=context)
            given.is_valid(raise_exception=True)
            with unchanged(view, *subject) if request.method == "PATCH" else nullcontext():
                outcome = call(view, *subject, **given.validated_data) or subject[0]
            if gives:
                return Response(gives(outcome, context=context).data, status)
            fresh = view.get_queryset().get(pk=outcome.pk)
            code = 201 if view.action == "create" else status
            return Response(view.get_serializer(fresh).data, code, headers=tagged(view, fresh))

        respond.takes = takes  # type: ignore[attr-defined]
        replies: dict[str, Any] = {"responses": {status: gives}} if gives else {}
        # In this order, because `action` would wipe out what `extend_schema` had set.
        return extend_schema(request=None if takes is Input else takes, **replies)(route(respond))

    return decorate


def acts(
    takes: type[Input], roles: Sequence[Role], *, gives: Gives = None, status: int = 200, **options: Any
) -> Decorator:
    """As `writes`, for a POST under a record: `submit_plan` answers at `campaigns/1/submit-plan/`."""

    def decorate(call: Callable[..., Any]) -> Any:
        route = action(["POST"], detail=True, url_path=call.__name__.replace("_", "-"), **options)
        return writes(takes, roles, gives=gives, status=status, route=route)(call)

    return decorate


def shows(gives: type[BaseSerializer]) -> Decorator:
    """A GET under a record, of what the method makes from it."""

    def decorate(call: Callable[..., Any]) -> Any:
        @wraps(call)
        def respond(view: Any, request: Request, **route: str) -> Response:
            return Response(gives(call(view, view.get_object()), context=view.get_serializer_context()).data)

        return extend_schema(responses=gives)(action(detail=True)(respond))

    return decorate


def sends(media_type: str = "application/octet-stream", **options: Any) -> Decorator:
    """A GET under a record, of a file. The method also gets the rest of the route as keywords."""

    def decorate(call: Callable[..., Any]) -> Any:
        @wraps(call)
        def respond(view: Any, request: Request, **route: str) -> Any:
            del route[view.lookup_field]
            return call(view, view.get_object(), **route)

        described = extend_schema(responses={(200, media_type): OpenApiTypes.BINARY})
        return described(action(detail=True, **options)(respond))

    return decorate
