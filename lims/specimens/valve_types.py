"""Actions on valve types."""

from typing import Any

from django.core.exceptions import ValidationError
from django.core.files import File
from django.db import transaction
from django.utils.translation import gettext as _

from lims.accounts.models import SUPPLIERS, Kind, Organisation, User
from lims.accounts.permissions import require, require_partner
from lims.audit import trail
from lims.core.files import store
from lims.core.refusals import Refused
from lims.readings.parameters.given import filled
from lims.specimens.kinds import KINDS
from lims.specimens.models import Manual, ValveType

EDITABLE = ("model", "name", "name_zh", "declared")


@transaction.atomic
def add_valve_type(
    by: User,
    *,
    manufacturer: Organisation | None = None,
    laboratory: Organisation | None = None,
    kind: str = "control",
    **details: Any,
) -> ValveType:
    """A laboratory names the manufacturer, and a manufacturer names the laboratory."""
    require(by, *SUPPLIERS)
    if by.in_laboratory:
        laboratory, other = by.organisation, "manufacturer"
    else:
        manufacturer, other = by.organisation, "laboratory"
    if laboratory is None or manufacturer is None:
        raise ValidationError({other: _("This field is required.")})
    require_partner(laboratory, manufacturer, Kind.MANUFACTURER, other)
    if kind not in KINDS:
        raise ValidationError({"kind": _("There is no such kind of valve.")})
    valve_type = ValveType(laboratory=laboratory.locked(), manufacturer=manufacturer, kind=kind)
    return _save(valve_type, by, details, "added")


@transaction.atomic
def change_valve_type(valve_type: ValveType, by: User, **details: Any) -> ValveType:
    require(by, *SUPPLIERS, on=valve_type)
    valve_type = valve_type.locked()
    if not valve_type.may_be_edited_by(by):
        raise Refused(_("The laboratory has valves of this type. Ask it to change the data."))
    return _save(valve_type, by, details, "changed")


@transaction.atomic
def add_manual(valve_type: ValveType, by: User, file: File) -> Manual:
    require(by, *SUPPLIERS, on=valve_type)
    manual = Manual.objects.create(valve_type=valve_type, file=store(file), added_by=by)
    trail.log(manual, "manual added", by, parent=valve_type)
    return manual


def _save(valve_type: ValveType, by: User, details: dict[str, Any], action: str) -> ValveType:
    if "declared" in details:
        details["declared"] = filled(details["declared"])
    changes = trail.assign(valve_type, details, EDITABLE)
    valve_type.valve_kind.read_valve(valve_type.declared)
    valve_type.save_checked()
    if changes:
        trail.log(valve_type, action, by, changes=changes)
    return valve_type
