"""Actions on a person's second factor."""

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from lims.accounts import codes
from lims.accounts.models import User
from lims.accounts.organisations import require_in_charge
from lims.accounts.people import log_for_person
from lims.core.refusals import Refused

RECOVERY_CODES = 10
_FIELDS = ("totp_key", "totp_step", "recovery_hashes")


@transaction.atomic
def turn_on(by: User, key: str, code: str) -> list[str]:
    """`code` shows that the app holds `key`. Gives the recovery codes, of which only hashes are kept."""
    if by.locked().has_second_factor:
        raise Refused(_("You have a second factor already."))
    step = codes.step_of(code, key)
    if step is None:
        raise ValidationError(
            {"code": _("That is not the app's code. Check the phone's clock, and try again.")}
        )
    by.totp_key, by.totp_step = codes.sealed(key), step
    recovery = _new_recovery_codes(by)
    by.save(update_fields=_FIELDS)
    log_for_person(by, "second factor turned on", by)
    return recovery


@transaction.atomic
def renew_recovery_codes(by: User) -> list[str]:
    person = by.locked()
    if not person.has_second_factor:
        raise Refused(_("Set up a second factor first."))
    recovery = _new_recovery_codes(person)
    person.save(update_fields=["recovery_hashes"])
    log_for_person(person, "recovery codes renewed", by)
    return recovery


@transaction.atomic
def remove(person: User, by: User | None) -> None:
    """By its owner, by a manager for a lost phone, or from the command line (`by` is None).

    Where a second factor is required, the person can then do nothing but set up another.
    """
    if by is not None and by != person:
        require_in_charge(by, person.organisation)
    if not person.locked().has_second_factor:
        raise Refused(_("%(name)s has no second factor.") % {"name": person})
    person.totp_key, person.totp_step, person.recovery_hashes = "", 0, []
    person.save(update_fields=_FIELDS)
    log_for_person(person, "second factor removed", by)


def spend_code(person: User, code: str) -> bool:
    """An app's code is good once, and no older one after it."""
    key = codes.unsealed(person.totp_key) if person.has_second_factor else None
    step = codes.step_of(code, key) if key else None
    return bool(step and User.objects.filter(pk=person.pk, totp_step__lt=step).update(totp_step=step))


@transaction.atomic
def spend_recovery_code(person: User, code: str) -> bool:
    person = person.locked()
    if codes.recovery_hash(code) not in person.recovery_hashes:
        return False
    person.recovery_hashes.remove(codes.recovery_hash(code))
    person.save(update_fields=["recovery_hashes"])
    log_for_person(person, "recovery code used", person)
    return True


def _new_recovery_codes(person: User) -> list[str]:
    recovery = [codes.new_recovery_code() for _each in range(RECOVERY_CODES)]
    person.recovery_hashes = [codes.recovery_hash(code) for code in recovery]
    return recovery
