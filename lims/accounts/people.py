"""Actions on people. Nobody is deleted: someone who leaves may no longer sign in, and their records stay."""

from django.contrib.auth.tokens import default_token_generator
from django.db import transaction
from django.urls import reverse
from django.utils import timezone
from django.utils.http import urlsafe_base64_encode
from django.utils.translation import gettext as _

from lims.accounts.models import ROLES_OF, Kind, Organisation, User
from lims.accounts.organisations import require_in_charge
from lims.audit import trail
from lims.core.refusals import Refused

EDITABLE = ("full_name", "email", "roles", "is_active")
PREFERENCES = ("language", "units")


@transaction.atomic
def add_person(organisation: Organisation, by: User, *, username: str, **details: object) -> User:
    require_in_charge(by, organisation)
    person = User(organisation=organisation, username=username)
    if organisation.kind != Kind.LABORATORY:
        details.setdefault("roles", [role.value for role in ROLES_OF[organisation.kind]])
    changes = trail.assign(person, details, EDITABLE)
    person.set_unusable_password()
    person.save_checked()
    trail.log(person, "added", by, changes=changes, parent=organisation, laboratory=by.organisation)
    return person


@transaction.atomic
def change_person(person: User, by: User, **details: object) -> User:
    require_in_charge(by, person.organisation)
    organisation = person.organisation.locked()
    person = person.locked()
    if changes := trail.assign(person, details, EDITABLE):
        if "email" in changes or not person.is_active:
            person.openid_identity = ""  # it was found by the email
        person.save_checked()
        if not person.is_active:
            person.tokens.filter(revoked_at=None).update(revoked_at=timezone.now())
        if person.in_laboratory and not any(other.is_manager for other in organisation.people.all()):
            raise Refused(_("The laboratory would have no manager left."))
        trail.log(person, "changed", by, changes=changes, parent=organisation, laboratory=by.organisation)
    return person


@transaction.atomic
def set_preferences(person: User, **chosen: str) -> User:
    person = person.locked()
    trail.assign(person, chosen, PREFERENCES)
    return person.save_checked()


@transaction.atomic
def invite(person: User, by: User) -> str:
    """The path of a link that sets this person's password, once."""
    require_in_charge(by, person.organisation)
    if not person.is_active:
        raise Refused(_("%(name)s may not sign in.") % {"name": person})
    trail.log(person, "password link made", by, parent=person.organisation, laboratory=by.organisation)
    return password_path(person)


def password_path(person: User) -> str:
    key = urlsafe_base64_encode(str(person.pk).encode())
    return reverse("set-password", args=[key, default_token_generator.make_token(person)])


@transaction.atomic
def set_password(person: User, password: str) -> None:
    person.set_password(password)
    person.save(update_fields=["password"])
    log_for_person(person, "password set", person)


def log_for_person(person: User, action: str, by: User | None, reason: str = "") -> None:
    """Tell each laboratory that relies on this person's signature."""
    own = person.organisation
    for laboratory in [own] if person.in_laboratory else own.laboratories.all():
        trail.log(person, action, by, reason=reason, parent=own, laboratory=laboratory)
