"""Actions on API tokens."""

import hashlib
import secrets

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from lims.accounts.models import TOKEN_DAYS, Token, User, token_expiry
from lims.accounts.people import log_for_person
from lims.core.refusals import Refused

MOST_DAYS = 365


@transaction.atomic
def create_token(user: User, by: User | None, name: str, days: int = TOKEN_DAYS) -> str:
    """`by` is None on the command line, whose user owns the data folder."""
    _require_owner(user, by)
    if not user.is_active:
        raise Refused(_("%(name)s may not sign in.") % {"name": user.username})
    if not 1 <= days <= MOST_DAYS:
        raise ValidationError({"days": _("A token lasts from 1 to %(most)s days.") % {"most": MOST_DAYS}})
    secret = "vl_" + secrets.token_urlsafe(32)
    Token(user=user, name=name, sha256=hashed(secret), expires_at=token_expiry(days)).save_checked()
    log_for_person(user, "token made", by, name)
    return secret


@transaction.atomic
def revoke_token(token: Token, by: User | None) -> None:
    _require_owner(token.user, by)
    if Token.objects.filter(pk=token.pk, revoked_at=None).update(revoked_at=timezone.now()):
        log_for_person(token.user, "token revoked", by, token.name)


def live_token(secret: str) -> Token | None:
    tokens = Token.objects.select_related("user__organisation").filter(expires_at__gt=timezone.now())
    return tokens.filter(sha256=hashed(secret), revoked_at=None, user__is_active=True).first()


def _require_owner(user: User, by: User | None) -> None:
    if by not in (None, user):
        raise PermissionDenied(_("This token is not yours."))


def hashed(secret: str) -> str:
    return hashlib.sha256(secret.encode()).hexdigest()
