from typing import Any

from rest_framework import serializers
from rest_framework.mixins import ListModelMixin

from certification.campaigns.planned_tests import agreeable_fields
from lims.api.declarations import Figures
from lims.api.views import Endpoint
from lims.specimens.kinds import KINDS
from lims.standards import registry


class Standard(serializers.Serializer):
    name = serializers.CharField(source="standard.name")
    edition = serializers.CharField(source="standard.edition")
    title = serializers.CharField(source="standard.title")
    valve_kind = serializers.CharField()
    declared = Figures(lambda programme: KINDS[programme.valve_kind].valve_fields)
    specimen_declared = Figures(lambda programme: KINDS[programme.valve_kind].sample_fields)
    options = Figures(lambda programme: programme.option_fields)
    agreed = Figures(lambda programme: agreeable_fields(programme.standard.name))


class Standards(ListModelMixin, Endpoint):
    """What can be planned, with the keys of a type's `declared` and a campaign's `options` and `agreed`."""

    serializer_class = Standard
    filter_backends = ()

    def get_queryset(self) -> Any:
        return list(registry.programmes().values())
