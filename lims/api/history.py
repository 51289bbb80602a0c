"""`…/history/` under every record that has one."""

from django.db.models import QuerySet
from rest_framework import serializers

from lims.api.outputs import Output
from lims.api.views import Nested
from lims.audit import trail
from lims.audit.models import Entry


class HistoryEntry(Output):
    changes = serializers.DictField(child=serializers.ListField(), help_text="By name: before and after.")

    class Meta:
        model = Entry
        fields = (
            *("id", "created_at", "record", "record_name", "action"),
            *("actor", "actor_name", "reason", "changes"),
        )


class History(Nested[Entry]):
    """Who did what, when and why, latest first. It is always empty for a manufacturer."""

    model = Entry
    serializer_class = HistoryEntry
    filterset_fields = ("action", "actor")
    search_fields = ("record_name", "actor_name", "reason")

    def visible(self) -> QuerySet[Entry]:
        return trail.history(self.owner(), self.user)
