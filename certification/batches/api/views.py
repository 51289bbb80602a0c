from collections.abc import Callable
from typing import Any

from django.core.files import File
from django.db.models import QuerySet
from django.http import FileResponse, StreamingHttpResponse

from certification.approvals.api import Signing
from certification.batches import delivering, progress
from certification.batches.api import inputs, outputs
from certification.batches.grid import Grid, grid_of
from certification.batches.members import stages_in
from certification.batches.models import Batch, Task
from certification.batches.posting import post_readings
from certification.batches.previewing import preview_workbook
from certification.batches.registering import register_batch
from certification.batches.stepping import take_step
from certification.batches.steps import STEPS
from certification.batches.supplying import supply_report
from certification.batches.uploading import upload_workbook
from certification.batches.workbook import send_workbook, sheets_to_read
from certification.campaigns.api.runs import RunSerializer
from certification.campaigns.models import Run
from certification.campaigns.recording import Entry
from certification.certificates.plates.engraving import MEDIA_TYPES
from certification.certificates.plates.views import send_engraving
from lims.accounts.models import ROLES_OF, SUPPLIERS, Kind, Role
from lims.accounts.permissions import require
from lims.api.inputs import Input
from lims.api.operations import acts, sends, shows, writes
from lims.api.parsing import WITH_FILES
from lims.api.views import Collection
from lims.mappings.actions import choices_of
from lims.mappings.models import FileMapping
from lims.mappings.outputs import choices_used
from lims.readings.batches.blank_workbook import workbook_columns
from lims.readings.choices import NO_CHOICES, Choices
from lims.readings.files.table import MOST_BYTES
from lims.web.downloads import download

_STAFF, _TECHNICIAN = ROLES_OF[Kind.LABORATORY], (Role.TECHNICIAN,)
_STARTS: dict[str, Any] = {"gives": outputs.BatchTaskSerializer, "status": 202}


def _counted(task: Task) -> Task:
    return progress.counted(Task.objects.all()).get(pk=task.pk)


def _step_route(kind: str) -> Callable[..., Any]:
    def take(view: Signing, batch: Batch, password: str = "", **given: Any) -> Task:
        return _counted(
            take_step(batch, view.signed(password) if step.approves else view.user, kind, **given)
        )

    step = STEPS[kind]
    take.__name__ = kind.replace("-", "_")
    take.__doc__ = "For every valve that is ready. Read the task again until it is `done`; it lists the rest."
    return acts(inputs.input_for(take.__name__, step), step.move.roles, **_STARTS)(take)


class Batches(Signing, Collection[Batch]):
    """An order of valves of one type, each with a factory test of its own."""

    model = Batch
    serializer_class = outputs.BatchSerializer
    parser_classes = WITH_FILES
    filterset_fields = ("number", "valve_type", "order_reference")
    search_fields = ("number", "order_reference", "valve_type__model")
    has_history = True
    unkept = ("upload", "preview_workbook")  # reading it must not hold the database's lock

    @writes(inputs.NewBatch, _TECHNICIAN)
    def create(self, **given: Any) -> Batch:
        """The workers register the valves: `batch-tasks/?batch=` tells how far they are."""
        return register_batch(self.user, **given)

    @shows(outputs.BatchGrid)
    def grid(self, batch: Batch) -> Grid:
        """Where each test of each valve stands."""
        require(self.user, *_STAFF, Role.CERTIFIER)
        return grid_of(batch, self.user)

    @shows(outputs.BatchProgress)
    def progress(self, batch: Batch) -> dict[str, Any]:
        """Each valve's stage, and how many documents are printed. It names no result."""
        return {
            "valves": stages_in(batch, self.user),
            "documents": progress.printing_of(batch, self.user),
            "plate_sheets": len(delivering.plate_sheets(batch, self.user)),
        }

    @sends()
    def workbook(self, batch: Batch) -> FileResponse:
        """A sheet for each test, with rows for each valve."""
        require(self.user, *_STAFF)
        return send_workbook(batch)

    @acts(inputs.ChosenWorkbook, _TECHNICIAN, gives=outputs.WorkbookPreview)
    def preview_workbook(
        self, batch: Batch, file: File, choices: Choices = NO_CHOICES, mapping: FileMapping | None = None
    ) -> dict[str, Any]:
        """How each sheet would be read. Nothing is stored."""
        tests, content = sheets_to_read(batch), file.read(MOST_BYTES + 1)
        choices = choices_of(mapping, workbook_columns(tests), choices)
        whole, sheets = preview_workbook(tests, file.name or "", content, choices)
        read = {"sheets": [sheet.as_record() for sheet in sheets]}
        return whole.as_record() | choices_used(self.user, content, choices) | read

    @acts(inputs.Workbook, _TECHNICIAN, **_STARTS)
    def upload(self, batch: Batch, **given: Any) -> Task:
        """Read the task again until it is `done` or `refused`. Sending it twice doubles nothing."""
        return _counted(upload_workbook(batch, self.user, **given))

    @acts(inputs.BatchReadings, _TECHNICIAN, gives=RunSerializer, status=201)
    def readings(self, batch: Batch, serial: str, test: str, **entry: Any) -> Run:
        """One test of one valve. An identical post gives back the same run."""
        return post_readings(batch, self.user, serial, test, Entry(**entry))

    @acts(inputs.BatchReport, SUPPLIERS, **_STARTS)
    def reports(self, batch: Batch, **given: Any) -> Task:
        """One material or NDT report for many valves."""
        return _counted(supply_report(batch, self.user, **given))

    @acts(Input, _STAFF)
    def retry(self, batch: Batch) -> None:
        """Queue every job of the batch that failed again."""
        progress.retry_failed(batch, self.user)

    @sends("application/zip")
    def archive(self, batch: Batch) -> StreamingHttpResponse:
        """Every valid document, in a folder for each valve."""
        return delivering.send_archive(batch, self.user)

    @sends(url_path=f"plates/(?P<number>[0-9]{{1,4}})/(?P<extension>{'|'.join(MEDIA_TYPES)})")
    def plates(self, batch: Batch, number: str, extension: str) -> FileResponse:
        """A sheet of valid nameplates, for engraving. Sheets count from 1."""
        return send_engraving(delivering.plate_sheet(batch, self.user, int(number), extension))


for _route in map(_step_route, STEPS):
    setattr(Batches, _route.__name__, _route)


class BatchTasks(Collection[Task]):
    """What the workers do for a batch. A list leaves out the faults and the valves that were held."""

    model = Task
    selected = ("by", "file")
    filterset_fields = ("batch", "kind", "state")
    search_fields = ("batch__number",)

    def visible(self) -> QuerySet[Task]:
        return progress.counted(super().visible())

    def get_serializer_class(self) -> type[outputs.BatchTaskSummary]:
        return outputs.BatchTaskSummary if self.action == "list" else outputs.BatchTaskSerializer

    @sends()
    def file(self, task: Task) -> FileResponse:
        """The file as it was uploaded."""
        return download(task.file)
