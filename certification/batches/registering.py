"""Opening a batch: all its valves are checked now, and the workers receive and plan them."""

import datetime
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from django.core.exceptions import ValidationError
from django.core.files import File
from django.db import transaction
from django.db.models import Model, Q
from django.db.models.functions import Lower
from django.utils.translation import gettext as _

from certification.batches import tasks
from certification.batches.models import Batch, Member, Piece, Task
from certification.campaigns.brief import brief_of
from certification.campaigns.models import Campaign
from certification.campaigns.planning import plan_campaign, standard_for
from certification.campaigns.subject import describe
from instruments.models import Instrument
from instruments.rigs.models import Rig
from lims.accounts.models import Organisation, Role, User
from lims.accounts.permissions import require
from lims.audit import trail
from lims.core.files import check_upload, store
from lims.jobs.models import Job
from lims.mappings.actions import choices_of
from lims.mappings.models import FileMapping
from lims.readings.batches.serials import Listed, serial_columns, serials_from_text, valves_from_file
from lims.readings.choices import NO_CHOICES, Choices
from lims.readings.parameters.given import filled
from lims.specimens.models import Specimen, ValveType
from lims.specimens.receipt import ON_RECEIPT, receive_specimen
from lims.standards.errors import InputError, Problem
from lims.standards.text import Text, headed

SHARED_ON_RECEIPT = tuple(name for name in ON_RECEIPT if name != "serial")
_RECORDS: Mapping[str, Any] = {"body": Organisation, "rig": Rig, "line_rig": Rig}


def register_batch(
    by: User,
    *,
    valve_type: ValveType,
    serials: str = "",
    file: File | None = None,
    declared: Mapping[str, str] | None = None,
    standard: str = "",
    choices: Choices = NO_CHOICES,
    mapping: FileMapping | None = None,
    **details: Any,
) -> Batch:
    """`details` are those of a receipt and of a plan. `declared` holds where the sheet is silent."""
    require(by, Role.TECHNICIAN, on=valve_type)
    details = {"received_on": by.organisation.today(), **details}
    standard = standard_for(valve_type.kind, standard)
    choices = choices_of(mapping, serial_columns(valve_type.valve_kind.sample_fields), choices)
    listed, problems = _listed(valve_type, serials, file, choices)
    valves = [replace(each, declared=filled(declared or {}) | dict(each.declared)) for each in listed]
    faulty = list(_unsound(valve_type, valves, standard, filled(details.get("options", {}))))

    with transaction.atomic():
        valve_type = valve_type.locked()
        name = file.name if file else None
        problems += [replace(each, file=name) for each in (*faulty, *_taken(valve_type, valves))]
        if problems:
            raise InputError(*sorted(problems, key=lambda problem: problem.row or 0))
        details["standard"] = standard
        with tasks.rehearsal():
            _receive_and_plan(by, valve_type, valves[0], details)
        batch = Batch(
            laboratory=by.organisation,
            number=by.organisation.next_number("B"),
            valve_type=valve_type,
            order_reference=details.get("order_reference", ""),
            standard=standard,
            body=details.get("body"),
            valve_count=len(valves),
        ).save_checked()
        trail.log(batch, "opened", by, changes={"order_reference": ["", batch.order_reference]})
        members = Member.objects.bulk_create(Member(batch=batch, serial=each.serial) for each in valves)
        pieces = [Piece(member=m, given=v.declared) for m, v in zip(members, valves, strict=True)]
        task = Task(batch=batch, kind=Task.Kind.REGISTER, by=by, given=_with_ids(details))
        task.file = store(file) if file else None
        tasks.start(task, pieces, register_valves)
    return batch


def register_valves(job: Job) -> None:
    tasks.work(job, tasks.once(_register))


def _register(piece: Piece) -> None:
    task, member = piece.task, piece.member
    valve = Listed(member.serial, declared=piece.given)
    member.specimen, member.campaign = _receive_and_plan(
        task.by, task.batch.valve_type, valve, _with_records(task.given)
    )
    member.save()


