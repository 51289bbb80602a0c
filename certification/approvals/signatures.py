"""An approval is a signature: its author shows again who they are, and is told what it means."""

import datetime
from dataclasses import dataclass

from django.core.exceptions import PermissionDenied
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from certification.approvals.models import Step
from lims.accounts.confirmation import Means, confirm
from lims.accounts.models import User
from lims.core.refusals import Refused

LASTS = datetime.timedelta(minutes=15)  # long enough to approve a large batch

MEANINGS = {
    Step.PLAN: gettext_lazy("I approve this plan for the certification body."),
    Step.REVIEW: gettext_lazy("I have reviewed these results, took no part in them, and approve them."),
    Step.RESULTS: gettext_lazy("I approve these results for the certification body."),
}
DIRECTION = gettext_lazy("I direct this change to the plan for the certification body, and approve it.")


@dataclass(frozen=True)
class Signature:
    """Made only by `sign`. It lives in memory, and holds nothing of the password."""

    by: User
    means: Means
    given_at: datetime.datetime


def sign(by: User, password: str) -> Signature:
    """Takes the password or the app's code. It is slow, so call it outside any transaction."""
    return Signature(by, confirm(by, password), timezone.now())


def signer(signature: Signature) -> User:
    """The first line of every action that approves."""
    if not isinstance(signature, Signature):
        raise PermissionDenied(_("An approval needs a signature."))
    if timezone.now() - signature.given_at > LASTS:
        raise Refused(_("Your signature has lapsed. Give your password again."))
    return signature.by
