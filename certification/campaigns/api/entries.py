"""What a bench hands in."""

from typing import Any

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from certification.campaigns.models import Campaign, Run
from instruments.models import Instrument
from lims.api.inputs import ByName, Upload, Visible, optional_text
from lims.mappings.api import Chosen
from lims.readings.files.table import MOST_ROWS
from lims.specimens.models import Specimen


@extend_schema_field({"oneOf": [{"type": "integer"}, {"type": "string"}]})
class _IdOrTag(Visible):
    def to_internal_value(self, data: Any) -> Any:
        if isinstance(data, str):
            return self.find(tag__iexact=serializers.CharField(max_length=200).run_validation(data))
        return super().to_internal_value(data)


def instruments_by_column() -> ByName:
    return ByName(
        child=_IdOrTag(Instrument), default=dict, help_text="By column: a number is an id, a string a tag."
    )


class Conditions(Chosen):
    tested_on = serializers.DateField()
    instruments = instruments_by_column()
    parameters = ByName(required=False, help_text="The test's `bench_parameters`.")
    ambient = optional_text()
    notes = optional_text()
    reason = optional_text(help_text="Needed for a repeat or a correction.")


class RunEntry(Conditions):
    """Either `file`, or `rows` with their `units`."""

    file = serializers.FileField(required=False, help_text="CSV, text, XLSX, XLS or ODS. It is kept.")
    units = ByName(required=False, help_text="By column.")
    rows = serializers.ListField(child=ByName(), required=False, max_length=MOST_ROWS)

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if ("file" in attrs) == ("rows" in attrs) or attrs.keys() >= {"file", "units"}:
            raise serializers.ValidationError(_("Send either a file, or rows with their units."))
        if "rows" in attrs and attrs.keys() & {"choices", "mapping"}:
            raise serializers.ValidationError(_("Choices and mappings are for a file, not for rows."))
        return attrs


class NewRun(RunEntry):
    campaign = Visible(Campaign)
    specimen = Visible(Specimen)
    test = serializers.CharField(max_length=200)


class NewAttachment(Upload):
    run = Visible(Run)
    caption = optional_text()
