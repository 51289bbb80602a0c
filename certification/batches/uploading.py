"""Taking in a filled workbook. Every valve is checked before any is recorded: see `importing.py`."""

import hashlib
from collections.abc import Mapping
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
from certification.batches.workbook import sheets_of
from lims.accounts.models import Role, User
from lims.accounts.permissions import require
from lims.core.files import check_upload, store
from lims.core.refusals import written
from lims.readings.batch_readings import read_batch
from lims.standards.errors import InputError


def upload_workbook(
    batch: Batch,
    by: User,
    file: File,
    tests: Mapping[str, Mapping[str, Any]],
    changed: str = "",
    reason: str = "",
) -> Task:
    """`tests` gives `tested_on`, `instruments` by column and `ambient`, by shared key.

    `changed` says what a reading is that differs from its valve's run. If it is empty, that is a fault.
    Call this outside any transaction, since reading a large workbook takes seconds.
    """
    require(by, Role.TECHNICIAN, on=batch)
    require_registered(batch)
    check_upload(file)
    given = {"changed": changed and Changed(changed).value, "reason": written(reason) if changed else ""}
    name, content, sheets = file.name or "", b"".join(file.chunks()), sheets_of(batch)
    keys = [sheet.key for sheet in sheets]
    if tests.keys() - set(keys):
        raise ValidationError({"tests": _("The batch's tests are: %s.") % ", ".join(keys)})
    entries, problems = read_batch(sheets, name, content)
    if not entries and not problems:
        raise ValidationError({"file": _("The workbook holds no readings.")})

    def sheet_at(place: str | None) -> str:
        return (place or "").removeprefix(name).strip()[1:-1]

    members = {serial: pk for pk, serial in members_of(batch, by).values_list("pk", "specimen__serial")}
    valves: dict[int, dict[str, Any]] = {}
    for entry in entries:
        valves.setdefault(members[entry.serial], {})[entry.test] = {
            "sheet": sheet_at(entry.observed.file),
            "observed": entry.observed.as_record(),
            "parameters": entry.parameters,
        }
    task = Task(batch=batch, kind=Task.Kind.UPLOAD, state=Task.State.CHECKING, by=by, valves_a_job=2)
    task.given = given | {"tests": {key: _with_ids(conditions) for key, conditions in tests.items()}}
    task.faults = [fault for each in problems for fault in faults_of(InputError(each), sheet_at(each.file))]
    with transaction.atomic():
        same = batch.locked().tasks.filter(file__sha256=hashlib.sha256(content).hexdigest()).first()
        task.file = same.file if same else store(file)
        pieces = [Piece(member_id=pk, given=valves[pk]) for pk in sorted(valves)]
        return tasks.start(task, pieces, import_valves, given["reason"])


def _with_ids(conditions: Mapping[str, Any]) -> dict[str, Any]:
    return {
        "tested_on": conditions["tested_on"].isoformat(),
        "instruments": {name: each.pk for name, each in conditions.get("instruments", {}).items() if each},
        "ambient": conditions.get("ambient", ""),
    }
