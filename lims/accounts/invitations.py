"""Mailing a password link. The link is stored nowhere, so it is sent at once and not by a job."""

import logging

from django.utils import translation
from django.utils.translation import gettext as _

from lims import mail
from lims.accounts.models import User

logger = logging.getLogger(__name__)


def can_be_mailed(person: User) -> bool:
    return bool(person.email) and mail.is_set_up()


def mail_link(person: User, inviter: User, link: str) -> bool:
    """False if the mail server did not take it."""
    names = {
        "inviter": inviter,
        "laboratory": inviter.organisation,
        "username": person.username,
        "link": link,
    }
    with translation.override(person.language or translation.get_language()):
        subject = _("Your account at %(laboratory)s") % names
        body = _(
            "%(inviter)s of %(laboratory)s asks you to set a password for Valve LIMS.\n\n"
            "Your user name is %(username)s. This link works once, within a week:\n\n%(link)s\n"
        )
    try:
        mail.send(person.email, subject, body % names)
    except OSError as error:
        logger.warning("The password link for %s was not mailed: %r", person.username, error)
        return False
    return True
