"""Asking someone who is signed in to show again who they are, as a signature needs."""

from typing import Literal

from django.contrib.auth.hashers import check_password
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from lims.accounts import throttle
from lims.accounts.models import User
from lims.accounts.second_factor import spend_code
from lims.core.refusals import Refused

Means = Literal["password", "second factor"]


def confirm(user: User, secret: str, field: str = "password") -> Means:
    """Accepts the password or the app's code, and tells which it was.

    Raises `ValidationError` on `field` for a wrong one, and `Refused` after too many. A failure is counted
    even if the caller's transaction rolls back. Checking a password is slow, so call it before taking locks.
    """
    user = User.objects.get(pk=user.pk)
    if not user.is_active:
        raise Refused(_("%(name)s may not sign in.") % {"name": user})
    if not (user.has_usable_password() or user.has_second_factor):
        raise Refused(_("You have no password to confirm with. Ask the laboratory's manager for a link."))
    if not secret:
        raise ValidationError({field: _("Give your password.")})
    means: Means = "password"

    def is_right() -> bool:
        nonlocal means
        if spend_code(user, secret):
            means = "second factor"
            return True
        return check_password(secret, user.password)

    # A new password starts a new count.
    if throttle.attempt(is_right, throttle.Limit(f"confirm {user.pk} {user.password}")):
        return means
    if user.has_second_factor:
        raise ValidationError({field: _("That is neither your password nor an unused code from your app.")})
    raise ValidationError({field: _("That is not your password.")})
