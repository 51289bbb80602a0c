"""The bases of every view. Each finds its records through `visible_to`."""

from collections.abc import Sequence
from functools import partial
from typing import Any, Generic, TypeVar, cast

from django.db.models import Prefetch, QuerySet
from django.http import QueryDict
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from rest_framework.exceptions import ValidationError
from rest_framework.mixins import ListModelMixin
from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import BaseSerializer
from rest_framework.viewsets import GenericViewSet

from lims.accounts.models import User
from lims.api import idempotency
from lims.api.preconditions import tagged
from lims.core.records import Record

_Record = TypeVar("_Record", bound=Record)
_LONGEST_QUERY_VALUE = 500  # SQLite fails on a search that is much longer


class _IgnoringAccept(DefaultContentNegotiation):
    """A route has one kind of reply, and a client that asks for a PDF must still be told why not."""

    def select_renderer(self, request: Request, renderers: Any, format_suffix: str | None = None) -> Any:
        return renderers[0], renderers[0].media_type


def _check_query(query: QueryDict) -> None:
    for name, values in query.lists():
        if any(len(value) > _LONGEST_QUERY_VALUE for value in values):
            raise ValidationError({name: _("This is too long.")})
        if any("\0" in value for value in values):
            raise ValidationError({name: _("Null characters are not allowed.")})


class Endpoint(GenericViewSet):
    content_negotiation_class = _IgnoringAccept
    unkept: Sequence[str] = ()  # actions that are harmless to repeat, and whose reply must not be stored

    @property
    def keeps_reply(self) -> bool:
        return self.action_map.get("post") not in (None, *self.unkept)

    @property
    def user(self) -> User:
        return cast(User, self.request.user)

    def before_locking(self, sent: Any) -> None:
        """Slow work, such as checking a password, that must not be done in a keyed request's transaction."""

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        _check_query(request.query_params)
        if request.method == "POST" and idempotency.HEADER in request.headers and self.keeps_reply:
            self.post: Any = partial(idempotency.once, self, self.post)


class Records(Endpoint, Generic[_Record]):
    model: type[_Record]
    selected: Sequence[str] = ()
    prefetched: Sequence[str | Prefetch] = ()
    deferred: Sequence[str] = ()
    has_history = False
    lookup_value_regex = "[0-9]{1,18}"

    def visible(self) -> QuerySet[_Record]:
        return self.model.visible_to(self.user)

    def get_queryset(self) -> QuerySet[_Record]:
        if getattr(self, "swagger_fake_view", False):
            return self.model.objects.none()
        records = self.visible().prefetch_related(*self.prefetched).defer(*self.deferred)
        return records.select_related(*self.selected) if self.selected else records

    def get_object(self) -> _Record:
        return get_object_or_404(self.get_queryset(), pk=self.kwargs["pk"])

    def facts_about(self, records: Sequence[_Record]) -> dict[str, Any]:
        """What the serializer needs and the records do not hold, fetched once for a whole page."""
        return {}

    def get_serializer(self, *args: Any, **kwargs: Any) -> BaseSerializer:
        if args:
            records = args[0] if kwargs.get("many") else args
            kwargs["context"] = {**self.get_serializer_context(), **self.facts_about(records)}
        return super().get_serializer(*args, **kwargs)


class Collection(ListModelMixin, Records[_Record]):
    def retrieve(self, request: Request, **lookup: str) -> Response:
        record = self.get_object()
        return Response(self.get_serializer(record).data, headers=tagged(self, record))


class Nested(ListModelMixin, Records[_Record]):
    """A list under another record, such as `campaigns/1/decisions/`."""

    owner_model: type[Record] = Record  # type: ignore[type-abstract]

    def owner(self) -> Any:
        return get_object_or_404(self.owner_model.visible_to(self.user), pk=self.kwargs["pk"])
