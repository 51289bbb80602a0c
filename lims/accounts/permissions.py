"""The first line of every action."""

from django.core.exceptions import PermissionDenied, ValidationError
from django.utils.translation import gettext as _

from lims.accounts.models import Organisation, Role, User
from lims.core.records import Record


def require(by: User, *roles: Role, on: Record | None = None) -> None:
    if on is not None and not on.is_visible_to(by):
        raise PermissionDenied(_("This record is not yours."))
    if not by.has_role(*roles):
        names = _(" or ").join(role.label.lower() for role in roles)
        raise PermissionDenied(_("Only a %(role)s can do this.") % {"role": names})


def require_partner(laboratory: Organisation, partner: Organisation, kind: str, field: str) -> None:
    if not laboratory.partners.filter(pk=partner.pk, kind=kind).exists():
        raise ValidationError({field: _("Choose one that the laboratory works with.")})
