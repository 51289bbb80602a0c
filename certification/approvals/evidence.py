"""All that a campaign's results rest on, as one archive that can be checked without the product."""

import hashlib
import json
from collections.abc import Iterator
from typing import IO, Any

from django.core.exceptions import PermissionDenied
from django.db.models import Model
from django.utils.translation import gettext as _

from certification.approvals.models import Step
from certification.approvals.standing import content_hash, standing_approvals
from certification.campaigns.combined import combined_results
from certification.campaigns.equipment import section_result
from certification.campaigns.models import Campaign, Procedure, Run
from certification.campaigns.progress import progress_of
from certification.recalls.holds.suspects import suspects_in
from instruments.models import Calibration
from lims.accounts.models import User
from lims.audit import trail
from lims.core.archives import Member, archive_of
from lims.core.files import safe_name
from lims.core.languages import in_english
from lims.core.snapshot import snapshot
from lims.readings.columns import accepted_columns
from lims.readings.observed import Observed
from lims.readings.writing.lists import exported
from lims.specimens.models import SuppliedReport
from lims.standards import registry
from lims.standards.fields import Field, Number
from lims.standards.text import localised

_LONGEST_NAME = 70  # characters, which take up to three bytes each where file systems allow 255


def evidence_archive(campaign: Campaign, reader: User) -> IO[bytes]:
    if not campaign.is_visible_to(reader):
        raise PermissionDenied(_("This record is not yours."))
    with snapshot():
        return archive_of(_with_sums(_members(campaign, reader)))


def _with_sums(members: Iterator[Member]) -> Iterator[Member]:
    """A stored file is listed with the hash that it came with, so one that was damaged since fails."""
    sums = []
    for name, content in members:
        yield name, content
        sha256 = hashlib.sha256(content).hexdigest() if isinstance(content, bytes) else content.sha256
        sums.append(f"{sha256}  {name}\n")
    yield "SHA256SUMS", "".join(sums).encode()


def _members(campaign: Campaign, reader: User) -> Iterator[Member]:
    valves, standing = progress_of(campaign), standing_approvals(campaign).values()
    yield "plan.json", _json(_plan(campaign))
    for valve in valves:
        for run in valve.runs:
            yield from _of_run(run, valve.standing(run))
    for record in combined_results(campaign, valves):
        yield f"results/{record['method']}.json", _json(record)
    for calibration in Calibration.objects.filter(uses__run__campaign=campaign).distinct():
        yield from _of_calibration(calibration)
    for report in SuppliedReport.visible_to(reader).filter(specimen__campaigns=campaign):
        yield f"supplied/{report.pk}/report.json", _json(_fields(report))
        if report.file:
            yield f"supplied/{report.pk}/file/{_name(report.file.name)}", report.file
    if suspects := suspects_in(campaign):
        lines = [
            {"finding": s.finding, "run": s.run, "effect": s.effect, "is_held": s.is_held}
            | {"assessments": [_fields(each) for each in s.assessments]}
            | {"recalculation": s.recalculation and s.recalculation.record}
            for s in suspects
        ]
        yield "impact.json", _json(lines)
    decisions = [_fields(each) | {"stands": each in standing} for each in campaign.decisions.all()]
    yield "decisions.json", _json(decisions)
    yield "history.json", _json([_fields(entry) for entry in trail.history(campaign, reader).reverse()])


def _plan(campaign: Campaign) -> dict[str, Any]:
    procedures = Procedure.objects.filter(items__campaign=campaign).distinct()
    return _fields(campaign) | {
        "content_hashes": {step.value: content_hash(campaign, step) for step in Step},
        "rig": campaign.rig and _fields(campaign.rig) | {"test_section": section_result(campaign)},
        "line_rig": campaign.line_rig and _fields(campaign.line_rig),
        "instruments": list(campaign.instruments.all()),
        "items": [_fields(item) for item in campaign.items.all()],
        "procedures": [_fields(procedure) for procedure in procedures],
    }


def _of_run(run: Run, standing: str) -> Iterator[Member]:
    folder = f"runs/{run.short_number}"
    attachments = list(run.attachments.select_related("file"))
    about = {
        "serial": run.specimen.serial,
        "standing": standing,
        "outcome": run.outcome,
        "voiding": _fields(run.voiding) if run.is_voided else None,
        "deviation_reason": run.deviation_reason,
        "instruments": [_fields(use) for use in run.uses.all()],
        "attachments": [_fields(attachment) for attachment in attachments],
    }
    yield f"{folder}/run.json", _json(_fields(run) | about)
    yield f"{folder}/readings.csv", _readings(run)
    if run.original:
        yield f"{folder}/original/{_name(run.original.name)}", run.original
    for attachment in attachments:
        yield f"{folder}/attachments/{attachment.pk} {_name(attachment.file.name)}", attachment.file
    for number, result in enumerate(run.results, 1):
        name = "result" if result == run.result else f"earlier-result-{number}"
        yield f"{folder}/{name}.json", _json(result.record)


def _readings(run: Run) -> bytes:
    """Figures are numbers, for a spreadsheet to work with. `run.json` has the digits as they were written."""
    observed, columns = Observed.from_record(run.observed), accepted_columns(registry.method(run.method))
    # PostgreSQL does not keep the order of a JSON object's keys.
    units = {name: observed.units[name] for name in columns if name in observed.units}
    headers = [f"{name} [{unit}]" if unit else name for name, unit in units.items()]
    return _csv(headers, [[_cell(columns[name], row[name]) for name in units] for row in observed.rows])


def _cell(column: Field, text: str) -> float | str:
    return float(text) if text and isinstance(column, Number) else text


def _of_calibration(calibration: Calibration) -> Iterator[Member]:
    folder = f"calibrations/{calibration.pk} {_name(f'{calibration.instrument.tag} {calibration}')}"
    yield f"{folder}/calibration.json", _json(_fields(calibration) | {"is_voided": calibration.is_voided})
    figures = ("reference", "indicated", "uncertainty")
    rows = [
        [state, *(point[figure] for figure in figures), point["k"]]
        for state, points in (("as found", calibration.as_found), ("as left", calibration.as_left))
        for point in points
    ]
    if rows:
        yield (
            f"{folder}/points.csv",
            _csv(["state", *(f"{f} [{calibration.unit}]" for f in figures), "k"], rows),
        )
    if calibration.file:
        yield f"{folder}/file/{_name(calibration.file.name)}", calibration.file


def _fields(record: Model) -> dict[str, Any]:
    """A record that it refers to is given by name."""
    return {field.name: getattr(record, field.name) for field in record._meta.concrete_fields}


def _json(content: object) -> bytes:
    return json.dumps(localised(content, "en"), ensure_ascii=False, indent=1, default=in_english).encode()


def _csv(headers: list[str], rows: list[list[Any]]) -> bytes:
    return b"".join(exported("csv", headers, rows))


def _name(name: str) -> str:
    return safe_name(name[-_LONGEST_NAME:])
