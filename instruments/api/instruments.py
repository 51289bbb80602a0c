"""Instruments in the API."""

import datetime
from typing import Any

from django.http import HttpResponse
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from instruments import actions, calendar_feed
from instruments.api.dcc import DccImport, DccPreview, DccUpload
from instruments.api.history import MANAGER, SVG, CalibrationSerializer, drawn
from instruments.dcc import importing
from instruments.due import NOTICE_DAYS, due_within
from instruments.fitness import fitness, joined_history, latest_calibration
from instruments.models import Calibration, Instrument
from instruments.models.history import history_seen_by
from instruments.plots import drift_plot
from instruments.views.due import new_feed_address
from lims.accounts.models import STAFF
from lims.accounts.permissions import require
from lims.api.inputs import Input, ModelInput
from lims.api.operations import acts, sends, writes
from lims.api.outputs import Output
from lims.api.parsing import WITH_FILES
from lims.api.views import Collection


class InstrumentSerializer(Output):
    accuracy = serializers.CharField()
    valid_until = serializers.SerializerMethodField(help_text="Of its latest calibration.")
    objection = serializers.SerializerMethodField(help_text="Why it cannot be used today; empty if it can.")

    class Meta:
        model = Instrument
        fields = ("id", *actions.EDITABLE, "accuracy", "valid_until", "objection")

    def get_valid_until(self, instrument: Instrument) -> datetime.date | None:
        latest = latest_calibration(instrument)
        return latest.valid_until if latest else None

    def get_objection(self, instrument: Instrument) -> str:
        return fitness(instrument, instrument.laboratory.today()).objection


class InstrumentDetails(ModelInput):
    class Meta:
        model = Instrument
        fields = actions.EDITABLE


class _Day(serializers.Serializer):
    day = serializers.DateField(required=False, help_text="Today in the laboratory, if left out.")


class _Horizon(serializers.Serializer):
    days = serializers.IntegerField(min_value=0, default=NOTICE_DAYS)


class InstrumentFitness(serializers.Serializer):
    day = serializers.DateField()
    calibration = serializers.IntegerField(allow_null=True, help_text="The one in force, if it was fit.")
    objection = serializers.CharField()


class CalendarAddress(serializers.Serializer):
    url = serializers.URLField(allow_null=True, help_text="Shown this once.")


def _query(request: Request, takes: type[serializers.Serializer]) -> dict[str, Any]:
    given = takes(data=request.query_params)
    given.is_valid(raise_exception=True)
    return given.validated_data


class Instruments(Collection[Instrument]):
    model = Instrument
    serializer_class = InstrumentSerializer
    selected = ("laboratory",)
    prefetched = joined_history()
    filterset_fields = ("tag", "measures")
    search_fields = ("tag", "name", "serial", "location")
    has_history = True
    unkept = ("open_calendar", "preview_dcc")

    @writes(InstrumentDetails, MANAGER)
    def create(self, **given: Any) -> Instrument:
        return actions.add_instrument(self.user, **given)

    @writes(InstrumentDetails, MANAGER)
    def partial_update(self, instrument: Instrument, **given: Any) -> Instrument:
        return actions.change_instrument(instrument, self.user, **given)

    @extend_schema(parameters=[_Day], responses=InstrumentFitness)
    @action(detail=True)
    def fitness(self, request: Request, pk: str) -> Response:
        """Whether it was in service and in calibration on a day."""
        instrument = self.get_object()
        day = _query(request, _Day).get("day") or instrument.laboratory.today()
        judged = fitness(instrument, day)
        calibration = judged.calibration.pk if judged.calibration else None
        return Response({"day": day, "calibration": calibration, "objection": judged.objection})

    @extend_schema(parameters=[_Horizon], responses=InstrumentSerializer(many=True), filters=False)
    @action(detail=False)
    def due(self, request: Request) -> Response:
        """Those that cannot be used, then those whose calibration ends within so many days."""
        require(self.user, *STAFF)
        lines = due_within(self.user.organisation, **_query(request, _Horizon))
        page = self.paginate_queryset([due.instrument for due in lines])
        return self.get_paginated_response(self.get_serializer(page, many=True).data)

    @sends(SVG)
    def drift(self, instrument: Instrument) -> HttpResponse:
        """Its worst error at each calibration and check, once two of them have points."""
        return drawn(drift_plot(instrument, history_seen_by(self.user, instrument)))

    @acts(DccUpload, MANAGER, gives=DccPreview, parser_classes=WITH_FILES)
    def preview_dcc(self, instrument: Instrument, **given: Any) -> importing.Preview:
        """What `import-dcc` would make of a digital calibration certificate. Nothing is stored."""
        return importing.preview_dcc(instrument, self.user, **given)

    @acts(DccImport, MANAGER, gives=CalibrationSerializer, status=201, parser_classes=WITH_FILES)
    def import_dcc(self, instrument: Instrument, **given: Any) -> Calibration:
        return importing.import_dcc(instrument, self.user, **given)

    @writes(Input, STAFF, gives=CalendarAddress, route=action(["POST"], False, url_path="open-calendar"))
    def open_calendar(self) -> dict[str, str]:
        """A secret iCalendar address for the due dates. It ends your old one."""
        return {"url": new_feed_address(self.request, self.user)}

    @writes(Input, STAFF, gives=CalendarAddress, route=action(["POST"], False, url_path="revoke-calendar"))
    def revoke_calendar(self) -> dict[str, None]:
        calendar_feed.revoke_feed(self.user)
        return {"url": None}
