"""Instruments and calibrations in the API."""

from typing import Any

from django.http import FileResponse
from rest_framework import serializers

from instruments import actions
from instruments.fitness import HISTORY, fitness
from instruments.models import Calibration, Instrument
from lims.accounts.models import Role
from lims.api.inputs import ModelInput, Reason, Visible
from lims.api.operations import acts, sends, writes
from lims.api.outputs import Actor, FileLink, Output, Reasoned
from lims.api.parsing import WITH_FILES
from lims.api.routing import routes
from lims.api.views import Collection
from lims.web.downloads import download

_MANAGER = (Role.MANAGER,)


class InstrumentSerializer(Output):
    accuracy = serializers.CharField()
    objection = serializers.SerializerMethodField(help_text="Why it cannot be used today; empty if it can.")

    class Meta:
        model = Instrument
        fields = ("id", *actions.EDITABLE, "accuracy", "objection")

    def get_objection(self, instrument: Instrument) -> str:
        return fitness(instrument, instrument.laboratory.today()).objection


class InstrumentDetails(ModelInput):
    class Meta:
        model = Instrument
        fields = actions.EDITABLE


class Instruments(Collection[Instrument]):
    model = Instrument
    serializer_class = InstrumentSerializer
    selected = ("laboratory",)
    prefetched = HISTORY
    filterset_fields = ("tag", "measures")
    search_fields = ("tag", "name", "serial", "location")
    has_history = True

    @writes(InstrumentDetails, _MANAGER)
    def create(self, **given: Any) -> Instrument:
        return actions.add_instrument(self.user, **given)

    @writes(InstrumentDetails, _MANAGER)
    def partial_update(self, instrument: Instrument, **given: Any) -> Instrument:
        return actions.change_instrument(instrument, self.user, **given)


class CalibrationSerializer(Output):
    file = FileLink("calibrations-file", allow_null=True)
    voiding = Reasoned(allow_null=True)
    added_by = Actor()

    class Meta:
        model = Calibration
        fields = ("id", "instrument", *actions.CERTIFIED, "file", "voiding", "added_by", "created_at")


class NewCalibration(ModelInput):
    instrument = Visible(Instrument)
    file = serializers.FileField(required=False)

    class Meta:
        model = Calibration
        fields = ("instrument", *actions.CERTIFIED, "file")


class Calibrations(Collection[Calibration]):
    model = Calibration
    serializer_class = CalibrationSerializer
    selected = ("file", "voiding__by", "added_by")
    parser_classes = WITH_FILES
    filterset_fields = {"instrument": ["exact"], "valid_until": ["gte", "lte"]}
    search_fields = ("certificate", "provider", "instrument__tag")
    has_history = True

    @writes(NewCalibration, _MANAGER)
    def create(self, **given: Any) -> Calibration:
        return actions.add_calibration(by=self.user, **given)

    @acts(Reason, _MANAGER)
    def void(self, calibration: Calibration, reason: str) -> None:
        """For one that was entered wrongly. Unissued runs that rest on it are held until corrected."""
        actions.void_calibration(calibration, self.user, reason)

    @sends()
    def file(self, calibration: Calibration) -> FileResponse:
        return download(calibration.file)


urlpatterns = routes({"instruments": Instruments, "calibrations": Calibrations})
