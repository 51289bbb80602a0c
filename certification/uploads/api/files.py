"""Previews of files in the API."""

from collections.abc import Mapping
from typing import Any

from django.core.files import File
from django.utils.translation import gettext as _
from rest_framework import serializers

from certification.campaigns.models import Campaign
from certification.campaigns.planned_tests import planned_tests
from certification.campaigns.twins import runs_from
from instruments.models import Instrument
from instruments.points import PointTable
from lims.accounts.models import SUPPLIERS
from lims.api.inputs import Upload, Visible, optional_text
from lims.api.operations import writes
from lims.api.outputs import strings
from lims.api.parsing import WITH_FILES
from lims.api.views import Endpoint
from lims.core.files import sha256_of
from lims.mappings.actions import KEEPERS, choices_of
from lims.mappings.api import Chosen
from lims.mappings.models import FileMapping
from lims.mappings.outputs import ChoicesUsed, TablePreview, choices_used
from lims.readings.batches.serials import serial_columns, serials_preview
from lims.readings.choices import NO_CHOICES, Choices
from lims.readings.columns import accepted_columns
from lims.readings.files.table import MOST_BYTES
from lims.readings.parameters.curve_files import curve_preview
from lims.readings.parameters.curve_tables import CURVE_COLUMNS
from lims.readings.preview import preview
from lims.specimens.models import ValveType
from lims.standards.fields import Field

_TARGETS = ({"campaign", "test"}, {"valve_type"}, {"instrument"})


class NewFilePreview(Upload, Chosen):
    """Of a run's readings, a batch's serials or a calibration's points."""

    campaign = Visible(Campaign, required=False, help_text="With `test`, for a run's readings.")
    test = serializers.CharField(max_length=200, required=False)
    valve_type = Visible(ValveType, required=False, help_text="For a batch's sheet of serials.")
    instrument = Visible(Instrument, required=False, help_text="For the points of a calibration or a check.")

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if attrs.keys() - {"file", "choices", "mapping"} not in _TARGETS:
            raise serializers.ValidationError(_("Send campaign and test, or valve_type, or instrument."))
        return attrs


class FilePreview(TablePreview, ChoicesUsed):
    same_file_as = strings(help_text="The numbers of up to ten live runs that were read from this very file.")


class FilePreviews(Endpoint):
    """How a file would be read. Nothing is stored."""

    parser_classes = WITH_FILES
    unkept = ("create",)

    @writes(NewFilePreview, KEEPERS, gives=FilePreview)
    def create(
        self, file: File, choices: Choices = NO_CHOICES, mapping: FileMapping | None = None, **target: Any
    ) -> dict[str, Any]:
        columns, name, content = _columns_for(**target), file.name or "", file.read(MOST_BYTES + 1)
        choices = choices_of(mapping, columns, choices)
        if valve_type := target.get("valve_type"):
            found = serials_preview(name, content, valve_type.valve_kind.sample_fields, choices)
        else:
            found = preview(columns, content, name, choices)
        twins = [run.number for run in runs_from(sha256_of(file), self.user.organisation_id)]
        return found.as_record() | choices_used(self.user, content, choices) | {"same_file_as": twins}


class NewCurvePreview(Upload, Chosen):
    rated_travel = optional_text(max_length=200, help_text="Such as `90 deg`, where the travel is not in %.")
    size = optional_text(max_length=200, help_text="Picks one curve of a catalogue's several.")


class CurvePreview(TablePreview, ChoicesUsed):
    curve = serializers.CharField(help_text="In % and Kv, as a valve type's `declared` takes it.")


class CurvePreviews(Endpoint):
    """A declared curve, read from a file. Nothing is stored."""

    parser_classes = WITH_FILES
    unkept = ("create",)

    @writes(NewCurvePreview, SUPPLIERS, gives=CurvePreview)
    def create(
        self,
        file: File,
        rated_travel: str = "",
        size: str = "",
        choices: Choices = NO_CHOICES,
        mapping: FileMapping | None = None,
    ) -> dict[str, Any]:
        content, choices = file.read(MOST_BYTES + 1), choices_of(mapping, CURVE_COLUMNS, choices)
        found, curve = curve_preview(file.name or "", content, rated_travel, size, choices)
        read = {"curve": curve, "readings": len(curve.split())}
        return found.as_record() | choices_used(self.user, content, choices) | read


def _columns_for(
    campaign: Campaign | None = None, test: str = "", valve_type: Any = None, instrument: Any = None
) -> Mapping[str, Field]:
    if valve_type:
        return serial_columns(valve_type.valve_kind.sample_fields)
    if campaign is None:
        return PointTable("points", instrument.measures, instrument).columns
    if (planned := planned_tests(campaign).get(test)) is None:
        raise serializers.ValidationError({"test": _("The plan has no such test.")})
    return accepted_columns(planned.method)
