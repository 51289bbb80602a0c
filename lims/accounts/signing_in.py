"""The checks at the door, each under a limit on wrong guesses."""

from django.contrib.auth import authenticate
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from lims.accounts import second_factor, throttle
from lims.accounts.models import User

MOST_FROM_ONE_ADDRESS = 50  # a whole laboratory can share one


def by_password(username: str, password: str, address: str) -> User:
    """Someone unknown, someone who has left and a wrong password all get the same answer."""
    name = User.normalize_username(username)
    person = User.objects.filter(username=name).first() or User.objects.filter(username__iexact=name).first()
    # A new password starts a new count, so a manager's link lets a locked-out person back in.
    own = throttle.Limit(f"password {person.pk} {person.password}" if person else f"name {name.lower()}")
    shared = throttle.Limit(f"address {address}", MOST_FROM_ONE_ADDRESS)
    found = None

    def is_right() -> bool:
        nonlocal found
        found = authenticate(username=person.username if person else name, password=password)
        return found is not None

    throttle.attempt(is_right, own, shared)
    if not isinstance(found, User):
        raise ValidationError(_("The user name or the password is wrong."))
    return found


def check_code(person: User, code: str) -> None:
    """The app's code, or a recovery code."""

    def is_right() -> bool:
        return second_factor.spend_code(person, code) or second_factor.spend_recovery_code(person, code)

    if not throttle.attempt(is_right, throttle.Limit(f"code {person.pk} {person.totp_key}")):
        raise ValidationError(
            {"code": _("That code is wrong, or has been used. Wait for the app's next one.")}
        )
