"""Taking in a filled workbook. Every valve is checked before any is recorded: see `importing.py`."""

import hashlib
from collections.abc import Iterator, Mapping
from typing import Any

from django.core.exceptions import ValidationError
from django.core.files import File
from django.db import transaction
from django.utils.translation import gettext as _

from certification.batches import tasks
from certification.batches.faults import faults_of
from certification.batches.importing import Changed, import_valves
from certification.batches.members import members_of, require_registered
from certification.batches.models import Batch, Piece, Task
from certification.batches.workbook import shared_tests, sheets_to_read
from lims.accounts.models import Role, User
from lims.accounts.permissions import require
from lims.core.files import check_upload, store
from lims.core.refusals import written
from lims.mappings.actions import choices_of
from lims.mappings.models import FileMapping
from lims.readings.batches.blank_workbook import workbook_columns
from lims.readings.batches.filled_workbook import BatchSheet, read_sheets
from lims.readings.choices import NO_CHOICES, Choices
from lims.standards.errors import InputError


def upload_workbook(
    batch: Batch,
    by: User,
    file: File,
    tests: Mapping[str, Mapping[str, Any]],
    changed: str = "",
    reason: str = "",
    choices: Choices = NO_CHOICES,
    mapping: FileMapping | None = None,
) -> Task:
    """`tests` gives `tested_on`, `instruments` by column and `ambient`, by shared key.

    `changed` says what a reading is that differs from its valve's run. If it is empty, that is a fault.
    Call this outside any transaction, since reading a large workbook takes seconds.
    """
    require(by, Role.TECHNICIAN, on=batch)
    require_registered(batch)
    check_upload(file)
    given = {"changed": changed and Changed(changed).value, "reason": written(reason) if changed else ""}
    content, known = b"".join(file.chunks()), sheets_to_read(batch)
    if tests.keys() - {each.key for each in known}:
        raise ValidationError({"tests": _("The batch's tests are: %s.") % ", ".join(shared_tests(batch))})
    choices = choices_of(mapping, workbook_columns(known), choices)
    if not (sheets := read_sheets(known, file.name or "", content, choices)):
        raise ValidationError({"file": _("The workbook holds no readings.")})

    members = {serial: pk for pk, serial in members_of(batch, by).values_list("pk", "specimen__serial")}
    task = Task(batch=batch, kind=Task.Kind.UPLOAD, state=Task.State.CHECKING, by=by, valves_a_job=2)
    task.given = given | {
        "tests": {key: _with_ids(conditions) for key, conditions in tests.items()},
        "choices": {each.key: each.choices_among(choices).as_record() for each in known},
    }
    valves: dict[int, dict[str, Any]] = {}
    for sheet in sheets:
        task.faults += [f for each in sheet.seen.problems for f in faults_of(InputError(each), sheet.name)]
        for serial, key, filled in _filled_in(sheet):
            valves.setdefault(members[serial], {})[key] = {"sheet": sheet.name, **filled}
    with transaction.atomic():
        same = batch.locked().tasks.filter(file__sha256=hashlib.sha256(content).hexdigest()).first()
        task.file = same.file if same else store(file)
        pieces = [Piece(member_id=pk, given=valves[pk]) for pk in sorted(valves)]
        return tasks.start(task, pieces, import_valves, given["reason"])


def _filled_in(sheet: BatchSheet) -> Iterator[tuple[str, str, dict[str, Any]]]:
    """By serial and test. Readings that are left out go no further, and the worker lists their valve."""
    for entry in sheet.entries:
        yield (
            entry.serial,
            entry.test,
            {"observed": entry.observed.as_record(), "parameters": entry.parameters},
        )
    if sheet.test:
        yield from ((serial, sheet.test.key, {}) for serial in sheet.left_out)


def _with_ids(conditions: Mapping[str, Any]) -> dict[str, Any]:
    return {
        "tested_on": conditions["tested_on"].isoformat(),
        "instruments": {name: each.pk for name, each in conditions.get("instruments", {}).items() if each},
        "ambient": conditions.get("ambient", ""),
    }
