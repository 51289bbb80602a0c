"""Filters on lists."""

from typing import Any

from django import forms
from django.db import models
from django.utils.translation import gettext as _
from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema_field
from rest_framework.exceptions import ValidationError
from rest_framework.request import Request


@extend_schema_field(int)
class IdFilter(filters.Filter):
    """Never looks the id up: an error for an unknown one would tell which records others have."""

    field_class = forms.IntegerField

    def __init__(self, field_name: str | None = None, **options: object) -> None:
        super().__init__(field_name, min_value=0, max_value=models.BigIntegerField.MAX_BIGINT, **options)


class Filters(filters.FilterSet):
    FILTER_DEFAULTS = {**filters.FilterSet.FILTER_DEFAULTS, models.ForeignKey: {"filter_class": IdFilter}}


class Backend(filters.DjangoFilterBackend):
    filterset_base = Filters

    def filter_queryset(self, request: Request, queryset: models.QuerySet[Any], view: Any) -> Any:
        """A misspelt filter would list everything, and a script would take the wrong record."""
        filterset = self.get_filterset_class(view, queryset)
        known = {"page", "page_size", *(filterset.base_filters if filterset else ())}
        if getattr(view, "search_fields", None):
            known.add("search")
        if unknown := request.query_params.keys() - known - {"format"}:
            message = _("There is no such filter. Use one of: %s.") % ", ".join(sorted(known))
            raise ValidationError(dict.fromkeys(sorted(unknown), message))
        return super().filter_queryset(request, queryset, view)
