"""What is derived from a campaign: its tests as the bench sees them, and its matrix."""

from rest_framework import serializers

from certification.campaigns.planned_tests import PlannedTest
from certification.campaigns.progress import Cell
from instruments.fitness import read_with
from lims.api.declarations import Figures
from lims.api.outputs import Result, Worded, WordedObject, strings, strings_by_name
from lims.readings.columns import accepted_columns
from lims.readings.writing.blank_sheets import blank_rows


class PlannedTestSerializer(serializers.Serializer):
    test = serializers.CharField(source="key")
    title = serializers.CharField()
    method = serializers.CharField(source="method.name")
    sample = serializers.CharField(
        help_text="The number of the one valve that it is for; empty for every valve."
    )
    fed_parameters = strings(source="feeds", help_text="Those that other tests' results give.")
    planned_parameters = strings_by_name()
    bench_parameters = Figures(lambda test: test.bench_fields)
    columns = Figures(lambda test: accepted_columns(test.method))
    measures = serializers.SerializerMethodField(help_text="By column: what its instrument may measure.")
    suggested_rows = serializers.SerializerMethodField()
    obstacles = strings()

    def get_measures(self, test: PlannedTest) -> dict[str, list[str]]:
        columns = accepted_columns(test.method)
        return {name: list(kinds) for name, column in columns.items() if (kinds := read_with(column))}

    def get_suggested_rows(self, test: PlannedTest) -> list[dict[str, str]]:
        return blank_rows(test.method, test.planned_parameters)


class Bench(serializers.Serializer):
    tests = PlannedTestSerializer(many=True)


class CellSerializer(serializers.Serializer):
    item = serializers.IntegerField(source="item.pk")
    key = serializers.CharField(source="item.key")
    title = Worded(source="item.title")
    test = serializers.CharField(source="item.test")
    state = serializers.ChoiceField(
        ["open", "reducing", "error", "invalid", "pass", "fail", "measured", "exempt", "waived"]
    )
    run = serializers.IntegerField(source="run.pk", allow_null=True, help_text="The run that decides it.")
    checks = serializers.ListField(child=WordedObject())
    failed_before = serializers.SerializerMethodField(help_text="Other runs in which this item failed.")

    def get_failed_before(self, cell: Cell) -> list[int]:
        return [run.pk for run in cell.failed_before]


class ValveProgressSerializer(serializers.Serializer):
    specimen = serializers.IntegerField(source="specimen.pk")
    serial = serializers.CharField(source="specimen.serial")
    verdict = serializers.ChoiceField(["open", "pass", "fail", "measured"])
    cells = CellSerializer(many=True)


class Matrix(serializers.Serializer):
    verdict = serializers.ChoiceField(["open", "pass", "fail", "measured"])
    valves = ValveProgressSerializer(many=True)
    combined = serializers.ListField(child=Result(), help_text="What the results come to together.")
    section = Result(allow_null=True, help_text="The rig's test section, checked against the standard.")
    failures_elsewhere = strings(help_text="The numbers of runs that these valves failed in other campaigns.")
