"""Filters on lists."""

from django import forms
from django.db import models
from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema_field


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
