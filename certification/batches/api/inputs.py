"""What the batch routes take."""

from rest_framework import serializers

from certification.approvals.api import Signed
from certification.batches.importing import Changed
from certification.batches.registering import SHARED_ON_RECEIPT
from certification.batches.steps import Step
from certification.campaigns.api.campaigns import NewCampaign
from certification.campaigns.api.entries import RunEntry, instruments_by_column
from certification.campaigns.models import Campaign, Procedure
from certification.campaigns.planning import EDITABLE
from lims.api.inputs import ByName, Input, ModelInput, Upload, Visible, optional_text
from lims.mappings.api import Chosen
from lims.specimens.models import SuppliedReport, ValveType
from lims.specimens.receipt import REPORTED, REPORTED_NDT

_LONGEST_LIST = 400_000


def _only() -> serializers.CharField:
    return optional_text(max_length=_LONGEST_LIST, help_text="Only these, such as `A-001..A-120, A-200`.")


class NewBatch(NewCampaign, Chosen):
    """Either `serials` or `file`."""

    specimens = None  # type: ignore[assignment]
    valve_type = Visible(ValveType)
    serials = optional_text(max_length=_LONGEST_LIST, help_text="Such as `A-001..A-500, B-7`.")
    file = serializers.FileField(required=False, help_text="A sheet of serials, with what sets each apart.")
    declared = ByName(required=False, help_text="Of every valve, unless the sheet says otherwise.")
    received_on = serializers.DateField(required=False)
    condition = serializers.CharField(max_length=2000)
    order_reference = optional_text()
    accessories = optional_text()

    class Meta:
        model = Campaign
        fields = (
            *("valve_type", "serials", "file", "choices", "mapping", "declared", *SHARED_ON_RECEIPT),
            *("standard", "instruments", *EDITABLE),
        )


class TestConditions(Input):
    tested_on = serializers.DateField()
    instruments = instruments_by_column()
    ambient = optional_text()


class ChosenWorkbook(Upload, Chosen):
    """Its choices name a column with its test's key, as `shell.pressure`."""


class Workbook(ChosenWorkbook):
    tests = ByName(child=TestConditions(), help_text="By the test's key, as the grid gives it.")
    changed = serializers.ChoiceField(
        Changed.choices, required=False, help_text="What readings are that differ from a valve's run."
    )
    reason = optional_text(max_length=1000, help_text="Needed with `changed`.")


class BatchReadings(RunEntry):
    serial = serializers.CharField(max_length=200)
    test = serializers.CharField(max_length=200, help_text="Its key, as the grid gives it.")


class BatchReport(ModelInput):
    serials = _only()
    file = serializers.FileField(required=False)

    class Meta:
        model = SuppliedReport
        fields = ("kind", *REPORTED, *REPORTED_NDT, "file", "serials")


def input_for(name: str, step: Step) -> type[Input]:
    fields: dict[str, serializers.Field] = {"serials": _only()}
    if "item" in step.takes:
        fields["item"] = serializers.CharField(max_length=200, help_text="Its key, without a valve's number.")
    if "procedure" in step.takes:
        fields["procedure"] = Visible(Procedure)
    if "reason" in step.takes:
        fields["reason"] = serializers.CharField(max_length=1000) if step.needs_reason else optional_text()
    if step.judges:
        fields["seen"] = serializers.CharField(max_length=64, help_text="The grid's `seen`, as you read it.")
    return type(f"Batch{name.title().replace('_', '')}", (Signed if step.approves else Input,), fields)
