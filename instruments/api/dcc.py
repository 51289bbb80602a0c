"""What the import of a digital calibration certificate takes and gives."""

from rest_framework import serializers

from instruments.api.history import CalibrationPoint
from instruments.dcc.document import Column
from instruments.dcc.importing import Use
from lims.api.inputs import ByName, Input
from lims.api.outputs import strings


def _column() -> serializers.IntegerField:
    return serializers.IntegerField(min_value=1, required=False, allow_null=True, help_text="Counted from 1.")


class DccAssignment(Input):
    use = serializers.ChoiceField(Use.choices, required=False)
    reference = _column()
    indicated = _column()
    error = _column()


class DccUpload(Input):
    file = serializers.FileField()
    tables = ByName(
        child=DccAssignment(),
        required=False,
        help_text="By a table's number, counted from 1. It overrules refTypes.",
    )


class DccImport(DccUpload):
    calibrated_on = serializers.DateField(required=False)
    valid_until = serializers.DateField(required=False, help_text="Needed if the certificate states none.")
    provider = serializers.CharField(required=False)
    certificate = serializers.CharField(required=False)


class DccColumn(serializers.Serializer):
    name = serializers.CharField()
    unit = serializers.SerializerMethodField()
    values = serializers.SerializerMethodField()

    def get_unit(self, column: Column) -> str:
        return column.rows[0][0].unit

    def get_values(self, column: Column) -> list[float]:
        return [row[0].value for row in column.rows]


class DccTable(serializers.Serializer):
    name = serializers.CharField()
    before_adjustment = serializers.BooleanField()
    columns = DccColumn(many=True)


class DccDocument(serializers.Serializer):
    certificate = serializers.CharField()
    provider = serializers.CharField()
    calibrated_on = serializers.DateField(allow_null=True)
    valid_until = serializers.DateField(allow_null=True)
    identifications = strings()
    tables = DccTable(many=True)


class DccPreview(serializers.Serializer):
    document = DccDocument()
    assignments = DccAssignment(many=True, help_text="One for each table.")
    as_found = CalibrationPoint(many=True)
    as_left = CalibrationPoint(many=True)
    problems = strings(help_text="These stop the import.")
    warnings = strings()
