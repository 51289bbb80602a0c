"""Actions on laboratories and the firms that they work with."""

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from lims.accounts.models import Kind, Organisation, Role, User
from lims.accounts.permissions import require
from lims.audit import trail
from lims.core.numbers import next_in_series
from lims.core.refusals import Refused

DETAILS = ("name", "name_zh", "address", "address_zh", "time_zone", "requires_second_factor")
LABORATORY_DETAILS = (*DETAILS, "plate_width", "plate_height", "document_languages")


def editable(organisation: Organisation) -> tuple[str, ...]:
    return LABORATORY_DETAILS if organisation.kind == Kind.LABORATORY else DETAILS


def needs_first_laboratory() -> bool:
    return not Organisation.objects.exists()


@transaction.atomic
def found_laboratory(
    laboratory: Organisation, manager: User, password: str | None, *, first: bool = False
) -> User:
    """Both arrive unsaved. `first` refuses an installation that has a laboratory already."""
    if next_in_series("laboratories") > 1 and first:
        raise Refused(_("This installation is already set up."))
    if not laboratory.code:
        raise ValidationError({"code": _("A laboratory needs a code.")})
    laboratory.kind = Kind.LABORATORY
    manager.organisation = laboratory.save_checked()
    manager.roles = [role for role in Role.values if role in {*manager.roles, Role.MANAGER}]
    manager.set_password(password)
    manager.save_checked()
    trail.log(laboratory, "created", manager, laboratory=laboratory)
    trail.log(manager, "added", manager, parent=laboratory, laboratory=laboratory)
    return manager


@transaction.atomic
def add_partner(by: User, *, kind: str, **details: object) -> Organisation:
    require(by, Role.MANAGER)
    if kind not in (Kind.BODY, Kind.MANUFACTURER):
        raise ValidationError({"kind": _("Choose a certification body or a manufacturer.")})
    laboratory = by.organisation
    partner = Organisation(kind=kind, time_zone=laboratory.time_zone, fictional=laboratory.fictional)
    changes = trail.assign(partner, details, DETAILS)
    laboratory.partners.add(partner.save_checked())
    trail.log(partner, "added", by, changes=changes, laboratory=laboratory)
    return partner


@transaction.atomic
def change_organisation(organisation: Organisation, by: User, **details: object) -> Organisation:
    require_in_charge(by, organisation)
    organisation = organisation.locked()
    if changes := trail.assign(organisation, details, editable(organisation)):
        organisation.save_checked()
        trail.log(organisation, "changed", by, changes=changes, laboratory=by.organisation)
    return organisation


def require_in_charge(by: User, organisation: Organisation) -> None:
    require(by, Role.MANAGER, on=organisation)
    # An account in a shared firm would open another laboratory's records to this manager.
    if organisation.laboratories.exclude(pk=by.organisation_id).exists():
        raise PermissionDenied(_("Other laboratories work with this firm too, so no one of them manages it."))
