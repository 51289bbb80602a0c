"""Actions on the valves themselves."""

from typing import Any

from django.core.exceptions import PermissionDenied, ValidationError
from django.core.files import File
from django.db import transaction
from django.utils.translation import gettext as _

from lims.accounts.models import SUPPLIERS, Role, User
from lims.accounts.permissions import require
from lims.audit import trail
from lims.core.files import store
from lims.core.models import StoredFile
from lims.core.refusals import Refused, written
from lims.readings.parameters.given import filled
from lims.specimens.models import Specimen, SuppliedReport, ValveType

ON_RECEIPT = ("serial", "received_on", "condition", "order_reference", "accessories")
EDITABLE = (*ON_RECEIPT, "declared")
REPORTED = ("part", "reference", "issuer", "grade", "heat", "composition", "properties")
REPORTED_NDT = ("technique", "findings", "acceptable")


@transaction.atomic
def receive_specimen(by: User, *, valve_type: ValveType, **details: Any) -> Specimen:
    require(by, Role.TECHNICIAN, on=valve_type)
    laboratory = by.organisation
    # Taking the number first makes two receipts of one serial wait for each other.
    specimen = Specimen(
        laboratory=laboratory, number=laboratory.next_number("S"), valve_type=valve_type, received_by=by
    )
    changes = _assign(specimen, {"received_on": laboratory.today(), **details})
    trail.log(specimen.save_checked(), "received", by, changes=changes)
    return specimen


@transaction.atomic
def correct_specimen(specimen: Specimen, by: User, *, reason: str = "", **details: Any) -> Specimen:
    require(by, Role.TECHNICIAN, on=specimen)
    specimen = specimen.locked()
    if changes := _assign(specimen, details):
        trail.log(specimen.save_checked(), "corrected", by, reason=written(reason), changes=changes)
    return specimen


@transaction.atomic
def add_report(
    specimen: Specimen,
    by: User,
    *,
    kind: str,
    file: File | StoredFile | None = None,
    replaces: SuppliedReport | None = None,
    reason: str = "",
    **details: Any,
) -> SuppliedReport:
    require(by, *SUPPLIERS, on=specimen)
    specimen = specimen.locked()
    report = SuppliedReport(specimen=specimen, kind=kind, replaces=replaces, added_by=by)
    trail.assign(report, details, REPORTED + REPORTED_NDT)
    if replaces:
        reason = written(reason)
        if (replaces.specimen_id, replaces.kind) != (specimen.pk, kind):
            raise ValidationError({"replaces": _("Choose a report of the same kind on the same valve.")})
        if SuppliedReport.objects.filter(replaces=replaces).exists():
            raise Refused(_("That report has already been replaced."))
        if replaces.acceptable is False and replaces.added_by.in_laboratory and not by.in_laboratory:
            raise PermissionDenied(_("The laboratory rejected this part, so only it can replace the report."))
        report.file = replaces.file
    if file is not None:
        report.file = file if isinstance(file, StoredFile) else store(file)
    changes = trail.differences(_stated(replaces), _stated(report.save_checked()))
    if kind == SuppliedReport.Kind.MATERIAL:
        Specimen.objects.filter(pk=specimen.pk).update(may_lack_material_report=False)
    action = "report replaced" if replaces else "report added"
    trail.log(report, action, by, reason=reason, changes=changes, parent=specimen)
    return report


def _assign(specimen: Specimen, details: dict[str, Any]) -> trail.Changes:
    changes = trail.assign(
        specimen, {**details, "declared": filled(details.get("declared", specimen.declared))}, EDITABLE
    )
    kind = specimen.valve_type.valve_kind
    kind.read_sample(kind.read_valve(specimen.valve_type.declared), specimen.declared)
    return changes


def _stated(report: SuppliedReport | None) -> dict[str, Any]:
    return {name: getattr(report, name) for name in (*REPORTED, *REPORTED_NDT, "file")} if report else {}
