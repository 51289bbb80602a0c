"""Actions on API tokens."""

import hashlib
import secrets

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from lims.accounts.models import Token, User
from lims.accounts.people import log_for_person
from lims.core.refusals import Refused


@transaction.atomic
def create_token(user: User, by: User | None, name: str) -> str:
    """`by` is None on the command line, whose user owns the data folder."""
    _require_owner(user, by)
    if not user.is_active:
        raise Refused(_("%(name)s may not sign in.") % {"name": user.username})
    secret = "vl_" + secrets.token_urlsafe(32)
    Token(user=user, name=name, sha256=_hashed(secret)).save_checked()
    log_for_person(user, "token made", by, name)
    return secret


@transaction.atomic
def revoke_token(token: Token, by: User | None) -> None:
    _require_owner(token.user, by)
    if Token.objects.filter(pk=token.pk, revoked_at=None).update(revoked_at=timezone.now()):
        log_for_person(token.user, "token revoked", by, token.name)


def live_token(secret: str) -> Token | None:
    tokens = Token.objects.select_related("user__organisation")
    return tokens.filter(sha256=_hashed(secret), revoked_at=None, user__is_active=True).first()


def _require_owner(user: User, by: User | None) -> None:
    if by not in (None, user):
        raise PermissionDenied(_("This token is not yours."))


def _hashed(secret: str) -> str:
    return hashlib.sha256(secret.encode()).hexdigest()