def _receive_and_plan(
    by: User, valve_type: ValveType, valve: Listed, details: Mapping[str, Any]
) -> tuple[Specimen, Campaign]:
    receipt = {name: value for name, value in details.items() if name in SHARED_ON_RECEIPT}
    plan = {name: value for name, value in details.items() if name not in receipt}
    specimen = receive_specimen(
        by, valve_type=valve_type, serial=valve.serial, declared=valve.declared, **receipt
    )
    return specimen, plan_campaign(by, specimens=[specimen], kind=Campaign.Kind.FACTORY.value, **plan)


def _listed(
    valve_type: ValveType, serials: str, file: File | None, choices: Choices
) -> tuple[list[Listed], list[Problem]]:
    if bool(serials.strip()) == (file is not None):
        raise ValidationError({"serials": _("Give the serial numbers either here or in a sheet.")})
    if file is None:
        return [Listed(serial) for serial in serials_from_text(serials)], []
    check_upload(file)
    return valves_from_file(
        file.name or "", b"".join(file.chunks()), valve_type.valve_kind.sample_fields, choices
    )


def _unsound(
    valve_type: ValveType, valves: Sequence[Listed], standard: str, options: Mapping[str, str]
) -> Iterator[Problem]:
    """What receiving or planning would say against each valve. Of a typed range, it is said once."""
    others = [field.name for field in Specimen._meta.fields if field.name != "serial"]
    sound: list[Mapping[str, str]] = []
    said: set[str] = set()
    for valve in valves:
        specimen = Specimen(
            number=valve.serial, serial=valve.serial, received_on=datetime.date.min, declared=valve.declared
        )
        try:
            specimen.clean_fields(exclude=others)
        except ValidationError as error:
            yield from (_problem(valve, headed(valve.serial[:80], message)) for message in error.messages)
        if valve.declared in sound or (said and valve.row is None):
            continue
        subject = describe(valve_type, [specimen])
        draft = Campaign(standard=standard, valve_type=valve_type, subject=subject, options=options)
        try:
            draft.programme.propose(brief_of(draft))
            sound.append(valve.declared)
        except InputError as error:
            for problem in error.problems:
                is_own = problem.parameter in (None, *valve_type.valve_kind.sample_fields)
                if is_own and valve.row:
                    yield Problem(problem.message, column=problem.parameter, row=valve.row)
                elif problem.message.en not in said:
                    yield replace(problem, file=None)
                said.add(problem.message.en)


def _taken(valve_type: ValveType, valves: Sequence[Listed]) -> Iterator[Problem]:
    """By a valve that is here, or that another batch is about to register."""
    serials = [valve.serial for valve in valves]
    same = Q(lowered__in=[serial.lower() for serial in serials]) | Q(serial__in=serials)
    coming = Member.objects.filter(batch__valve_type=valve_type, campaign=None, pieces__is_done=False)
    taken = {
        serial.lower()
        for found in (valve_type.specimens.all(), coming)
        for serial in found.alias(lowered=Lower("serial")).filter(same).values_list("serial", flat=True)
    }
    for valve in valves:
        if valve.serial.lower() in taken:
            yield _problem(
                valve, _("%s: a valve of this type with this serial is already here.") % valve.serial
            )


def _problem(valve: Listed, message: str) -> Problem:
    return Problem(Text.same(message), column="serial" if valve.row else None, row=valve.row)


def _with_ids(details: Mapping[str, Any]) -> dict[str, Any]:
    return {name: value.pk if isinstance(value, Model) else value for name, value in details.items()} | {
        "received_on": details["received_on"].isoformat(),
        "instruments": [instrument.pk for instrument in details.get("instruments", ())],
    }


def _with_records(given: Mapping[str, Any]) -> dict[str, Any]:
    return {
        **given,
        **{name: model.objects.get(pk=given[name]) for name, model in _RECORDS.items() if given.get(name)},
        "received_on": datetime.date.fromisoformat(given["received_on"]),
        "instruments": list(Instrument.objects.filter(pk__in=given["instruments"])),
    }
